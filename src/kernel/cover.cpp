#include "kernel/cover.hpp"

#include <algorithm>

#include "kernel/builtins.hpp"
#include "term/traversal.hpp"

namespace tacit::kernel {
namespace {

bool is_redex(TermStore& store, const System& system, Term term, const Clause& clause) {
  for (const Rule& rule : system.rules(term.head())) {
    Substitution instance;
    if (match(store.import(rule.lhs), term, instance) &&
        (!rule.condition ||
         has_literal(clause, {instance.apply(store, store.import(rule.condition)), false}))) {
      return true;
    }
  }
  const auto decreases = [&](Term from, Term to) {
    Substitution instance;
    return system.ordering() && match(store.import(from), term, instance) &&
           system.ordering()->greater(term, instance.apply(store, store.import(to)));
  };
  return std::ranges::any_of(system.equations(), [&](const Equation& equation) {
    return decreases(equation.lhs, equation.rhs) || decreases(equation.rhs, equation.lhs);
  });
}

class Coverage {
 public:
  Coverage(TermStore& store, const System& system, std::span<const Term> patterns, Budget& budget)
      : store_(store), system_(system), patterns_(patterns), budget_(budget) {
    for (const Term pattern : patterns) bound_.include(pattern);
  }

  bool covers(Sort sort) {
    const auto generators = system_.theory().generators(sort.constructor());
    return !generators.empty() && is_inhabited(sort) &&
           std::ranges::all_of(generators, [&](Symbol generator) {
             Substitution instance;
             if (!match(generator->result, sort, instance)) return !sort.is_polymorphic();
             if (!system_.admits(generator) || generator.hides_a_sort()) return false;
             std::uint32_t next = bound_.terms;
             const Term generic = generic_term(store_, generator, sort, next);
             return is_covered(generic, 0, next);
           });
  }

 private:
  bool is_inhabited(Sort sort) {
    constexpr std::size_t max_nesting = 64;
    budget_.spend();
    if (!sort.is_inductive()) return true;
    if (std::ranges::find(entered_, sort) != entered_.end() || entered_.size() > max_nesting) return false;
    entered_.push_back(sort);
    std::vector<Symbol> generators = system_.generators(sort);
    std::ranges::stable_sort(generators, {}, &Symbol::arity);
    const bool inhabited = std::ranges::any_of(generators, [&](Symbol generator) {
      return !generator->partial &&
             std::ranges::all_of(domain_at(store_, generator, sort).value(),
                                 [&](Sort argument) { return is_inhabited(argument); });
    });
    entered_.pop_back();
    return inhabited;
  }

  /// The arguments from `position` on are still variables.
  bool is_covered(Term term, std::size_t position, std::uint32_t next) {
    budget_.spend(patterns_.size());
    const auto subsumes = [&](Term pattern) {
      Substitution instance;
      return pattern.sort() == term.sort() && match(pattern, term, instance);
    };
    if (std::ranges::any_of(patterns_, subsumes) || is_reducible(store_, system_, term, {}, budget_))
      return true;
    if (position == term.arity()) return false;
    bool has_patterns = false;
    for (const Term pattern : patterns_) {
      if (pattern.sort() != term[position].sort()) continue;
      has_patterns = true;
      const Term refined = store_.with_argument(term, position, shift(store_, pattern, {next, 0}));
      if (!is_covered(refined, position + 1, next + bound_.terms)) return false;
    }
    return has_patterns || is_covered(term, position + 1, next);
  }

  TermStore& store_;
  const System& system_;
  std::span<const Term> patterns_;
  Budget& budget_;
  VariableBound bound_;
  std::vector<Sort> entered_;
};

}  // namespace

bool is_reducible(TermStore& store, const System& system, Term term, const Clause& clause, Budget& budget) {
  bool reducible = false;
  walk(term, [&](Term part) {
    budget.spend();
    reducible = reducible || (!part.is_variable() && is_redex(store, system, part, clause));
    return !reducible;
  });
  return reducible;
}

bool covers_normal_forms(TermStore& store, const System& system, std::span<const Term> patterns,
                         Budget& budget) {
  Coverage coverage(store, system, patterns, budget);
  std::vector<Sort> checked;
  for (const Term pattern : patterns) {
    if (pattern.is_variable()) return false;
    if (std::ranges::find(checked, pattern.sort()) != checked.end()) continue;
    if (!coverage.covers(checked.emplace_back(pattern.sort()))) return false;
  }
  return true;
}

}  // namespace tacit::kernel
