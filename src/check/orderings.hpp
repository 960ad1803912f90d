// Termination by the orderings of `order`: directly on the rules, or as a reduction pair with an argument
// filter on dependency pairs. They give up on unspecified values, and only the ordering of a completed
// system is applied to rules with an `if`.
#pragma once

#include "check/pairs.hpp"

namespace tacit::check {

/// An ordering that contains the group's rules and all that they use: the declared one, or one searched for.
std::optional<Progress> orient_directly(Context& context, const Group& group);

/// Whether the ordering of a completed system has the group's rules and calls, and all that they use.
bool is_within_system_ordering(Context& context, const Group& group);

std::optional<Progress> orient_pairs(Context& context, const Pairs& pairs);

}  // namespace tacit::check
