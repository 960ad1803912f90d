// Where a printed term needs `(t : S)` to read back as itself.
// Sorts are followed as a bidirectional checker would: a term is self-evident if its text alone fixes its
// sort, and an argument needs an annotation if it is not and its context does not fix the sort either.
// The sort at the root counts as known, and so does any sort variable.
#pragma once

#include <unordered_map>
#include <vector>

#include "theory/theory.hpp"

namespace tacit::syntax::spec {

class Annotations {
 public:
  explicit Annotations(const Theory& theory) : theory_(theory) {}

  /// For each argument of a term whose own sort the reader will know, whether to annotate it.
  /// It may be empty where none needs that.
  std::vector<bool> of_arguments(Term term);

  bool is_self_evident(Term term);
  /// Whether the body of its quantifier shows the variable's sort.
  bool is_evident_in(Term variable, Term body) const;
  /// The other meanings of its name.
  [[nodiscard]] std::vector<Symbol> rivals_of(Symbol symbol) const;

 private:
  [[nodiscard]] bool is_ambiguous_numeral(Term term) const;
  [[nodiscard]] bool has_overloaded_names(Symbol closure) const;
  bool has_rival(Term term, bool result_known, const std::vector<bool>& arguments_known) const;
  bool decide_self_evident(Term term);

  const Theory& theory_;
  std::unordered_map<Term, bool> self_evident_;
};

}  // namespace tacit::syntax::spec
