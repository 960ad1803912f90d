#include "theory/clause.hpp"

#include <algorithm>

#include "term/traversal.hpp"

namespace tacit {
namespace {

constexpr std::size_t max_clauses = 64;

Term join(TermStore& store, Builtin connective, std::span<const Term> parts) {
  Term result = parts.back();
  for (std::size_t i = parts.size() - 1; i-- > 0;) result = store.make(connective, {parts[i], result});
  return result;
}

}  // namespace

bool contains(const Clause& clause, Literal literal) {
  return std::ranges::find(clause, literal) != clause.end();
}

std::vector<Term> variables_of(const Clause& clause) {
  std::vector<Term> variables;
  for (const Literal literal : clause) collect_variables(literal.atom, variables);
  return variables;
}

VariableBound bound_of(const Clause& clause) {
  VariableBound bound;
  for (const Literal literal : clause) bound.include(literal.atom);
  return bound;
}

Clause instantiate(TermStore& store, const Clause& clause, const Substitution& substitution) {
  Clause result = clause;
  for (Literal& literal : result) literal.atom = substitution.apply(store, literal.atom);
  return result;
}

Clause import(TermStore& store, const Clause& clause) {
  Clause result = clause;
  for (Literal& literal : result) literal.atom = store.import(literal.atom);
  return result;
}

std::vector<Clause> decomposition(Literal literal) {
  const auto [atom, sign] = literal;
  const auto either = [](Literal a, Literal b) { return std::vector<Clause>{Clause{a, b}}; };
  const auto both = [](Literal a, Literal b) { return std::vector<Clause>{Clause{a}, Clause{b}}; };
  switch (atom.builtin()) {
    case Builtin::not_: return {Clause{{atom[0], !sign}}};
    case Builtin::and_: return (sign ? +both : +either)({atom[0], sign}, {atom[1], sign});
    case Builtin::or_: return (sign ? +either : +both)({atom[0], sign}, {atom[1], sign});
    case Builtin::implies: return (sign ? +either : +both)({atom[0], !sign}, {atom[1], sign});
    case Builtin::ite:
      return {Clause{{atom[0], false}, {atom[1], sign}}, Clause{{atom[0], true}, {atom[2], sign}}};
    default: return {};
  }
}

std::vector<Clause> clausify(const Clause& clause) {
  struct Unfinished {
    Clause done;
    Clause rest;  ///< from the last literal to the first
  };
  std::vector<Clause> result;
  for (std::vector<Unfinished> stack{{{}, {clause.rbegin(), clause.rend()}}}; !stack.empty();) {
    Unfinished next = std::move(stack.back());
    stack.pop_back();
    while (!next.rest.empty()) {
      const Literal literal = next.rest.back();
      next.rest.pop_back();
      const std::vector<Clause> parts = decomposition(literal);
      if (parts.empty() || result.size() + stack.size() + parts.size() > max_clauses) {
        next.done.push_back(literal);
        continue;
      }
      for (std::size_t i = parts.size(); i-- > 0;) {
        Clause& rest = i > 0 ? stack.emplace_back(next).rest : next.rest;
        rest.insert(rest.end(), parts[i].rbegin(), parts[i].rend());
      }
    }
    result.push_back(std::move(next.done));
  }
  return result;
}

Term formula_of(TermStore& store, const Clause& clause) {
  std::vector<Term> premises;
  std::vector<Term> conclusions;
  for (const auto [atom, positive] : clause) (positive ? conclusions : premises).push_back(atom);
  if (conclusions.empty()) {
    if (premises.empty()) return store.truth(false);
    conclusions.push_back(store.make(Builtin::not_, {premises.back()}));
    premises.pop_back();
  }
  const Term conclusion = join(store, Builtin::or_, conclusions);
  if (premises.empty()) return conclusion;
  return store.make(Builtin::implies, {join(store, Builtin::and_, premises), conclusion});
}

Clause clause_of(TermStore& store, const Rule& rule) {
  Clause clause{{store.equal(rule.lhs, rule.rhs), true}};
  if (rule.condition) clause.push_back({rule.condition, false});
  return clause;
}

}  // namespace tacit
