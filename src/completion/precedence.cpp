#include "completion/precedence.hpp"

#include <algorithm>

#include "term/traversal.hpp"

namespace tacit::completion {
namespace {

/// Whether `side` is a symbol applied to distinct variables, and `other` a term in these without it.
bool is_definition(Term side, Term other) {
  if (side.arity() == 0 || !is_flat(side) || !is_linear(side)) return false;
  bool independent = true;
  walk(other, [&](Term part) {
    return independent =
               independent && (part.is_variable() ? contains(side, part) : part.head() != side.head());
  });
  return independent;
}

}  // namespace

OrderDeclaration default_order(OrderKind kind, std::span<const Premise> premises,
                               std::span<const Symbol> symbols) {
  std::map<Symbol, std::size_t> counts = count_symbols(premises);
  std::map<Symbol, bool> defined;
  for (const Premise& premise : premises) {
    defined[premise.lhs.head()] |= is_definition(premise.lhs, premise.rhs);
    defined[premise.rhs.head()] |= is_definition(premise.rhs, premise.lhs);
  }
  using Key = std::tuple<bool, bool, bool, bool, std::size_t>;
  std::vector<std::pair<Key, Symbol>> keyed;
  for (const Symbol symbol : symbols) {
    keyed.emplace_back(Key(kind == OrderKind::kbo || !defined[symbol], symbol.is_constructor(),
                           symbol.arity() == 0, symbol.arity() != 1, counts[symbol]),
                       symbol);
  }
  std::ranges::stable_sort(keyed, {}, &std::pair<Key, Symbol>::first);
  std::vector<Symbol> descending;
  for (const auto& entry : keyed) descending.push_back(entry.second);
  OrderDeclaration declaration{.kind = kind, .precedence = order::chain(descending)};
  if (kind == OrderKind::kbo && !descending.empty() && descending.front().arity() == 1) {
    declaration.weights.emplace_back(descending.front(), 0);  // as an inverse needs, to move inwards
  }
  return declaration;
}

std::vector<order::Constraint> orienting(std::span<const Premise> premises) {
  std::vector<order::Constraint> constraints;
  for (const order::Demand demand : {order::Demand::comparable, order::Demand::greater}) {
    for (const Premise& premise : premises) constraints.push_back({premise.lhs, premise.rhs, demand, true});
  }
  return constraints;
}

std::shared_ptr<const order::TermOrdering> declared_ordering(const Theory& theory,
                                                             std::span<const Premise> premises,
                                                             Budget& budget) {
  const auto found = order::find_ordering({*theory.order, orienting(premises)}, budget);
  return found ? order::make_total_ordering(found->parameters().declaration()) : nullptr;
}

}  // namespace tacit::completion
