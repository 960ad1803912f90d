#include "kernel/size.hpp"

#include <algorithm>

#include "term/traversal.hpp"

namespace tacit::kernel {

bool is_defined(const System& system, Symbol symbol) {
  return symbol->role != Role::closure && !symbol.is_constructor() &&
         symbol->result.kind() != SortKind::generated && !system.rules(symbol).empty();
}

bool Sizes::is_counted(Term term, std::span<const Term> normal) const {
  return !term.is_variable() && (system_.is_free(term.head()) || occurs_in_any(normal, term));
}

Sizes::Room Sizes::room_of(std::vector<Term> terms, std::span<const Term> normal, Budget& budget) const {
  Room room{.normal = normal};
  for (; !terms.empty(); ++room.surplus) {
    budget.spend();
    const Term term = terms.back();
    terms.pop_back();
    if (is_counted(term, normal)) {
      terms.insert(terms.end(), term.arguments().begin(), term.arguments().end());
    } else {
      ++room.parts[term];
    }
  }
  return room;
}

std::int64_t Sizes::left_after(Room room, std::vector<Term> terms, Budget& budget) {
  while (!terms.empty()) {
    budget.spend();
    const Term term = terms.back();
    terms.pop_back();
    if (is_counted(term, room.normal)) {
      terms.insert(terms.end(), term.arguments().begin(), term.arguments().end());
      --room.surplus;
    } else if (room.parts[term]-- > 0) {
      --room.surplus;
    } else if (term.is(Builtin::ite)) {
      terms.push_back(term[1]);
      const std::int64_t if_true = left_after(room, terms, budget);
      terms.back() = term[2];
      return if_true < 0 ? if_true : std::min(if_true, left_after(std::move(room), std::move(terms), budget));
    } else if (const std::optional<Bound> bound = bound_of(term.head(), budget)) {
      for (const std::size_t i : *bound) terms.push_back(term[i]);
      room.surplus += static_cast<std::int64_t>(bound->size()) - 1;
    } else {
      return -1;
    }
  }
  return room.surplus;
}

/// A missing case may be of any size, and a function that was confined or completed may have one. Any other
/// has none unless it is `partial`: the checks show that, or for SMT-LIB the reader marks it so.
bool Sizes::is_total_as_written(Symbol function) const {
  const Theory& theory = system_.theory();
  const auto is_kept = [&](const Rule& rule, std::size_t index) {
    return rule.lhs == theory.rules()[index].lhs && rule.condition == theory.rules()[index].condition;
  };
  return is_defined(system_, function) && !function->partial && !system_.ordering() &&
         system_.equations().empty() &&
         std::ranges::equal(system_.rules(function), theory.rules_of(function), is_kept);
}

std::optional<Sizes::Bound> Sizes::bound_of(Symbol function, Budget& budget) {
  if (const auto known = bounds_.find(function); known != bounds_.end()) return known->second;
  if (const auto known = supposed_.find(function); known != supposed_.end()) return known->second;
  if (!is_total_as_written(function)) return std::nullopt;
  std::vector<Bound> candidates;
  Bound all;
  for (std::size_t i = 0; i < function.arity(); ++i) {
    if (function->domain[i] == function->result) candidates.push_back({all.emplace_back(i)});
  }
  if (all.size() > 1) candidates.push_back(all);
  const auto holds = [&](const Bound& bound) {
    supposed_[function] = bound;
    return std::ranges::all_of(system_.rules(function), [&](const Rule& rule) {
      std::vector<Term> arguments;
      for (const std::size_t i : bound) arguments.push_back(rule.lhs[i]);
      return left_after(room_of(arguments, {}, budget), {rule.rhs}, budget) >=
             static_cast<std::int64_t>(bound.size()) - 1;
    });
  };
  const auto found = std::ranges::find_if(candidates, holds);
  supposed_.erase(function);
  std::optional<Bound> result = found == candidates.end() ? std::nullopt : std::optional(*found);
  if (supposed_.empty() || !result) bounds_[function] = result;  // otherwise it rests on a supposition
  return result;
}

Change Sizes::compare(std::span<const Term> before, std::span<const Term> after, std::span<const Term> normal,
                      Budget& budget) {
  if (std::ranges::equal(before, after)) return Change::not_larger;
  supposed_.clear();  // an earlier comparison may have been cut short
  const std::int64_t left = left_after(room_of({before.begin(), before.end()}, normal, budget),
                                       {after.begin(), after.end()}, budget);
  if (left < 0) return Change::unknown;
  return left > 0 ? Change::smaller : Change::not_larger;
}

}  // namespace tacit::kernel
