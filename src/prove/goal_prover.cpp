#include "prove/goal_prover.hpp"

#include <algorithm>
#include <deque>

#include "lemmas/neighbours.hpp"
#include "prove/partner.hpp"
#include "prove/refutation.hpp"
#include "prove/schedule.hpp"
#include "prove/side_prover.hpp"
#include "theory/diagnostic.hpp"

namespace tacit::prove {
namespace {

/// What a goal may use in one scope.
struct Premises {
  Relevance::Selection selection;
  lemmas::Vocabulary vocabulary;
  std::size_t shared_of_a_symbol = 0;

  [[nodiscard]] bool adds_to(const Premises& other) const {
    return selection.lemmas != other.selection.lemmas || selection.axioms != other.selection.axioms ||
           vocabulary.neighbours != other.vocabulary.neighbours ||
           vocabulary.observers != other.vocabulary.observers;
  }
};

class GoalProver {
 public:
  GoalProver(Project& project, const Assignment& assignment, Budget& budget, Partner& partner,
             bool is_partner)
      : project_(project),
        theory_(*project.theory),
        assignment_(assignment),
        goal_(theory_.goals[assignment.goal]),
        budget_(budget),
        partner_(partner),
        is_partner_(is_partner),
        store_(std::make_shared<TermStore>(theory_.store())),
        answer_{.goal = assignment.goal, .store = store_},
        first_step_(budget.spent()),
        refutation_(project, goal_, store_, budget, assignment.events) {}

  Answer run() {
    try {
      decide();
    } catch (const LimitReached& limit) {
      // A foundation that was not shown is the better reason, however long the refuter went on after that.
      if (answer_.reason.empty() || limit.limit() == Limit::interrupt) answer_.reason = limit.what();
    } catch (const Abandoned& abandoned) {
      answer_.reason = abandoned.what();
    }
    if (const auto& counterexample = refutation_.counterexample()) {
      answer_.verdict = Verdict::refuted;
      answer_.model = counterexample->model;
      answer_.counterexample = counterexample->values;
      answer_.evaluations = counterexample->evaluations;
    } else if (theorem_) {
      accept_theorem(answer_, theorem_, *store_);
    }
    if (!refutation_.obstacle().empty()) answer_.reason = refutation_.obstacle();
    if (answer_.verdict != Verdict::unknown) answer_.reason.clear();
    retire_prover();
    name_the_loop();
    return answer_;
  }

 private:
  [[nodiscard]] std::uint64_t steps_so_far() const { return budget_.spent() - first_step_; }

  /// Where a function has lost all its recursive rules, that is the likeliest reason for an open goal.
  void name_the_loop() {
    if (answer_.verdict != Verdict::unknown || foundations_.empty()) return;
    const check::Foundation& foundation = foundations_.back();
    for (const Symbol function : foundation.looping) {
      if (!foundation.system.rules(function).empty() &&
          (!prover_ || prover_->environment().normaliser.orientation().in_one_cycle(function, function)))
        continue;
      answer_.reason += "; `" + function.name() + "` can loop, and a call that never ends has no known value";
      return;
    }
  }

  check::Foundation& establish(std::span<const Term> roots, check::Thoroughness effort) {
    const events::Span span(assignment_.events, {events::Kind::task, "check"});
    const check::SideProver prover =
        effort == check::Thoroughness::full ? side_prover(store_, budget_, project_.options) : nullptr;
    return foundations_.emplace_back(project_.checker.establish(roots, *store_, budget_, prover, effort));
  }

  void decide() {
    // A counterexample gives a value even to a variable that does not occur, so its sort counts too.
    std::vector<Term> terms{goal_.term};
    terms.insert(terms.end(), goal_.variables.begin(), goal_.variables.end());
    check::Foundation* foundation = &establish(terms, check::Thoroughness::quick);
    refutation_.offer(*foundation);
    const std::uint64_t head_start = project_.options.head_start.value_or(tuning::first_refutation_steps);
    if ((head_start > 0 && refutation_.run(head_start)) || !refutation_.obstacle().empty()) return;
    if (!foundation->supports_proofs) {
      if (refutation_.run(project_.options.assume_terminating ? tuning::refutation_before_assuming
                                                              : tuning::refutation_before_termination))
        return;
      foundation = &establish(terms, check::Thoroughness::full);
      refutation_.offer(*foundation);
    }
    if (foundation->supports_proofs) prove_in_scopes(*foundation);
    if (is_partner_) partner_.is_proving = false;
    if (theorem_ && !theorem_->assumptions().empty() && !project_.options.trusts_assumptions)
      refutation_.run(tuning::refutation_despite_assumptions);
    if (theorem_) return;
    answer_.reason = foundation->reason;
    while (!assignment_.max_steps && refutation_.can_go_on() && !refutation_.run(tuning::early_proof_steps))
      budget_.spend();
    if (answer_.reason.empty()) answer_.reason = "gave up: no proof and no counterexample was found";
  }

