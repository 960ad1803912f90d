// The owner of sorts, symbols and terms, which keeps one node for each (hash-consing).
// Stores form a tree. A child sees everything in its parent and adds to itself alone, so each goal works
// on its own thread over a shared theory without a lock or a copy. A parent must not grow while a child
// is in use, and terms of two sibling stores must not meet except through `import`.
#pragma once

#include <initializer_list>
#include <memory>

#include "term/buffer.hpp"
#include "term/term.hpp"

namespace tacit {

class TermStore {
 public:
  TermStore();
  explicit TermStore(std::shared_ptr<const TermStore> parent);
  TermStore(const TermStore&) = delete;
  TermStore& operator=(const TermStore&) = delete;
  ~TermStore();

  const SortConstructor& declare_sort(SortConstructor declaration);
  Sort sort(const SortConstructor& constructor, std::span<const Sort> arguments = {});
  Sort sort_variable(std::uint32_t index);
  /// `profile` is the domain, then the result. At most `max_function_arity` arguments.
  Sort function_sort(std::span<const Sort> profile);
  [[nodiscard]] Sort bool_sort() const { return true_.sort(); }
  [[nodiscard]] Sort int_sort() const;

  Symbol declare(SymbolInfo declaration);
  /// `arity` is that of the function value, and matters only for the built-ins on functions.
  [[nodiscard]] Symbol symbol(Builtin builtin, std::size_t arity = 1) const;

  /// Trusts `sort`. Throws `Abandoned` rather than make a term deeper than `Term::max_open_depth`.
  Term make(Symbol head, Sort sort, std::span<const Term> arguments = {});
  Term make(Symbol head, Sort sort, std::initializer_list<Term> arguments) {
    return make(head, sort, std::span(arguments.begin(), arguments.size()));
  }
  /// A logical or arithmetic built-in, or `apply`: their sorts follow from their arguments.
  Term make(Builtin builtin, std::span<const Term> arguments);
  Term make(Builtin builtin, std::initializer_list<Term> arguments) {
    return make(builtin, std::span(arguments.begin(), arguments.size()));
  }
  /// The same head and sort over other arguments.
  Term remake(Term term, std::span<const Term> arguments);
  Term with_argument(Term term, std::size_t index, Term argument);

  Term variable(std::uint32_t index, Sort sort);
  Term abstract_value(std::uint32_t index, Sort sort);
  Term integer(const Integer& value);
  [[nodiscard]] Term truth(bool value) const { return value ? true_ : false_; }
  Term equal(Term a, Term b) { return make(Builtin::equal, {a, b}); }

  /// This store's node for a term or sort of any store. Its symbols must be visible from here.
  Term import(Term foreign);
  Sort import(Sort foreign);

  /// One more than the greatest id so far.
  [[nodiscard]] std::uint32_t term_count() const;
  [[nodiscard]] std::uint32_t symbol_count() const;

  static constexpr std::size_t max_function_arity = 8;

 private:
  struct Key;
  struct Tables;
  void declare_builtins();
  Term intern(const Key& key);
  Term create(const Key& key, std::uint32_t hash);
  Sort intern(const SortConstructor& constructor, std::uint32_t index, std::span<const Sort> arguments);
  [[nodiscard]] Term find_visible(Term foreign) const;

  std::shared_ptr<const TermStore> parent_;
  std::unique_ptr<Tables> tables_;
  const Tables* root_;
  Term true_;
  Term false_;
};

using ArgumentBuffer = Buffer<Term>;

}  // namespace tacit
