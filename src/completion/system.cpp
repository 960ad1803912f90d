// Completion underneath `prove`. Most functions are defined by rules that no simplification ordering
// contains, so only the equations and the rules that they mention are completed.
#include <algorithm>

#include "completion/convergence.hpp"
#include "completion/exploration.hpp"
#include "completion/result.hpp"

namespace tacit::completion {
namespace {

constexpr std::uint64_t exploration_steps = 8'000'000;
/// In a system with no more symbols, the ordering ranks them all, and tries to contain every rule.
constexpr std::size_t small_signature = 40;
/// With more symbols, the precedence among them is fixed rather than searched for.
constexpr std::size_t largest_open_signature = 120;

bool is_plain(const Rule& rule) {
  return !rule.condition && !has_operation(rule.lhs) && !has_operation(rule.rhs);
}

bool is_variant(Term lhs, Term rhs, const Equation& other) {
  Substitution forwards;
  Substitution backwards;
  return match(lhs, other.lhs, forwards) && match(rhs, other.rhs, forwards) &&
         match(other.lhs, lhs, backwards) && match(other.rhs, rhs, backwards);
}

/// Whether two values can differ in nothing but sorts, which no ordering sees.
bool generates_from_hidden_sort(Symbol symbol) {
  return symbol.hides_a_sort() && (symbol.is_constructor() || symbol->result.kind() == SortKind::generated);
}

/// Constructors come lowest, and a partial op, which stands for no value in particular, above any generator.
int tier_of(Symbol symbol) {
  if (symbol.is_constructor()) return 0;
  return symbol->partial && symbol->result.kind() == SortKind::generated ? 2 : 1;
}

class SystemCompletion {
 public:
  SystemCompletion(const System& as_written, const std::optional<OrderDeclaration>& declared,
                   TermStore& store, Budget& budget)
      : written_(as_written), declared_(declared), store_(store), budget_(budget) {
    for (const Equation& equation : as_written.equations())
      task_.premises.push_back(premise_of(store, equation));
    gather_rules();
    choose_shapes();
  }

  std::optional<CompletedSystem> complete() {
    if (!choose_rules()) return std::nullopt;
    const Options silent;
    Exploration exploration(task_, silent, store_, budget_);
    const Attempt* attempt = nullptr;
    budget_.within(exploration_steps, [&] { attempt = exploration.explore(); });
    if (attempt == nullptr) return std::nullopt;
    // The theorems are dropped at once, so they need not own the store.
    const std::shared_ptr<const TermStore> borrowed(std::shared_ptr<void>(), &store_);
    Certified found =
        certify_active(*attempt->run, exploration.alphabet(), task_.premises, written_, borrowed, budget_);
    if (!is_usable(found, *attempt->ordering) || !bind_extra_variables(found.equations, attempt->least)) {
      return std::nullopt;
    }
    return assemble(found, attempt->ordering);
  }

 private:
  /// The plain rules of the symbols that the equations reach through such rules.
  void gather_rules() {
    task_.symbols = symbols_of(task_.premises);
    for (std::size_t i = 0; i < task_.symbols.size(); ++i) {
      for (const Rule& rule : written_.rules(task_.symbols[i])) {
        budget_.spend(task_.symbols.size());
        if (!is_plain(rule)) continue;
        included_.push_back(&rule);
        add_symbols(symbols_of(rule.lhs, rule.rhs));
      }
    }
    if (written_.symbols().size() > small_signature) return;
    add_symbols(written_.symbols());
    task_.closed = std::ranges::none_of(
        task_.symbols, [](Symbol symbol) { return symbol->result.kind() == SortKind::uninterpreted; });
  }

  void add_symbols(std::span<const Symbol> symbols) {
    for (const Symbol symbol : symbols) {
      if (std::ranges::count(task_.symbols, symbol) == 0) task_.symbols.push_back(symbol);
    }
  }

  /// A path ordering with the constructors lowest turns every definition towards them.
  void choose_shapes() {
    if (declared_) {
      task_.shapes = {*declared_};
      return;
    }
    task_.shapes = {{.precedence = precedence_by_tiers()}};
    if (task_.shapes.front().precedence.empty()) task_.shapes.push_back({.kind = OrderKind::kbo});
  }

