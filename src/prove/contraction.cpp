// Deletion and simplification: the steps that make a clause simpler and never need to be undone.
#include <algorithm>

#include "prove/search.hpp"
#include "term/traversal.hpp"

namespace tacit::prove {
namespace {

/// The variable that a premise defines, the later one where it equates two.
Term defined_variable(Literal literal) {
  if (literal.positive || !literal.atom.is(Builtin::equal)) return {};
  Term chosen;
  for (const std::size_t side : {0U, 1U}) {
    const Term term = literal.atom[side];
    if (term.is_variable() && !contains(literal.atom[1 - side], term) &&
        (!chosen || term.index() > chosen.index())) {
      chosen = term;
    }
  }
  return chosen;
}

}  // namespace

PlanPtr Search::solve(Subgoal goal, std::size_t cursor, std::size_t simplifications) {
  tools_.budget.spend(tuning::steps_of_a_node + 2 * goal.clause.size());
  goal.tidy();
  if (PlanPtr plan = trivial_plan(goal.clause)) return plan;
  const std::size_t size = goal.clause.size();
  for (std::size_t i = 0; i < size; ++i) {
    const std::vector<Clause> parts = decomposition(goal.clause[i]);
    if (parts.size() == 1) return decompose(std::move(goal), i, parts);
  }
  for (std::size_t i = 0; i < size; ++i) {
    if (const rewrite::Why why = tools_.normaliser.normalise(goal.clause[i].atom)) {
      return simplify(std::move(goal), i, why, simplifications);
    }
  }
  for (std::size_t i = 0; i < size; ++i) {
    if (const Term variable = defined_variable(goal.clause[i]))
      return substitute(std::move(goal), i, variable);
  }
  if (PlanPtr plan = induct_before_unfolding(goal)) return plan;
  // Conclusions come first, so that a proof reads as a chain from one side of the goal to the other.
  for (const bool positive : {true, false}) {
    for (std::size_t n = 0; n < size && simplifications < tuning::simplifications_in_a_row; ++n) {
      const std::size_t i = (cursor + n) % size;
      if (goal.clause[i].positive != positive) continue;
      context_.assume(goal.clause, i);
      const rewrite::Why why = context_.simplify(goal.clause[i].atom);
      if (why != nullptr && why->to != why->from)
        return simplify(std::move(goal), i, why, simplifications + 1);
    }
  }
  return expand(std::move(goal));
}

PlanPtr Search::simplify(Subgoal goal, std::size_t index, rewrite::Why why, std::size_t simplifications) {
  const Clause clause = goal.clause;
  goal.clause[index].atom = why->to;
  // A chained literal may have been derived from the one that it now removes, and then cannot be had again.
  if (why->to.is_truth_value() && goal.origins[index] == Origin::goal &&
      std::ranges::count(goal.origins, Origin::lemma) > 0) {
    const Clause premises = premises_of(why);
    for (std::size_t i = 0; i < clause.size(); ++i) {
      if (goal.origins[i] == Origin::lemma && contains(premises, clause[i])) goal.origins[i] = Origin::goal;
    }
  }
  PlanPtr child = solve(std::move(goal), index + 1, simplifications);
  if (!child || suffices(*child, clause)) return child;
  Plan step{.step = kernel::Step::simplify,
            .needed = premises_of(why),
            .children = {child},
            .literal = clause[index],
            .derivation = why};
  step.needed.push_back(clause[index]);
  return finish(std::move(step), clause, store_);
}

PlanPtr Search::decompose(Subgoal goal, std::size_t index, const std::vector<Clause>& parts) {
  const Clause clause = goal.clause;
  const Origin origin = goal.origins[index];
  goal.remove(index);
  std::vector<Subgoal> children(parts.size() - 1, goal);
  children.push_back(std::move(goal));
  for (std::size_t i = 0; i < parts.size(); ++i) {
    Subgoal& child = children[i];
    const auto place = static_cast<std::ptrdiff_t>(index);
    child.clause.insert(child.clause.begin() + place, parts[i].begin(), parts[i].end());
    child.origins.insert(child.origins.begin() + place, parts[i].size(), origin);
    // The test of an `if` stays with the case that it makes, whatever the literal came from.
    if (parts[i].size() > 1 && parts.size() > 1) child.origins[index] = Origin::goal;
  }
  return branch({.step = kernel::Step::decompose, .needed = {clause[index]}, .literal = clause[index]},
                clause, std::move(children), {});
}

PlanPtr Search::substitute(Subgoal goal, std::size_t index, Term variable) {
  const Clause clause = goal.clause;
  const Term equation = clause[index].atom;
  const Term value = equation[0] == variable ? equation[1] : equation[0];
  const Substitution refinement(variable, value);
  goal.remove(index);
  goal.refine(store_, refinement);
  goal.own_trail().substitute(variable, value);
  PlanPtr child = solve(std::move(goal));
  if (!child || (child->edges.empty() && suffices(*child, clause))) return child;
  return finish({.step = kernel::Step::substitute,
                 .needed = {clause[index]},
                 .children = {child},
                 .literal = clause[index],
                 .term = variable},
                clause, store_, {&refinement, 1});
}

}  // namespace tacit::prove
