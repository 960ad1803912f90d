#include "models/model.hpp"

#include <algorithm>

#include "term/traversal.hpp"

namespace tacit::models {

const Table::Row* Table::find(std::span<const Term> arguments) const {
  const auto row = std::ranges::find_if(
      rows, [&](const Row& each) { return std::ranges::equal(each.arguments, arguments); });
  return row == rows.end() ? nullptr : &*row;
}

const Table* Model::table_for(Term call) const {
  const auto table = std::ranges::find_if(tables, [&](const Table& each) {
    return each.call.head() == call.head() && each.call.sort() == call.sort() &&
           std::ranges::equal(each.call.arguments(), call.arguments(), {}, &Term::sort, &Term::sort);
  });
  return table == tables.end() ? nullptr : &*table;
}

Table& Model::table_for(TermStore& store, Term call, Term otherwise) {
  if (const Table* known = table_for(call)) return tables[known - tables.data()];
  ArgumentBuffer variables(call.arity());
  for (std::uint32_t i = 0; i < call.arity(); ++i) variables[i] = store.variable(i, call[i].sort());
  return tables.emplace_back(Table{store.remake(call, variables.span()), {}, otherwise});
}

void Model::make_room_for(Term value) {
  walk(value, [&](Term part) {
    if (part.is(Builtin::abstract)) sizes[part.sort()] = std::max(sizes[part.sort()], part.index() + 1);
    return true;
  });
}

Freedom::Freedom(const Theory& theory, Kind kind)
    : theory_(&theory.origin()), kind_(kind), bool_sort_(theory.store()->bool_sort()) {}

bool Freedom::covers(Symbol symbol) const {
  if (symbol.is_builtin())
    return kind_ == Kind::gaps && (symbol->builtin == Builtin::div || symbol->builtin == Builtin::mod);
  if (symbol->role == Role::quantifier || symbol->role == Role::closure) return false;
  if (kind_ == Kind::everything) return true;
  // A table might not respect an equation or a pattern.
  return !symbol.is_generator() && !theory_->is_matched_on(symbol) &&
         (theory_->parameters.contains(symbol) || (kind_ == Kind::gaps && symbol->partial));
}

bool Freedom::covers(Sort sort) const {
  return sort.is_variable() || sort.kind() == SortKind::uninterpreted ||
         (kind_ == Kind::everything && sort.is_inductive() && sort != bool_sort_);
}

bool Freedom::leaves_open(const System& system, Term call) const {
  const Theory& theory = system.theory();
  return kind_ == Kind::everything ||
         std::ranges::all_of(theory.rules_of(call.head()), [&](std::size_t index) {
           const Rule& rule = theory.rules()[index];
           const auto is_kept = [&](const Rule& kept) {
             return kept.lhs == rule.lhs && kept.condition == rule.condition;
           };
           return std::ranges::any_of(system.rules(call.head()), is_kept) || !may_unify(rule.lhs, call);
         });
}

Quantified opened(TermStore& store, const Quantifier& quantifier, Term call) {
  Substitution instance;
  match(quantifier.call, call, instance);
  Quantified result{quantifier.universal, {}, instance.apply(store, quantifier.body)};
  for (const Term variable : quantifier.bound) result.bound.push_back(instance.apply(store, variable));
  return result;
}

}  // namespace tacit::models
