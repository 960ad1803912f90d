#include "prove/prover.hpp"

#include <algorithm>

#include "lemmas/discovery.hpp"
#include "prove/inquiry.hpp"
#include "prove/other_goals.hpp"
#include "prove/side_prover.hpp"

namespace tacit::prove {

struct Prover::Shared {
  Shared(std::shared_ptr<const Theory> read, Options chosen)
      : theory(std::move(read)),
        options(std::move(chosen)),
        checker(*theory, {options.assume_terminating}),
        library(*theory) {}

  Answer dispatch(std::size_t index, Budget& budget, std::optional<std::uint64_t> max_steps) {
    const Goal& goal = theory->goals.at(index);
    if (!goal.term) return {.goal = index, .reason = "unsupported: " + goal.unsupported};
    Surroundings around{*theory, options, checker, library,
                        [&](std::size_t earlier) { settle(earlier, budget); }};
    if (goal.kind == GoalKind::identity) return answer_identity(around, index, budget);
    if (goal.kind == GoalKind::reducible) return answer_reducible(around, index, budget);
    return Inquiry(std::move(around), index, budget).run(max_steps);
  }

  Answer work_on(std::size_t index, Budget& budget, std::optional<std::uint64_t> max_steps) {
    try {
      Answer answer = dispatch(index, budget, max_steps);
      const bool is_news =
          answer.theorem && std::ranges::any_of(answer.theorem->proof().nodes, [](const kernel::Node& node) {
            return node.step == kernel::Step::split || node.induction;
          });
      if (is_news && theory->goals[index].kind == GoalKind::conjecture) library.share(answer.theorem);
      library.finish(index, answer.theorem);
      return answer;
    } catch (...) {
      library.finish(index, nullptr);
      throw;
    }
  }

  void settle(std::size_t index, Budget& budget) {
    if (!library.start_if_unstarted(index)) return;
    try {
      work_on(index, budget, tuning::steps_for_a_needed_lemma);
    } catch (const InputError&) {
      // Rules that only this lemma rests on are no fault of the goal that asked for it.
    }
    budget.check();
  }

  std::shared_ptr<const Theory> theory;
  Options options;
  check::Checker checker;
  Library library;
};

std::vector<std::string> strategy_names() { return lemmas::strategy_names(); }

Prover::Prover(std::shared_ptr<const Theory> theory, Options options)
    : shared_(std::make_unique<Shared>(std::move(theory), std::move(options))) {}

Prover::~Prover() = default;

Answer Prover::answer(std::size_t goal, Budget& budget) {
  shared_->library.start(goal);
  return shared_->work_on(goal, budget, std::nullopt);
}

void Prover::explore(Budget& budget, const std::function<void(const kernel::Theorem&)>& report) {
  const Theory& theory = *shared_->theory;
  const auto store = std::make_shared<TermStore>(theory.store());
  std::optional<check::Foundation> foundation;
  std::optional<Conjectures> conjectures;
  std::size_t reported = 0;
  const auto report_news = [&] {
    while (conjectures && reported < conjectures->discovered().size())
      report(*conjectures->discovered()[reported++]);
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
    conjectures.emplace(foundation->system, *store, budget, roots, shared_->options);
    for (const tuning::Phase& phase : tuning::phases) {
      if (!phase.breadth || *phase.breadth > tuning::breadth_of_explore) continue;
      budget.within(std::numeric_limits<std::uint64_t>::max(),
                    [&] { conjectures->explore(*phase.breadth, phase.level, report_news); });
    }
  } catch (const LimitReached&) {
    // What was proved in time is the result.
  }
  report_news();
}

}  // namespace tacit::prove
