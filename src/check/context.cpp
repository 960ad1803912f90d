#include "check/context.hpp"

#include <algorithm>

#include "ground/normal_forms.hpp"
#include "rewrite/plain.hpp"
#include "syntax/printer.hpp"
#include "term/traversal.hpp"
#include "theory/dependencies.hpp"

namespace tacit::check {
namespace {

constexpr std::uint64_t steps_for_side_samples = 60'000;
constexpr std::uint64_t steps_for_side_goal = 6'000'000;
constexpr std::size_t max_listed = 6;

/// The usable part of the system that the clause reaches. Any other symbol has no rules there.
System side_system(const Context& context, const Clause& clause) {
  System result(context.system.theory());
  std::vector<Term> roots;
  for (const Literal literal : clause) roots.push_back(literal.atom);
  for (const Symbol symbol : Dependencies(context.system.theory()).closure(roots).symbols) {
    const auto rules = context.usable_rules(generic_term(context.store, symbol));
    result.admit(symbol, {rules.begin(), rules.end()});
  }
  std::vector<Equation> equations;
  for (const Equation& equation : context.system.equations()) {
    bool usable = true;
    for (const Term side : {equation.lhs, equation.rhs}) {
      walk(side, [&](Term part) {
        return usable = usable && (part.head().is_builtin() || context.known.usable.contains(part.head()));
      });
    }
    if (usable && result.admits(equation.lhs) && result.admits(equation.rhs)) equations.push_back(equation);
  }
  if (context.system.ordering()) result.set_equations(std::move(equations), context.system.ordering());
  return result;
}

}  // namespace

Context::Context(const System& rules, Knowledge& knowledge, TermStore& terms, Budget& work,
                 const SideProver& side)
    : system(rules),
      known(knowledge),
      store(terms),
      budget(work),
      prover(side),
      analysis(rules, terms, work) {}

Context::Context(const Context& other, const System& rules)
    : Context(rules, other.known, other.store, other.budget, other.prover) {
  depth = other.depth;
  explains = other.explains;
}

std::span<const Rule> Context::usable_rules(Term term) const {
  const Symbol head = term.is(Builtin::apply) ? term[0].head() : term.head();
  if (known.usable.contains(head)) return system.rules(head);
  const auto own = known.auxiliary.find(head);
  return own == known.auxiliary.end() ? std::span<const Rule>() : own->second;
}

std::vector<Rule> Context::equations_at(Symbol symbol) const {
  std::vector<Rule> rules;
  const auto add = [&](Term from, Term to, const Equation& equation) {
    if (from.head() == symbol) rules.push_back({from, to, {}, equation.names, equation.position});
  };
  for (const Equation& equation : system.equations()) {
    add(equation.lhs, equation.rhs, equation);
    add(equation.rhs, equation.lhs, equation);
  }
  return rules;
}

bool Context::is_completed(const Rule& rule) const {
  return !rule.condition && known.completed.contains({rule.lhs, rule.rhs});
}

bool Context::is_pattern(Term term) const {
  bool all = true;
  walk(term, [&](Term part) {
    return all = all && (part.head().is_builtin() ? !is_operation(part) : system.is_free(part.head()));
  });
  return all;
}

bool Context::proves(const Clause& clause) {
  if (!prover || depth != Depth::thorough) return false;
  const System side = side_system(*this, clause);
  // A generator whose rules are not usable yet would pass for a free one there.
  const auto seems_free = [&](Symbol symbol) { return side.is_free(symbol) && !system.is_free(symbol); };
  if (std::ranges::any_of(side.symbols(), seems_free)) return false;
  const Term formula = tacit::formula_of(store, clause);
  rewrite::PlainRewriter rewriter(side, store, budget);
  const auto refutes = [&](const Substitution& values) {
    return rewriter.normal_form(values.apply(store, formula)).is(Builtin::false_);
  };
  if (analysis.normal_forms().search(variables_of(formula), steps_for_side_samples, refutes)) return false;
  std::shared_ptr<const kernel::Theorem> theorem;
  budget.within(2 * steps_for_side_goal, [&] { theorem = prover(side, clause, steps_for_side_goal); });
  if (!theorem || !theorem->states_outright(clause, store)) return false;
  // It must not rest on the rules that it is meant to justify.
  const kernel::Basis& basis = theorem->footing().basis;
  return basis.agrees_with(kernel::Basis(side)) && std::ranges::all_of(basis.defined(), [&](Symbol symbol) {
           return known.usable.contains(symbol) || known.auxiliary.contains(symbol);
         });
}

bool Context::proves_absurd(Clause facts) {
  for (Literal& fact : facts) fact = fact.negated();
  return !facts.empty() && proves(facts);
}

bool Context::proves_all(std::span<const Equation> equations) {
  return std::ranges::all_of(equations, [&](const Equation& equation) {
    return proves({{store.equal(equation.lhs, equation.rhs), true}});
  });
}

std::string Context::show(Term term, const Names& names) const {
  return syntax::show(system.theory(), term, names);
}

std::vector<std::string> Context::show(std::span<const Term> terms, Names names) const {
  syntax::name_variables(system.theory(), terms, names);
  std::vector<std::string> texts;
  for (const Term term : terms) texts.push_back(show(term, names));
  return texts;
}

std::string Context::show(const Rule& rule) const { return syntax::show(system.theory(), rule); }

Term formula_of(TermStore& store, Literal literal) {
  return literal.positive ? literal.atom : store.make(Builtin::not_, {literal.atom});
}

Term conjunction(TermStore& store, const Clause& facts) {
  if (facts.empty()) return store.truth(true);
  Term result = formula_of(store, facts.back());
  for (std::size_t i = facts.size() - 1; i-- > 0;) {
    result = store.make(Builtin::and_, {formula_of(store, facts[i]), result});
  }
  return result;
}

std::string listed(const std::vector<std::string>& items) {
  const std::size_t shown = items.size() > max_listed ? max_listed - 1 : items.size();
  std::string text;
  for (std::size_t i = 0; i < shown; ++i)
    text += (i == 0 ? "" : i + 1 == items.size() ? " and " : ", ") + items[i];
  return shown < items.size() ? text + " and " + std::to_string(items.size() - shown) + " more" : text;
}

std::string listed(std::span<const Symbol> symbols) {
  std::vector<std::string> names;
  for (const Symbol symbol : symbols) names.push_back("`" + symbol.name() + "`");
  return listed(names);
}

}  // namespace tacit::check
