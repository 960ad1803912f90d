// What the kernel knows of the built-in symbols and of free constructors. The search calls these same
// functions, so the two cannot disagree.
#pragma once

#include <vector>

#include "kernel/proof.hpp"
#include "theory/system.hpp"

namespace tacit::kernel {

/// One simplifying step at the root, or an empty handle: connectives on truth values, operations on
/// integer literals and `t = t`. Unless the claim is an identity, also equations between terms that free
/// constructors tell apart or take apart.
Term builtin_step(TermStore& store, const System& system, Term term, Claim claim);

/// `decomposition`, extended to an equation between formulas and to a concluded equation of integers.
std::vector<Clause> parts_of(TermStore& store, Literal literal);

/// What defines `div` and `mod` for a divisor other than zero. The variables are dividend 0 and divisor 1.
std::vector<Clause> division_laws(TermStore& store);
/// The product of the variables 0 and 1 is not negative if neither of them is.
Clause product_law(TermStore& store);

/// Whether two atoms are identical, up to the direction of an equation.
bool same_atom(Term a, Term b);
/// `contains`, up to the direction of an equation.
bool has_literal(const Clause& clause, Literal literal);

}  // namespace tacit::kernel
