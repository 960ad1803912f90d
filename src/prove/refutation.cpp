#include "prove/refutation.hpp"

#include <algorithm>

#include "prove/side_prover.hpp"

namespace tacit::prove {

void Refutation::offer(const check::Foundation& foundation) {
  if (refuter_ || !foundation.supports_refutations) return;
  refuter_.emplace(foundation.system, *store_, budget_, goal_,
                   refute::Help{&project_.checker, side_prover(store_, budget_, project_.options),
                                project_.options.needs_model, project_.options.fills_gaps});
  if (project_.options.testing) return;
  inconsistency_.emplace(environment_.emplace(foundation.system, *store_, budget_),
                         Clause{{goal_.term, true}});
}

bool Refutation::can_go_on() const {
  if (!refuter_ || counterexample_) return false;
  return inconsistency_ ? !inconsistency_->exhausted() : !refuter_->exhausted();
}

bool Refutation::run(std::uint64_t steps) {
  if (!can_go_on()) return counterexample_.has_value();
  const events::Span span(events_, {events::Kind::task, "refute"});
  const std::uint64_t start = budget_.spent();
  const std::optional<Substitution> values = inconsistency_ ? inconsistency_->run(steps) : std::nullopt;
  if (!inconsistency_) counterexample_ = refuter_->run(steps);
  if (values) counterexample_ = refuter_->confirm(*values, false);
  steps_ += budget_.spent() - start;
  return counterexample_.has_value();
}

bool Refutation::take_turn(std::uint64_t steps_so_far, std::uint64_t factor) {
  const std::uint64_t proving = (steps_so_far - steps_) * factor;
  const std::uint64_t early = std::min(proving, tuning::early_proof_steps);
  std::uint64_t due =
      early / tuning::early_refutation_share + (proving - early) / tuning::later_refutation_share;
  if (refuter_ && refuter_->is_promising()) {
    const std::uint64_t late = proving - std::min(proving, tuning::late_proof_steps);
    due += early / tuning::promising_refutation_share + late * tuning::late_refutation_steps;
  }
  return due > steps_ + std::min(tuning::refutation_slice, steps_) ? run(due - steps_)
                                                                   : counterexample_.has_value();
}

bool Refutation::confirm(const Substitution& values) {
  if (refuter_ && !counterexample_) counterexample_ = refuter_->confirm(values);
  return counterexample_.has_value();
}

}  // namespace tacit::prove
