// Answers the goals of one theory, and keeps what has been proved for the goals that follow.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "events/events.hpp"
#include "prove/answer.hpp"
#include "prove/options.hpp"
#include "term/budget.hpp"

namespace tacit::check {
class Checker;
}

namespace tacit::prove {

/// Keeps the proofs of one theory's goals from one run to the next. It is called from several threads.
class ProofStore {
 public:
  using TheoremPtr = std::shared_ptr<const kernel::Theorem>;
  /// The theorem of an earlier goal, or nothing if that stays open.
  using Lemmas = std::function<TheoremPtr(std::size_t goal)>;

  struct Recalled {
    TheoremPtr theorem;             ///< empty for a miss
    std::vector<TheoremPtr> found;  ///< the lemmas of its proof that other goals may use
  };

  virtual ~ProofStore() = default;
  virtual Recalled recall(std::size_t goal, check::Checker& checker, const Lemmas& lemmas,
                          Budget& budget) = 0;
  virtual void keep(std::size_t goal, const kernel::Theorem& theorem) = 0;
};

/// Its methods may be called from several threads, each with a stack of `worker_stack_bytes`.
class Prover {
 public:
  Prover(std::shared_ptr<const Theory> theory, Options options, std::shared_ptr<ProofStore> proofs = {});
  ~Prover();

  /// For a lemma, conjecture, identity or `reducible` goal. Start goals in the order of the file; earlier
  /// lemmas that nobody started, imported ones among them, are proved here when they are needed.
  /// A limit gives `unknown`. Throws `InputError` where the rules are shown to be ill defined, and
  /// `kernel::Rejected` on an internal fault.
  Answer answer(std::size_t goal, Budget& budget, events::Stream events = {}, const SpareThread& spare = {});

  /// The theorem of a lemma, or nothing if it stays open. It is worked on once, as for a goal that needs it.
  std::shared_ptr<const kernel::Theorem> lemma(std::size_t goal, Budget& budget);

  /// Says that a lemma is not worth another attempt, unless `answer` is called for it.
  void leave_open(std::size_t goal);

  /// Reports each law of the theory's functions as it is proved, until none is left or a limit is reached.
  void explore(Budget& budget, const std::function<void(const kernel::Theorem&)>& report);

 private:
  struct Shared;
  std::unique_ptr<Shared> shared_;
};

}  // namespace tacit::prove