  std::vector<std::pair<Symbol, Symbol>> precedence_by_tiers() {
    if (task_.symbols.size() > largest_open_signature) {
      std::vector<Symbol> descending = task_.symbols;
      std::ranges::sort(descending, std::greater(),
                        [](Symbol symbol) { return std::pair(tier_of(symbol), symbol.id()); });
      return order::chain(descending);
    }
    std::vector<std::pair<Symbol, Symbol>> precedence;
    for (const Symbol above : task_.symbols) {
      budget_.spend(task_.symbols.size());
      for (const Symbol below : task_.symbols) {
        if (tier_of(above) > tier_of(below)) precedence.emplace_back(above, below);
      }
    }
    return precedence;
  }

  /// Keeps those gathered rules that one ordering orients, and commits every ordering to them.
  bool choose_rules() {
    order::Search search{task_.shapes.front(), {}, task_.symbols};
    for (const Rule* rule : included_)
      search.constraints.push_back({rule->lhs, rule->rhs, order::Demand::greater, true});
    if (!included_.empty()) {
      const auto ordering = order::find_ordering(search, budget_);
      if (!ordering) return false;
      std::erase_if(included_, [&](const Rule* rule) { return !ordering->greater(rule->lhs, rule->rhs); });
    }
    for (const Symbol symbol : task_.symbols) {
      for (const Rule& rule : written_.rules(symbol)) {
        if (is_included(rule)) task_.premises.push_back(premise_of(store_, rule));
        if (is_plain(rule))
          task_.constraints.push_back({rule.lhs, rule.rhs, order::Demand::greater, !is_included(rule)});
      }
    }
    return true;
  }

  [[nodiscard]] bool is_included(const Rule& rule) const { return std::ranges::count(included_, &rule) > 0; }

  [[nodiscard]] bool is_written(Term from, Term to) const {
    return std::ranges::any_of(included_, [&](const Rule* rule) {
      return is_variant(rule->lhs, rule->rhs, {from, to});
    });
  }

  /// Whether a call can be irreducible and yet equal to a value. Either a step that the user did not direct
  /// leads from generators to other symbols, or it competes with a rule that completion never saw.
  [[nodiscard]] bool may_hide_values(const Certified& found, std::span<const Rule> passed_through) const {
    std::vector<Equation> steps = found.rules;
    for (const Equation& one : found.equations) steps.insert(steps.end(), {one, {one.rhs, one.lhs}});
    std::set<Symbol> unseen_roots;
    std::set<Symbol> unseen_parts;
    for (const Rule& rule : passed_through) {
      unseen_roots.insert(rule.defined());
      for (const Symbol symbol : symbols_of(rule.lhs, rule.lhs)) unseen_parts.insert(symbol);
    }
    return std::ranges::any_of(steps, [&](const Equation& step) {
      budget_.spend(1 + included_.size());
      if (is_written(step.lhs, step.rhs)) return false;
      const std::vector<Symbol> left = symbols_of(step.lhs, step.lhs);
      const bool leaves_generators =
          std::ranges::all_of(left, &Symbol::is_generator) &&
          !std::ranges::all_of(symbols_of(step.rhs, step.rhs), &Symbol::is_generator);
      return leaves_generators || unseen_parts.contains(step.lhs.head()) ||
             std::ranges::any_of(left, [&](Symbol symbol) { return unseen_roots.contains(symbol); });
    });
  }

  /// Whether rewriting from one side to the other could replace a value by an unspecified one. The value
  /// would then be missing from its sort.
  [[nodiscard]] bool loses_a_value(Term from, Term to) const {
    if (!from.head().is_generator() || is_written(from, to)) return false;
    std::vector<Term> pending{from, to};
    std::vector<Symbol> seen;
    while (!pending.empty()) {
      const Term term = pending.back();
      pending.pop_back();
      for (const Symbol symbol : symbols_of(term, term)) {
        if (symbol->partial) return true;
        if (std::ranges::count(seen, symbol) > 0) continue;
        for (const Rule& rule : written_.rules(seen.emplace_back(symbol))) pending.push_back(rule.rhs);
      }
    }
    return false;
  }

