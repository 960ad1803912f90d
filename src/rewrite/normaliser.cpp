#include "rewrite/normaliser.hpp"

#include <algorithm>

#include "kernel/builtins.hpp"
#include "rewrite/linear_form.hpp"

namespace tacit::rewrite {
namespace {

/// More steps by lemmas than this, each within the result of the last, are taken for a loop.
constexpr std::size_t max_nested_lemma_steps = 300;
constexpr std::uint64_t steps_for_a_cheap_normal_form = 3'000;
/// A recursion is unrolled from a numeral up to these. With variables, more turns make a polynomial that no
/// lemma matches.
constexpr int turns_on_values = 4;
constexpr int turns_on_variables = 1;

bool is_counted(const RewriteRule& rule, Term call) {
  const int greatest_counter = call.is_ground() ? turns_on_values : turns_on_variables;
  for (std::size_t i = 0; i < call.arity() && rule.counters != 0; ++i) {
    const bool is_small = call[i].is(Builtin::integer) && call[i].integer().abs() <= greatest_counter;
    if ((rule.counters >> i & 1U) != 0 && !is_small) return false;
  }
  return rule.counters != 0;
}

}  // namespace

bool may_match(Term pattern, Term target) {
  if (pattern.is_variable()) return true;
  if (pattern.head() != target.head()) return false;
  if (pattern.is_ground()) return pattern.hash() == target.hash();
  if (pattern.size() > Term::small_size) return true;
  for (std::size_t i = 0; i < pattern.arity(); ++i) {
    if (!may_match(pattern[i], target[i])) return false;
  }
  return true;
}

void ConversionCache::put(Term term, Conversion conversion) {
  constexpr std::size_t first_size = 256;
  if (2 * (count_ + 1) > slots_.size()) {
    for (const Slot& slot :
         std::exchange(slots_, std::vector<Slot>(std::max(first_size, 2 * slots_.size())))) {
      if (slot.epoch == epoch_) slots_[place(slot.term)] = slot;
    }
  }
  slots_[place(term)] = {term.id(), epoch_, conversion};
  ++count_;
}

Normaliser::Normaliser(const System& system, TermStore& store, Budget& budget)
    : system_(system),
      store_(store),
      budget_(budget),
      orientation_(system, budget),
      algebra_(store, derivations_, budget),
      rules_(system, store, orientation_, algebra_) {}

void Normaliser::rewind(Derivations::Mark mark) {
  derivations_.rewind(mark);
  cache_.clear();
}

Conversion Normaliser::normalise(Term term) {
  if (std::exchange(cached_version_, rules_.version()) != rules_.version()) cache_.clear();
  open_lemmas_.clear();
  return normalise_cached(term);
}

Term Normaliser::cheap_normal_form(Term term) {
  budget_.within(steps_for_a_cheap_normal_form, [&] { term = normal_form(term); });
  return term;
}

Conversion Normaliser::normalise_cached(Term term) {
  if (term.is_variable() || term.is(Builtin::integer)) return nullptr;
  if (const Conversion* known = cache_.find(term)) return *known;
  const std::size_t outer_lemmas = open_lemmas_.size();
  Conversion conversion = nullptr;
  for (Term current = term;;) {
    budget_.spend(2);
    const Conversion inner = normalise_arguments(current);
    conversion = derivations_.then(conversion, inner);
    current = result_of(inner, current);
    if (const Conversion* known = current != term ? cache_.find(current) : nullptr) {
      conversion = derivations_.then(conversion, *known);
      break;
    }
    const kernel::Fact* lemma = nullptr;
    const Conversion step = step_at_root(current, lemma);
    if (step == nullptr) {
      if (current != term) cache_.put(current, nullptr);
      break;
    }
    if (lemma != nullptr) open_lemmas_.push_back(lemma);
    if (open_lemmas_.size() > max_nested_lemma_steps) {
      const auto recent = std::span(open_lemmas_).last(max_nested_lemma_steps / 4);
      const auto& known = rules_.lemmas();
      const auto latest = std::find_first_of(known.rbegin(), known.rend(), recent.begin(), recent.end());
      if (latest != known.rend()) rules_.retire(**latest);
      throw Abandoned();
    }
    conversion = derivations_.then(conversion, step);
    current = step->to;
  }
  open_lemmas_.resize(outer_lemmas);
  cache_.put(term, conversion);
  return conversion;
}

Conversion Normaliser::normalise_arguments(Term term) {
  ConversionBuffer arguments(term.arity());

  for (std::size_t i = 0; i < term.arity(); ++i) {
    arguments[i] = normalise_cached(term[i]);
    if (term.is_lazy() && (term.is(Builtin::ite) || result_of(arguments[0], term[0]).is_truth_value())) break;
  }
  return derivations_.inside(store_, term, arguments.span());
}

Conversion Normaliser::step_at_root(Term term, const kernel::Fact*& lemma) {
  if (term.head().is_builtin()) {
    if (const Term result = kernel::builtin_step(store_, system_, term, kernel::Claim::inductive)) {
      return derivations_.step(term, result, kernel::Reason::builtin);
    }
    const Term form = linear_form(store_, orientation_, term, budget_);
    if (form != term) return derivations_.step(term, form, kernel::Reason::arithmetic);
  }
  const std::span<const RewriteRule> rules = rules_.free_rules(term.head());
  const bool commutes = algebra_.commutes(term);
  // A definition that applies as the term stands makes for the plainer proof.
  for (std::size_t i = 0; commutes && i < rules.size() && rules[i].is_definition(); ++i) {
    if (may_match(rules[i].lhs, term)) {
      if (const Conversion step = step_by_rule(rules[i], term)) return step;
    }
  }
  if (const Conversion step = commutes ? algebra_.rearranged(term) : nullptr) return step;
  for (const RewriteRule& rule : rules) {
    if (const Conversion step = rule.enabled ? step_by_rule(rule, term) : nullptr) {
      lemma = rule.is_definition() ? nullptr : rule.fact;
      return step;
    }
  }
  if (term.head().is_builtin() || term.head().is_constructor()) return nullptr;
  const std::span<const RewriteRule> guarded = rules_.context_rules(term.head());
  return !guarded.empty() && is_counted(guarded.front(), term) ? step_by_rule(guarded.front(), term)
                                                               : nullptr;
}

Conversion Normaliser::step_by_rule(const RewriteRule& rule, Term term) {
  return rewrite(rule, term, [this, &rule](const Substitution& instance) -> Conversion {
    budget_.spend(std::min(rule.rhs.size(), Term::max_open_depth));
    const Term from = instance.apply(store_, rule.lhs);
    const Term to = instance.apply(store_, rule.rhs);
    const auto sorted = [&](Term side) { return result_of(algebra_.normalised(side), side); };
    if (from == to || (rule.ordered && !orientation_.greater_as_ground(sorted(from), sorted(to))))
      return nullptr;
    return derivations_.by_fact(from, to, *rule.fact, instance);
  });
}

Conversion Normaliser::rewrite(const RewriteRule& rule, Term term, const OnInstance& on_instance) {
  if (may_match(rule.lhs, term)) {
    Substitution instance = std::move(scratch_);  // keeps its room, and lets `on_instance` rewrite in turn
    instance.clear();
    const Conversion step = match(rule.lhs, term, instance) ? on_instance(instance) : nullptr;
    scratch_ = std::move(instance);
    if (step != nullptr) return step;
  }
  if (rule.modulo_algebra) {
    Substitution instance;
    Conversion result = nullptr;
    algebra_.match(rule.lhs, term, instance, true, [&](Term rest) {
      const Conversion step = on_instance(instance);
      result = step != nullptr ? algebra_.apply(term, step, rest) : nullptr;
      return result != nullptr;
    });
    if (result != nullptr) return result;
  }
  if (term.is(Builtin::equal) && rule.rhs.is_truth_value() && may_match(rule.lhs[0], term[1])) {
    Substitution instance;
    const Conversion step =
        match(rule.lhs, store_.equal(term[1], term[0]), instance) ? on_instance(instance) : nullptr;
    return step != nullptr ? derivations_.by_fact(term, step->to, *rule.fact, instance, step->parts)
                           : nullptr;
  }
  return term.arity() == 2 && !rule.modulo_algebra && !rule.is_definition()
             ? step_after_regrouping(rule, term, on_instance)
             : nullptr;
}

/// Under an associative head, `f(a, f(b, c))` also has the subterm `f(a, b)`.
Conversion Normaliser::step_after_regrouping(const RewriteRule& rule, Term term,
                                             const OnInstance& on_instance) {
  if (term[1].head() != term.head() || rule.lhs[0].head() == term.head() ||
      !may_match(rule.lhs[0], term[0]) || !may_match(rule.lhs[1], term[1][0])) {
    return nullptr;
  }
  const kernel::Fact* law = algebra_.associativity(term);
  if (law == nullptr || law == rule.fact) return nullptr;
  const Term equation = law->clause[0].atom;
  const std::size_t side = equation[0][0].is_variable() ? 0 : 1;
  Substitution grouping;
  if (!match(equation[side], term, grouping)) return nullptr;
  const Term regrouped = grouping.apply(store_, equation[1 - side]);
  Substitution instance;
  const Conversion step = match(rule.lhs, regrouped[0], instance) ? on_instance(instance) : nullptr;
  if (step == nullptr) return nullptr;
  return derivations_.then(derivations_.by_fact(term, regrouped, *law, grouping),
                           derivations_.inside(store_, regrouped, 0, step));
}

}  // namespace tacit::rewrite
