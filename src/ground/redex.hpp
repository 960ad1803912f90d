// Reducibility that holds for every instance of a term, and so can be read off the term itself.
#pragma once

#include <span>

#include "term/budget.hpp"
#include "theory/system.hpp"

namespace tacit::ground {

/// The rules whose left-hand sides can match the term at its root.
std::span<const Rule> rules_at(const System& system, Term term);

/// Whether a rule without a condition, or an equation that the ordering directs, applies at the root.
bool is_redex(const System& system, TermStore& store, Term term);

/// The outermost subterm that is a redex, or an empty handle.
Term find_redex(const System& system, TermStore& store, Term term, Budget& budget);

}  // namespace tacit::ground
