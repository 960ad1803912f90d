#include "prove/schedule.hpp"

namespace tacit::prove {
namespace {

/// Leaves an exploration from within.
struct Interruption : std::exception {};

}  // namespace

TheoremPtr pursue(Conjectures& conjectures, const Clause& goal, const std::string& name, const Names& names,
                  const std::function<bool()>& pause) {
  TheoremPtr theorem;
  Budget& budget = conjectures.tools().budget;
  const auto attempt = [&](std::size_t level) {
    // An attempt that has proved lemmas on its way starts from better normal forms when made again.
    for (int round = 0; round <= tuning::retries; ++round) {
      const std::size_t known = conjectures.discovered().size();
      if ((theorem = conjectures.attempt(goal, level, name, names)) || pause()) throw Interruption();
      if (conjectures.discovered().size() == known) return;
    }
  };
  std::size_t tried_with = 0;
  std::uint64_t next_try = 0;
  const auto between_laws = [&] {
    if (pause()) throw Interruption();
    if (conjectures.discovered().size() == tried_with || budget.spent() < next_try) return;
    tried_with = conjectures.discovered().size();
    const std::uint64_t start = budget.spent();
    attempt(0);
    next_try = budget.spent() + tuning::exploration_per_attempt * (budget.spent() - start);
  };
  try {
    for (const tuning::Phase& phase : tuning::phases) {
      // Only a term that outgrows its bounds abandons a whole phase.
      budget.within(std::numeric_limits<std::uint64_t>::max(), [&] {
        if (phase.breadth) {
          conjectures.explore(*phase.breadth, phase.level, between_laws);
        } else {
          attempt(phase.level);
          if (phase.level > 1) conjectures.find_suggestions(goal);
        }
      });
      budget.spend();
    }
  } catch (const Interruption&) {
    return theorem;
  }
  return nullptr;
}

}  // namespace tacit::prove
