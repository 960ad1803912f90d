// Rules that do no harm and no good: one that can never apply, and one that others make redundant.
#pragma once

#include "check/context.hpp"

namespace tacit::check {

/// A rule whose cases the others cover is redundant only if they agree with it, which `is_convergent` says.
std::vector<Diagnostic> find_idle_rules(Context& context, bool is_convergent);

}  // namespace tacit::check
