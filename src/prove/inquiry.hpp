// The work on one lemma or conjecture: its foundation is checked, and then proof and refutation take
// turns, in counted steps, so that neither starves and an easy goal of either kind is answered at once.
#pragma once

#include <functional>
#include <optional>

#include "check/check.hpp"
#include "prove/conjectures.hpp"
#include "prove/inconsistency.hpp"
#include "prove/library.hpp"
#include "refute/refuter.hpp"

namespace tacit::prove {

/// What an inquiry needs of the prover that runs it.
struct Surroundings {
  const Theory& theory;
  const Options& options;
  check::Checker& checker;
  Library& library;
  /// Works on an earlier lemma that nobody has started.
  std::function<void(std::size_t goal)> settle;
};

/// A counterexample gives a value even to a variable that does not occur, so its sort counts too.
std::vector<Term> terms_of(const Goal& goal);

/// The one way to the verdict `proved`. Throws `kernel::Rejected` unless the theorem states the goal.
void accept_theorem(Answer& answer, TheoremPtr theorem, TermStore& store);

class Inquiry {
 public:
  Inquiry(Surroundings surroundings, std::size_t goal, Budget& budget);

  /// `max_steps` bounds the work on a goal that has no time limit of its own.
  Answer run(std::optional<std::uint64_t> max_steps);

 private:
  void decide();
  void prepare_refutation(const check::Foundation& foundation);
  /// The foundation of the goal together with the lemmas and axioms that bear on it, if that holds too.
  const check::Foundation& widened(const check::Foundation& narrow, std::vector<Term> roots);
  /// `roots` are the goal and the other terms whose functions discovery may use.
  void prove(const check::Foundation& narrow, std::vector<Term> roots,
             const std::function<bool()>& should_stop);
  bool add_neighbours(std::vector<Term>& roots, const System& system);
  void share_discoveries();
  [[nodiscard]] std::uint64_t steps_so_far() const { return budget_.spent() - first_step_; }
  void take_in_lemmas();
  bool awaits_lemmas();

  /// True once the goal is refuted.
  bool refute(std::uint64_t steps);
  bool refute_in_turn();
  bool accept(std::optional<refute::Counterexample> counterexample);
  [[nodiscard]] bool can_refute() const;
  bool axioms_follow();

  Surroundings around_;
  const Goal& goal_;
  Budget& budget_;
  std::shared_ptr<TermStore> store_;
  Answer answer_;
  std::uint64_t first_step_;
  std::optional<std::uint64_t> max_steps_;

  std::deque<check::Foundation> foundations_;
  std::optional<refute::Refuter> refuter_;
  std::optional<Toolbox> refutation_tools_;
  std::optional<InconsistencySearch> inconsistency_;
  std::uint64_t refutation_steps_ = 0;
  bool has_tried_axioms_ = false;

  std::optional<Conjectures> conjectures_;
  std::vector<std::size_t> pending_lemmas_;
  std::size_t shared_seen_ = 0;
  bool has_sought_neighbours_ = false;
};

}  // namespace tacit::prove
