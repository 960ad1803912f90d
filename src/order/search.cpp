#include "order/search.hpp"

#include <algorithm>
#include <set>

#include "order/encoding.hpp"
#include "term/traversal.hpp"

namespace tacit::order {
namespace {

std::vector<Symbol> symbols_in(const Search& search) {
  std::set<Symbol> symbols(search.symbols.begin(), search.symbols.end());
  for (const Constraint& constraint : search.constraints) {
    for (const Term side : {constraint.left, constraint.right}) {
      walk(side, [&](Term part) {
        if (!part.is_variable() && !is_literal(part)) symbols.insert(part.head());
        return true;
      });
    }
  }
  for (const auto& [above, below] : search.given.precedence) symbols.insert({above, below});
  for (const auto& entry : search.given.status) symbols.insert(entry.first);
  for (const auto& entry : search.given.weights) symbols.insert(entry.first);
  for (const auto& entry : search.given.polynomials) symbols.insert(entry.first);
  return {symbols.begin(), symbols.end()};
}

bool meets(const TermOrdering& ordering, const Constraint& constraint) {
  if (constraint.demand == Demand::at_least) return ordering.at_least(constraint.left, constraint.right);
  return ordering.greater(constraint.left, constraint.right) ||
         (constraint.demand == Demand::comparable && ordering.greater(constraint.right, constraint.left));
}

}  // namespace

std::shared_ptr<const TermOrdering> find_ordering(const Search& search, Budget& budget) {
  Circuit circuit(budget);
  const std::unique_ptr<Encoding> encoding = make_encoding(search, symbols_in(search), circuit, budget);
  std::vector<Bit> wishes;
  for (const Constraint& constraint : search.constraints) {
    Bit met = encoding->relate(constraint.left, constraint.right, constraint.demand != Demand::at_least);
    if (constraint.demand == Demand::comparable) {
      met = circuit.either(met, encoding->relate(constraint.right, constraint.left, true));
    }
    if (!constraint.soft) circuit.require(met);
    if (constraint.soft && met != Bit(false)) wishes.push_back(met);
  }
  if (wishes.empty() || !circuit.solve(search.conflicts, wishes)) {
    if (!circuit.solve(search.conflicts)) return nullptr;
    for (const Bit wish : wishes) {
      if (circuit.value(wish) || circuit.solve(search.conflicts, {&wish, 1})) circuit.require(wish);
    }
  }
  std::shared_ptr<const TermOrdering> ordering = encoding->decode();
  const auto holds = [&](const Constraint& constraint) {
    return constraint.soft || meets(*ordering, constraint);
  };
  return std::ranges::all_of(search.constraints, holds) ? ordering : nullptr;
}

}  // namespace tacit::order
