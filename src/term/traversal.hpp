// Walking over terms, and positions in them. `walk` neither recurses on deep terms nor expands shared
// ones, so it and what is built on it are safe on any term.
#pragma once

#include <unordered_set>
#include <vector>

#include "term/store.hpp"

namespace tacit {

/// Calls `visit` on subterms, parents first and from the left, and enters those for which it returns
/// true. A subterm that occurs several times is visited at least once.
template <class Visit>
void walk(Term term, Visit&& visit) {
  if (term.size() <= Term::small_size) {
    if (!visit(term)) return;
    for (const Term argument : term.arguments()) walk(argument, visit);
    return;
  }
  std::unordered_set<Term> seen;
  for (std::vector<Term> pending{term}; !pending.empty();) {
    const Term next = pending.back();
    pending.pop_back();
    if (seen.insert(next).second && visit(next)) {
      pending.insert(pending.end(), next.arguments().rbegin(), next.arguments().rend());
    }
  }
}

/// Appends the variables that `variables` lacks, in order of first occurrence.
void collect_variables(Term term, std::vector<Term>& variables);
std::vector<Term> variables_of(Term term);
/// Whether `part` is `term` or occurs in it.
bool contains(Term term, Term part);
bool occurs_in_any(std::span<const Term> terms, Term part);
/// Whether no variable occurs twice.
bool is_linear(Term term);
/// Whether every argument is a variable.
bool is_flat(Term term);
/// Replaces every outermost occurrence of `from`.
Term replace_all(TermStore& store, Term term, Term from, Term to);

/// Argument numbers from the root down, counted from 0.
using Path = std::vector<std::uint32_t>;
Term subterm_at(Term term, std::span<const std::uint32_t> path);
Term replace_at(TermStore& store, Term term, std::span<const std::uint32_t> path, Term replacement);

/// Whether the sort at the root and those of the arguments are an instance of the head's declaration.
bool is_well_sorted_at_root(Term term);

}  // namespace tacit
