#include "order/search.hpp"

#include <algorithm>
#include <set>

#include "order/encoding.hpp"
#include "term/traversal.hpp"

namespace tacit::order {
namespace {

/// Comparisons that fold to constants make no gates, so the size of the circuit does not bound them.
constexpr std::uint64_t steps_to_encode = 3'000'000;

std::vector<Symbol> symbols_in(const Search& search, Budget& budget) {
  std::set<Symbol> symbols(search.symbols.begin(), search.symbols.end());
  for (const Constraint& constraint : search.constraints) {
    budget.spend();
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

/// Null unless it meets the hard constraints.
std::shared_ptr<const TermOrdering> confirmed(std::shared_ptr<const TermOrdering> ordering,
                                              const Search& search, Budget& budget) {
  const auto holds = [&](const Constraint& constraint) {
    if (constraint.soft) return true;
    budget.spend(std::uint64_t{constraint.left.depth()} + constraint.right.depth());
    return meets(*ordering, constraint);
  };
  return std::ranges::all_of(search.constraints, holds) ? ordering : nullptr;
}

/// Requires the hard constraints, and returns a bit for each soft one that can be met.
std::vector<Bit> encode(const Search& search, Encoding& encoding, Circuit& circuit) {
  std::vector<Bit> wishes;
  for (const Constraint& constraint : search.constraints) {
    Bit met = encoding.relate(constraint.left, constraint.right, constraint.demand != Demand::at_least);
    if (constraint.demand == Demand::comparable) {
      met = circuit.either(met, encoding.relate(constraint.right, constraint.left, true));
    }
    if (!constraint.soft) circuit.require(met);
    if (constraint.soft && met != Bit(false)) wishes.push_back(met);
  }
  return wishes;
}

}  // namespace

std::shared_ptr<const TermOrdering> find_ordering(const Search& search, Budget& budget) {
  Circuit circuit(budget);
  std::unique_ptr<Encoding> encoding;
  std::vector<Bit> wishes;
  const bool is_encoded = budget.within(steps_to_encode, [&] {
    encoding = make_encoding(search, symbols_in(search, budget), circuit, budget);
    wishes = encode(search, *encoding, circuit);
  });
  if (!is_encoded) {
    budget.check();  // it may have been the caller's share that ran out
    return confirmed(make_ordering(search.given), search, budget);
  }
  if (wishes.empty() || !circuit.solve(search.conflicts, wishes)) {
    if (!circuit.solve(search.conflicts)) return nullptr;
    for (const Bit wish : wishes) {
      if (circuit.value(wish) || circuit.solve(search.conflicts, {&wish, 1})) circuit.require(wish);
    }
  }
  return confirmed(encoding->decode(), search, budget);
}

}  // namespace tacit::order
