#include "ground/patterns.hpp"

#include <algorithm>
#include <set>

#include "ground/redex.hpp"
#include "term/traversal.hpp"

namespace tacit::ground {
namespace {

constexpr std::size_t max_sort_nesting = 64;
constexpr std::size_t max_family = 24;
/// A sort with at most so many values splits straight into them.
constexpr std::size_t max_listed_values = 16;
constexpr std::size_t max_split_patterns = 48;
constexpr std::size_t max_exact_patterns = 2'000;
constexpr std::uint64_t steps_per_split_set = 100'000;
constexpr std::uint64_t steps_per_exact_set = 20'000'000;

template <class T>
bool is_among(const std::vector<T>& items, T item) {
  return std::ranges::find(items, item) != items.end();
}

/// Gives each occurrence of a variable the next number.
Term renumbered(TermStore& store, Term pattern, std::uint32_t& next) {
  if (pattern.is_ground()) return pattern;
  if (pattern.is_variable()) return store.variable(next++, pattern.sort());
  ArgumentBuffer arguments(pattern.arity());
  for (std::size_t i = 0; i < pattern.arity(); ++i) arguments[i] = renumbered(store, pattern[i], next);
  return store.remake(pattern, arguments.span());
}

/// How much of an irreducible term its pattern keeps.
enum class Detail { head, inspected, all };

class FixedPoint {
 public:
  FixedPoint(const System& system, TermStore& store, Budget& budget, std::vector<Sort> family, Detail detail)
      : system_(system), store_(store), budget_(budget), family_(std::move(family)), detail_(detail) {
    for (const Sort sort : family_) {
      for (const Symbol generator : system.generators(sort)) {
        std::uint32_t next = 0;
        generic_.push_back(generic_term(store, generator, sort, next));
        for (const Rule& rule : system.rules(generator)) inspect(rule.lhs);
      }
    }
  }

  /// Makes the patterns fine enough for what lies below the root of this left-hand side.
  void inspect(Term side) {
    walk(side, [&](Term part) {
      budget_.spend(inspected_.size());
      if (part != side && !part.is_variable() && !is_among(inspected_, part)) inspected_.push_back(part);
      return true;
    });
  }

  std::optional<PatternSet> solve(std::size_t max_patterns, std::uint64_t steps) {
    max_patterns_ = max_patterns;
    const bool ended = budget_.within(steps, [&] {
      for (bool grew = true; grew;) {
        known_ = result_.patterns.size();
        for (const Term term : generic_) extend(term, term, 0, static_cast<std::uint32_t>(term.arity()));
        grew = result_.patterns.size() > known_;
      }
    });
    if (!ended) return std::nullopt;
    return std::move(result_);
  }

 private:
  /// Tries the known patterns for the arguments from `position` on, which are still variables.
  void extend(Term term, Term example, std::size_t position, std::uint32_t next) {
    budget_.spend(1 + result_.patterns.size() / 4);
    if (is_subsumed(term) || is_redex(system_, store_, term)) return;
    if (position == term.arity()) return add(term, example);
    if (!is_among(family_, term[position].sort())) return extend(term, example, position + 1, next);
    for (std::size_t i = 0; i < known_; ++i) {
      if (result_.patterns[i].sort() != term[position].sort()) continue;
      std::uint32_t after = next;
      const Term argument = renumbered(store_, result_.patterns[i], after);
      extend(store_.with_argument(term, position, argument),
             store_.with_argument(example, position, result_.examples[i]), position + 1, after);
    }
  }

  bool is_subsumed(Term term) {
    return std::ranges::any_of(result_.patterns, [&](Term pattern) {
      scratch_.clear();
      return pattern.sort() == term.sort() && match(pattern, term, scratch_);
    });
  }

  void add(Term term, Term example) {
    if (result_.patterns.size() >= max_patterns_) throw Abandoned();
    const Term top =
        detail_ == Detail::all ? term : cut(term, detail_ == Detail::head ? std::vector<Term>() : inspected_);
    result_.patterns.push_back(renumbered(store_, top, result_.variables));
    result_.examples.push_back(example);
  }

  /// Keeps the root, and below it what one of `readers` would look at.
  Term cut(Term term, const std::vector<Term>& readers) {
    budget_.spend(1 + readers.size());
    if (term.is_variable()) return term;
    ArgumentBuffer arguments(term.arity());
    for (std::size_t i = 0; i < term.arity(); ++i) {
      std::vector<Term> below;
      for (const Term reader : readers) {
        if (reader.head() == term.head() && !reader[i].is_variable()) below.push_back(reader[i]);
      }
      arguments[i] = below.empty() ? store_.variable(0, term[i].sort()) : cut(term[i], below);
    }
    return store_.remake(term, arguments.span());
  }

