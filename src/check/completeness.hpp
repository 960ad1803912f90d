// Sufficient completeness: some rule applies to every call of a function on ground normal forms.
// The patterns are split until each case is covered or has only rules with conditions left, and those
// conditions must then exhaust it.
#pragma once

#include "check/context.hpp"

namespace tacit::check {

/// Only `seeks_witness` can give `no`, with the missing cases as its details.
Finding check_completeness(Context& context, Symbol function, bool seeks_witness);

}  // namespace tacit::check
