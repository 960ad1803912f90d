#include "ground/redex.hpp"

#include <algorithm>

#include "term/traversal.hpp"

namespace tacit::ground {

std::span<const Rule> rules_at(const System& system, Term term) {
  const Symbol head = term.is(Builtin::apply) ? term[0].head() : term.head();
  return head.is_builtin() ? std::span<const Rule>() : system.rules(head);
}

bool is_redex(const System& system, TermStore& store, Term term) {
  if (term.is_variable()) return false;
  Substitution instance;
  for (const Rule& rule : system.rules(term.head())) {
    instance.clear();
    if (!rule.condition && match(rule.lhs, term, instance)) return true;
  }
  if (!system.ordering()) return false;
  const auto decreases = [&](Term from, Term to) {
    instance.clear();
    return match(from, term, instance) && system.ordering()->greater(term, instance.apply(store, to));
  };
  return std::ranges::any_of(system.equations(), [&](const Equation& equation) {
    return decreases(equation.lhs, equation.rhs) || decreases(equation.rhs, equation.lhs);
  });
}

Term find_redex(const System& system, TermStore& store, Term term, Budget& budget) {
  Term found;
  walk(term, [&](Term part) {
    budget.spend();
    if (!found && is_redex(system, store, part)) found = part;
    return !found;
  });
  return found;
}

}  // namespace tacit::ground