  /// Built-in operations compute by themselves, so they may only be produced, and only under an ordering
  /// in which their steps descend.
  bool is_usable(const Certified& found, const order::TermOrdering& ordering) {
    const auto is_pattern = [](Term side) { return !side.head().is_builtin() && !has_operation(side); };
    const auto is_fit_rule = [&](const Equation& rule) {
      return is_pattern(rule.lhs) && ordering.greater(rule.lhs, rule.rhs) &&
             !loses_a_value(rule.lhs, rule.rhs) && !(declared_ && has_operation(rule.rhs));
    };
    const auto is_fit_equation = [&](const Equation& equation) {
      return is_pattern(equation.lhs) && is_pattern(equation.rhs) &&
             !loses_a_value(equation.lhs, equation.rhs) && !loses_a_value(equation.rhs, equation.lhs);
    };
    if (!std::ranges::all_of(found.rules, is_fit_rule) ||
        !std::ranges::all_of(found.equations, is_fit_equation)) {
      return false;
    }
    if (!found.equations.empty()) return std::ranges::none_of(written_.symbols(), generates_from_hidden_sort);
    return is_convergent({found.rules, {}, equations_of(task_.premises)}, ordering, store_, budget_);
  }

  /// Where a side has variables that the other lacks, a term is reducible exactly if it is so with the
  /// least constant for them. Putting that in spares whoever rewrites from guessing.
  bool bind_extra_variables(std::vector<Equation>& equations, Symbol least) {
    std::vector<Equation> bound;
    for (const Equation& equation : equations) {
      const std::size_t before = bound.size();
      for (const auto& [from, to] :
           {std::pair(equation.lhs, equation.rhs), std::pair(equation.rhs, equation.lhs)}) {
        Substitution extra;
        for (const Term variable : variables_of(to)) {
          if (contains(from, variable)) continue;
          if (!least) return false;
          extra.bind(variable, store_.make(least, least->result));
        }
        const Equation instance{from, extra.apply(store_, to)};
        const auto is_known = [&](const Equation& other) {
          return is_variant(instance.lhs, instance.rhs, other) ||
                 is_variant(instance.rhs, instance.lhs, other);
        };
        if (std::ranges::none_of(std::span(bound).subspan(before), is_known)) bound.push_back(instance);
      }
    }
    equations = std::move(bound);
    return true;
  }

  /// A rule that the user wrote keeps its names and its place in the source.
  [[nodiscard]] Rule as_written(const Equation& found) const {
    for (const Rule* rule : included_) {
      if (is_variant(rule->lhs, rule->rhs, found)) return *rule;
    }
    for (const Equation& equation : written_.equations()) {
      if (is_variant(equation.lhs, equation.rhs, found))
        return {equation.lhs, equation.rhs, {}, equation.names, equation.position};
      if (is_variant(equation.rhs, equation.lhs, found))
        return {equation.rhs, equation.lhs, {}, equation.names, equation.position};
    }
    return {found.lhs, found.rhs};
  }

  CompletedSystem assemble(const Certified& found, std::shared_ptr<const Ordering> ordering) const {
    CompletedSystem completed{System(written_.theory())};
    for (const Symbol symbol : written_.symbols()) {
      std::vector<Rule> rules;
      for (const Rule& rule : written_.rules(symbol)) {
        if (!is_included(rule)) rules.push_back(completed.passed_through.emplace_back(rule));
      }
      for (const Equation& rule : found.rules) {
        if (rule.lhs.head() == symbol) rules.push_back(as_written(rule));
      }
      completed.system.admit(symbol, std::move(rules));
    }
    if (may_hide_values(found, completed.passed_through)) completed.entangled = symbols_of(task_.premises);
    completed.system.set_equations(found.equations, std::move(ordering));
    return completed;
  }

  const System& written_;
  std::optional<OrderDeclaration> declared_;
  TermStore& store_;
  Budget& budget_;
  Task task_;
  std::vector<const Rule*> included_;
};

}  // namespace

std::optional<CompletedSystem> complete_system(const System& as_written, TermStore& store, Budget& budget) {
  try {
    const std::optional<OrderDeclaration>& declared = as_written.theory().order;
    auto completed = SystemCompletion(as_written, declared, store, budget).complete();
    if (!declared || (completed && completed->entangled.empty())) return completed;
    // A verdict does not depend on the ordering, so another may serve where the declared one does not.
    auto other = SystemCompletion(as_written, std::nullopt, store, budget).complete();
    return !completed || (other && other->entangled.empty()) ? std::move(other) : std::move(completed);
  } catch (const Oversized&) {
    return std::nullopt;
  }
}

}  // namespace tacit::completion
