// The vocabulary of discovery: the operations that a goal reaches, at the sorts at which it reaches them.
#pragma once

#include <vector>

#include "rewrite/orientation.hpp"

namespace tacit::lemmas {

/// Whether the term has just two arguments, and both are of this sort.
inline bool is_over(Term term, Sort sort) {
  return term.arity() == 2 && term[0].sort() == sort && term[1].sort() == sort;
}

/// Whether a value of the sort may have another of the same data type inside it, whatever its sort arguments
/// are.
bool is_recursive(const Theory& theory, Sort sort);
/// Whether it is recursive, and no number.
bool is_structure(const System& system, Sort sort);
/// Whether its one rule takes a field from the only constructor of a sort that is not recursive.
bool is_projection(const System& system, Symbol function);

/// Whether no rule looks at this argument, and some recursive call has another there.
bool is_environment(const System& system, Symbol function, std::size_t place);

/// The operation on each choice of these terms that has the right sorts.
std::vector<Term> applications_to(TermStore& store, Term operation, std::span<const Term> terms);

/// Each operation is given as its application to the variables 0, 1, ...
struct Signature {
  Signature(const System& system, TermStore& store, const rewrite::Orientation& orientation,
            std::span<const Term> roots);

  /// Whether the goal passes no other function of this sort. Laws need then hold of this one alone.
  [[nodiscard]] bool is_only_lambda(Term term) const;
  /// The call, with the only lambda of its sort for each argument that has one.
  [[nodiscard]] Term specialised(TermStore& store, Term call) const;

  std::vector<Term> functions;     ///< those with rules, lowest in the precedence first
  std::vector<Term> constructors;  ///< closures, integer literals and truth values too
  std::vector<Term> builtins;      ///< the connectives, equality, and what the goal has of arithmetic

 private:
  std::vector<Term> only_lambdas_;
};

}  // namespace tacit::lemmas
