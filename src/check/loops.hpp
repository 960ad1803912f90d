// The search for an endless computation in one group. There are three kinds of evidence: a ground call
// whose evaluation needs its own value, a set of calls that a rule never leaves, and rewrite steps from a
// term to one that holds an instance of it.
#pragma once

#include <optional>

#include "check/context.hpp"

namespace tacit::check {

struct Loop {
  Symbol function;
  std::string start;
  std::string summary;             ///< one line
  std::vector<std::string> steps;  ///< one line each
};

/// Evaluates small calls. Tries a few values for each unspecified one that it meets.
std::optional<Loop> find_repeated_call(Context& context, const Group& group, std::uint64_t steps);

/// Seeks a condition on a rule's variables under which it makes a call that meets the condition again.
std::optional<Loop> find_recurrence(Context& context, const Group& group, std::uint64_t steps);

/// Narrows the right-hand sides forward, the smallest first.
std::optional<Loop> find_rewrite_loop(Context& context, const Group& group, std::uint64_t steps);

/// All three, as far as the context's depth allows.
std::optional<Loop> find_loop(Context& context, const Group& group);

}  // namespace tacit::check
