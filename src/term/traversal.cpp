#include "term/traversal.hpp"

#include <algorithm>
#include <unordered_map>

#include "term/substitution.hpp"

namespace tacit {
namespace {

bool add_once_each(Term term, std::unordered_set<Term>& seen) {
  if (term.is_ground()) return true;
  if (term.is_variable()) return seen.insert(term).second;
  return std::ranges::all_of(term.arguments(), [&](Term argument) { return add_once_each(argument, seen); });
}

bool may_contain(Term term, Term part) {
  return term.depth() > part.depth() && (part.is_ground() || !term.is_ground());
}

Term replace_in_tree(TermStore& store, Term term, Term from, Term to) {
  if (term == from) return to;
  if (!may_contain(term, from)) return term;
  ArgumentBuffer arguments(term.arity());
  for (std::size_t i = 0; i < term.arity(); ++i) arguments[i] = replace_in_tree(store, term[i], from, to);
  return store.remake(term, arguments.span());
}

}  // namespace

void collect_variables(Term term, std::vector<Term>& variables) {
  constexpr std::size_t most_scanned = 64;
  std::unordered_set<Term> indexed;  // the first so many of `variables`, once there are too many to scan
  const auto is_known = [&](Term variable) {
    if (variables.size() <= most_scanned || term.size() <= most_scanned)
      return std::ranges::find(variables, variable) != variables.end();
    indexed.insert(variables.begin() + static_cast<std::ptrdiff_t>(indexed.size()), variables.end());
    return indexed.contains(variable);
  };
  walk(term, [&](Term subterm) {
    if (subterm.is_variable() && !is_known(subterm)) variables.push_back(subterm);
    return !subterm.is_ground();
  });
}

std::vector<Term> variables_of(Term term) {
  std::vector<Term> variables;
  collect_variables(term, variables);
  return variables;
}

bool contains(Term term, Term part) {
  bool found = false;
  walk(term, [&](Term subterm) {
    found = found || subterm == part;
    return !found && may_contain(subterm, part);
  });
  return found;
}

bool occurs_in_any(std::span<const Term> terms, Term part) {
  return std::ranges::any_of(terms, [&](Term term) { return contains(term, part); });
}

bool is_flat(Term term) { return std::ranges::all_of(term.arguments(), &Term::is_variable); }

bool is_linear(Term term) {
  std::unordered_set<Term> seen;
  return add_once_each(term, seen);
}

Term replace_all(TermStore& store, Term term, Term from, Term to) {
  if (term.size() <= Term::small_size) return replace_in_tree(store, term, from, to);
  std::vector<Term> affected;
  walk(term, [&](Term subterm) {
    if (may_contain(subterm, from)) affected.push_back(subterm);
    return may_contain(subterm, from);
  });
  std::ranges::sort(affected, {}, &Term::id);  // arguments are older than their parents
  std::unordered_map<Term, Term> results{{from, to}};
  const auto result_of = [&](Term subterm) { return results.contains(subterm) ? results[subterm] : subterm; };
  for (const Term subterm : affected) {
    ArgumentBuffer arguments(subterm.arity());
    for (std::size_t i = 0; i < subterm.arity(); ++i) arguments[i] = result_of(subterm[i]);
    results[subterm] = store.remake(subterm, arguments.span());
  }
  return result_of(term);
}

Term subterm_at(Term term, std::span<const std::uint32_t> path) {
  for (const std::uint32_t index : path) term = term[index];
  return term;
}

Term replace_at(TermStore& store, Term term, std::span<const std::uint32_t> path, Term replacement) {
  std::vector<Term> parents;
  for (const std::uint32_t index : path) term = parents.emplace_back(term)[index];
  for (std::size_t i = path.size(); i-- > 0;)
    replacement = store.with_argument(parents[i], path[i], replacement);
  return replacement;
}

bool is_well_sorted_at_root(Term term) {
  const Symbol head = term.head();
  if (term.is(Builtin::abstract)) {
    return term.sort().is_variable() || term.sort().kind() == SortKind::uninterpreted;
  }
  Substitution instance;
  return match(head->result, term.sort(), instance) &&
         std::ranges::equal(head->domain, term.arguments(),
                            [&](Sort sort, Term argument) { return match(sort, argument.sort(), instance); });
}

}  // namespace tacit