  Premises premises_in(const tuning::Scope& scope, const System& system) {
    Premises premises{
        project_.relevance.select(answer_.goal, system, scope), {{goal_.term}}, scope.facts_of_a_symbol};
    if (!scope.has_neighbours || !project_.options.discovery) return premises;
    for (const Symbol symbol : lemmas::neighbours_of(system, *store_, budget_))
      premises.vocabulary.neighbours.push_back(generic_term(*store_, symbol));
    for (const Symbol symbol : lemmas::observers_of(system, budget_))
      premises.vocabulary.observers.push_back(generic_term(*store_, symbol));
    return premises;
  }

  /// A scope is left, and the schedule starts again, only for one that adds something.
  void prove_in_scopes(check::Foundation& narrow) {
    std::size_t next = 1;
    for (std::optional<Premises> now = premises_in(tuning::scopes.front(), narrow.system); now;) {
      std::optional<Premises> wider;
      const auto widen = [&](std::uint64_t steps) {
        for (; !wider && next < tuning::scopes.size() && tuning::scopes.at(next).after <= steps; ++next) {
          if (Premises more = premises_in(tuning::scopes.at(next), narrow.system); more.adds_to(*now))
            wider = std::move(more);
        }
        return wider.has_value();
      };
      prove(narrow, *now, [&] { return widen(steps_so_far()); });
      if (theorem_ || refutation_.counterexample() || is_out_of_steps()) return;
      widen(std::numeric_limits<std::uint64_t>::max());
      now = std::move(wider);
    }
  }

  [[nodiscard]] bool is_out_of_steps() const {
    return (assignment_.max_steps && steps_so_far() > *assignment_.max_steps) ||
           !refutation_.obstacle().empty();
  }

  void prove(check::Foundation& narrow, const Premises& premises, const std::function<bool()>& should_stop) {
    if (premises.selection.deferred > 0)
      assignment_.events.emit({events::Kind::deferred, {}, nullptr, premises.selection.deferred});
    System& system = widened(narrow, premises).system;
    lemmas::Vocabulary vocabulary = premises.vocabulary;
    for (std::vector<Term>* terms : {&vocabulary.neighbours, &vocabulary.observers})
      std::erase_if(*terms, [&](Term root) { return !system.admits(root); });
    vocabulary.define = [&](Definition definition) {
      definition.store = store_;
      return system.define(std::make_shared<const Definition>(std::move(definition)));
    };
    retire_prover();
    prover_.emplace(system, *store_, budget_, std::move(vocabulary), project_.options, assignment_.events);
    for (const std::size_t index : premises.selection.axioms) {
      const Axiom& axiom = theory_.axioms[index];
      if (system.admits(axiom.formula))
        prover_->learner().take_on_trust(kernel::FactKind::axiom, axiom.formula, axiom.triggers);
    }
    shared_seen_ = lemmas_shared_ = 0;
    pending_lemmas_.assign(premises.selection.lemmas.begin(), premises.selection.lemmas.end());
    std::erase_if(pending_lemmas_,
                  [&](std::size_t index) { return !system.admits(theory_.goals[index].term); });

    const auto goes_on = [&] {
      if (!is_partner_ && steps_so_far() > tuning::steps_alone) partner_.hire();
      // What strengthening proves on its way is mostly too special to help the other thread.
      if (!is_partner_ && partner_.is_at_work()) share_lemmas();
      take_in_lemmas(premises);
      const std::optional<Substitution> doubt = prover_->take_doubt();
      return !(doubt && refutation_.confirm(*doubt)) && !take_refuters_turn() && !is_out_of_steps() &&
             !should_stop();
    };
    const Conjecture conjecture{{{goal_.term, true}}, goal_.name, goal_.names, goal_.hints.induction};
    do {
      take_in_lemmas(premises);
      theorem_ = pursue(*prover_, conjecture, goes_on, [&] { return lane(); });
    } while (!theorem_ && !refutation_.counterexample() && !is_out_of_steps() && !should_stop() &&
             await_lemmas());
  }

  [[nodiscard]] Lane lane() const {
    if (is_partner_) return Lane::second;
    return partner_.is_at_work() && partner_.is_proving ? Lane::first : Lane::only;
  }

