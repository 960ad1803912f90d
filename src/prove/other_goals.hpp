// The goals that need no induction on a formula: an identity goes to completion, and a `reducible` goal
// to the decision procedure for ground reducibility. Their answers are checked like any other.
#pragma once

#include "prove/inquiry.hpp"

namespace tacit::prove {

Answer answer_identity(const Surroundings& around, std::size_t index, Budget& budget);
Answer answer_reducible(const Surroundings& around, std::size_t index, Budget& budget);

}  // namespace tacit::prove
