#include "rewrite/orientation.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "term/traversal.hpp"
#include "theory/graph.hpp"

namespace tacit::rewrite {
namespace {

constexpr std::uint32_t first_builtin_rank = 1U << 24U;
constexpr std::uint32_t first_defined_rank = 1U << 25U;

/// What places a defined symbol in the precedence. A caller has at least its callees' first two members.
struct Weight {
  std::size_t nesting = 0;
  bool accumulates = false;
  std::size_t height = 0;
  std::size_t size = 0;
  auto operator<=>(const Weight&) const = default;
};

/// How many layers of data a sort's values have: numbers 1, lists of them 2.
std::size_t nesting_of(const System& system, Sort sort, std::vector<const SortConstructor*>& entered) {
  constexpr std::size_t deepest = 4;
  if (sort.is_variable() || sort.is_integer()) return 1;
  if (entered.size() == deepest || std::ranges::count(entered, &sort.constructor()) > 0) return 0;
  std::size_t inner = 0;
  for (const Sort argument : sort.arguments()) inner = std::max(inner, nesting_of(system, argument, entered));
  entered.push_back(&sort.constructor());
  for (const Symbol generator : system.theory().generators(sort.constructor())) {
    if (!generator.is_constructor()) continue;
    for (const Sort field : generator->domain) inner = std::max(inner, nesting_of(system, field, entered));
  }
  entered.pop_back();
  return inner + 1;
}

bool is_smaller_pattern(const System& system, Term argument, Term pattern) {
  return argument.size() < pattern.size() && is_pattern(system, argument) &&
         std::ranges::all_of(variables_of(argument), [&](Term x) { return contains(pattern, x); });
}

bool has_smaller_argument(const System& system, Term lhs, Term call) {
  for (std::size_t i = 0; i < call.arity(); ++i) {
    for (std::size_t j = 0; j < lhs.arity(); ++j) {
      if ((i == j || !call[i].is_ground()) && is_smaller_pattern(system, call[i], lhs[j])) return true;
    }
  }
  return false;
}

bool has_growing_argument(Term lhs, Term call) {
  for (std::size_t i = 0; call.head() == lhs.head() && i < lhs.arity(); ++i) {
    if (lhs[i].is_variable() && call[i] != lhs[i] && contains(call[i], lhs[i]) &&
        !call[i].head().is_builtin())
      return true;
  }
  return false;
}

std::vector<std::uint32_t> inspected_first(const System& system, Symbol symbol) {
  std::vector<std::uint32_t> status(symbol.arity());
  std::iota(status.begin(), status.end(), 0U);
  std::stable_partition(status.begin(), status.end(), [&](std::uint32_t i) {
    return std::ranges::any_of(system.rules(symbol), [&](const Rule& rule) {
      return rule.lhs.head() == symbol && !rule.lhs[i].is_variable();
    });
  });
  return status;
}

}  // namespace

bool is_pattern(const System& system, Term term) {
  bool pattern = true;
  walk(term, [&](Term part) {
    return pattern =
               pattern && (part.is_variable() || part.head().is_constructor() || system.is_free(part.head()));
  });
  return pattern;
}

Orientation::Orientation(const System& system, Budget& budget) : budget_(budget) {
  const std::vector<Symbol>& symbols = system.symbols();
  const std::size_t count = symbols.size();
  std::unordered_map<Symbol, std::size_t> vertex;
  for (std::size_t i = 0; i < count; ++i) vertex[symbols[i]] = i;
  std::vector<std::vector<std::pair<Term, Term>>> calls(count);  // a left-hand side, and a call that it makes
  Graph graph(count);
  for (std::size_t i = 0; i < count; ++i) {
    for (const Rule& rule : system.rules(symbols[i])) {
      for (const Call& call : calls_of(rule)) {
        budget.spend();
        if (call.term.head().is_constructor() || !vertex.contains(call.term.head())) continue;
        calls[i].emplace_back(rule.lhs, call.term);
        graph[i].push_back(vertex[call.term.head()]);
      }
    }
  }
  std::vector<std::size_t> component(count);  // numbered callees first
  const std::vector<std::vector<std::size_t>> cycles = components(graph);
  for (std::size_t i = 0; i < cycles.size(); ++i) {
    for (const std::size_t member : cycles[i]) component[member] = i;
  }

  std::unordered_map<Sort, std::size_t> nestings;
  std::vector<std::size_t> order(count);
  std::iota(order.begin(), order.end(), 0U);
  std::ranges::stable_sort(order, {}, [&](std::size_t i) { return component[i]; });
  std::vector<Weight> weights(count);  // by component
  for (const std::size_t i : order) {
    Entry& entry = entries_[symbols[i]];
    entry.component = component[i];
    entry.status = inspected_first(system, symbols[i]);
    Weight& weight = weights[component[i]];
    std::vector<const SortConstructor*> entered;
    for (const Sort sort : symbols[i]->domain) {
      const auto [known, is_new] = nestings.try_emplace(sort);
      if (is_new) known->second = nesting_of(system, sort, entered);
      weight.nesting = std::max(weight.nesting, known->second);
    }
    for (const auto& [lhs, call] : calls[i]) {
      weight.size += 1;
      const std::size_t callee = component[vertex[call.head()]];
      if (callee == component[i]) {
        entry.recursive = true;
        entry.structural = entry.structural && has_smaller_argument(system, lhs, call);
        weight.accumulates = weight.accumulates || has_growing_argument(lhs, call);
      } else {
        weight.nesting = std::max(weight.nesting, weights[callee].nesting);
        weight.accumulates = weight.accumulates || weights[callee].accumulates;
        weight.height = std::max(weight.height, weights[callee].height + 1);
      }
    }
  }
  std::ranges::stable_sort(order, {}, [&](std::size_t i) {
    return std::tuple(weights[component[i]], system.rules(symbols[i]).size(), symbols[i].arity());
  });
  for (std::uint32_t place = 0; place < count; ++place) {
    const Symbol symbol = symbols[order[place]];
    entries_[symbol].rank =
        2 + place + (symbol.is_constructor() || system.is_free(symbol) ? 0 : first_defined_rank);
  }
}

void Orientation::add(const System& system, Symbol symbol) {
  const std::size_t number = entries_.size();
  entries_[symbol] = {first_defined_rank - first_builtin_rank / 2 + static_cast<std::uint32_t>(number),
                      number, true, true, inspected_first(system, symbol)};
}

const Orientation::Entry* Orientation::find(Symbol symbol) const {
  const auto entry = entries_.find(symbol);
  return entry == entries_.end() ? nullptr : &entry->second;
}

std::uint32_t Orientation::rank(Symbol symbol) const {
  if (symbol->builtin == Builtin::integer) return 0;
  if (symbol.is_builtin()) return symbol.is_constructor() ? 1 : first_builtin_rank + symbol.id();
  const Entry* entry = find(symbol);
  return entry != nullptr ? entry->rank : 2 * first_defined_rank + symbol.id();
}

bool Orientation::in_one_cycle(Symbol a, Symbol b) const {
  const Entry* first = find(a);
  const Entry* second = find(b);
  return first != nullptr && second != nullptr && first->recursive && first->component == second->component;
}

bool Orientation::is_structural(Symbol symbol) const {
  return find(symbol) == nullptr || find(symbol)->structural;
}

bool Orientation::leaf_greater(Term s, Term t) const {
  if (s.is(Builtin::integer))
    return std::pair(s.integer().abs(), s.integer()) > std::pair(t.integer().abs(), t.integer());
  return std::pair(s.index(), s.sort().id()) > std::pair(t.index(), t.sort().id());
}

bool Orientation::dominates(Term s, Term t, bool as_ground) const {
  return std::ranges::all_of(t.arguments(), [&](Term argument) { return compare(s, argument, as_ground); });
}

bool Orientation::has_greater_argument(Term s, Term t, bool as_ground) const {
  return std::ranges::any_of(s.arguments(),
                             [&](Term argument) { return argument == t || compare(argument, t, as_ground); });
}

bool Orientation::compare(Term s, Term t, bool as_ground) const {
  budget_.spend();
  if (s == t) return false;
  if (!as_ground && (s.is_variable() || t.is_variable())) return t.is_variable() && contains(s, t);
  if (s.head() != t.head()) {
    const auto [left, right] =
        std::pair(std::pair(rank(s.head()), s.head()), std::pair(rank(t.head()), t.head()));
    return left > right ? dominates(s, t, as_ground) : has_greater_argument(s, t, as_ground);
  }
  if (s.arity() == 0) return leaf_greater(s, t);
  const Entry* entry = find(s.head());
  for (std::size_t place = 0; place < s.arity(); ++place) {
    const std::size_t i = entry != nullptr ? entry->status[place] : place;
    if (s[i] == t[i]) continue;
    if (s.arity() == 1) return compare(s[i], t[i], as_ground);
    return compare(s[i], t[i], as_ground) ? dominates(s, t, as_ground)
                                          : has_greater_argument(s, t, as_ground);
  }
  return false;
}

}  // namespace tacit::rewrite
