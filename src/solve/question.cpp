#include "solve/question.hpp"

#include <algorithm>

#include "api/tasks.hpp"
#include "syntax/smtlib/goals.hpp"

namespace tacit::solve {

namespace smtlib = syntax::smtlib;

Question::Question(Scope& scope, View posed, const Extras& extras, const Formula* claim)
    : view(std::move(posed)) {
  Draft& draft = scope.draft();
  smtlib::Setting setting;
  for (const Conjuncts* members : {&view.definitions, &view.axioms}) {
    for (const Conjunct* each : *members) {
      setting.background.push_back(&each->formula);
      setting.fixed.insert(each->formula.constants.begin(), each->formula.constants.end());
    }
  }
  for (const Conjunct* each : view.denied) setting.premises.push_back(&each->formula);
  Formula conclusion{.term = draft.store().truth(false)};
  if (claim == nullptr && !setting.premises.empty()) {
    conclusion = smtlib::denial_of(draft, *setting.premises.back());
    setting.premises.pop_back();
  }
  smtlib::PosedGoal made = smtlib::pose_goal(scope, claim != nullptr ? *claim : conclusion, setting);
  constants = std::move(made.constants);
  made.goal.name = "goal";
  const auto functions = std::make_shared<std::vector<Symbol>>(extras.functions);
  std::ranges::sort(*functions);
  made.goal.script = {.symbols = functions, .asks_for_model = true};
  background = smtlib::interpret_assertions(draft, setting.background, scope.edition());
  smtlib::TheoryPlan plan{.lemmas = extras.lemmas};
  plan.goals.push_back(std::move(made.goal));
  emitted = smtlib::emit_theory(scope, std::move(plan), background, scope.source());
  prover.emplace(
      emitted.theory,
      prove::Options{.fills_gaps = true, .trusts_assumptions = true, .head_start = extras.head_start});
}

prove::Answer Question::attempt(Budget& budget, std::uint64_t steps) {
  prove::Answer answer;
  const std::uint64_t start = budget.spent();
  try {
    const std::string reason = api::reason_for_stopping(
        [&] { budget.within(steps, [&] { answer = prover->answer(theory().goals.size() - 1, budget); }); });
    if (!reason.empty()) answer.reason = reason;
  } catch (const InputError& error) {
    answer.reason = std::string("not shown: ") + error.what();
  }
  is_exhausted = budget.spent() - start < steps && budget.seconds_used() < budget.limits().seconds;
  return answer;
}

}  // namespace tacit::solve
