// The limits, for work that has no budget at hand: arithmetic on long integers, of which one step of a search
// may do seconds. Each thread keeps the limits of the budget that it last made or looked at.
#pragma once

#include <chrono>
#include <cstddef>

#include "term/budget.hpp"

namespace tacit::watch {

void follow(const Limits& limits, std::chrono::steady_clock::time_point start);
/// For a task that is ending.
void lift();

/// Counts operations on machine words, and now and then throws `LimitReached` if the time or the memory is
/// up. It spends no steps, and so has no bearing on the schedule.
void count(std::size_t operations);

}  // namespace tacit::watch
