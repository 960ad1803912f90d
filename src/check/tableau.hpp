// Case analysis without induction: connectives, `if`, free constructors, the usable rules and linear
// arithmetic. It settles most questions about guards and conditions in microseconds, so that the side
// prover is needed only for those that take an induction.
#pragma once

#include <optional>
#include <vector>

#include "check/context.hpp"

namespace tacit::check {

/// Holds of every evaluated instance of the trigger.
struct Lemma {
  Term trigger;
  Term formula;
};

/// Some terms, in the situation where all the facts hold.
struct Situation {
  std::vector<Term> terms;
  Clause facts;
};

/// Whether the facts cannot all hold. `splits` bounds the case analyses, along one branch, that are made
/// to let a rule apply.
bool is_absurd(Context& context, const Clause& facts, int splits, std::span<const Lemma> lemmas = {});

/// Situations that together are the given one, with the terms evaluated and free of `if`. The first term is
/// only instantiated, and only by patterns. None if there would be too many.
std::optional<std::vector<Situation>> cases_of(Context& context, const Situation& situation, int splits);

}  // namespace tacit::check
