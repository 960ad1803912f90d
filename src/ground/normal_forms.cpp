#include "ground/normal_forms.hpp"

#include <algorithm>

#include "ground/redex.hpp"
#include "rewrite/plain.hpp"
#include "term/traversal.hpp"

namespace tacit::ground {
namespace {

constexpr std::size_t values_per_sort = 40;
constexpr std::size_t values_per_generator_and_size = 8;
constexpr std::size_t tries_per_generator_and_size = 400;
constexpr std::uint32_t max_value_size = 48;
/// Sizes are tried this far beyond the last one that gave a value.
constexpr std::uint32_t max_size_gap = 12;
constexpr std::uint64_t steps_per_condition = 50'000;

/// A built-in that is never part of a value.
bool computes(Term term) { return term.builtin() >= Builtin::not_ && term.builtin() <= Builtin::apply; }

/// Enumerates tuples by the sum of their places in the lists of values.
struct TupleSearch {
  std::span<const Term> variables;
  std::vector<const std::vector<Term>*> values;
  std::vector<std::size_t> room;  ///< the greatest sum that the variables from each position on can make
  const std::function<bool(const Substitution&)>& accept;
  const std::function<bool(const Substitution&)>& viable;
  Budget& budget;
  Substitution choice;

  bool extend(std::size_t position, std::size_t sum) {
    budget.spend(1 + position);
    if (position == variables.size()) return accept(choice);
    if (position > 0 && viable && !viable(choice)) return false;
    const auto mark = choice.mark();
    const std::size_t last = std::min(sum, values[position]->size() - 1);
    for (std::size_t i = sum - std::min(sum, room[position + 1]); i <= last; ++i) {
      choice.bind(variables[position], (*values[position])[i]);
      if (extend(position + 1, sum - i)) return true;
      choice.undo(mark);
    }
    return false;
  }
};

}  // namespace

/// One generator, while its arguments are chosen.
struct NormalForms::Filling {
  Symbol generator;
  Sort sort;
  std::vector<Sort> domain;
  std::vector<Term> arguments;
  std::vector<Term> found;
  std::size_t tries = 0;
  std::set<std::pair<std::size_t, std::uint32_t>> impossible;

