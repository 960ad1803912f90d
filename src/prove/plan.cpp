#include "prove/plan.hpp"

#include <algorithm>
#include <unordered_set>

#include "kernel/builtins.hpp"

namespace tacit::prove {

using kernel::has_literal;

PlanPtr trivial_plan(const Clause& clause) {
  for (std::size_t i = 0; i < clause.size(); ++i) {
    const auto [atom, positive] = clause[i];
    if (clause[i].is_true() || (positive && atom.is(Builtin::equal) && atom[0] == atom[1])) {
      return std::make_shared<Plan>(Plan{.needed = {clause[i]}});
    }
    for (std::size_t j = 0; j < i; ++j) {
      if (clause[j].positive != positive && kernel::same_atom(clause[j].atom, atom)) {
        return std::make_shared<Plan>(Plan{.needed = {clause[j], clause[i]}});
      }
    }
  }
  return nullptr;
}

bool suffices(const Plan& plan, const Clause& clause) {
  return std::ranges::all_of(plan.needed, [&](Literal literal) { return has_literal(clause, literal); });
}

PlanPtr finish(Plan step, const Clause& clause, TermStore& store, std::span<const Substitution> to_child) {
  const Clause own = std::exchange(step.needed, {});
  for (const Literal literal : clause) {
    bool needed = has_literal(own, literal);
    for (std::size_t i = 0; !needed && i < step.children.size(); ++i) {
      const Term atom = to_child.empty() ? literal.atom : to_child[i].apply(store, literal.atom);
      needed = has_literal(step.children[i]->needed, {atom, literal.positive});
    }
    if (needed && !contains(step.needed, literal)) step.needed.push_back(literal);
  }
  for (const PlanPtr& child : step.children) {
    for (const kernel::SizeChangeGraph& edge : child->edges) {
      if (std::ranges::find(step.edges, edge) == step.edges.end()) step.edges.push_back(edge);
    }
  }
  return std::make_shared<Plan>(std::move(step));
}

Clause premises_of(rewrite::Why derivation) {
  Clause premises;
  std::unordered_set<rewrite::Why> seen;
  for (std::vector<rewrite::Why> pending{derivation}; !pending.empty();) {
    const rewrite::Why next = pending.back();
    pending.pop_back();
    if (next->reason == kernel::Reason::premise && !contains(premises, next->premise))
      premises.push_back(next->premise);
    if (!next->parts.empty() && seen.insert(next).second)
      pending.insert(pending.end(), next->parts.begin(), next->parts.end());
  }
  return premises;
}

PlanPtr rooted_at(PlanPtr plan, const Clause& clause, std::optional<kernel::NodeId> induction,
                  std::vector<Term> measures) {
  if (!induction && plan->needed == clause) return plan;
  // These steps can take a larger clause as they are; any other follows a step that drops literals.
  const bool widens =
      !plan->induction && plan->step != kernel::Step::linear &&
      std::ranges::all_of(plan->needed, [&](Literal literal) { return contains(clause, literal); });
  Plan root =
      widens ? *plan : Plan{.step = kernel::Step::generalise, .children = {plan}, .edges = plan->edges};
  root.needed = clause;
  root.induction = induction;
  root.measures = std::move(measures);
  return std::make_shared<Plan>(std::move(root));
}

}  // namespace tacit::prove
