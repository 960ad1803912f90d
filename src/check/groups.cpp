#include "check/groups.hpp"

#include <algorithm>
#include <unordered_map>

#include "check/graph.hpp"
#include "term/traversal.hpp"

namespace tacit::check {
namespace {

/// Has a vertex for each symbol, then one for each sort constructor, which leads to its generators.
class Dependencies {
 public:
  Dependencies(const System& system, Budget& budget)
      : system_(system), budget_(budget), graph_(system.symbols().size()) {
    for (const Symbol symbol : system.symbols()) symbols_.emplace(symbol, symbols_.size());
    for (const Symbol symbol : system.symbols()) add_symbol(symbol);
    for (const Equation& equation : system.equations()) {
      for (const Term side : {equation.lhs, equation.rhs}) add_equation(side, equation);
    }
  }

  [[nodiscard]] const Graph& graph() const { return graph_; }

 private:
  void add_symbol(Symbol symbol) {
    const std::size_t from = symbols_.at(symbol);
    link(from, symbol->result);
    for (const Sort sort : symbol->domain) link(from, sort);
    for (const Rule& rule : system_.rules(symbol)) {
      for (const Term term : {rule.lhs, rule.rhs, rule.condition}) link(from, term);
    }
  }

  void add_equation(Term side, const Equation& equation) {
    const std::size_t from = symbols_.at(side.head());
    link(from, equation.lhs);
    link(from, equation.rhs);
  }

  void link(std::size_t from, std::size_t to) {
    budget_.spend(1 + graph_[from].size() / 16);
    if (std::ranges::find(graph_[from], to) == graph_[from].end()) graph_[from].push_back(to);
  }

  void link(std::size_t from, Sort sort) {
    link(from, vertex(sort));
    for (const Sort argument : sort.arguments()) link(from, argument);
  }

  void link(std::size_t from, Term term) {
    if (!term) return;
    walk(term, [&](Term part) {
      if (const auto to = symbols_.find(part.head()); to != symbols_.end()) link(from, to->second);
      link(from, part.sort());
      return true;
    });
  }

  std::size_t vertex(Sort sort) {
    const auto [entry, is_new] = sorts_.emplace(&sort.constructor(), graph_.size());
    if (is_new) {
      graph_.emplace_back();
      for (const Symbol generator : system_.theory().generators(sort.constructor())) {
        if (symbols_.contains(generator)) graph_.back().push_back(symbols_.at(generator));
      }
    }
    return entry->second;
  }

  const System& system_;
  Budget& budget_;
  Graph graph_;
  std::unordered_map<Symbol, std::size_t> symbols_;
  std::unordered_map<const SortConstructor*, std::size_t> sorts_;
};

}  // namespace

bool Group::contains(Symbol symbol) const { return std::ranges::binary_search(symbols, symbol); }

bool Group::occurs_in(Term term) const {
  bool found = false;
  if (term) walk(term, [&](Term part) { return !(found = found || contains(part.head())); });
  return found;
}

std::vector<Group> groups_of(const System& system, Budget& budget) {
  const Dependencies dependencies(system, budget);
  const Graph& graph = dependencies.graph();
  std::vector<std::size_t> group_of(graph.size());
  std::vector<Group> groups;
  for (const std::vector<std::size_t>& component : components(graph)) {
    Group group;
    for (const std::size_t vertex : component) group_of[vertex] = groups.size();
    for (const std::size_t vertex : component) {
      if (vertex < system.symbols().size()) group.symbols.push_back(system.symbols()[vertex]);
      for (const std::size_t next : graph[vertex]) {
        if (group_of[next] != groups.size()) group.needs.push_back(group_of[next]);
      }
    }
    std::sort(group.symbols.begin(), group.symbols.end());
    groups.push_back(std::move(group));
  }
  return groups;
}

}  // namespace tacit::check
