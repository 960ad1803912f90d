#include "rewrite/rule_index.hpp"

#include <algorithm>

#include "term/traversal.hpp"
#include "theory/subterms.hpp"

namespace tacit::rewrite {
namespace {

/// Whether only a test stops the recursion, since the patterns that matched a call will match the next.
bool is_guarded_recursion(const Rule& rule, const Orientation& orientation) {
  return std::ranges::any_of(calls_of(rule), [&](const Call& call) {
    Substitution instance;
    return !call.guards.empty() && orientation.in_one_cycle(rule.lhs.head(), call.term.head()) &&
           (is_flat(rule.lhs) || match(rule.lhs, call.term, instance));
  });
}

/// None, unless the rule applies to every call, and its tests are built in.
std::uint32_t counters_of(const Rule& rule, const Orientation& orientation) {
  std::uint32_t counters = 0;
  if (rule.condition || !is_flat(rule.lhs) || rule.lhs.arity() > std::numeric_limits<std::uint32_t>::digits)
    return 0;
  for (const Call& call : calls_of(rule)) {
    if (!orientation.in_one_cycle(rule.lhs.head(), call.term.head())) continue;
    const auto is_built_in = [](Term part) { return part.head().is_builtin(); };
    if (!std::ranges::all_of(subterms_of(call.guards), is_built_in)) return 0;
    for (std::size_t i = 0; i < rule.lhs.arity(); ++i) {
      const auto reads = [&](Literal guard) { return contains(guard.atom, rule.lhs[i]); };
      if (std::ranges::any_of(call.guards, reads)) counters |= 1U << i;
    }
  }
  return counters;
}

/// Whether matching `lhs` fixes the whole instance of the clause.
bool determines(Term lhs, const Clause& clause) {
  VariableBound bound;
  bound.include(lhs);
  return !lhs.is_variable() && bound.sorts == bound_of(clause).sorts &&
         std::ranges::all_of(variables_of(clause), [&](Term variable) { return contains(lhs, variable); });
}

}  // namespace

RuleIndex::RuleIndex(const System& system, TermStore& store, const Orientation& orientation, Algebra& algebra)
    : store_(store), orientation_(orientation), algebra_(algebra) {
  for (const Symbol symbol : system.symbols()) define(system.rules(symbol));
  for (const Equation& equation : system.equations()) {
    add({kernel::FactKind::equation, {{store.equal(equation.lhs, equation.rhs), true}}});
  }
}

void RuleIndex::define(std::span<const Rule> rules) {
  for (const Rule& rule : rules) {
    const kernel::Fact& fact =
        facts_.emplace_back(kernel::Fact{kernel::FactKind::rule, clause_of(store_, rule)});
    const bool guarded = is_guarded_recursion(rule, orientation_);
    file({.fact = &fact,
          .lhs = rule.lhs,
          .rhs = rule.rhs,
          .guarded = guarded,
          .counters = guarded ? counters_of(rule, orientation_) : 0});
  }
}

template <class Change>
void RuleIndex::for_each_rule(const Change& change) {
  for (Table* table : {&free_, &contextual_}) {
    for (std::vector<RewriteRule>& rules : *table) std::ranges::for_each(rules, change);
  }
}

std::vector<RewriteRule> RuleIndex::rules_of(const kernel::Fact& fact) const {
  std::vector<RewriteRule> rules;
  const Clause& clause = fact.clause;
  for (std::size_t main = 0; main < clause.size(); ++main) {
    const Term atom = clause[main].atom;
    const std::size_t before = rules.size();
    if (clause[main].positive && atom.is(Builtin::equal)) {
      for (const std::size_t side : {0U, 1U}) {
        const Term lhs = atom[side];
        const Term rhs = atom[1 - side];
        if (!determines(lhs, clause) || orientation_.greater(rhs, lhs)) continue;
        rules.push_back({&fact, main, lhs, rhs, !orientation_.greater(lhs, rhs)});
      }
    }
    const auto is_simpler = [&](Literal other) {
      return other.atom == atom || other.atom.size() < atom.size() ||
             (other.atom.size() == atom.size() && orientation_.greater(atom, other.atom));
    };
    if (rules.size() == before && determines(atom, clause) && std::ranges::all_of(clause, is_simpler)) {
      rules.push_back({&fact, main, atom, store_.truth(clause[main].positive)});
    }
  }
  return rules;
}

void RuleIndex::adapt_to_algebra(RewriteRule& rule) {
  rule.modulo_algebra = algebra_.has_commuting_part(rule.lhs);
  if (rule.modulo_algebra && result_of(algebra_.normalised(rule.lhs), rule.lhs) ==
                                 result_of(algebra_.normalised(rule.rhs), rule.rhs)) {
    rule.enabled = false;
  }
}

void RuleIndex::file(RewriteRule rule) {
  adapt_to_algebra(rule);
  const std::size_t slot = slots_.try_emplace(rule.lhs.head(), slots_.size()).first->second;
  free_.resize(slots_.size());
  contextual_.resize(slots_.size());
  definitions_.resize(slots_.size());
  if (rule.is_definition()) definitions_[slot].push_back(rule);
  (rule.needs_context() ? contextual_ : free_)[slot].push_back(rule);
}

const kernel::Fact& RuleIndex::add(kernel::Fact fact) {
  const kernel::Fact& kept = facts_.emplace_back(std::move(fact));
  lemmas_.push_back(&kept);
  ++version_;
  if (algebra_.notice(kept)) for_each_rule([&](RewriteRule& rule) { adapt_to_algebra(rule); });
  for (const RewriteRule& rule : rules_of(kept)) file(rule);
  return kept;
}

void RuleIndex::retire(const kernel::Fact& fact) {
  for_each_rule([&](RewriteRule& rule) { rule.enabled = rule.enabled && rule.fact != &fact; });
  std::erase(lemmas_, &fact);
  ++version_;
}

}  // namespace tacit::rewrite
