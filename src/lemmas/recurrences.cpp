// A call that counts down an integer, as a combination of the goal's other such calls, with coefficients that
// are linear in the counter and may go by its remainder. That is how the solutions of linear recurrences
// look, where the goal's own functions stand in for the powers. It is found by linear algebra on samples.
#include <algorithm>
#include <bit>

#include "arith/fitting.hpp"
#include "arith/polynomial_terms.hpp"
#include "lemmas/strategies.hpp"
#include "lemmas/tuning.hpp"
#include "rewrite/contextual.hpp"
#include "term/traversal.hpp"
#include "theory/subterms.hpp"

namespace tacit::lemmas {
namespace {

using Terms = std::vector<Term>;

class Recurrences {
 public:
  Recurrences(const Clause& goal, Discovery& discovery)
      : discovery_(discovery),
        store_(discovery.store),
        budget_(discovery.normaliser.budget()),
        rewriter_(discovery.normaliser),
        n_(store_.variable(bound_of(goal).terms, store_.int_sort())),
        one_(store_.integer(1)) {}

  void run(const Clause& goal, std::vector<Candidate>& proposals) {
    Terms targets;
    for (const Term term : subterms_of(goal)) {
      if (const Term call = sequence_of(term); call && std::ranges::count(targets, call) == 0)
        targets.push_back(call);
    }
    if (targets.size() > tuning::sequences) return;
    // What is plainest stays, and the others are written in its terms.
    std::ranges::stable_sort(targets, {}, [&](Term call) {
      return std::tuple(!is_halved(call), has_accumulator(call), body_size(call));
    });
    for (std::size_t i = targets.size(); i-- > 0;) {
      Terms basis;
      for (const Term other : targets) {
        if (other != targets[i]) add_to_basis(other, targets[i], basis);
      }
      std::optional<Clause> law = law_of(targets[i], basis);
      if (!law) continue;
      for (const Term partner : partners_of(targets[i])) {
        if (std::optional<Clause> own = law_of(partner, basis)) proposals.push_back({std::move(*own)});
      }
      proposals.push_back({std::move(*law)});
      targets.erase(targets.begin() + static_cast<std::ptrdiff_t>(i));
    }
    // Those that stay were taken at 1, which the goal may not show.
    for (const Term call : proposals.empty() ? Terms() : targets) {
      const Term unit = at_ones(call, call);
      if (unit == call) continue;
      if (std::optional<Clause> law = fitted(call, products_of(variables_of(call), {unit}), start_of(call)))
        proposals.insert(proposals.begin(), {std::move(*law)});
    }
  }

 private:
  [[nodiscard]] std::optional<std::size_t> counter_of(Term call) const {
    const auto rules = discovery_.normaliser.rules().definitions(call.head());
    const auto is_integer = [](Term term) { return term.sort().is_integer(); };
    if (rules.size() != 1 || !std::has_single_bit(rules[0].counters) || !is_integer(call) ||
        !std::ranges::all_of(call.arguments(), is_integer))
      return std::nullopt;
    return std::countr_zero(rules[0].counters);
  }
  [[nodiscard]] Term count_in(Term call) const { return call[counter_of(call).value()]; }
  [[nodiscard]] bool is_halved(Term call) const {
    return std::ranges::any_of(subterms_of({{count_in(call), true}}),
                               [](Term part) { return part.is(Builtin::div); });
  }
  [[nodiscard]] bool has_accumulator(Term call) const {
    for (std::size_t i = 0; i < call.arity(); ++i) {
      if (i != counter_of(call) && is_environment(discovery_.normaliser.system(), call.head(), i))
        return true;
    }
    return false;
  }
  [[nodiscard]] std::size_t body_size(Term call) const {
    const Term body = discovery_.normaliser.rules().definitions(call.head())[0].rhs;
    std::size_t size = 0;
    for (const Term branch : body.arguments()) size += discovery_.normaliser.cheap_normal_form(branch).size();
    return size;
  }

  /// The call with its counter over `n_`. The goal's other variables stay, and so do numerals that the
  /// recursion leaves as they are. Any other argument becomes a variable of the call's own.
  Term sequence_of(Term call) {
    const std::optional<std::size_t> counter = counter_of(call);
    if (!counter) return {};
    const Terms variables = variables_of(call[*counter]);
    const auto is_plain = [](Term part) { return part.head().is_builtin() && !part.is(Builtin::mod); };
    if (variables.size() != 1 || variables[0].sort() != n_.sort() ||
        !std::ranges::all_of(subterms_of({{call[*counter], true}}), is_plain))
      return {};
    for (std::uint32_t i = 0; i < call.arity(); ++i) {
      const bool stays = call[i].is(Builtin::integer)
                             ? !is_environment(discovery_.normaliser.system(), call.head(), i)
                             : call[i].is_variable() && call[i] != variables[0];
      if (i == *counter) {
        call = store_.with_argument(call, i, Substitution(variables[0], n_).apply(store_, call[i]));
      } else if (!stays) {
        call = store_.with_argument(call, i, store_.variable(n_.index() + 1 + i, n_.sort()));
      }
    }
    return call;
  }

  /// The other functions of its recursion, on the same arguments.
  Terms partners_of(Term call) {
    Terms partners;
    for (const Term other : discovery_.signature().functions) {
      if (other.head() != call.head() && other.arity() == call.arity() &&
          counter_of(other) == counter_of(call) &&
          discovery_.normaliser.orientation().in_one_cycle(call.head(), other.head()))
        partners.push_back(store_.remake(other, call.arguments()));
    }
    return partners;
  }

