#include "refute/definitions.hpp"

#include <algorithm>

#include "models/recursion.hpp"

namespace tacit::refute {
namespace {

/// A function that loops has been confined, and so has other rules than it was given.
bool ends(const check::Foundation& foundation, const System& as_written, const Component& component) {
  const auto is_same = [](const Rule& a, const Rule& b) {
    return a.lhs == b.lhs && a.rhs == b.rhs && a.condition == b.condition;
  };
  return foundation.supports_proofs && foundation.system.assumed_terminating().empty() &&
         std::ranges::all_of(component.symbols, [&](Symbol symbol) {
           return std::ranges::equal(foundation.system.rules(symbol), as_written.rules(symbol), is_same);
         });
}

}  // namespace

std::string doubt_about_definitions(const Theory& theory, const Goal& goal, const Help& help,
                                    TermStore& store, Budget& budget) {
  if (!goal.script.unsupported.empty()) return "unsupported: " + goal.script.unsupported;
  std::vector<Term> roots{goal.term};
  for (const Symbol symbol : goal.script.each_symbol()) {
    if (!theory.rules_of(symbol).empty()) roots.push_back(generic_term(store, symbol));
  }
  const System as_written(theory, Dependencies(theory).closure(roots).symbols);
  for (const Component& component : Dependencies(as_written).components(budget)) {
    if (models::has_model_by_form(as_written, component, budget)) continue;
    roots.clear();
    for (const Symbol symbol : component.symbols) roots.push_back(generic_term(store, symbol));
    const auto is_shown = [&](check::Thoroughness effort) {
      const check::SideProver prover =
          effort == check::Thoroughness::full ? help.prover : check::SideProver();
      return ends(help.checker->establish(roots, store, budget, prover, effort), as_written, component);
    };
    if (help.checker != nullptr &&
        (is_shown(check::Thoroughness::quick) || is_shown(check::Thoroughness::full)))
      continue;
    const auto named =
        std::ranges::find(component.symbols, Role::operation, [](Symbol symbol) { return symbol->role; });
    return "not shown: a model of the definition of " +
           (named == component.symbols.end() ? component.symbols[0] : *named).name() + ", which may not end";
  }
  return {};
}

}  // namespace tacit::refute
