// A theory with one sort, whose symbols are declared by their first use: what TPTP and TRS files share.
#pragma once

#include <functional>
#include <unordered_map>

#include "syntax/common/tree.hpp"

namespace tacit::syntax {

class UnsortedTheory {
 public:
  /// The term that a name stands for, or an empty handle for a function symbol.
  using Variables = std::function<Term(const Tree& name)>;

  UnsortedTheory(const Source& source, Language language, SortConstructor sort, Budget& budget);

  [[nodiscard]] Theory& theory() { return *theory_; }
  [[nodiscard]] TermStore& store() { return *store_; }
  [[nodiscard]] Sort sort() const { return sort_; }
  [[nodiscard]] Theories finish() const { return {theory_}; }

  [[nodiscard]] bool has_symbol(std::string_view name) const;
  /// Declares the symbol if it is new. Fails if it had another arity before.
  Symbol symbol(std::string_view name, std::size_t arity, const SourcePosition& position);
  /// A new variable, which `names` then names.
  Term add_variable(std::string_view name, Names& names);
  /// `tree` is a name, or a list of a name and its arguments, from the text of `cursor`.
  Term term(const Tree& tree, const Cursor& cursor, const Variables& variables);
  void add_evaluation(Term term, Names names, SourcePosition position);

 private:
  std::shared_ptr<TermStore> store_ = std::make_shared<TermStore>();
  std::shared_ptr<Theory> theory_;
  Sort sort_;
  std::unordered_map<std::string_view, Symbol> symbols_;
  Budget& budget_;
};

}  // namespace tacit::syntax
