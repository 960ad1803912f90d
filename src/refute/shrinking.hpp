// Makes a counterexample locally smallest: no part of it can be replaced by the smallest value of its sort,
// by a smaller number, or by one of its own nearest parts, and leave the formula false.
#pragma once

#include <functional>
#include <vector>

#include "eval/evaluator.hpp"

namespace tacit::refute {

using Values = std::vector<Term>;

/// Improves `values` in place, so they are the best so far if the budget ends the attempt.
void shrink(eval::Evaluator& evaluator, Values& values, const std::function<bool(const Values&)>& falsifies);

}  // namespace tacit::refute
