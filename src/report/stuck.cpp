#include "report/stuck.hpp"

#include <algorithm>
#include <map>
#include <unordered_set>

#include "report/terms.hpp"
#include "term/traversal.hpp"
#include "theory/subterms.hpp"

namespace tacit::report {
namespace {

/// A longer one is shown a premise to a line.
constexpr std::size_t widest_line = 80;

/// An argument of a symbol.
using Place = std::pair<Symbol, std::size_t>;

template <class Visit>
void for_each_variable(Term term, const Visit& visit) {
  walk(term, [&](Term part) {
    for (std::size_t i = 0; i < part.arity() && !part.head().is_builtin(); ++i) {
      if (part[i].is_variable()) visit(Place(part.head(), i), part[i]);
    }
    return !part.is_ground();
  });
}

/// By how often the rules of the formula's functions have them where it has the variable.
std::map<Term, std::map<std::string, int>> votes_for_names(const Theory& theory, Term formula,
                                                           Budget& budget) {
  std::map<Place, std::vector<Term>> variables;
  for_each_variable(formula, [&](Place place, Term variable) { variables[place].push_back(variable); });
  std::map<Term, std::map<std::string, int>> votes;
  for (const Rule& rule : theory.rules()) {
    budget.spend();
    for (const Term side : {rule.lhs, rule.rhs}) {
      for_each_variable(side, [&](Place place, Term own) {
        const auto known = variables.find(place);
        if (known == variables.end() || own.index() >= rule.names.variables.size()) return;
        const std::string& name = rule.names.variables[own.index()];
        budget.spend(known->second.size());
        for (const Term variable : known->second) {
          if (!name.empty() && name.front() != '_' && name.find('!') == std::string::npos)
            ++votes[variable][name];
        }
      });
    }
  }
  return votes;
}

Names names_for(const Theory& theory, Term formula, std::uint32_t first_unspecified, Budget& budget) {
  auto votes = votes_for_names(theory, formula, budget);
  Names names{std::vector<std::string>(bound_of({{formula, true}}).terms)};
  std::unordered_set<std::string> taken;
  std::map<std::string, int> last_numbers;
  const auto is_free = [&](const std::string& name) {
    return !taken.contains(name) && theory.symbols_named(name).empty();
  };
  for (const Term variable : variables_of(formula)) {
    std::map<std::string, int>& own = votes[variable];
    if (variable.index() >= first_unspecified) own = {{"unspecified", 1}};
    if (own.empty()) own = {{"x", 1}};
    const std::string& stem = std::ranges::max_element(own, {}, [&](const auto& vote) {
                                return std::pair(is_free(vote.first), vote.second);
                              })->first;
    std::string name = stem;
    while (!is_free(name)) name = stem + std::to_string(++last_numbers[stem]);
    taken.insert(name);
    names.variables[variable.index()] = std::move(name);
  }
  return names;
}

}  // namespace

void describe_stuck(const Theory& theory, const prove::Answer& answer, Result& result, Budget& budget) {
  TermStore store(answer.store);
  Term formula = answer.stuck;
  // The value of a missing case is any value, and its function is none of the user's.
  const std::uint32_t first_unspecified = bound_of({{formula, true}}).terms;
  std::uint32_t next = first_unspecified;
  for (const Term call : subterms_of({{formula, true}})) {
    if (call.head()->role == Role::auxiliary && call.head()->partial && theory.rules_of(call.head()).empty())
      formula = replace_all(store, formula, call, store.variable(next++, call.sort()));
  }
  const Names names = names_for(theory, formula, first_unspecified, budget);
  result.stuck = sketched(theory, formula, names, budget);
  if (result.stuck.size() <= widest_line) return;
  const std::vector<Clause> parts = clausify({{formula, true}});
  if (parts.size() != 1 || parts[0].size() < 2) return;
  const Literal conclusion = std::ranges::max(
      parts[0], {}, [](Literal literal) { return std::pair(literal.positive, literal.atom.size()); });
  const auto text_of = [&](Literal literal) {
    return sketched(theory, formula_of(store, Clause{literal}), names, budget);
  };
  result.stuck_conclusion = text_of(conclusion);
  for (const Literal literal : parts[0]) {
    if (literal != conclusion) result.stuck_premises.push_back(text_of(literal.negated()));
  }
}

}  // namespace tacit::report
