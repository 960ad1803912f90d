// Turns the rules of a symbol into a backtracking automaton (Augustsson, Wadler), whose size is linear
// in theirs. Rules have no order, so it examines first the position that most of them need.
#pragma once

#include "eval/expressions.hpp"

namespace tacit::eval {

/// Includes the completed equations, as rules on the condition that the instance gets smaller.
const Expression* compile_rules(Program& program, Expressions& make, const Function& function);

}  // namespace tacit::eval
