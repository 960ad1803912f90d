// The normal form of integer terms and comparisons: a sum of monomials in a fixed order, only `<=` among
// the comparisons, and an equation solved for its greatest unknown so that it can serve as a rewrite rule.
#pragma once

#include "rewrite/orientation.hpp"

namespace tacit::rewrite {

/// The normal form at the root, which `kernel::same_by_arithmetic` accepts; any other term unchanged.
Term linear_form(TermStore& store, const Orientation& orientation, Term term, Budget& budget);

}  // namespace tacit::rewrite