  [[nodiscard]] bool is_full() const {
    return found.size() >= values_per_generator_and_size || tries >= tries_per_generator_and_size;
  }
};

const std::vector<Term>& NormalForms::smallest(Sort sort) {
  if (const auto known = smallest_.find(sort); known != smallest_.end()) return known->second;
  std::vector<Term> values;
  std::uint32_t last = max_value_size;
  for (std::uint32_t size = 1; size <= last && values.size() < values_per_sort; ++size) {
    const std::vector<Term>& more = of_size(sort, size);
    values.insert(values.end(), more.begin(), more.end());
    if (!more.empty()) last = std::min(max_value_size, size + max_size_gap);
  }
  return smallest_[sort] = std::move(values);
}

const std::vector<Term>& NormalForms::of_size(Sort sort, std::uint32_t size) {
  if (const auto known = by_size_.find({sort, size}); known != by_size_.end()) return known->second;
  std::vector<Term> values = build(sort, size);
  return by_size_[{sort, size}] = std::move(values);
}

std::vector<Term> NormalForms::build(Sort sort, std::uint32_t size) {
  budget_.spend();
  const std::int64_t number = size - 1;
  std::vector<Term> values;
  switch (sort.kind()) {
    case SortKind::variable:
    case SortKind::uninterpreted: return {store_.abstract_value(size - 1, sort)};
    case SortKind::integer:
      if (number == 0) return {store_.integer(0)};
      return {store_.integer(number), store_.integer(-number)};
    case SortKind::function:
      for (const Term value : of_size(sort.arguments().back(), size)) {
        const Symbol constant = store_.symbol(Builtin::constant_function, sort.arguments().size() - 1);
        values.push_back(store_.make(constant, sort, {value}));
      }
      return values;
    case SortKind::data:
    case SortKind::generated: break;
  }
  for (const Symbol generator : system_.generators(sort)) {
    if (!system_.admits(generator)) continue;
    Filling filling{generator, sort, domain_at(store_, generator, sort).value()};
    filling.arguments.resize(generator.arity());
    fill(filling, 0, size - 1);
    values.insert(values.end(), filling.found.begin(), filling.found.end());
  }
  return values;
}

/// Whether the arguments from `position` on can have this size together.
bool NormalForms::fill(Filling& filling, std::size_t position, std::uint32_t size) {
  budget_.spend();
  const auto left = static_cast<std::uint32_t>(filling.domain.size() - position);
  if (left == 0) {
    if (size != 0) return false;
    ++filling.tries;
    const Term term = store_.make(filling.generator, filling.sort, filling.arguments);
    if (is_irreducible_at_root(term)) filling.found.push_back(term);
    return true;
  }
  if (size < left || filling.impossible.contains({position, size})) return false;
  bool possible = false;
  for (std::uint32_t own = left == 1 ? size : 1; own + left - 1 <= size; ++own) {
    for (const Term argument : of_size(filling.domain[position], own)) {
      filling.arguments[position] = argument;
      if (!fill(filling, position + 1, size - own)) break;
      possible = true;
      if (filling.is_full()) return true;
    }
  }
  if (!possible) filling.impossible.insert({position, size});
  return possible;
}

bool NormalForms::is_irreducible_at_root(Term ground) {
  if (computes(ground)) return false;
  bool doubtful = !system_.equations().empty();
  for (const Rule& rule : system_.rules(ground.head())) {
    Substitution instance;
    if (!match(rule.lhs, ground, instance)) continue;
    if (!rule.condition) return false;
    doubtful = true;
  }
  if (!doubtful) return true;
  if (!system_.equations().empty() && !system_.ordering()) return false;
  bool reducible = true;
  budget_.within(steps_per_condition, [&] {
    rewrite::PlainRewriter rewriter(system_, store_, budget_);
    // A condition that rests on an unspecified value may yet hold.
    const auto may_apply = [&](const Rule& rule) {
      Substitution instance;
      return match(rule.lhs, ground, instance) &&
             !rewriter.normal_form(instance.apply(store_, rule.condition)).is(Builtin::false_);
    };
    reducible = std::ranges::any_of(system_.rules(ground.head()), may_apply) || rewriter.is_reducible(ground);
  });
  return !reducible;
}

bool NormalForms::is_irreducible(Term ground) {
  bool irreducible = true;
  walk(ground, [&](Term part) {
    budget_.spend();
    return irreducible = irreducible && is_irreducible_at_root(part);
  });
  return irreducible;
}

std::optional<Substitution> NormalForms::search(std::span<const Term> variables, std::uint64_t steps,
                                                const std::function<bool(const Substitution&)>& accept,
                                                const std::function<bool(const Substitution&)>& viable) {
  TupleSearch tuples{variables, {}, std::vector<std::size_t>(variables.size() + 1), accept, viable, budget_};
  for (const Term variable : variables) {
    tuples.values.push_back(&smallest(variable.sort()));
    if (tuples.values.back()->empty()) return std::nullopt;
  }
  for (std::size_t i = variables.size(); i-- > 0;) {
    tuples.room[i] = tuples.room[i + 1] + tuples.values[i]->size() - 1;
  }
  bool found = false;
  budget_.within(steps, [&] {
    for (std::size_t sum = 0; !found && sum <= tuples.room[0]; ++sum) found = tuples.extend(0, sum);
  });
  return found ? std::optional(std::move(tuples.choice)) : std::nullopt;
}

std::optional<Substitution> NormalForms::irreducible_instance(std::span<const Term> terms,
                                                              std::span<const std::pair<Term, Term>> distinct,
                                                              std::uint64_t steps) {
  std::vector<Term> variables;
  for (const Term term : terms) collect_variables(term, variables);
  const auto viable = [&](const Substitution& choice) {
    const auto is_reducible = [&](Term term) {
      return static_cast<bool>(find_redex(system_, store_, choice.apply(store_, term), budget_));
    };
    const auto coincides = [&](const std::pair<Term, Term>& pair) {
      return choice.apply(store_, pair.first) == choice.apply(store_, pair.second);
    };
    return std::ranges::none_of(distinct, coincides) && std::ranges::none_of(terms, is_reducible);
  };
  const auto accept = [&](const Substitution& choice) {
    return viable(choice) &&
           std::ranges::all_of(terms, [&](Term term) { return is_irreducible(choice.apply(store_, term)); });
  };
  return viable({}) ? search(variables, steps, accept, viable) : std::nullopt;
}

}  // namespace tacit::ground
