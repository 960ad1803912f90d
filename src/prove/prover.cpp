#include "prove/prover.hpp"

#include <algorithm>

#include "lemmas/registry.hpp"
#include "prove/goal_prover.hpp"
#include "prove/instance_proofs.hpp"
#include "prove/other_goals.hpp"
#include "prove/schedule.hpp"
#include "prove/side_prover.hpp"
#include "theory/diagnostic.hpp"

namespace tacit::prove {

struct Prover::Shared : Project {
  using Project::Project;

  Answer dispatch(std::size_t index, Budget& budget, std::optional<std::uint64_t> max_steps,
                  events::Stream events, const SpareThread& spare) {
    const Goal& goal = theory->goals.at(index);
    if (goal.kind == GoalKind::identity) return answer_identity(*this, index, budget);
    if (goal.kind == GoalKind::reducible) return answer_reducible(*this, index, budget);
    const auto lemmas = [&](std::size_t earlier) { return lemma(earlier, budget, events); };
    if (std::optional<Answer> copy = instances.answer(index, lemmas, budget)) return std::move(*copy);
    return answer_conjecture(
        *this,
        {index, max_steps, [&](std::size_t earlier) { settle(earlier, budget, events); }, events, spare},
        budget);
  }

  /// From the stored proofs where that can be done, and otherwise by search.
  Answer recall_or_search(std::size_t index, Budget& budget, std::optional<std::uint64_t> max_steps,
                          events::Stream events, const SpareThread& spare) {
    const Goal& goal = theory->goals.at(index);
    if (!goal.term) return {.goal = index, .reason = "unsupported: " + goal.unsupported};
    if (!proofs) return dispatch(index, budget, max_steps, events, spare);
    const auto lemmas = [&](std::size_t earlier) { return lemma(earlier, budget, events); };
    if (const ProofStore::Recalled recalled = proofs->recall(index, checker, lemmas, budget);
        recalled.theorem) {
      Answer answer{.goal = index};
      TermStore store(theory->store());
      accept_theorem(answer, recalled.theorem, store);
      for (const TheoremPtr& found : recalled.found) pool.share(found);
      return answer;
    }
    Answer answer = dispatch(index, budget, max_steps, events, spare);
    if (answer.theorem) proofs->keep(index, *answer.theorem);
    return answer;
  }

  Answer work_on(std::size_t index, Budget& budget, std::optional<std::uint64_t> max_steps,
                 events::Stream events, const SpareThread& spare) {
    try {
      Answer answer = recall_or_search(index, budget, max_steps, events, spare);
      const bool is_news =
          answer.theorem && std::ranges::any_of(answer.theorem->proof().nodes, [](const kernel::Node& node) {
            return node.step == kernel::Step::split || node.induction;
          });
      if (is_news && theory->goals[index].kind == GoalKind::conjecture) pool.share(answer.theorem);
      pool.finish(index, answer.theorem);
      return answer;
    } catch (...) {
      pool.finish(index, nullptr);
      throw;
    }
  }

  void settle(std::size_t index, Budget& budget, events::Stream events) {
    if (!pool.start_if_unstarted(index)) return;
    try {
      work_on(index, budget, tuning::steps_for_a_needed_lemma, events, {});
    } catch (const InputError&) {
      // Rules that only this lemma rests on are no fault of the goal that asked for it.
    }
    budget.check();
  }

  TheoremPtr lemma(std::size_t index, Budget& budget, events::Stream events) {
    settle(index, budget, events);
    pool.wait_for(index, budget);
    return pool.theorem_of(index);
  }

  InstanceProofs instances{*this};
  std::shared_ptr<ProofStore> proofs;
};

std::vector<std::string> strategy_names() { return lemmas::strategy_names(); }

Prover::Prover(std::shared_ptr<const Theory> theory, Options options, std::shared_ptr<ProofStore> proofs)
    : shared_(std::make_unique<Shared>(std::move(theory), std::move(options))) {
  shared_->proofs = std::move(proofs);
}

Prover::~Prover() = default;

Answer Prover::answer(std::size_t goal, Budget& budget, events::Stream events, const SpareThread& spare) {
  shared_->pool.start(goal);
  return shared_->work_on(goal, budget, std::nullopt, events, spare);
}

TheoremPtr Prover::lemma(std::size_t goal, Budget& budget) { return shared_->lemma(goal, budget, {}); }

void Prover::leave_open(std::size_t goal) {
  if (shared_->pool.start_if_unstarted(goal)) shared_->pool.finish(goal, nullptr);
}

void Prover::explore(Budget& budget, const std::function<void(const kernel::Theorem&)>& report) {
  const Theory& theory = *shared_->theory;
  const auto store = std::make_shared<TermStore>(theory.store());
  std::optional<check::Foundation> foundation;
  std::optional<LemmaProver> prover;
  std::size_t reported = 0;
  const auto report_news = [&] {
    while (prover && reported < prover->discovered().size()) report(*prover->discovered()[reported++]);
  };
  try {
    const auto establish = [&](std::span<const Term> terms) {
      return shared_->checker.establish(terms, *store, budget, side_prover(store, budget, shared_->options));
    };
    std::vector<Term> roots;
    for (const Symbol symbol : theory.symbols()) {
      if (symbol->role != Role::operation) continue;
      const Term call = generic_term(*store, symbol);
      if (establish({&call, 1}).supports_proofs) roots.push_back(call);
    }
    if (!foundation.emplace(establish(roots)).supports_proofs) return;
    prover.emplace(foundation->system, *store, budget, lemmas::Vocabulary{roots}, shared_->options);
    prove::explore(*prover, [&] { return report_news(), true; });
  } catch (const LimitReached&) {
    // What was proved in time is the result.
  }
  report_news();
}

}  // namespace tacit::prove
