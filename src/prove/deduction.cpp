// What is tried on a clause that nothing simplifies: deduction at an inductive position, a further split
// under the hypotheses at hand, and a call for a lemma. These are the only choices that are undone.
#include <algorithm>

#include "kernel/builtins.hpp"
#include "prove/search.hpp"
#include "prove/triggers.hpp"
#include "term/traversal.hpp"

namespace tacit::prove {
namespace {

using ground::SplitTree;
using kernel::Step;

/// A split changes the terms of the clause, so hypotheses and lemmas get their turn again.
void renew(Subgoal& goal, const Allowance& full) {
  goal.allowance.instantiations = full.instantiations;
  goal.allowance.chainings = full.chainings;
  goal.allowance.idle_cases = full.idle_cases;
  goal.branching_instances = 0;
}

/// Derived equations have already rewritten the clause, and may be all that is left of their premises.
void forget_chained_relations(Subgoal& goal) {
  for (std::size_t i = goal.clause.size(); i-- > 0;) {
    if (goal.origins[i] == Origin::lemma && !goal.clause[i].atom.is(Builtin::equal)) goal.remove(i);
  }
}

}  // namespace

PlanPtr Search::unstick(Subgoal goal) {
  const Allowance& allowed = goal.allowance;
  if (allowed.inductions + allowed.splits + allowed.speculations == 0 && effort_.allowance.splits > 0)
    return nullptr;
  forget_chained_relations(goal);
  // The first case of an induction that does not close says more than any clause before or after it.
  const bool is_telling = !is_stuck_in_induction_ && allowed.splits == effort_.allowance.splits;
  if (is_telling) {
    stuck_ = goal.clause;
    is_stuck_in_induction_ = !goal.hypotheses.empty();
  }
  PlanPtr plan = choose(std::move(goal));
  if (plan && is_telling) is_stuck_in_induction_ = false;
  return plan;
}

PlanPtr Search::choose(Subgoal goal) {
  const Allowance& allowed = goal.allowance;
  PlanPtr plan;
  if (allowed.speculations > 0 && goal.hypotheses.empty() && allowed.inductions > 0) {
    if ((plan = induct(goal, effort_.steps / 3 * 2)) || (plan = speculate(goal))) return plan;
    goal.allowance.speculations = goal.is_whole ? 0 : allowed.speculations - 1;
    return allowed.splits > 0 ? split_further(std::move(goal)) : nullptr;
  }
  if (allowed.speculations > 0) {
    Subgoal unaided = goal;
    unaided.allowance.speculations = 0;
    unaided.allowance.inductions = 0;
    tools_.budget.within(std::max(effort_.steps / tuning::lemma_free_share, tuning::levels.front().steps / 4),
                         [&] { plan = deduce(unaided); });
    if (plan || (plan = speculate(goal))) return plan;
    // A further split mostly calls for the same lemmas in a longer form.
    goal.allowance.speculations = std::max(0, goal.allowance.speculations - 2);
  }
  if ((plan = deduce(goal)) || goal.hypotheses.empty() || allowed.inductions == 0) return plan;
  goal.forget(Origin::hypothesis);
  goal.used.clear();
  return induct(goal, effort_.steps);
}

PlanPtr Search::deduce(const Subgoal& goal) {
  if (goal.hypotheses.empty() && goal.allowance.inductions > 0) {
    if (PlanPtr plan = induct(goal, effort_.steps)) return plan;
  }
  return goal.allowance.splits > 0 ? split_further(goal) : nullptr;
}

PlanPtr Search::induct(const Subgoal& goal, std::uint64_t steps) {
  const std::vector<Scheme> schemes = tools_.schemes.of(goal.clause, goal.next_variable);
  const std::size_t tried = std::min(schemes.size(), tuning::schemes_tried);
  PlanPtr plan;
  for (std::size_t i = 0; !plan && i < tried; ++i) {
    // Each may use most of what is left, but no scheme takes all from those after it.
    const std::uint64_t share = i + 1 == tried ? steps : steps / 5 * 3;
    const std::uint64_t start = tools_.budget.spent();
    tools_.budget.within(share, [&] { plan = induct(goal, schemes[i]); });
    steps -= std::min(share, tools_.budget.spent() - start);
  }
  return plan;
}

PlanPtr Search::induct(Subgoal goal, const Scheme& scheme) {
  const auto key = static_cast<kernel::NodeId>(hypotheses_.size());
  const kernel::Fact& fact =
      hypotheses_.emplace_back(kernel::Fact{kernel::FactKind::hypothesis, goal.clause, nullptr, key});
  const std::vector<Term> measures(scheme.follows_recursion ? 1 : 0, scheme.call);
  goal.own_trail().enter(key, goal.clause, measures);
  Hypothesis& hypothesis = goal.hypotheses.emplace_back(Hypothesis{&fact});
  for (const Term variable : variables_of(goal.clause)) hypothesis.current.bind(variable, variable);
  --goal.allowance.inductions;
  const PlanPtr plan = split(std::move(goal), scheme.tree,
                             [&](Subgoal leaf) { return assume_recursive_calls(std::move(leaf), scheme); });
  // An induction below this one inherits its quantities, and may descend by them.
  const auto is_used = [&](const kernel::SizeChangeGraph& edge) { return edge.to >= key; };
  return plan && std::ranges::any_of(plan->edges, is_used) ? rooted_at(plan, fact.clause, key, measures)
                                                           : plan;
}

PlanPtr Search::split(Subgoal goal, const SplitTree& tree, const std::function<PlanPtr(Subgoal)>& at_leaf) {
  if (tree.kind == SplitTree::Kind::excluded)
    return std::make_shared<Plan>(Plan{.step = Step::reducible, .term = tree.term});
  if (tree.kind != SplitTree::Kind::split) return at_leaf(std::move(goal));
  renew(goal, effort_.allowance);
  goal.is_whole = false;
  std::vector<Subgoal> children;
  std::vector<Substitution> refinements;
  std::pair<std::uint32_t, std::size_t> largest;  // the case most likely to fail goes first
  for (const Term pattern : tree.patterns) {
    if (pattern.sort() != tree.variable.sort()) continue;
    largest = std::max(largest, std::pair(pattern.size(), children.size()));
    Subgoal& child = children.emplace_back(goal);
    tools_.budget.spend(8 * goal.clause.size());
    child.refine(store_, refinements.emplace_back(tree.variable, pattern));
    child.next_variable = std::max(child.next_variable, bound_of({{pattern, true}}).terms);
    child.own_trail().split(tree.variable, pattern);
  }
  const auto solver = [&](Subgoal child, std::size_t i) {
    return split(std::move(child), tree.children[i], at_leaf);
  };
  return branch({.step = Step::split, .term = tree.variable, .patterns = tree.patterns}, goal.clause,
                std::move(children), solver, refinements, largest.second);
}

PlanPtr Search::split_on_constructor(Subgoal goal, Term term) {
  const Clause clause = goal.clause;
  const Term name = term.is_variable() ? term : store_.variable(goal.next_variable++, term.sort());
  const std::optional<SplitTree> tree = tools_.schemes.split_of(name, goal.next_variable);
  if (!tree) return nullptr;
  const Substitution naming(name, term);
  if (name != term) {
    goal.add({store_.equal(term, name), false}, Origin::goal);
    goal.own_trail().generalise(naming);
  }
  PlanPtr child = split(std::move(goal), *tree, [this](Subgoal leaf) { return solve(std::move(leaf)); });
  if (!child || name == term) return child;
  return finish({.step = Step::generalise, .children = {child}, .substitution = naming}, clause, store_);
}

PlanPtr Search::split_further(Subgoal goal) {
  --goal.allowance.splits;
  const auto solve_leaf = [this](Subgoal leaf) { return solve(std::move(leaf)); };
  std::vector<std::function<PlanPtr()>> choices;
  Term test;
  for (std::size_t i = 0; i < goal.clause.size(); ++i) {
    const Literal literal = goal.clause[i];
    if (literal.atom.is(Builtin::equal) && literal.atom[0].sort() == store_.bool_sort() && literal.positive) {
      choices.emplace_back([&, i, literal] { return decompose(goal, i, kernel::parts_of(store_, literal)); });
    }
    context_.assume(goal.clause, i);
    if (!test) test = context_.undecided_test(literal.atom, true);
  }
  if (test && !kernel::has_literal(goal.clause, {test, true}) &&
      !kernel::has_literal(goal.clause, {test, false})) {
    choices.emplace_back([&] { return cases(goal, test); });
  }
  std::vector<Scheme> schemes;
  if (!goal.hypotheses.empty() || goal.allowance.inductions == 0)
    schemes = tools_.schemes.of(goal.clause, goal.next_variable);
  std::erase_if(schemes, [](const Scheme& scheme) { return scheme.tree.kind != SplitTree::Kind::split; });
  for (std::size_t i = 0; i < std::min(schemes.size(), tuning::splits_tried); ++i) {
    choices.emplace_back([&, i] { return split(goal, schemes[i].tree, solve_leaf); });
  }
  Term blocking;
  for (const Term call : subterms_of(goal.clause)) {
    const Term argument = call.head()->role == Role::selector && !call.head()->partial
                              ? Term()
                              : tools_.schemes.blocking_argument(call);
    if (argument && (!blocking || argument.size() < blocking.size())) blocking = argument;
  }
  if (blocking) choices.emplace_back([&] { return split_on_constructor(goal, blocking); });
  renew(goal, effort_.allowance);
  for (const auto& choice : choices) {
    if (PlanPtr plan = choice()) return plan;
  }
  return nullptr;
}

PlanPtr Search::exchange(Subgoal goal, const Advice& advice) {
  --goal.allowance.exchanges;
  renew(goal, effort_.allowance);
  Use instance{
      .fact = advice.lemma, .instance = advice.instance.value(), .replaced = advice.exchange.value().from};
  for (const Literal literal : instantiate(store_, advice.lemma->clause, instance.instance))
    instance.open.push_back(literal == advice.exchange.value().to.negated());
  return use(std::move(goal), {&instance, 1}, Origin::goal);
}

PlanPtr Search::speculate(const Subgoal& goal) {
  PlanPtr plan;
  Subgoal next = goal;
  --next.allowance.speculations;
  renew(next, effort_.allowance);
  advisor_(goal, [&](const Advice& advice) {
    if (advice.exchange) return (plan = exchange(goal, advice)) != nullptr;
    if (!advice.instance) {
      const auto changes = [&](Literal literal) { return context_.simplify(literal.atom) != nullptr; };
      context_.assume({});
      const bool applies = advice.lemma->clause.size() > 1 ||
                           !advice.lemma->clause[0].atom.is(Builtin::equal) ||
                           std::ranges::any_of(goal.clause, changes);
      if (applies) plan = solve(next);
      return applies;
    }
    Subgoal closing = next;
    closing.allowance = tuning::direct_proof;
    const Use instance{advice.lemma, *advice.instance, std::vector<bool>(advice.lemma->clause.size(), true)};
    plan = solve(closing);
    if (!plan) plan = use(std::move(closing), {&instance, 1}, Origin::goal);
    return plan != nullptr;
  });
  return plan;
}

}  // namespace tacit::prove
