// The refuter's side of one goal: it takes turns with the prover, in counted steps, so that neither starves
// and an easy goal of either kind is answered at once. Without testing, its turns go to the calculus's own
// search for an inconsistency.
#pragma once

#include "prove/calculus/inconsistency.hpp"
#include "prove/project.hpp"
#include "refute/refuter.hpp"

namespace tacit::prove {

class Refutation {
 public:
  Refutation(Project& project, const Goal& goal, const std::shared_ptr<TermStore>& store, Budget& budget,
             events::Stream events)
      : project_(project), goal_(goal), store_(store), budget_(budget), events_(events) {}

  /// Until it has a foundation that supports refutations, it does nothing. That must outlive it.
  void offer(const check::Foundation& foundation);

  // Each tells whether the goal is now refuted.

  bool run(std::uint64_t steps);
  /// Catches up with the share that is due to it, once the goal has had so many steps in all. `factor`
  /// multiplies the prover's.
  bool take_turn(std::uint64_t steps_so_far, std::uint64_t factor);
  /// Of values that the prover has come across.
  bool confirm(const Substitution& values);

  [[nodiscard]] bool can_go_on() const;
  /// Where the goal is false, but its definitions may have no model: the reason for an `unknown`.
  [[nodiscard]] std::string obstacle() const { return refuter_ ? refuter_->obstacle() : ""; }
  [[nodiscard]] const std::optional<refute::Counterexample>& counterexample() const {
    return counterexample_;
  }

 private:
  Project& project_;
  const Goal& goal_;
  std::shared_ptr<TermStore> store_;
  Budget& budget_;
  events::Stream events_;
  std::optional<refute::Refuter> refuter_;
  std::optional<Environment> environment_;
  std::optional<InconsistencySearch> inconsistency_;
  std::optional<refute::Counterexample> counterexample_;
  std::uint64_t steps_ = 0;
};

}  // namespace tacit::prove
