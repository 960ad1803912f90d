#include "rewrite/plain.hpp"

#include <algorithm>
#include <deque>
#include <set>
#include <unordered_map>

#include "term/side_table.hpp"
#include "term/traversal.hpp"

namespace tacit::rewrite {

bool makes_values(const System& system, Symbol symbol) {
  if (system.is_free(symbol)) return true;
  if (!symbol.is_generator() || !system.admits(symbol)) return false;
  const bool completed = system.ordering() != nullptr;
  // A completed equation can be followed, unless it may rewrite any term of its sort.
  const auto relates = [&](const Equation& equation) {
    return equation.can_head(symbol) &&
           (!completed || equation.lhs.is_variable() || equation.rhs.is_variable());
  };
  return std::ranges::none_of(completed ? system.equations() : system.theory().equations(), relates);
}

std::optional<Integer> calculate(Builtin operation, const Integer& a, const Integer& b, Budget& budget) {
  constexpr std::size_t max_bits = std::size_t{1} << 19U;
  constexpr std::size_t bits_per_step = 512;
  if (a.bits() + b.bits() > max_bits) throw Abandoned();
  const std::size_t a_steps = a.bits() / bits_per_step + 1;
  const std::size_t b_steps = b.bits() / bits_per_step + 1;
  const bool is_linear = operation == Builtin::add || operation == Builtin::subtract;
  budget.spend(is_linear ? a_steps + b_steps : a_steps * b_steps);
  if (is_linear) return operation == Builtin::add ? a + b : a - b;
  if (operation == Builtin::multiply) return a * b;
  if (b.sign() == 0) return std::nullopt;
  return operation == Builtin::div ? a.div(b) : a.mod(b);
}

/// A term is attempted until all that it needs is known. Each function that returns a `Term` returns an
/// empty one when it has put such a need on the stack.
class PlainRewriter::Work {
 public:
  Work(const System& system, TermStore& store, Budget& budget, Follow follow, Filling filling)
      : system_(system), store_(store), budget_(budget), follow_(follow), filling_(std::move(filling)) {}

  Term normal_form(Term root) {
    if (const Term known = normal_forms_.get(root.id())) return known;
    const std::size_t outer = pending_.size();  // of a filling's caller, or of a run that the budget ended
    need(root);
    while (pending_.size() > outer) {
      budget_.spend(steps_per_attempt);
      const Term term = pending_.back();
      if (normal_forms_.get(term.id())) {
        pending_.pop_back();
      } else if (const Term result = attempt(term)) {
        normal_forms_[term.id()] = result;
      }
    }
    return normal_forms_.get(root.id());
  }

  bool is_value(Term term) { return normal_form(term) == term && kind_of(term) != Kind::unspecified; }
  [[nodiscard]] bool is_data(Term term) const { return kind_of(term) == Kind::data; }
  [[nodiscard]] bool has_met_conflict() const { return conflict_; }

 private:
  static constexpr std::uint64_t steps_per_attempt = 2;

  /// Of a normal form: the last of these that occurs in it. A variable counts as unspecified.
  enum class Kind : std::uint8_t { data, function, unspecified };

  [[nodiscard]] Kind kind_of(Term normal_form) const { return kinds_.get(normal_form.id()).value(); }

  Term need(Term term) {
    if (const Term known = normal_forms_.get(term.id())) return known;
    pending_.push_back(term);
    return {};
  }

  Term settle(Term term, Kind kind) {
    if (kind != Kind::unspecified) {
      for (const Term argument : term.arguments()) kind = std::max(kind, kind_of(argument));
    }
    if (std::optional<Kind>& known = kinds_[term.id()]; !known) known = kind;
    return term;
  }

  Term stuck(Term term) { return settle(term, Kind::unspecified); }

  Term filled(Term call) {
    const Term value = filling_ ? filling_(call) : Term();
    return value ? normal_form(value) : stuck(call);
  }

  Term attempt(Term term) {
    if (term.is_lazy()) return attempt_lazy(term);
    ArgumentBuffer arguments(term.arity());
    bool known = true;
    for (std::size_t i = term.arity(); i-- > 0;) {
      arguments[i] = need(term[i]);
      known = known && arguments[i];
    }
    if (!known) return {};
    if (const Term inner = store_.remake(term, arguments.span()); inner != term) return need(inner);
    if (term.head()->role == Role::closure) return settle(term, Kind::function);
    return term.head().is_builtin() ? attempt_builtin(term) : attempt_rules(term, term.head());
  }

