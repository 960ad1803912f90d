// Posing a goal against the assertions in force. A declared constant that nothing pins down becomes a
// variable of the goal, and the assertions about it become premises, so that a script which asks for a
// model is proved by induction or refuted with values.
#pragma once

#include "syntax/smtlib/assertions.hpp"

namespace tacit::syntax::smtlib {

struct PosedGoal {
  Goal goal;                               ///< over the draft's terms
  std::vector<const Formula*> background;  ///< the assertions that did not become premises
};

PosedGoal pose_goal(Draft& draft, const Formula& claim, std::span<const Formula* const> assertions);

}  // namespace tacit::syntax::smtlib
