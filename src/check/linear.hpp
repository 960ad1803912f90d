// Fourier-Motzkin elimination, with each row tightened to the integers. A guard has only a few
// comparisons, so nothing stronger is needed.
#pragma once

#include "term/budget.hpp"
#include "theory/clause.hpp"

namespace tacit::check {

/// True only if the integer comparisons among `facts` cannot all hold. Other facts are ignored.
bool is_arithmetically_absurd(const Clause& facts, Budget& budget);

}  // namespace tacit::check
