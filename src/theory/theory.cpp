#include "theory/theory.hpp"

#include <algorithm>

#include "term/traversal.hpp"

namespace tacit {
namespace {

Reading reading_of(Language language) {
  if (language == Language::smtlib) return Reading::assertions;
  return language == Language::trs || language == Language::ari ? Reading::rewriting : Reading::definitions;
}

}  // namespace

bool Equation::can_head(Symbol symbol) const {
  const auto rewrites = [&](Term side, Term other) {
    if (!side.is_variable()) return side.head() == symbol;
    // `x = t[x]` is always read from right to left; any other lone variable may be rewritten.
    return !contains(other, side) &&
           (side.sort().is_variable() || &side.sort().constructor() == &symbol->result.constructor());
  };
  return rewrites(lhs, rhs) || rewrites(rhs, lhs);
}

Theory::Theory(std::shared_ptr<const TermStore> store, Language language)
    : reading(reading_of(language)), store_(std::move(store)), language_(language) {
  sort_entries_[&store_->bool_sort().constructor()].generators = {store_->symbol(Builtin::false_),
                                                                  store_->symbol(Builtin::true_)};
}

void Theory::add_sort(const SortConstructor& sort, SourcePosition position) {
  sorts_.push_back(&sort);
  sort_entries_[&sort].position = std::move(position);
}

void Theory::add_symbol(Symbol symbol, SourcePosition position) {
  symbols_.push_back(symbol);
  symbol_entries_.add_name(symbol).position = std::move(position);
  if (symbol.is_generator()) {
    sort_entries_[&symbol->result.constructor()].generators.push_back(symbol);
  }
}

void Theory::note_pattern(Term pattern) {
  walk(pattern, [&](Term part) {
    if (!part.head().is_builtin() && !part.head().is_generator()) matched_.insert(part.head());
    return true;
  });
}

void Theory::add_rule(Rule rule) {
  for (const Term argument : rule.lhs.arguments()) note_pattern(argument);
  symbol_entries_[rule.defined()].rules.push_back(rules_.size());
  rules_.push_back(std::move(rule));
}

void Theory::add_equation(Equation equation) {
  note_pattern(equation.lhs);
  note_pattern(equation.rhs);
  equations_.push_back(std::move(equation));
}

void Theory::add_quantifier(Quantifier quantifier) {
  const Symbol symbol = quantifier.call.head();
  quantifiers_.emplace(symbol, std::move(quantifier));
}

std::vector<Term> Definition::terms() const {
  std::vector<Term> all;
  if (quantifier) {
    all = quantifier->bound;
    all.insert(all.end(), {quantifier->call, quantifier->body});
  }
  for (const Rule& rule : rules) all.insert(all.end(), {rule.lhs, rule.rhs});
  return all;
}

const Definition* Theory::definition_of(Symbol symbol) const {
  const auto found = std::ranges::find(definitions_, symbol, &Definition::symbol);
  return found == definitions_.end() ? nullptr : found->get();
}

const Quantifier* Theory::quantifier_of(Symbol symbol) const {
  const auto entry = quantifiers_.find(symbol);
  return entry == quantifiers_.end() ? nullptr : &entry->second;
}

std::span<const Symbol> Theory::symbols_named(std::string_view name) const {
  return symbol_entries_.named(name);
}

std::span<const std::size_t> Theory::rules_of(Symbol symbol) const {
  const SymbolEntry* entry = symbol_entries_.find(symbol);
  return entry == nullptr ? std::span<const std::size_t>() : entry->rules;
}

std::span<const Symbol> Theory::generators(const SortConstructor& sort) const {
  const auto entry = sort_entries_.find(&sort);
  return entry == sort_entries_.end() ? std::span<const Symbol>() : entry->second.generators;
}

SourcePosition Theory::position_of(Symbol symbol) const {
  const SymbolEntry* entry = symbol_entries_.find(symbol);
  return entry == nullptr ? SourcePosition() : entry->position;
}

SourcePosition Theory::position_of(const SortConstructor& sort) const {
  const auto entry = sort_entries_.find(&sort);
  return entry == sort_entries_.end() ? SourcePosition() : entry->second.position;
}

}  // namespace tacit
