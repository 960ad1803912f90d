// Descent along measures of a call's arguments: subterms, counts of constructors, and integers that the
// guards bound. Either one measure for each function removes some pairs, as in the subterm criterion, or
// the size-change principle removes them all.
#pragma once

#include "check/pairs.hpp"
#include "check/tableau.hpp"

namespace tacit::check {

/// An integer that depends on the arguments of a call.
struct Measure {
  Term call;  ///< its arguments are distinct variables
  Term value;

  /// Empty where the call has other sorts.
  [[nodiscard]] Term at(TermStore& store, Term instance) const;
};

/// Compares the arguments as they are written.
std::optional<Progress> descend_structurally(Context& context, Semantics semantics, const Pairs& pairs);

/// Integer arguments, and the differences between the sides of the comparisons in guards.
std::vector<Measure> integer_measures(Context& context, const Pairs& pairs);

/// For `values`: compares `measures` under the guards, besides the arguments as they are written.
std::optional<Progress> descend_numerically(Context& context, const Pairs& pairs,
                                            const std::vector<Measure>& measures, std::string method,
                                            std::span<const Lemma> lemmas = {});

/// For `values`: has the side prover show that one of `measures` falls at every call.
std::optional<Progress> descend_by_induction(Context& context, const Pairs& pairs,
                                             const std::vector<Measure>& measures);

}  // namespace tacit::check