  /// A partner takes them over.
  bool take_refuters_turn() {
    return (is_partner_ || !partner_.is_at_work()) &&
           refutation_.take_turn(steps_so_far(), is_partner_ ? tuning::turns_on_a_partner : 1);
  }

  void share_lemmas() {
    const std::vector<TheoremPtr>& lemmas = prover_->discovered();
    while (lemmas_shared_ < lemmas.size()) project_.pool.share(lemmas[lemmas_shared_++]);
  }

  /// The foundation of the goal together with its premises, if that holds too.
  check::Foundation& widened(check::Foundation& narrow, const Premises& premises) {
    std::vector<Term> roots = premises.vocabulary.roots;
    for (const auto* more : {&premises.vocabulary.neighbours, &premises.vocabulary.observers})
      roots.insert(roots.end(), more->begin(), more->end());
    for (const std::size_t index : premises.selection.lemmas) {
      if (theory_.goals[index].kind != GoalKind::assumption) assignment_.settle(index);
      if (project_.pool.state_of(index) != TheoremPool::State::open)
        roots.push_back(theory_.goals[index].term);
    }
    for (const std::size_t index : premises.selection.axioms) roots.push_back(theory_.axioms[index].formula);
    if (std::ranges::all_of(roots, [&](Term root) { return narrow.system.admits(root); })) return narrow;
    try {
      check::Foundation& wide = establish(roots, check::Thoroughness::full);
      return wide.supports_proofs ? wide : narrow;
    } catch (const InputError&) {
      return narrow;  // the fault lies with the lemma, and is reported there
    }
  }

  void take_in_lemmas(const Premises& premises) {
    TheoremPool& pool = project_.pool;
    Learner& learner = prover_->learner();
    // What was discovered for a user's lemma is often about the functions below it, and so comes first.
    if (std::exchange(shared_seen_, pool.shared_count()) != shared_seen_) {
      for (const TheoremPtr& theorem :
           pool.shared_for(answer_.goal, prover_->environment().system, premises.shared_of_a_symbol))
        learner.learn(theorem);
    }
    std::erase_if(pending_lemmas_, [&](std::size_t index) {
      const Goal& lemma = theory_.goals[index];
      if (lemma.kind == GoalKind::assumption) {
        learner.take_on_trust(kernel::FactKind::assumption, lemma.term);
        return true;
      }
      const TheoremPool::State state = pool.state_of(index);
      if (state == TheoremPool::State::proved &&
          pool.theorem_of(index)->proof().claim == kernel::Claim::inductive)
        learner.learn(pool.theorem_of(index));
      return state != TheoremPool::State::running;
    });
  }

  /// Waits for the lemmas that other threads are working on, and tells whether there were any.
  bool await_lemmas() {
    for (const std::size_t index : pending_lemmas_) project_.pool.wait_for(index, budget_);
    return !pending_lemmas_.empty();
  }

  /// Keeps what the prover of a scope has found: its lemmas for other goals, and its account of a failure.
  void retire_prover() {
    if (!prover_) return;
    share_lemmas();
    if (answer_.verdict != Verdict::unknown) {
      answer_.stuck = {};
      return answer_.suggestions.clear();
    }
    if (prover_->stuck()) answer_.stuck = formula_of(*store_, *prover_->stuck());
    const std::vector<Clause> suggestions = prover_->suggestions();
    if (!suggestions.empty()) answer_.suggestions.clear();
    for (const Clause& lemma : suggestions) answer_.suggestions.push_back(formula_of(*store_, lemma));
  }

  Project& project_;
  const Theory& theory_;
  const Assignment& assignment_;
  const Goal& goal_;
  Budget& budget_;
  Partner& partner_;
  bool is_partner_;
  std::shared_ptr<TermStore> store_;
  Answer answer_;
  std::uint64_t first_step_;
  std::deque<check::Foundation> foundations_;
  Refutation refutation_;
  std::optional<LemmaProver> prover_;
  TheoremPtr theorem_;
  std::vector<std::size_t> pending_lemmas_;
  std::size_t shared_seen_ = 0;
  std::size_t lemmas_shared_ = 0;
};

}  // namespace

Answer answer_conjecture(Project& project, const Assignment& assignment, Budget& budget) {
  Partner partner(budget, assignment.spare, [&](Budget& own, Partner& self) {
    // Earlier lemmas are the first thread's to settle.
    const Assignment help{.goal = assignment.goal, .settle = [](std::size_t /*goal*/) {}};
    return GoalProver(project, help, own, self, true).run();
  });
  return partner.settle(GoalProver(project, assignment, budget, partner, false).run());
}

}  // namespace tacit::prove