  Term attempt_lazy(Term term) {
    const Term test = need(term[0]);
    if (!test) return {};
    if (!test.is_truth_value())
      return test == term[0] ? stuck(term) : need(store_.with_argument(term, 0, test));
    const bool holds = test.is(Builtin::true_);
    switch (term.builtin()) {
      case Builtin::and_: return need(holds ? term[1] : test);
      case Builtin::or_: return need(holds ? test : term[1]);
      case Builtin::implies: return need(holds ? term[1] : store_.truth(true));
      default: return need(term[holds ? 1 : 2]);
    }
  }

  Term attempt_builtin(Term term) {
    switch (term.builtin()) {
      case Builtin::variable: return stuck(term);
      case Builtin::integer:
      case Builtin::abstract:
      case Builtin::true_:
      case Builtin::false_: return settle(term, Kind::data);
      case Builtin::constant_function:
      case Builtin::updated_function: return settle(term, Kind::function);
      case Builtin::not_:
        return term[0].is_truth_value() ? need(store_.truth(term[0].is(Builtin::false_))) : stuck(term);
      case Builtin::equal: {
        const std::optional<bool> same = compare(term[0], term[1]);
        if (same) return need(store_.truth(*same));
        return term[0].sort().kind() == SortKind::function ? filled(term) : stuck(term);
      }
      case Builtin::apply: return attempt_application(term);
      default: return attempt_arithmetic(term);
    }
  }

  Term attempt_arithmetic(Term term) {
    if (!term[0].is(Builtin::integer) || !term[1].is(Builtin::integer)) return stuck(term);
    const Integer& a = term[0].integer();
    const Integer& b = term[1].integer();
    if (term.is(Builtin::less)) return need(store_.truth(a < b));
    if (term.is(Builtin::less_equal)) return need(store_.truth(a <= b));
    const std::optional<Integer> result = calculate(term.builtin(), a, b, budget_);
    return result ? need(store_.integer(*result)) : filled(term);
  }

  Term attempt_application(Term term) {
    const Term function = term[0];
    if (function.is(Builtin::constant_function)) return need(function[0]);
    if (function.head()->role == Role::closure) return attempt_rules(term, function.head());
    if (!function.is(Builtin::updated_function)) return stuck(term);
    bool decided = true;
    for (std::size_t i = 1; i < term.arity(); ++i) {
      const std::optional<bool> same = compare(function[i], term[i]);
      if (same && !*same) return need(store_.with_argument(term, 0, function[0]));
      decided = decided && same.has_value();
    }
    return decided ? need(function.arguments().back()) : stuck(term);
  }

  Term attempt_rules(Term term, Symbol defined) {
    Term result;
    bool decided = true;
    for (const Rule& rule : system_.rules(defined)) {
      budget_.spend();
      found_.clear();
      if (!match(rule.lhs, term, found_)) continue;
      if (rule.condition) {
        const Term holds = need(found_.apply(store_, rule.condition));
        if (!holds) return {};
        decided = decided && holds.is_truth_value();
        if (!holds.is(Builtin::true_)) continue;
      }
      const Term outcome = need(found_.apply(store_, rule.rhs));
      if (!outcome || follow_ == Follow::first) return outcome;
      if (result && !compare(result, outcome).value_or(true)) conflict_ = true;
      if (!result || kind_of(result) == Kind::unspecified) result = outcome;
    }
    return result ? result : attempt_equations(term, decided);
  }

  /// `decided` says that no rule would apply however unspecified values were filled in.
  Term attempt_equations(Term term, bool decided) {
    if (system_.ordering() != nullptr) {
      for (const Equation& equation : system_.equations()) {
        if (const Term next = descend(term, equation.lhs, equation.rhs, decided)) return need(next);
        if (const Term next = descend(term, equation.rhs, equation.lhs, decided)) return need(next);
      }
    }
    if (!decided) return stuck(term);
    if (!traits(term.head()).makes_values) return term.is(Builtin::apply) ? stuck(term) : filled(term);
    // Equal functions can be written differently, so a rule with a repeated variable may miss them.
    const bool has_data =
        std::ranges::all_of(term.arguments(), [&](Term argument) { return is_data(argument); });
    return has_data || traits(term.head()).is_free ? settle(term, Kind::data) : stuck(term);
  }

