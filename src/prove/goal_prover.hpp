// The work on one lemma or conjecture. Its foundation is checked, and then the schedule is followed in one
// scope of facts after another, with the refuter taking its turns in between.
#pragma once

#include "events/events.hpp"
#include "prove/project.hpp"

namespace tacit::prove {

struct Assignment {
  std::size_t goal;
  /// Bounds the work on a goal that has no time limit of its own.
  std::optional<std::uint64_t> max_steps;
  /// Works on an earlier lemma that nobody has started.
  std::function<void(std::size_t goal)> settle;
  events::Stream events;
  SpareThread spare;  ///< may be empty
};

Answer answer_conjecture(Project& project, const Assignment& assignment, Budget& budget);

}  // namespace tacit::prove
