#include "prove/schedule.hpp"

namespace tacit::prove {
namespace {

enum class Task : std::uint8_t {
  attempt,
  learn_arithmetic,
  learn_ranges,
  explore,
  suggest,
  strengthen,
  widen,
  revisit,
  invent,
  relate
};

struct Phase {
  Task task;
  std::size_t level = 0;    ///< of the attempt, or of those at the laws
  std::size_t breadth = 0;  ///< of an exploration
  std::uint64_t steps = std::numeric_limits<std::uint64_t>::max();
};

using tuning::brief_strengthening;
using tuning::full_strengthening;
using tuning::integer_strengthening;
using tuning::long_strengthening;

// clang-format off
constexpr auto phases = std::to_array<Phase>({
    {Task::attempt, 0}, {Task::learn_ranges}, {Task::relate},
    {Task::strengthen, integer_strengthening}, {Task::learn_arithmetic},
    {Task::explore, 0, 0, 250'000}, {Task::attempt, 0}, {Task::attempt, 1},
    {Task::invent}, {Task::strengthen, brief_strengthening},
    {Task::explore, 0, 0}, {Task::attempt, 1}, {Task::strengthen, full_strengthening}, {Task::widen},
    {Task::explore, 1, 1}, {Task::attempt, 1}, {Task::revisit},
    {Task::attempt, 2},
    {Task::suggest}, {Task::invent, 0, 1}, {Task::strengthen, long_strengthening},
    {Task::explore, 1, 2}, {Task::attempt, 2},
    {Task::revisit},
    {Task::attempt, 3}, {Task::suggest},
    {Task::explore, 2, 3}, {Task::attempt, 3}, {Task::attempt, 4}, {Task::suggest},
    {Task::explore, 3, 4}, {Task::attempt, 4}, {Task::attempt, 5}, {Task::suggest},
});
// clang-format on
constexpr std::array<std::string_view, 10> task_names{
    "attempt", "learn arithmetic", "learn ranges", "explore", "suggest", "strengthen",
    "widen",   "revisit",          "invent",       "relate"};

/// A partner leaves to the first thread what comes early, and what only explains a failure.
bool is_for_a_partner(const Phase& phase) {
  switch (phase.task) {
    case Task::strengthen: return phase.level > brief_strengthening;
    case Task::attempt: return phase.level != 1;
    case Task::explore: return phase.steps != Phase().steps;
    case Task::relate:
    case Task::suggest:
    case Task::revisit: return false;
    default: return true;  // what the others need, and costs little
  }
}

template <class Work>
void run(const Phase& phase, Environment& environment, const Work& work) {
  const events::Span span(environment.events,
                          {events::Kind::task, task_names.at(static_cast<std::size_t>(phase.task)), nullptr,
                           phase.task == Task::explore ? phase.breadth : phase.level});
  environment.budget.within(phase.steps, work);
  environment.budget.spend();
}

class Pursuit {
 public:
  Pursuit(LemmaProver& prover, const Conjecture& goal, const std::function<bool()>& goes_on,
          const std::function<Lane()>& lane)
      : prover_(prover), budget_(prover.environment().budget), goal_(goal), goes_on_(goes_on), lane_(lane) {}

  TheoremPtr follow_schedule() {
    for (std::size_t i = 0; i < phases.size() && !is_over_; ++i) {
      const Phase& phase = phases[i];
      if (lane_() != Lane::second || is_for_a_partner(phase))
        run(phase, prover_.environment(), [&] { carry_out(phase); });
      if (phase.task == Task::strengthen && phase.level != integer_strengthening && lane_() != Lane::second &&
          !is_over_)
        prover_.trim_stuck_clause();
    }
    return theorem_;
  }

 private:
  void carry_out(const Phase& phase) {
    switch (phase.task) {
      case Task::attempt: return attempt(phase.level);
      case Task::learn_arithmetic: prover_.learn_arithmetic(); return static_cast<void>(attempt_if_due());
      case Task::learn_ranges: prover_.learn_ranges(); return static_cast<void>(attempt_if_due());
      case Task::explore:
        return prover_.explore(phase.breadth, phase.level, [&] { return attempt_if_due(); });
      case Task::strengthen: return strengthen(phase.level);
      case Task::invent: return prover_.invent(goal_.clause, phase.breadth, [&] { return may_go_on(); });
      case Task::relate: return relate();
      case Task::widen: return prover_.widen();
      case Task::suggest: return prover_.find_suggestions(goal_.clause);
      case Task::revisit: return revisit();
    }
  }

  bool may_go_on() { return !(is_over_ = is_over_ || !goes_on_()); }

  void relate() {
    if (!may_go_on() || !prover_.solve_recurrences(goal_.clause, [&] { return may_go_on(); }) || is_over_)
      return;
    theorem_ = prover_.calculate(goal_);
    is_over_ = theorem_ != nullptr;
  }

  void strengthen(std::size_t level) {
    if (level == integer_strengthening && !(has_rank_ = prover_.has_rank(goal_.clause))) return;
    // A partner has the full one. The first thread still tries briefly, since what that defines is its own.
    if (level == full_strengthening && lane_() == Lane::first) level = brief_strengthening;
    // Arithmetic makes each case dear, so a brief try would end before its first claim.
    if (level == brief_strengthening && has_rank_) level = full_strengthening;
    if (!is_over_) theorem_ = prover_.strengthen(goal_, level, [&] { return may_go_on(); });
    is_over_ = is_over_ || theorem_;
  }

  /// Strengthening for the plainest lemmas that the goal has called for in vain.
  void revisit() {
    for (std::size_t tried = 0; tried < tuning::lemmas_revisited && !is_over_; ++tried) {
      const std::optional<Clause> lemma = prover_.next_wanted();
      if (lemma &&
          prover_.strengthen({*lemma}, tuning::strengthening_of_a_lemma, [&] { return may_go_on(); }))
        attempt(1);
    }
  }

  /// An attempt that has proved lemmas on its way starts from better normal forms when made again.
  void attempt(std::size_t level) {
    for (int round = 0; round <= tuning::retries && !is_over_; ++round) {
      const std::size_t known = prover_.discovered().size();
      theorem_ = prover_.attempt(goal_, level);
      is_over_ = theorem_ || !goes_on_();
      if (prover_.discovered().size() == known) return;
    }
  }

  /// A quick attempt whenever there are new lemmas, within a share of the steps. Tells whether to go on.
  bool attempt_if_due() {
    if (!may_go_on()) return false;
    if (prover_.discovered().size() == tried_with_ || budget_.spent() < next_try_) return true;
    tried_with_ = prover_.discovered().size();
    const std::uint64_t start = budget_.spent();
    attempt(0);
    next_try_ = budget_.spent() + tuning::exploration_per_attempt * (budget_.spent() - start);
    return !is_over_;
  }

  LemmaProver& prover_;
  Budget& budget_;
  const Conjecture& goal_;
  const std::function<bool()>& goes_on_;
  const std::function<Lane()>& lane_;
  TheoremPtr theorem_;
  bool is_over_ = false;
  bool has_rank_ = false;
  std::size_t tried_with_ = 0;
  std::uint64_t next_try_ = 0;
};

}  // namespace

TheoremPtr pursue(LemmaProver& prover, const Conjecture& goal, const std::function<bool()>& goes_on,
                  const std::function<Lane()>& lane) {
  return Pursuit(prover, goal, goes_on, lane).follow_schedule();
}

void explore(LemmaProver& prover, const std::function<bool()>& goes_on) {
  for (const Phase& phase : phases) {
    if (phase.task == Task::explore && phase.steps == Phase().steps &&
        phase.breadth <= tuning::breadth_of_explore)
      run(phase, prover.environment(), [&] { prover.explore(phase.breadth, phase.level, goes_on); });
  }
}

}  // namespace tacit::prove
