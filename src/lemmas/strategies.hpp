// The strategies of lemma discovery. `registry.cpp` puts them together.
#pragma once

#include "lemmas/discovery.hpp"

namespace tacit::lemmas {

// generalisation.cpp: each takes a generalisation of a stuck clause, and gives a more general one that
// still passes testing, if it finds any.
extern const Strategy common_subterms;
extern const Strategy drop_premises;
extern const Strategy variables_apart;
extern const Strategy cancel_context;

// bounds.cpp: likewise, with each numeral that bounds a variable moved outwards.
extern const Strategy wider_bounds;

// superposition.cpp: the critical pairs of the hypotheses on a stuck clause.
extern const Strategy superposition;

// missing_side.cpp: equations whose left side is cut from a stuck clause, and whose right is enumerated.
extern const Strategy missing_side;
// conditional_side.cpp: the same under a condition.
extern const Strategy conditional_side;
// split_argument.cpp: for a clause `{pattern = pattern}`, a side that is the pattern at a constant, joined
// with what that leaves out. `missing_side` turns to it where enumeration finds nothing.
extern const Strategy split_argument;

// summaries.cpp: what each call that a countermodel knows nothing of is, in terms of its parts.
extern const Strategy summaries;
// abstractions.cpp: laws by which a countermodel's equivalence, or its equation between calls, is read in
// other terms.
extern const Strategy multisets;
extern const Strategy sorted_forms;
extern const Strategy inverses;
// environments.cpp: generalisations of the arguments that a recursion changes; and the same for two calls in
// a countermodel that differ only in those.
extern const Strategy constants;
extern const Strategy base_cases;
extern const Strategy extensionality;
// separation.cpp: lemmas that are false in a countermodel.
extern const Strategy separation;

// laws.cpp: each takes a clause `{pattern = pattern}`, and gives laws about that pattern.
extern const Strategy algebraic_laws;
extern const Strategy equations;
extern const Strategy implications;

// ranges.cpp: likewise, for a call with an integer result.
extern const Strategy ranges;
// closed_forms.cpp: the same.
extern const Strategy closed_forms;
/// The calls that they are for.
std::vector<Term> integer_subjects(Discovery& discovery);

// recurrences.cpp: for a goal, its calls on integers in terms of each other.
extern const Strategy recurrences;

// invariants.cpp: for a goal, defines the order that its values are in, and gives the file's predicates in
// those terms.
extern const Strategy orders;

// witnesses.cpp: a claim with terms that fit the samples in the place of what it says to exist.
extern const Strategy witnesses;

// equivalences.cpp: each takes a clause `{not R(x, y), pattern = pattern}` for an equivalence `R`.
/// That the pattern, a function on variables, respects `R` in each argument. For `R` itself, transitivity.
extern const Strategy congruences;
/// That `R` cannot tell the pattern from a simpler side.
extern const Strategy related_side;

/// Whether a function on two variables tests as reflexive, symmetric and transitive.
bool is_equivalence(Term call, Discovery& discovery);

/// `pattern = side` for an enumerated side that rewriting would lead to, if one passes testing.
std::optional<Clause> law_about(Term pattern, Discovery& discovery);

}  // namespace tacit::lemmas
