// Chooses the instances of the inductive hypotheses that a stuck clause gets as premises: those that the
// induction's own recursion suggests, and those whose terms occur in the clause. As premises they rewrite
// in whichever direction suits the instance, so a conjecture such as commutativity needs no orientation.
#pragma once

#include "prove/subgoal.hpp"
#include "rewrite/context.hpp"

namespace tacit::prove {

/// New instances, each of which descends. `context` must assume the subgoal's clause.
std::vector<Use> hypothesis_instances(Subgoal& goal, rewrite::Normaliser& normaliser,
                                      rewrite::Context& context);

/// Binds the variables that `instance` leaves open to what they have become on this branch.
void complete_instance(TermStore& store, const Hypothesis& hypothesis, Substitution& instance);

}  // namespace tacit::prove