  const System& system_;
  TermStore& store_;
  Budget& budget_;
  std::vector<Sort> family_;
  Detail detail_;
  std::vector<Term> generic_;
  std::vector<Term> inspected_;
  PatternSet result_;
  std::size_t known_ = 0;
  std::size_t max_patterns_ = 0;
  Substitution scratch_;
};

std::size_t count_heads(const PatternSet& set, Sort sort) {
  std::set<Symbol> heads;
  for (const Term pattern : set.patterns) {
    if (pattern.sort() == sort) heads.insert(pattern.head());
  }
  return heads.size();
}

}  // namespace

std::vector<Term> PatternSet::instantiate(TermStore& store, std::uint32_t& next_variable) const {
  std::vector<Term> result;
  result.reserve(patterns.size());
  for (const Term pattern : patterns) result.push_back(renumbered(store, pattern, next_variable));
  return result;
}

const PatternSet* Patterns::of(Sort sort) {
  auto known = chosen_.find(sort);
  if (known == chosen_.end()) known = chosen_.emplace(sort, choose(sort)).first;
  return known->second ? &*known->second : nullptr;
}

std::optional<PatternSet> Patterns::choose(Sort sort) {
  if (!can_split(sort)) return std::nullopt;
  PatternSet best = generic(sort);
  if (best.free) return best;
  const auto solve = [&](std::vector<Sort> sorts, Detail detail, std::size_t max_patterns) {
    auto set = FixedPoint(system_, store_, budget_, std::move(sorts), detail)
                   .solve(max_patterns, steps_per_split_set);
    return set && count_heads(*set, sort) > 0 ? set : std::nullopt;
  };
  const auto consider = [&](std::optional<PatternSet> set) {
    if (set && count_heads(*set, sort) < count_heads(best, sort)) best = std::move(*set);
  };
  const std::vector<Sort> sorts = family({&sort, 1});
  const auto listed = solve({sort}, Detail::all, max_listed_values);
  if (listed) best = *listed;
  consider(solve({sort}, Detail::head, max_split_patterns));
  consider(solve({sort}, Detail::inspected, max_split_patterns));
  if (sorts.size() > 1) {
    consider(solve(sorts, Detail::head, max_split_patterns));
    consider(solve(sorts, Detail::inspected, max_split_patterns));
  }
  return best;
}

PatternSet Patterns::generic(Sort sort) {
  PatternSet set{.free = true};
  for (const Symbol generator : system_.generators(sort)) {
    set.patterns.push_back(generic_term(store_, generator, sort, set.variables));
    set.free = set.free && system_.is_free(generator);
  }
  set.examples = set.patterns;
  return set;
}

std::optional<PatternSet> Patterns::exact(std::span<const Sort> sorts, std::span<const Term> sides) {
  FixedPoint search(system_, store_, budget_, family(sorts), Detail::inspected);
  for (const Term side : sides) search.inspect(side);
  return search.solve(max_exact_patterns, steps_per_exact_set);
}

std::vector<Sort> Patterns::family(std::span<const Sort> sorts) {
  std::vector<Sort> found;
  const auto add = [&](Sort sort) {
    if (found.size() < max_family && !is_among(found, sort) && can_split(sort)) found.push_back(sort);
  };
  for (const Sort sort : sorts) add(sort);
  for (std::size_t i = 0; i < found.size(); ++i) {
    for (const Term pattern : generic(found[i]).patterns) {
      for (const Term argument : pattern.arguments()) add(argument.sort());
    }
  }
  return found;
}

bool Patterns::can_split(Sort sort) {
  const auto fits = [&](Symbol generator) {
    Substitution instance;
    // Some instance of a polymorphic sort could have a generator that the sort as a whole lacks.
    if (!match(generator->result, sort, instance)) return !sort.is_polymorphic();
    return system_.admits(generator) && !generator.hides_a_sort();
  };
  const auto generators = system_.theory().generators(sort.constructor());
  std::vector<Sort> entered;
  return !generators.empty() && std::ranges::all_of(generators, fits) && is_inhabited(sort, entered);
}

bool Patterns::is_inhabited(Sort sort, std::vector<Sort>& entered) {
  budget_.spend();
  if (!sort.is_inductive()) return true;
  if (is_among(entered, sort) || entered.size() > max_sort_nesting) return false;
  entered.push_back(sort);
  std::vector<Symbol> generators = system_.generators(sort);
  std::ranges::stable_sort(generators, {}, &Symbol::arity);
  const bool inhabited = std::ranges::any_of(generators, [&](Symbol generator) {
    return std::ranges::all_of(domain_at(store_, generator, sort).value(),
                               [&](Sort argument) { return is_inhabited(argument, entered); });
  });
  entered.pop_back();
  return inhabited;
}

bool Patterns::is_finite(Sort sort) {
  std::vector<Sort> entered;
  return is_finite(sort, entered);
}

bool Patterns::is_finite(Sort sort, std::vector<Sort>& entered) {
  budget_.spend();
  const PatternSet* set = of(sort);
  if (set == nullptr || is_among(entered, sort) || entered.size() > max_sort_nesting) return false;
  entered.push_back(sort);
  const bool finite = std::ranges::all_of(set->patterns, [&](Term pattern) {
    return pattern.sort() != sort || std::ranges::all_of(variables_of(pattern), [&](Term variable) {
             return is_finite(variable.sort(), entered);
           });
  });
  entered.pop_back();
  return finite;
}

}  // namespace tacit::ground
