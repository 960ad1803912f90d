// The kernel's steps as expansions, for the inferences to put together.
#pragma once

#include "prove/calculus/inferences.hpp"

namespace tacit::prove {

using Continuation = std::function<Expansion(Subgoal, Attempt&)>;

Expansion by_parts(Subgoal goal, std::size_t index, const std::vector<Clause>& parts);
/// With the test as a premise, then as a conclusion.
Expansion by_cases(Subgoal goal, Term test);
/// `at_leaf` is the next step in each case; it may be empty.
Expansion by_splits(Subgoal goal, Attempt& attempt, const std::shared_ptr<const ground::SplitTree>& tree,
                    const Continuation& at_leaf = {});
/// Splits a term that may be computed, by way of a variable for it. Fails if its sort has no patterns.
Expansion by_constructor(Subgoal goal, Attempt& attempt, Term term);
/// With a new variable for each of the terms.
Expansion by_generalising(Subgoal goal, TermStore& store, std::vector<Term> terms);

/// An instance of a fact that is to be used, with a verdict on each of its literals.
struct Use {
  const kernel::Fact* fact = nullptr;
  Substitution instance;
  std::vector<bool> open;  ///< false where a short proof will refute the literal; empty if all are open
  Clause guards;           ///< that must be premises for a hypothesis to descend
};
/// Uses one after another, and then goes on with `then`, which may be empty.
Expansion by_using(Subgoal goal, Attempt& attempt, std::vector<Use> uses, Origin origin,
                   Continuation then = {});

}  // namespace tacit::prove
