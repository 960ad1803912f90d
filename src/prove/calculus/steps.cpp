#include "prove/calculus/steps.hpp"

#include <algorithm>

#include "kernel/builtins.hpp"
#include "term/traversal.hpp"

namespace tacit::prove {
namespace {

using ground::SplitTree;
using kernel::has_literal;
using kernel::Step;

Expansion going_on(Subgoal goal, Attempt& attempt, const Continuation& next) {
  return next ? next(std::move(goal), attempt) : Expansion::resumed(std::move(goal));
}

/// The literals without which the use of a hypothesis would not have these edges.
Clause guards_of_descent(const Subgoal& goal, const Use& use,
                         const std::vector<kernel::SizeChangeGraph>& edges, Budget& budget) {
  const auto suffice = [&](const Clause& kept) {
    return goal.trail->edges(use.fact->node, use.instance, kept, budget) == edges;
  };
  Clause guards;
  for (const Literal guard : use.guards) guards.push_back(guard.negated());
  if (suffice(guards)) return guards;
  guards = goal.clause;
  for (const Literal literal : goal.clause) {
    std::erase(guards, literal);
    if (!suffice(guards)) guards.push_back(literal);
  }
  return guards;
}

struct Uses : std::enable_shared_from_this<Uses> {
  std::vector<Use> uses;
  Origin origin = Origin::goal;
  Continuation then;

  [[nodiscard]] Continuation from(std::size_t index) const {
    return [self = shared_from_this(), index](Subgoal goal, Attempt& attempt) {
      return self->expand(std::move(goal), attempt, index);
    };
  }

