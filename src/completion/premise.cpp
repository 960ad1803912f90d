#include "completion/premise.hpp"

#include "order/orderings.hpp"
#include "term/traversal.hpp"

namespace tacit::completion {

Premise premise_of(TermStore& store, const Rule& rule) {
  return {rule.lhs, rule.rhs, kernel::Fact{kernel::FactKind::rule, clause_of(store, rule)}};
}

Premise premise_of(TermStore& store, const Equation& equation) {
  const Clause clause{{store.equal(equation.lhs, equation.rhs), true}};
  return {equation.lhs, equation.rhs, kernel::Fact{kernel::FactKind::equation, clause}};
}

std::vector<Equation> equations_of(std::span<const Premise> premises) {
  std::vector<Equation> equations;
  for (const Premise& premise : premises) equations.push_back({premise.lhs, premise.rhs});
  return equations;
}

std::map<Symbol, std::size_t> count_symbols(std::span<const Premise> premises) {
  std::map<Symbol, std::size_t> counts;
  for (const Premise& premise : premises) {
    for (const Term side : {premise.lhs, premise.rhs}) {
      walk(side, [&](Term part) {
        if (!part.is_variable() && !order::is_literal(part)) ++counts[part.head()];
        return true;
      });
    }
  }
  return counts;
}

std::vector<Symbol> symbols_of(std::span<const Premise> premises) {
  std::vector<Symbol> symbols;
  for (const auto& entry : count_symbols(premises)) symbols.push_back(entry.first);
  return symbols;
}

std::vector<Symbol> symbols_of(Term lhs, Term rhs) {
  const Premise premise{lhs, rhs};
  return symbols_of({&premise, 1});
}

bool has_operation(Term term) {
  bool found = false;
  walk(term, [&](Term part) { return !(found = found || (part.head().is_builtin() && part.arity() > 0)); });
  return found;
}

}  // namespace tacit::completion
