// Recursion that never repeats a call and yet never ends, as in counting down from a negative number.
// The evidence is a recurrent set: a condition that some values meet, and under which the rule makes a
// call that meets it again.
#include <algorithm>

#include "check/loops.hpp"
#include "check/pairs.hpp"
#include "check/reducer.hpp"
#include "check/size_bounds.hpp"
#include "check/sizes.hpp"
#include "check/tableau.hpp"
#include "ground/normal_forms.hpp"
#include "rewrite/plain.hpp"
#include "term/traversal.hpp"

namespace tacit::check {
namespace {

constexpr std::uint64_t steps_per_witness = 3'000;
constexpr std::size_t max_calls_in_round = 4;
constexpr int splits_per_recurrence = 1;
constexpr std::uint32_t max_witness_size = 2'000;
constexpr std::uint64_t steps_with_size_bounds = 250'000;

/// A way from a left-hand side to an instance of it.
struct Round {
  Clause guards;
  Substitution next;
};

class RecurrenceSearch {
 public:
  RecurrenceSearch(Context& context, const Pairs& pairs, const Rule& rule, std::span<const Lemma> lemmas)
      : context_(context),
        store_(context.store),
        pairs_(pairs),
        lemmas_(lemmas),
        lhs_(rule.lhs),
        rule_(rule) {
    follow(lhs_, {}, 0);
  }

  std::optional<Loop> search() {
    if (rounds_.empty()) return std::nullopt;
    std::vector<Clause> bases{{}};
    for (const Round& round : rounds_) bases.push_back(round.guards);
    const std::vector<Clause> extras = extra_conditions();
    for (const Clause& base : bases) {
      for (const Clause& extra : extras) {
        Clause condition = base;
        condition.insert(condition.end(), extra.begin(), extra.end());
        if (!is_recurrent(condition)) continue;
        if (const Term start = witness(conjunction(store_, condition))) return describe(condition, start);
      }
    }
    return std::nullopt;
  }

 private:
  void follow(Term call, const Clause& guards, std::size_t length) {
    for (const Pair& pair : pairs_) {
      context_.budget.spend();
      Substitution instance;
      if (pair.caller.head()->role == Role::closure || !match(pair.caller, call, instance)) continue;
      Round round{guards, {}};
      for (const Literal guard : instantiate(store_, pair.guards, instance)) round.guards.push_back(guard);
      const Clause none;
      const Term callee = Reducer(context_, none).reduce(instance.apply(store_, pair.callee));
      if (match(lhs_, callee, round.next)) {
        rounds_.push_back(std::move(round));
      } else if (length + 1 < max_calls_in_round) {
        follow(callee, round.guards, length + 1);
      }
    }
  }

  /// The integer literals in the guards, and zero.
  [[nodiscard]] std::vector<Term> thresholds() const {
    std::set<Term> found;
    for (const Round& round : rounds_) {
      walk(conjunction(store_, round.guards), [&](Term part) {
        if (part.is(Builtin::integer) && part.integer().sign() != 0) found.insert(part);
        return true;
      });
    }
    std::vector<Term> result{store_.integer(0)};
    result.insert(result.end(), found.begin(), found.end());
    return result;
  }

  std::vector<Clause> extra_conditions() {
    std::vector<Clause> extras{{}};
    const auto less = [&](Term a, Term b) { extras.push_back({{store_.make(Builtin::less, {a, b}), true}}); };
    const std::vector<Term> variables = variables_of(lhs_);
    for (const Term variable : variables) {
      if (!variable.sort().is_integer()) {
        const auto& values = context_.analysis.normal_forms().smallest(variable.sort());
        if (values.empty() || !values.front().head().is_generator()) continue;
        for (const bool holds : {true, false})
          extras.push_back({{store_.equal(variable, values.front()), holds}});
        continue;
      }
      for (const Term threshold : thresholds()) {
        less(variable, threshold);
        less(threshold, variable);
      }
      for (const Term other : variables) {
        if (other != variable && other.sort().is_integer()) less(variable, other);
      }
    }
    return extras;
  }