  /// The smaller term that an equation gives, if any. Clears `decided` where the ordering cannot tell.
  Term descend(Term term, Term from, Term to, bool& decided) {
    budget_.spend();
    found_.clear();
    if (from.is_variable() && contains(to, from)) return {};
    if (!match(from, term, found_)) return {};
    for (const Term variable : variables_of(to)) {
      if (found_.find(variable)) continue;
      const Term least = least_term(found_.apply(store_, variable.sort()));
      if (!least) {
        decided = false;
        return {};
      }
      found_.bind(variable, least);
    }
    const Term other = found_.apply(store_, to);
    budget_.spend(std::min(term.size(), term.depth() * 4));
    if (system_.ordering()->greater(term, other)) return other;
    decided = decided && (other == term || system_.ordering()->greater(other, term));
    return {};
  }

  /// The least ground term of a sort, where it is plain that this is one of its constants.
  Term least_term(Sort sort) {
    Term least;
    for (const Symbol generator : system_.generators(sort)) {
      const std::vector<Sort> domain = domain_at(store_, generator, sort).value_or(std::vector<Sort>());
      if (std::ranges::find(domain, sort) != domain.end()) continue;
      if (!domain.empty()) return {};
      const Term constant = store_.make(generator, sort);
      if (!least || system_.ordering()->greater(least, constant)) {
        least = constant;
      } else if (!system_.ordering()->greater(constant, least)) {
        return {};
      }
    }
    return least;
  }

  /// Whether two normal forms are equal however their unspecified parts are filled in, or never.
  std::optional<bool> compare(Term left, Term right) {
    if (left == right) return true;
    std::set<std::pair<Term, Term>> seen;
    for (std::vector<std::pair<Term, Term>> pairs{{left, right}}; !pairs.empty();) {
      budget_.spend();
      const auto [a, b] = pairs.back();
      pairs.pop_back();
      // A generator can hide the sorts of its arguments, and two sort variables may stand for one sort.
      const bool has_open_sorts = a.is_polymorphic() || b.is_polymorphic();
      if (a == b || !keeps_head(a) || !keeps_head(b) || (has_open_sorts && a.sort() != b.sort())) continue;
      if (a.head() != b.head() || (is_data(a) && is_data(b) && (!has_open_sorts || a.arity() == 0)))
        return false;
      if (!seen.emplace(a, b).second) continue;
      for (std::size_t i = 0; i < a.arity(); ++i) pairs.emplace_back(a[i], b[i]);
    }
    return std::nullopt;
  }

  bool keeps_head(Term term) { return is_data(term) || traits(term.head()).is_free; }

  struct Traits {
    bool is_free;
    bool makes_values;
  };

  Traits traits(Symbol symbol) {
    if (const auto known = traits_.find(symbol); known != traits_.end()) return known->second;
    return traits_[symbol] = {system_.is_free(symbol), makes_values(system_, symbol)};
  }

  const System& system_;
  TermStore& store_;
  Budget& budget_;
  Follow follow_;
  Filling filling_;
  bool conflict_ = false;
  std::deque<Term> pending_;  // a vector would leap over a limit on memory
  Substitution found_;
  SideTable<Term> normal_forms_;
  SideTable<std::optional<Kind>> kinds_;
  std::unordered_map<Symbol, Traits> traits_;
};

PlainRewriter::PlainRewriter(const System& system, TermStore& store, Budget& budget, Follow follow,
                             Filling filling)
    : work_(std::make_unique<Work>(system, store, budget, follow, std::move(filling))) {}

PlainRewriter::~PlainRewriter() = default;

Term PlainRewriter::normal_form(Term term) { return work_->normal_form(term); }
bool PlainRewriter::is_value(Term normal_form) { return work_->is_value(normal_form); }
bool PlainRewriter::is_data(Term normal_form) {
  return work_->is_value(normal_form) && work_->is_data(normal_form);
}

bool PlainRewriter::has_met_conflict() const { return work_->has_met_conflict(); }

}  // namespace tacit::rewrite