  Expansion expand(Subgoal goal, Attempt& attempt, std::size_t index) const {
    if (index == uses.size()) return going_on(std::move(goal), attempt, then);
    const Use& use = uses[index];
    for (const Literal guard : use.guards) {
      if (has_literal(goal.clause, guard)) return expand(std::move(goal), attempt, index + 1);
      if (has_literal(goal.clause, guard.negated())) continue;
      goal.pending = from(index);
      return by_cases(std::move(goal), guard.atom);
    }
    Budget& budget = attempt.environment.budget;
    Expansion expansion{.clause = goal.clause,
                        .step = {.step = Step::use, .fact = use.fact, .substitution = use.instance}};
    ProofDraft& step = expansion.step;
    if (use.fact->kind == kernel::FactKind::hypothesis) {
      step.edges = goal.trail->edges(use.fact->node, use.instance, goal.clause, budget);
      if (!goal.descend(step.edges, budget)) return expand(std::move(goal), attempt, index + 1);
      step.needed = guards_of_descent(goal, use, step.edges, budget);
    }
    bool is_first_open = false;
    const Clause instance = instantiate(attempt.store, use.fact->clause, use.instance);
    for (std::size_t i = 0; i < instance.size(); ++i) {
      if (has_literal(goal.clause, instance[i])) {
        step.needed.push_back(instance[i]);
        continue;
      }
      const bool is_open = use.open.empty() || use.open[i];
      if (is_open && (!std::exchange(is_first_open, true) || instance[i].positive))
        expansion.first = expansion.subgoals.size();
      step.cases.push_back(instance[i]);
      Subgoal& child = expansion.subgoals.emplace_back(goal);
      child.add(instance[i].negated(), origin);
      if (!is_open) {
        child.allowance = tuning::short_proof;
        continue;
      }
      child.pending = from(index + 1);
    }
    return expansion;
  }
};

}  // namespace

Expansion by_parts(Subgoal goal, std::size_t index, const std::vector<Clause>& parts) {
  const Literal whole = goal.clause[index];
  Expansion expansion{.clause = goal.clause,
                      .step = {.step = Step::decompose, .needed = {whole}, .literal = whole}};
  const Origin origin = goal.origins[index];
  goal.remove(index);
  expansion.subgoals.assign(parts.size() - 1, goal);
  expansion.subgoals.push_back(std::move(goal));
  for (std::size_t i = 0; i < parts.size(); ++i) {
    Subgoal& child = expansion.subgoals[i];
    const auto place = static_cast<std::ptrdiff_t>(index);
    child.clause.insert(child.clause.begin() + place, parts[i].begin(), parts[i].end());
    child.origins.insert(child.origins.begin() + place, parts[i].size(), origin);
    // The test of an `if` stays with the case that it makes, whatever the literal came from.
    if (parts[i].size() > 1 && parts.size() > 1) child.origins[index] = Origin::goal;
  }
  return expansion;
}

Expansion by_cases(Subgoal goal, Term test) {
  Expansion expansion{.clause = goal.clause, .step = {.step = Step::cases, .term = test}};
  goal.is_whole = false;
  expansion.subgoals.reserve(2);
  expansion.subgoals.emplace_back(goal).add({test, false}, Origin::goal);
  expansion.subgoals.emplace_back(std::move(goal)).add({test, true}, Origin::goal);
  return expansion;
}

Expansion by_splits(Subgoal goal, Attempt& attempt, const std::shared_ptr<const SplitTree>& tree,
                    const Continuation& at_leaf) {
  if (tree->kind == SplitTree::Kind::excluded)
    return Expansion::closed(
        std::make_shared<ProofDraft>(ProofDraft{.step = Step::reducible, .term = tree->term}));
  if (tree->kind != SplitTree::Kind::split) return going_on(std::move(goal), attempt, at_leaf);
  goal.renew(attempt.effort.allowance);
  goal.is_whole = false;
  Expansion expansion{.clause = goal.clause,
                      .step = {.step = Step::split, .term = tree->variable, .patterns = tree->patterns}};
  std::uint32_t largest = 0;
  for (const Term pattern : tree->patterns) {
    if (pattern.sort() != tree->variable.sort()) continue;
    const std::size_t place = expansion.subgoals.size();
    if (pattern.size() >= largest) expansion.first = place;
    largest = std::max(largest, pattern.size());
    Subgoal& child = expansion.subgoals.emplace_back(goal);
    attempt.environment.budget.spend(8 * goal.clause.size());
    child.refine(attempt.store, expansion.to_subgoal.emplace_back(tree->variable, pattern));
    child.next_variable = std::max(child.next_variable, bound_of({{pattern, true}}).terms);
    child.own_trail().split(tree->variable, pattern);
    child.pending = [below = std::shared_ptr<const SplitTree>(tree, &tree->children[place]), at_leaf](
                        Subgoal next, Attempt& same) {
      return by_splits(std::move(next), same, below, at_leaf);
    };
  }
  return expansion;
}

Expansion by_constructor(Subgoal goal, Attempt& attempt, Term term) {
  const Term name = term.is_variable() ? term : attempt.store.variable(goal.next_variable++, term.sort());
  std::optional<SplitTree> cases = attempt.environment.schemes.split_of(name, goal.next_variable);
  if (!cases) return Expansion::closed(nullptr);
  const auto tree = std::make_shared<const SplitTree>(std::move(*cases));
  if (name == term) return by_splits(std::move(goal), attempt, tree);
  Clause clause = goal.clause;
  const Substitution naming(name, term);
  goal.add({attempt.store.equal(term, name), false}, Origin::goal);
  goal.own_trail().generalise(naming);
  goal.pending = [tree](Subgoal next, Attempt& same) { return by_splits(std::move(next), same, tree); };
  return Expansion::of(std::move(clause), {.step = Step::generalise, .substitution = naming},
                       std::move(goal));
}

Expansion by_generalising(Subgoal goal, TermStore& store, std::vector<Term> terms) {
  Clause clause = goal.clause;
  std::ranges::stable_sort(terms, std::greater<>(), &Term::size);
  Substitution naming;
  for (const Term term : terms) {
    const Term name = store.variable(goal.next_variable++, term.sort());
    naming.bind(name, term);
    for (Literal& literal : goal.clause) literal.atom = replace_all(store, literal.atom, term, name);
  }
  goal.own_trail().generalise(naming);
  return Expansion::of(std::move(clause), {.step = Step::generalise, .substitution = naming},
                       std::move(goal));
}

Expansion by_using(Subgoal goal, Attempt& attempt, std::vector<Use> uses, Origin origin, Continuation then) {
  const auto all = std::make_shared<Uses>();
  all->uses = std::move(uses);
  all->origin = origin;
  all->then = std::move(then);
  return all->expand(std::move(goal), attempt, 0);
}

}  // namespace tacit::prove