  /// With 1 for each variable, but for those of the goal that `user` has too.
  Term at_ones(Term call, Term user) {
    for (const Term variable : variables_of(call)) {
      if (variable.index() > n_.index() || (variable != n_ && !contains(user, variable)))
        call = Substitution(variable, one_).apply(store_, call);
    }
    return call;
  }

  void add_to_basis(Term call, Term user, Terms& basis) {
    const Term power = at_ones(call, user);
    basis.push_back(power);
    if (is_halved(call)) basis.push_back(store_.make(Builtin::multiply, {power, power}));
    // A recurrence of the second order has two solutions.
    const Rule& rule = discovery_.normaliser.system().rules(call.head()).front();
    const Terms parts = subterms_of({{rule.rhs, true}});
    if (std::ranges::count(parts, call.head(), &Term::head) > 1)
      basis.push_back(Substitution(n_, store_.make(Builtin::add, {n_, one_})).apply(store_, power));
  }

  Terms products_of(const Terms& first, const Terms& second) {
    Terms products;
    for (const Term b : second) {
      for (const Term a : first) products.push_back(store_.make(Builtin::multiply, {a, b}));
    }
    return products;
  }

  std::optional<Clause> law_of(Term call, Terms basis) {
    const auto remainder = [&](int period) {
      return store_.make(Builtin::mod, {n_, store_.integer(period)});
    };
    Terms linear{one_, n_};
    collect_variables(call, linear);
    basis.insert(basis.begin(), one_);
    std::int64_t start = start_of(call);
    for (const Term other : basis) start = std::max(start, counter_of(other) ? start_of(other) : 0);
    if (basis.size() > 1) {
      const Terms plain = products_of(linear, basis);
      if (std::optional<Clause> law = fitted(call, plain, start)) return law;
      if (std::optional<Clause> law = fitted(call, products_of(plain, {one_, remainder(2)}), start))
        return law;
    }
    linear.push_back(store_.make(Builtin::multiply, {n_, n_}));
    for (int period = 2; period <= tuning::longest_period; ++period) {
      Terms features = linear;
      for (int rest = 1; rest < period; ++rest)
        features.push_back(store_.make(
            Builtin::ite, {store_.equal(remainder(period), store_.integer(rest)), one_, store_.integer(0)}));
      if (std::optional<Clause> law = fitted(call, features, start_of(call))) return law;
    }
    return std::nullopt;
  }

  /// From where its counter is not negative.
  std::int64_t start_of(Term call) {
    std::int64_t start = 0;
    while (start < tuning::latest_start &&
           value_of(count_in(call), Substitution(n_, store_.integer(start))).value_or(0).sign() < 0)
      ++start;
    return start;
  }

  /// By rewriting, which remembers each call. Evaluation would take exponential time on a mutual recursion.
  std::optional<Integer> value_of(Term term, const Substitution& point) {
    const Term value = rewriter_.simplified(point.apply(store_, term));
    return value.is(Builtin::integer) && value.integer().bits() <= tuning::bits_of_a_sample
               ? std::optional(value.integer())
               : std::nullopt;
  }

  std::optional<Clause> fitted(Term call, const Terms& features, std::int64_t start) {
    Terms variables{n_};
    collect_variables(call, variables);
    arith::Fit fit(features.size(), budget_);
    for (std::int64_t row = 0; fit.confirmations() < tuning::confirmations; ++row) {
      Substitution point(n_, store_.integer(start + row));
      // The others repeat, so that each row builds on an earlier one.
      const std::int64_t turn = row % (2 * std::ssize(variables) + 1);
      const std::int64_t values_of_one = 2 * std::ssize(variables) + 3;
      for (std::int64_t i = 1, power = turn; i < std::ssize(variables);
           ++i, power = power * turn % values_of_one)
        point.bind(variables[i], store_.integer(power - 1));
      std::vector<Integer> values;
      for (const Term feature : features) {
        std::optional<Integer> value = value_of(feature, point);
        if (!value) return std::nullopt;
        values.push_back(std::move(*value));
      }
      const std::optional<Integer> value = value_of(call, point);
      if (!value || !fit.add(std::move(values), *value)) return std::nullopt;
    }
    const arith::Fit::Solution solution = fit.solution();
    kernel::Polynomial sum;
    for (std::size_t i = 0; i < features.size(); ++i)
      kernel::add_multiple(sum, kernel::polynomial_of(features[i], budget_), solution.coefficients[i]);
    const Term multiple = solution.denominator == 1
                              ? call
                              : store_.make(Builtin::multiply, {store_.integer(solution.denominator), call});
    const Clause law{{store_.equal(multiple, arith::sum_of(store_, sum)), true},
                     {store_.make(Builtin::less_equal, {store_.integer(start), n_}), false}};
    // The samples have few values of the other arguments.
    const bool is_sure =
        variables.size() == 1 || !discovery_.oracle().counterexample(law, refute::TestSize::low);
    return is_sure ? std::optional(law) : std::nullopt;
  }

  Discovery& discovery_;
  TermStore& store_;
  Budget& budget_;
  rewrite::ContextualRewriter rewriter_;
  Term n_;
  Term one_;
};

void solve_recurrences(const Candidate& from, Discovery& discovery, std::vector<Candidate>& proposals) {
  rewrite::Normaliser& normaliser = discovery.normaliser;
  const rewrite::Derivations::Mark mark = normaliser.derivations().mark();
  normaliser.budget().within(tuning::steps_for_recurrences,
                             [&] { Recurrences(from.clause, discovery).run(from.clause, proposals); });
  normaliser.rewind(mark);
}

}  // namespace

const Strategy recurrences{"recurrences", Occasion::pattern, solve_recurrences};

}  // namespace tacit::lemmas
