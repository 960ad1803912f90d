#include "theory/system.hpp"

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "term/traversal.hpp"

namespace tacit {
namespace {

class Reachability {
 public:
  explicit Reachability(const Theory& theory) : theory_(theory) {}

  void add(Term root) {
    std::vector<Symbol> found;
    gather(root, found);
    for (const Symbol symbol : found) enter(symbol);
  }

  /// An equation has no direction, and with others it may equate any two values of its sort, whatever its
  /// symbols. So reaching the sort brings it in.
  void add_equations() {
    std::vector<bool> taken(theory_.equations().size());
    for (bool grew = true; std::exchange(grew, false);) {
      for (std::size_t i = 0; i < taken.size(); ++i) {
        const Equation& equation = theory_.equations()[i];
        const Sort sort = equation.lhs.sort();
        const auto is_alike = [&](Sort reached) { return &reached.constructor() == &sort.constructor(); };
        if (taken[i] || (!sort.is_variable() && sort != theory_.store()->bool_sort() &&
                         std::ranges::none_of(sorts_, is_alike)))
          continue;
        taken[i] = grew = true;
        add(equation.lhs);
        add(equation.rhs);
      }
    }
  }

  std::vector<Symbol> take() { return std::move(order_); }

 private:
  void gather(Sort sort, std::vector<Symbol>& found) {
    if (!sorts_.insert(sort).second) return;
    for (const Sort argument : sort.arguments()) gather(argument, found);
    const auto generators = theory_.generators(sort.constructor());
    found.insert(found.end(), generators.begin(), generators.end());
  }

  void gather(Term term, std::vector<Symbol>& found) {
    walk(term, [&](Term subterm) {
      gather(subterm.sort(), found);
      if (!seen_.contains(subterm.head())) found.push_back(subterm.head());
      return true;
    });
  }

  std::vector<Symbol> needs_of(Symbol symbol) {
    std::vector<Symbol> found;
    for (const Sort sort : symbol->domain) gather(sort, found);
    gather(symbol->result, found);
    for (const std::size_t index : theory_.rules_of(symbol)) {
      const Rule& rule = theory_.rules()[index];
      gather(rule.lhs, found);
      gather(rule.rhs, found);
      if (rule.condition) gather(rule.condition, found);
    }
    std::ranges::reverse(found);
    return found;
  }

  void enter(Symbol root) {
    std::vector<std::pair<Symbol, std::vector<Symbol>>> stack;
    const auto push = [&](Symbol symbol) {
      if (!symbol.is_builtin() && seen_.insert(symbol).second) stack.emplace_back(symbol, needs_of(symbol));
    };
    for (push(root); !stack.empty();) {
      std::vector<Symbol>& needs = stack.back().second;
      if (needs.empty()) {
        order_.push_back(stack.back().first);
        stack.pop_back();
        continue;
      }
      const Symbol next = needs.back();
      needs.pop_back();
      push(next);
    }
  }

  const Theory& theory_;
  std::unordered_set<Symbol> seen_;
  std::unordered_set<Sort> sorts_;
  std::vector<Symbol> order_;
};

void collect_calls(Term term, Clause& guards, std::vector<Call>& calls) {
  if (term.is_ground() && term.depth() > Term::max_open_depth) {  // a long numeral: no recursion
    walk(term, [&](Term subterm) {
      if (!subterm.head().is_builtin()) calls.push_back({subterm, {}});
      return true;
    });
    return;
  }

  for (std::size_t i = 0; i < term.arity(); ++i) {
    const bool guarded = term.is_lazy() && i > 0;
    if (guarded) guards.push_back({term[0], i == 1 && !term.is(Builtin::or_)});
    collect_calls(term[i], guards, calls);
    if (guarded) guards.pop_back();
  }
  if (!term.head().is_builtin()) calls.push_back({term, guards});
}

}  // namespace

System::System(const Theory& theory, std::span<const Symbol> symbols) : theory_(&theory) {
  for (const Symbol symbol : symbols) {
    std::vector<Rule> rules;
    for (const std::size_t index : theory.rules_of(symbol)) rules.push_back(theory.rules()[index]);
    admit(symbol, std::move(rules));
  }
  for (const Equation& equation : theory.equations()) {
    if (admits(equation.lhs) && admits(equation.rhs)) equations_.push_back(equation);
  }
}

void System::admit(Symbol symbol, std::vector<Rule> rules) {
  if (rules_.insert_or_assign(symbol, std::move(rules)).second) symbols_.push_back(symbol);
}

void System::set_equations(std::vector<Equation> equations, std::shared_ptr<const Ordering> ordering) {
  equations_ = std::move(equations);
  ordering_ = std::move(ordering);
}

bool System::admits(Term term) const {
  bool all = true;
  walk(term, [&](Term subterm) { return all = all && admits(subterm.head()); });
  return all;
}

std::span<const Rule> System::rules(Symbol symbol) const {
  const auto entry = rules_.find(symbol);
  return entry == rules_.end() ? std::span<const Rule>() : entry->second;
}

std::vector<Symbol> System::generators(Sort sort) const {
  std::vector<Symbol> result;
  for (const Symbol generator : theory_->generators(sort.constructor())) {
    Substitution instance;
    if (match(generator->result, sort, instance)) result.push_back(generator);
  }
  return result;
}

bool System::is_free(Symbol symbol) const {
  const auto heads = [&](const Equation& equation) { return equation.can_head(symbol); };
  if (symbol.is_builtin()) return symbol.is_generator();
  return symbol.is_generator() && admits(symbol) && rules(symbol).empty() &&
         theory_->rules_of(symbol).empty() && !symbol->associative && !symbol->commutative &&
         std::ranges::none_of(equations_, heads) &&
         (ordering_ != nullptr || std::ranges::none_of(theory_->equations(), heads));
}

std::vector<Symbol> reachable_symbols(const Theory& theory, std::span<const Term> roots) {
  Reachability reachability(theory);
  for (const Term root : roots) reachability.add(root);
  reachability.add_equations();
  return reachability.take();
}

std::vector<Call> calls_of(const Rule& rule) {
  std::vector<Call> calls;
  Clause guards;
  if (rule.condition) {
    collect_calls(rule.condition, guards, calls);
    guards.push_back({rule.condition, true});
  }
  collect_calls(rule.rhs, guards, calls);
  return calls;
}

}  // namespace tacit
