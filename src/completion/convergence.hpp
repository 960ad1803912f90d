// The test of convergence that a result with no unoriented equation must pass. It works on sorted terms, with
// the plain ordering and no index, so it shares no code with the search whose result it judges.
#pragma once

#include <span>

#include "order/orderings.hpp"
#include "term/budget.hpp"
#include "theory/theory.hpp"

namespace tacit::completion {

struct Candidate {
  std::span<const Equation> rules;
  /// Those of `assoc` and `comm`, for convergence modulo them by Huet's theorem.
  std::span<const Equation> attributes;
  /// What the rules must join.
  std::span<const Equation> input;
};

/// Whether the ordering contains the rules, and the input and all critical pairs join. With attributes,
/// also whether the ordering is compatible with them and the rules are left-linear.
bool is_convergent(const Candidate& candidate, const order::TermOrdering& ordering, TermStore& store,
                   Budget& budget);

}  // namespace tacit::completion
