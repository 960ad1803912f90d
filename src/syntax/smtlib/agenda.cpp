#include "syntax/smtlib/agenda.hpp"

#include <algorithm>
#include <array>

#include "syntax/smtlib/operators.hpp"

namespace tacit::syntax::smtlib {
namespace {

/// A counterexample would give some meaning to what is opaque, which need not be the true one.
void forbid_guesses(Declarations& script, const Formula& formula) {
  if (formula.opaque.empty()) return;
  script.unsupported = formula.opaque;
  script.asks_for_model = true;
}

}  // namespace

void Agenda::set_level(std::uint64_t level) {
  pose_claims(level + 1);
  level_ = level;
  for (std::vector<Stated>* stack : {&assertions_, &denied_claims_}) {
    while (!stack->empty() && stack->back().level > level) stack->pop_back();
  }
}

void Agenda::reset() {
  pose_claims(0);
  assertions_.clear();
  denied_claims_.clear();
  level_ = 0;
}

std::vector<const Formula*> Agenda::assertions_up_to(std::uint64_t level, const Formula* except) {
  draft_.budget().spend(assertions_.size());
  std::vector<const Formula*> found;
  for (const Stated& assertion : assertions_) {
    if (assertion.level <= level && assertion.formula != except) found.push_back(assertion.formula);
  }
  return found;
}

TheoryPlan& Agenda::plan_for(const std::vector<const Formula*>& background) {
  if (plans_.empty() || plans_.back().assertions != background) plans_.push_back({.assertions = background});
  return plans_.back();
}

Declarations Agenda::declarations(const Setting& setting) {
  if (scope_.edition() == Edition::first) return {};
  std::vector<Symbol> symbols = scope_.symbols(Opaque::left_out);
  draft_.budget().spend(symbols.size());
  std::erase_if(symbols, [](Symbol symbol) { return symbol->role != Role::operation; });
  std::ranges::sort(symbols, {}, &Symbol::id);
  Declarations script{std::make_shared<const std::vector<Symbol>>(std::move(symbols)), unread_definition_};
  for (const auto* assertions : {&setting.premises, &setting.background}) {
    for (const Formula* assertion : *assertions) forbid_guesses(script, *assertion);
  }
  return script;
}

void Agenda::pose(std::span<const Stated> claims, const Setting& setting) {
  const Declarations script = declarations(setting);
  TheoryPlan& plan = plan_for(setting.background);
  for (const Stated& claim : claims) {
    Goal& goal = plan.goals.emplace_back(pose_goal(scope_, *claim.formula, setting).goal);
    goal.script = script;
    if (scope_.edition() != Edition::first && !script.asks_for_model)
      forbid_guesses(goal.script, *claim.formula);
  }
}

bool Agenda::pose_claims(std::uint64_t level) {
  const auto first =
      std::ranges::partition_point(claims_, [&](const Stated& claim) { return claim.level < level; });
  for (auto claim = first; claim != claims_.end();) {
    const auto end =
        std::find_if(claim, claims_.end(), [&](const Stated& next) { return next.level != claim->level; });
    pose({claim, end}, divide_assertions(draft_, assertions_up_to(claim->level)));
    claim = end;
  }
  const bool any = first != claims_.end();
  claims_.erase(first, claims_.end());
  return any;
}

void Agenda::add_denial_of_claim(const Formula& denial) {
  if (scope_.edition() != Edition::first) denied_claims_.push_back({&denial, level_, true});
}

/// Null where no assertion can be negated.
Agenda::Stated* Agenda::choose_denial() {
  if (assertions_.empty() || assertions_.back().asked) {
    if (!denied_claims_.empty()) return &denied_claims_.back();
    if (assertions_.empty()) return nullptr;
  }
  const auto denies = [](const Stated& stated) {
    return !stated.asked && (stated.formula->negated ||
                             (!stated.formula->constants.empty() && !stated.formula->has_quantifiers));
  };
  const auto found = assertions_.back().asked
                         ? assertions_.rend()
                         : std::find_if(assertions_.rbegin(), assertions_.rend(), denies);
  return found != assertions_.rend() ? &*found : &assertions_.back();
}

void Agenda::check_sat(const SourcePosition& position) {
  if (pose_claims(level_)) return;
  Stated* denial = choose_denial();
  if (scope_.edition() == Edition::first && (denial == nullptr || denial->asked)) return;
  if (denial == nullptr)
    return pose_denied({.term = draft_.store().truth(true), .context = {.position = position}});
  denial->asked = true;
  pose_denied(*denial->formula);
}

void Agenda::pose_denied(const Formula& denial) {
  std::vector<const Formula*> others = assertions_up_to(level_, &denial);
  for (const Stated& each : denied_claims_) {
    if (each.formula != &denial) others.push_back(each.formula);
  }
  const Setting setting = divide_assertions(draft_, others);
  const Formula claim = denial_of(draft_, denial);
  pose(std::array{Stated{&claim, level_}}, setting);
  plans_.back().goals.back().script.asks_for_model = true;
}

void Agenda::name_goals() {
  std::vector<Goal*> goals;
  for (TheoryPlan& plan : plans_) {
    for (Goal& goal : plan.goals) goals.push_back(&goal);
  }
  std::stable_partition(goals.begin(), goals.end(), [](const Goal* goal) { return !goal->name.empty(); });
  std::vector<std::string> names;
  for (const Goal* goal : goals) names.push_back(goal->name.empty() ? "goal" : goal->name);
  make_distinct(names);
  for (std::size_t i = 0; i < goals.size(); ++i) goals[i]->name = std::move(names[i]);
}

std::vector<TheoryPlan> Agenda::finish(std::optional<Goal> evaluation) {
  pose_claims(0);
  name_goals();
  std::erase_if(assertions_, [](const Stated& stated) { return stated.asked; });
  if (evaluation) plan_for(assertions_up_to(level_)).goals.push_back(std::move(*evaluation));
  if (plans_.empty()) plans_.push_back({.assertions = assertions_up_to(level_)});
  return std::move(plans_);
}

}  // namespace tacit::syntax::smtlib
