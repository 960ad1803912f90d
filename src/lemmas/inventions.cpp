#include "lemmas/inventions.hpp"

#include <algorithm>

#include "lemmas/tuning.hpp"
#include "term/traversal.hpp"

namespace tacit::lemmas {

Term universal_closure(Term formula, std::span<const Term> bound, Discovery& discovery) {
  TermStore& store = discovery.store;
  std::vector<Term> free = variables_of(formula);
  std::erase_if(free, [&](Term variable) { return std::ranges::count(bound, variable) > 0; });
  Substitution numbering;
  const auto numbered = [&](std::span<const Term> variables) {
    std::vector<Term> result;
    for (const Term variable : variables) {
      numbering.bind(variable, result.emplace_back(store.variable(
                                   static_cast<std::uint32_t>(numbering.terms().size()), variable.sort())));
    }
    return result;
  };
  const std::vector<Term> parameters = numbered(free);
  Quantifier quantifier{.bound = numbered(bound), .body = numbering.apply(store, formula)};
  const Term key =
      store.make(Builtin::implies, {store.equal(quantifier.bound[0], quantifier.bound[0]), quantifier.body});
  if (!discovery.inventions.contains(key)) {
    SymbolInfo declaration{
        .name = "always", .result = store.bool_sort(), .role = Role::quantifier, .partial = true};
    for (const Term variable : free) declaration.domain.push_back(variable.sort());
    quantifier.call = store.make(discovery.declare(std::move(declaration)), store.bool_sort(), parameters);
    discovery.inventions[key] =
        discovery.define({quantifier.call.head(), quantifier}) ? quantifier.call : Term();
  }
  const Term call = discovery.inventions[key];
  return call ? store.remake(call, free) : Term();
}

Term folded(const Fold& fold, std::span<const Term> arguments, Discovery& discovery) {
  TermStore& store = discovery.store;
  const Sort sort = arguments.back().sort();
  if (sort.kind() != SortKind::data) return {};
  std::vector<Term> parameters;
  SymbolInfo declaration{.name = fold.name, .result = fold.unit.sort(), .role = Role::auxiliary};
  for (const Term argument : arguments) {
    parameters.push_back(store.variable(static_cast<std::uint32_t>(parameters.size()), argument.sort()));
    declaration.domain.push_back(argument.sort());
  }
  const Term key = store.make(
      Builtin::and_, {store.equal(fold.key, fold.key), store.equal(parameters.back(), parameters.back())});
  // A nested data type has no end of sorts.
  if (!discovery.inventions.contains(key) && ++discovery.folds_begun > tuning::folds) return {};
  if (discovery.inventions.emplace(key, Term()).second) {
    // The parts come first: they may define other functions, and the name must be free when it is taken.
    std::vector<std::pair<Term, std::vector<Term>>> cases;
    bool has_any = false;
    for (const Symbol constructor : discovery.normaliser.system().generators(sort)) {
      auto next = static_cast<std::uint32_t>(parameters.size() - 1);
      const Term pattern = generic_term(store, constructor, sort, next);
      has_any = !cases.emplace_back(pattern, fold.parts_of(pattern)).second.empty() || has_any;
    }
    if (!has_any) return {};
    Definition definition{discovery.declare(std::move(declaration))};
    const Term call = store.make(definition.symbol, fold.unit.sort(), parameters);
    const auto call_on = [&](Term part) { return store.with_argument(call, call.arity() - 1, part); };
    for (auto& [pattern, parts] : cases) {
      for (const Term field : pattern.arguments()) {
        if (field.sort() == sort) parts.push_back(call_on(field));
      }
      Term body;
      for (const Term part : parts) body = body ? store.make(fold.join, {body, part}) : part;
      definition.rules.push_back({call_on(pattern), body ? body : fold.unit});
    }
    if (discovery.define(std::move(definition))) discovery.inventions[key] = call;
  }
  const Term call = discovery.inventions[key];
  return call ? store.remake(call, arguments) : Term();
}

Term over_elements(Fold fold, Term parameter, Term container, Discovery& discovery) {
  TermStore& store = discovery.store;
  const Term own = store.variable(0, parameter.sort());
  if (container.sort() == parameter.sort()) {
    Substitution instance(own, parameter);
    instance.bind(store.variable(1, parameter.sort()), container);
    return instance.apply(store, fold.key);
  }
  fold.parts_of = [&](Term pattern) {
    std::vector<Term> parts;
    for (const Term field : pattern.arguments()) {
      if (const Term part =
              field.sort() == pattern.sort() ? Term() : over_elements(fold, own, field, discovery))
        parts.push_back(part);
    }
    return parts;
  };
  return folded(fold, std::array{parameter, container}, discovery);
}

Term occurrences(Term element, Term container, Discovery& discovery) {
  TermStore& store = discovery.store;
  const Term same = store.equal(store.variable(0, element.sort()), store.variable(1, element.sort()));
  const Term count = store.make(Builtin::ite, {same, store.integer(1), store.integer(0)});
  return over_elements({"occurrences", count, Builtin::add, store.integer(0)}, element, container, discovery);
}

}  // namespace tacit::lemmas
