// Clauses: disjunctions of signed `Bool` terms, with universally quantified variables.
// A negative literal reads as a premise and a positive one as a conclusion. An equation is the atom
// `equal(s, t)`, so that one notion of rewriting serves terms and formulas alike.
#pragma once

#include <vector>

#include "term/substitution.hpp"
#include "theory/theory.hpp"

namespace tacit {

struct Literal {
  Term atom;
  bool positive = true;

  bool operator==(const Literal&) const = default;
  [[nodiscard]] Literal negated() const { return {atom, !positive}; }
  [[nodiscard]] bool is_true() const { return atom.is(positive ? Builtin::true_ : Builtin::false_); }
  [[nodiscard]] bool is_false() const { return negated().is_true(); }
};

using Clause = std::vector<Literal>;

bool contains(const Clause& clause, Literal literal);
std::vector<Term> variables_of(const Clause& clause);
VariableBound bound_of(const Clause& clause);
Clause instantiate(TermStore& store, const Clause& clause, const Substitution& substitution);
Clause import(TermStore& store, const Clause& clause);

/// Clauses whose conjunction says the same as a literal that has a connective at its root. An equation
/// between formulas does not count as a connective. Empty where there is none.
std::vector<Clause> decomposition(Literal literal);

/// Decomposes all connectives, until there would be more than a few dozen clauses.
std::vector<Clause> clausify(const Clause& clause);

/// `premise and ... ==> conclusion or ...`, for showing and evaluating.
Term formula_of(TermStore& store, const Clause& clause);

/// The equation first, then the negated condition if there is one.
Clause clause_of(TermStore& store, const Rule& rule);

}  // namespace tacit
