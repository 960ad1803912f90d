// Induction along a function's own recursion. The kernel recognises a recursive call only as the rule has
// it, so these steps come before simplification would change it.
#include <algorithm>

#include "prove/hypotheses.hpp"
#include "prove/search.hpp"
#include "prove/triggers.hpp"
#include "term/traversal.hpp"

namespace tacit::prove {

PlanPtr Search::induct_before_unfolding(Subgoal& goal) {
  if (!std::exchange(goal.is_folded, false) || !goal.is_whole || goal.allowance.inductions == 0 ||
      goal.clause.size() < 2)
    return nullptr;
  const auto is_unfolded = [&](Term call) {
    const auto rules = tools_.normaliser.rules().context_rules(call.head());
    return std::ranges::any_of(rules, &rewrite::RewriteRule::guarded) && context_.simplify(call) != nullptr;
  };
  context_.assume(goal.clause);
  if (std::ranges::none_of(subterms_of(goal.clause), is_unfolded)) return nullptr;
  PlanPtr plan;
  for (const Scheme& scheme : tools_.schemes.of(goal.clause, goal.next_variable)) {
    context_.assume(goal.clause);
    if (!scheme.follows_recursion || !is_unfolded(scheme.call)) continue;
    tools_.budget.within(effort_.steps / 3, [&] { plan = induct(goal, scheme); });
    break;
  }
  return plan;
}

PlanPtr Search::assume_recursive_calls(Subgoal goal, const Scheme& scheme) {
  if (!scheme.call) return solve(std::move(goal));
  Hypothesis& hypothesis = goal.hypotheses.back();
  const Term caller = hypothesis.current.apply(store_, scheme.call);
  const auto is_choice = [&](Term argument) {
    return tools_.normaliser.cheap_normal_form(argument).is(Builtin::ite);
  };
  std::vector<Use> uses;
  bool unfolds_further = false;
  for (Call& call : tools_.schemes.recursive_calls(caller)) {
    Substitution instance;
    for (std::size_t i = 0; i < call.term.arity(); ++i) {
      const Substitution::Mark mark = instance.mark();
      if (!match(scheme.call[i], call.term[i], instance)) instance.undo(mark);
    }
    if (!scheme.follows_recursion) {
      hypothesis.suggested.push_back(std::move(instance));
      continue;
    }
    complete_instance(store_, hypothesis, instance);
    uses.push_back({hypothesis.fact, std::move(instance),
                    std::vector<bool>(hypothesis.fact->clause.size(), true), std::move(call.guards)});
    unfolds_further = unfolds_further || std::ranges::any_of(call.term.arguments(), is_choice);
  }
  // Each case of a choice in an argument may unfold the call again, and so make the next choice.
  PlanPtr plan;
  if (unfolds_further) {
    Subgoal sealed = goal;
    sealed.to_seal = caller;
    tools_.budget.within(effort_.steps / tuning::sealed_share,
                         [&] { plan = use_all(std::move(sealed), uses, Origin::hypothesis); });
  }
  return plan ? plan : use_all(std::move(goal), uses, Origin::hypothesis);
}

PlanPtr Search::seal(Subgoal goal) {
  const Term caller = std::exchange(goal.to_seal, {});
  for (const rewrite::RewriteRule& rule : tools_.normaliser.rules().definitions(caller.head())) {
    Substitution instance;
    if (rule.fact->clause.size() > 1 || !match(rule.lhs, caller, instance)) continue;
    const Clause clause = goal.clause;
    const Literal unfolding = instantiate(store_, rule.fact->clause, instance).front();
    goal.add(unfolding.negated(), Origin::goal);
    std::vector<Term> calls = subterms_of({unfolding});
    std::erase_if(calls, [&](Term term) { return term.head() != caller.head(); });
    const PlanPtr child = generalise(std::move(goal), std::move(calls));
    if (!child) return nullptr;
    return finish({.step = kernel::Step::use,
                   .children = {child},
                   .fact = rule.fact,
                   .substitution = instance,
                   .cases = {unfolding}},
                  clause, store_);
  }
  return nullptr;
}

PlanPtr Search::generalise(Subgoal goal, std::vector<Term> terms) {
  const Clause clause = goal.clause;
  std::ranges::stable_sort(terms, std::greater<>(), &Term::size);
  Substitution naming;
  for (const Term term : terms) {
    const Term name = store_.variable(goal.next_variable++, term.sort());
    naming.bind(name, term);
    for (Literal& literal : goal.clause) literal.atom = replace_all(store_, literal.atom, term, name);
  }
  goal.own_trail().generalise(naming);
  const PlanPtr child = solve(std::move(goal));
  if (!child) return nullptr;
  return finish({.step = kernel::Step::generalise,
                 .needed = instantiate(store_, child->needed, naming),
                 .children = {child},
                 .substitution = naming},
                clause, store_);
}

}  // namespace tacit::prove
