#include "prove/search.hpp"

#include <algorithm>

#include "kernel/builtins.hpp"
#include "prove/hypotheses.hpp"
#include "term/traversal.hpp"

namespace tacit::prove {
namespace {

using kernel::has_literal;
using kernel::Step;

/// The innermost term that a tester looks at and that does not show its constructor, outside the branches
/// of any `if`.
Term inspected_term(const System& system, Term atom) {
  Term inspected;
  walk(atom, [&](Term term) {
    if (term.head()->role == Role::tester && !system.is_free(term[0].head())) inspected = term[0];
    if (const Term inner = term.is(Builtin::ite) ? inspected_term(system, term[0]) : Term())
      inspected = inner;
    return !term.is(Builtin::ite);
  });
  return inspected;
}

bool mentions_division(Term term) {
  bool found = false;
  walk(term, [&](Term part) { return !(found = found || part.is(Builtin::div)); });
  return found;
}

/// `a = b`, where `a <= b` and `b <= a` are premises.
Term squeezed_equation(TermStore& store, const Clause& clause) {
  for (const Literal first : clause) {
    if (first.positive || !first.atom.is(Builtin::less_equal)) continue;
    for (const Literal second : clause) {
      if (second.positive || !second.atom.is(Builtin::less_equal) || second.atom[0] != first.atom[1] ||
          second.atom[1] != first.atom[0]) {
        continue;
      }
      return store.equal(first.atom[0], first.atom[1]);
    }
  }
  return {};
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

}  // namespace

Toolbox::Toolbox(const System& rules, TermStore& terms, Budget& work)
    : system(rules),
      store(terms),
      budget(work),
      normaliser(rules, terms, work),
      analysis(rules, terms, work),
      schemes(rules, terms, analysis, normaliser.orientation()),
      arithmetic(terms, work),
      chaining(normaliser, arithmetic) {}

Search::Search(Toolbox& tools, const Effort& effort, Advisor advisor)
    : tools_(tools),
      store_(tools.store),
      effort_(effort),
      advisor_(std::move(advisor)),
      context_(tools.normaliser) {}

Subgoal Search::root_of(const Clause& clause) {
  Subgoal goal{.clause = clause,
               .origins = std::vector(clause.size(), Origin::goal),
               .allowance = effort_.allowance,
               .next_variable = bound_of(clause).terms,
               .trail = std::make_shared<kernel::Trail>(store_, tools_.system),
               .descent = std::make_shared<kernel::SizeChange>()};
  if (!advisor_) goal.allowance.speculations = 0;
  for (const Term variable : variables_of(clause)) goal.root.bind(variable, variable);
  return goal;
}

PlanPtr Search::prove(const Clause& clause) {
  const PlanPtr plan = solve(root_of(clause));
  return plan ? rooted_at(plan, clause) : nullptr;
}

PlanPtr Search::prove_from(const Clause& clause, const kernel::Fact& fact) {
  const Use itself{&fact, {}, std::vector<bool>(fact.clause.size(), true)};
  Subgoal goal = root_of(clause);
  goal.next_variable = std::max(goal.next_variable, bound_of(fact.clause).terms);
  const PlanPtr plan = use(std::move(goal), {&itself, 1}, Origin::goal);
  return plan ? rooted_at(plan, clause) : nullptr;
}

PlanPtr Search::branch(Plan step, const Clause& clause, std::vector<Subgoal> children, const Solver& solver,
                       std::span<const Substitution> to_child, std::size_t first) {
  step.children.resize(children.size());
  for (std::size_t n = 0; n < children.size(); ++n) {
    const std::size_t i = (first + n) % children.size();
    for (const PlanPtr& sibling : step.children) {
      if (sibling && !children[i].descend(sibling->edges, tools_.budget)) return nullptr;
    }
    PlanPtr plan = solver ? solver(std::move(children[i]), i) : solve(std::move(children[i]));
    if (!plan || (to_child.empty() && suffices(*plan, clause))) return plan;
    step.children[i] = std::move(plan);
  }
  return finish(std::move(step), clause, store_, to_child);
}

PlanPtr Search::cases(Subgoal goal, Term test, const Solver& solver) {
  const Clause clause = goal.clause;
  goal.is_whole = false;
  std::vector<Subgoal> children{goal};
  children.push_back(std::move(goal));
  children[0].add({test, false}, Origin::goal);
  children[1].add({test, true}, Origin::goal);
  return branch({.step = Step::cases, .term = test}, clause, std::move(children), solver);
}

PlanPtr Search::use_all(Subgoal goal, std::span<const Use> uses, Origin origin) {
  if (uses.empty()) {
    if (goal.to_seal) return seal(std::move(goal));
    // A bound that is a lemma rewrites to `true`, so arithmetic must see it first.
    const PlanPtr plan = origin == Origin::lemma ? tools_.arithmetic.close(goal.clause) : nullptr;
    return plan ? plan : solve(std::move(goal));
  }
  for (const Literal guard : uses.front().guards) {
    if (has_literal(goal.clause, guard)) return use_all(std::move(goal), uses.subspan(1), origin);
    if (has_literal(goal.clause, guard.negated())) continue;
    return cases(std::move(goal), guard.atom,
                 [&](Subgoal child, std::size_t) { return use_all(std::move(child), uses, origin); });
  }
  return use(std::move(goal), uses, origin);
}

PlanPtr Search::use(Subgoal goal, std::span<const Use> uses, Origin origin) {
  const Use& next = uses.front();
  Plan step{.step = Step::use, .fact = next.fact, .substitution = next.instance};
  if (next.fact->kind == kernel::FactKind::hypothesis) {
    step.edges = goal.trail->edges(next.fact->node, next.instance, goal.clause, tools_.budget);
    if (!goal.descend(step.edges, tools_.budget)) return use_all(std::move(goal), uses.subspan(1), origin);
    step.needed = guards_of_descent(goal, next, step.edges, tools_.budget);
  }
  std::vector<Subgoal> children;
  std::vector<bool> is_open;
  std::size_t first = 0;
  const Clause instance = instantiate(store_, next.fact->clause, next.instance);
  for (std::size_t i = 0; i < instance.size(); ++i) {
    if (has_literal(goal.clause, instance[i])) {
      step.needed.push_back(instance[i]);
      continue;
    }
    if (next.open[i] && (children.empty() || !is_open[first] || instance[i].positive))
      first = children.size();
    step.cases.push_back(instance[i]);
    is_open.push_back(next.open[i]);
    children.emplace_back(goal).add(instance[i].negated(), origin);
  }
  const auto solver = [&](Subgoal child, std::size_t i) {
    if (is_open[i] && next.replaced.atom)
      child.remove(
          static_cast<std::size_t>(std::ranges::find(child.clause, next.replaced) - child.clause.begin()));
    if (is_open[i]) return use_all(std::move(child), uses.subspan(1), origin);
    child.allowance = tuning::short_proof;
    return solve(std::move(child));
  };
  return branch(std::move(step), goal.clause, std::move(children), solver, {}, first);
}

std::pair<Term, Origin> Search::undecided_test(const Subgoal& goal) {
  for (const Origin origin : {Origin::goal, Origin::lemma, Origin::hypothesis}) {
    if (origin == Origin::hypothesis && goal.allowance.idle_cases == 0) break;
    for (std::size_t i = 0; i < goal.clause.size(); ++i) {
      if (goal.origins[i] != origin) continue;
      context_.assume(goal.clause, i);
      if (const Term test = context_.undecided_test(goal.clause[i].atom, false)) return {test, origin};
    }
  }
  return {};
}

std::function<PlanPtr(Subgoal)> Search::case_analysis(const Subgoal& goal) {
  for (const Literal literal : goal.clause) {
    if (const Term term = inspected_term(tools_.system, literal.atom)) {
      return [this, term](Subgoal next) { return split_on_constructor(std::move(next), term); };
    }
  }
  for (std::size_t i = 0; i < goal.clause.size(); ++i) {
    std::vector<Clause> parts = decomposition(goal.clause[i]);
    if (parts.empty() || goal.clause[i].atom.is(Builtin::ite)) continue;
    return [this, i, parts = std::move(parts)](Subgoal next) { return decompose(std::move(next), i, parts); };
  }
  const std::pair<Term, Origin> undecided = undecided_test(goal);
  const int idle = undecided.second == Origin::hypothesis ? 1 : 0;
  Term test = undecided.first;
  if (!test) test = squeezed_equation(store_, goal.clause);
  if (!test || has_literal(goal.clause, {test, true}) || has_literal(goal.clause, {test, false})) return {};
  if (!mentions_division(test)) {
    return [this, test, idle](Subgoal next) {
      next.allowance.idle_cases -= idle;
      return cases(std::move(next), test);
    };
  }
  // A case that the laws of division rule out is best closed before it unfolds anything.
  const auto solver = [this](Subgoal child, std::size_t) {
    Subgoal bounds = child;
    bounds.allowance = {.chainings = 1};
    for (std::size_t i = bounds.clause.size(); i-- > 0;) {
      const Term atom = bounds.clause[i].atom;
      if (!atom.is(Builtin::less_equal) && i + 1 < child.clause.size()) bounds.remove(i);
    }
    const PlanPtr plan = solve(std::move(bounds));
    return plan ? plan : solve(std::move(child));
  };
  return [this, test, solver](Subgoal next) { return cases(std::move(next), test, solver); };
}

PlanPtr Search::expand(Subgoal goal) {
  // Sharing makes a term cheap to build that is vast as a tree, and what follows reads clauses as trees.
  for (const Literal literal : goal.clause)
    tools_.budget.spend(literal.atom.size() / tuning::symbols_in_a_step);
  if (PlanPtr plan = tools_.arithmetic.close(goal.clause)) return plan;
  if (const auto analyse = case_analysis(goal)) {
    if (goal.allowance.cases-- == 0) return nullptr;
    if (!goal.is_whole || !goal.hypotheses.empty() || goal.allowance.inductions == 0)
      return analyse(std::move(goal));
    // The whole clause makes a stronger hypothesis than any of its cases.
    Subgoal direct = goal;
    direct.allowance = tuning::direct_proof;
    if (PlanPtr plan = analyse(std::move(direct))) return plan;
    const PlanPtr plan = induct(goal, effort_.steps / 2);
    return plan ? plan : analyse(std::move(goal));
  }
  if (!goal.hypotheses.empty() && goal.allowance.instantiations > 0) {
    context_.assume(goal.clause);
    const std::vector<Use> uses = hypothesis_instances(goal, tools_.normaliser, context_);
    if (!uses.empty()) {
      --goal.allowance.instantiations;
      return use_all(std::move(goal), uses, Origin::hypothesis);
    }
  }
  if (goal.allowance.chainings > 0) {
    context_.assume(goal.clause);
    const std::vector<Use> uses = tools_.chaining.derive(goal.clause, context_);
    if (!uses.empty()) {
      --goal.allowance.chainings;
      return use_all(std::move(goal), uses, Origin::lemma);
    }
  }
  return unstick(std::move(goal));
}

}  // namespace tacit::prove
