// Guesses linear bounds between the sizes of a function's arguments and of its result, from sample calls.
// Nothing here is trusted.
#pragma once

#include "check/context.hpp"

namespace tacit::check {

/// Inequalities about a call, which are to hold wherever the premises do.
struct Region {
  Clause premises;
  std::vector<Term> bounds;
};

/// `call` has patterns for arguments, and `domain` says where its rules cover it. The regions are disjoint.
std::vector<Region> guess_bounds(Context& context, Term call, Term domain);

}  // namespace tacit::check
