// The members of the set that a `check-sat` asks about. An assertion is taken apart into conjuncts, and each
// is judged by its shape alone, so that nothing later depends on how the script ordered or grouped them.
#pragma once

#include "syntax/smtlib/assertions.hpp"
#include "syntax/smtlib/scope.hpp"

namespace tacit::solve {

using syntax::Draft;
using syntax::smtlib::Formula;
using syntax::smtlib::Scope;

struct Conjunct {
  Formula formula;
  std::size_t assertion = 0;  ///< the number of the one that it comes from; no other ever has it
  std::uint64_t rank = 0;     ///< orders conjuncts by what they say
  bool is_universal = false;  ///< it speaks of all values or all sorts, and claims no witness
};

using Conjuncts = std::vector<const Conjunct*>;

/// The order is the same however the script had them.
void sort_by_content(Conjuncts& set);

std::vector<Conjunct> conjuncts_of(Draft& draft, const Formula& formula, std::size_t assertion);
/// `term` has no variables but bound ones, which `context` names.
Conjunct make_conjunct(Draft& draft, Term term, const syntax::Enclosure& context, std::size_t assertion);

}  // namespace tacit::solve