  bool is_recurrent(const Clause& condition) {
    Clause escape = condition;
    for (const Round& round : rounds_) {
      Clause again = round.guards;
      for (const Literal fact : instantiate(store_, condition, round.next)) again.push_back(fact);
      escape.push_back({conjunction(store_, again), false});
    }
    return is_absurd(context_, escape, splits_per_recurrence, lemmas_);
  }

  /// A ground call that meets the condition. Integers are sought near each threshold.
  Term witness(Term condition) {
    rewrite::PlainRewriter rewriter(context_.system, store_, context_.budget);
    const std::vector<Term> variables = variables_of(lhs_);
    Term start;
    for (const Term threshold : thresholds()) {
      const auto meets = [&](const Substitution& small) {
        Substitution values;
        for (const auto& [variable, value] : small.terms()) {
          values.bind(variable, variable.sort().is_integer()
                                    ? store_.integer(value.integer() + threshold.integer())
                                    : value);
        }
        start = values.apply(store_, lhs_);
        return rewriter.normal_form(values.apply(store_, condition)).is(Builtin::true_);
      };
      if (context_.analysis.normal_forms().search(variables, steps_per_witness, meets)) return start;
    }
    return witness_beyond_constants(condition, rewriter);
  }

  /// Gives one variable a value that is a little larger than any constant in the condition.
  Term witness_beyond_constants(Term condition, rewrite::PlainRewriter& rewriter) {
    std::minstd_rand random;  // NOLINT(cert-msc32-c,cert-msc51-cpp): the same values in every run
    const auto size = static_cast<int>(std::min(condition.depth(), max_witness_size));
    for (const Term large : variables_of(condition)) {
      Substitution values;
      for (const Term variable : variables_of(lhs_)) {
        const Term value = value_of_size(context_, variable.sort(), variable == large ? size + 1 : 0, random);
        if (!value) return {};
        values.bind(variable, value);
      }
      if (rewriter.normal_form(values.apply(store_, condition)).is(Builtin::true_))
        return values.apply(store_, lhs_);
    }
    return {};
  }

  [[nodiscard]] Loop describe(const Clause& condition, Term start) const {
    const auto texts = context_.show(std::vector{lhs_, conjunction(store_, condition)}, rule_.names);
    Loop loop{lhs_.head(), context_.show(start)};
    loop.summary = "evaluating " + loop.start + " never ends";
    loop.steps.push_back("every call " + texts[0] + (condition.empty() ? "" : " where " + texts[1]) +
                         " makes another such call");
    return loop;
  }

  Context& context_;
  TermStore& store_;
  const Pairs& pairs_;
  std::span<const Lemma> lemmas_;
  Term lhs_;
  const Rule& rule_;
  std::vector<Round> rounds_;
};

std::optional<Loop> search_each_rule(Context& context, const Pairs& pairs, std::span<const Lemma> lemmas) {
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    const Rule& rule = *pairs[i].rule;
    if (rule.lhs.is(Builtin::apply) || (i > 0 && pairs[i - 1].rule == &rule)) continue;
    if (auto loop = RecurrenceSearch(context, pairs, rule, lemmas).search()) return loop;
  }
  return std::nullopt;
}

/// Whether a guard calls a test of the user's, such as a comparison of Peano numbers.
bool has_defined_test(const Pair& pair) {
  bool found = false;
  for (const Literal guard : pair.guards) {
    walk(guard.atom, [&](Term part) {
      found = found || (!part.head().is_builtin() && part.head()->role == Role::operation &&
                        part.sort() == guard.atom.sort());
      return !found;
    });
  }
  return found;
}

}  // namespace

std::optional<Loop> find_recurrence(Context& context, const Group& group, std::uint64_t steps) {
  Pairs pairs = dependency_pairs(context, group);
  std::erase_if(pairs, [](const Pair& pair) { return pair.callee.head()->role == Role::closure; });
  std::optional<Loop> loop;
  context.budget.within(steps, [&] { loop = search_each_rule(context, pairs, {}); });
  if (loop || context.depth == Depth::quick || std::ranges::none_of(pairs, has_defined_test)) return loop;
  context.budget.within(std::max(steps, steps_with_size_bounds), [&] {
    loop = search_each_rule(context, pairs, infer_size_bounds(context, group, pairs));
  });
  return loop;
}

}  // namespace tacit::check
