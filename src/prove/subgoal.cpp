#include "prove/subgoal.hpp"

#include <algorithm>

#include "kernel/builtins.hpp"

namespace tacit::prove {

void Subgoal::add(Literal literal, Origin origin) {
  clause.push_back(literal);
  origins.push_back(origin);
}

void Subgoal::remove(std::size_t index) {
  clause.erase(clause.begin() + static_cast<std::ptrdiff_t>(index));
  origins.erase(origins.begin() + static_cast<std::ptrdiff_t>(index));
}

void Subgoal::forget(Origin origin) {
  for (std::size_t i = clause.size(); i-- > 0;) {
    if (origins[i] == origin) remove(i);
  }
}

void Subgoal::tidy() {
  for (std::size_t i = clause.size(); i-- > 0;) {
    const Literal literal = clause[i];
    const auto is_same = [&](Literal other) {
      return other.positive == literal.positive && kernel::same_atom(other.atom, literal.atom);
    };
    const auto first = static_cast<std::size_t>(std::ranges::find_if(clause, is_same) - clause.begin());
    origins[first] = std::min(origins[first], origins[i]);
    if (literal.is_false() || first < i) remove(i);
  }
}

void Subgoal::refine(TermStore& store, const Substitution& refinement) {
  clause = instantiate(store, clause, refinement);
  root = composed(store, root, refinement);
  for (Term& instance : used) instance = refinement.apply(store, instance);
  for (Hypothesis& hypothesis : hypotheses) {
    hypothesis.current = composed(store, hypothesis.current, refinement);
    for (Substitution& instance : hypothesis.suggested) instance = composed(store, instance, refinement);
  }
}

kernel::Trail& Subgoal::own_trail() {
  const auto copy = std::make_shared<kernel::Trail>(*trail);
  trail = copy;
  return *copy;
}

bool Subgoal::descend(std::span<const kernel::SizeChangeGraph> edges, Budget& budget) {
  if (std::ranges::all_of(edges, [&](const auto& edge) { return descent->contains(edge); })) return true;
  auto larger = std::make_shared<kernel::SizeChange>(*descent);
  if (!std::ranges::all_of(edges, [&](const auto& edge) { return larger->add(edge, budget); })) return false;
  descent = std::move(larger);
  return true;
}

}  // namespace tacit::prove
