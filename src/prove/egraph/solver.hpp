// A solver for subgoals that need no further induction, built as SMT solvers are: congruence closure,
// linear arithmetic and clause learning, fed with the instances of rules, facts and hypotheses that
// E-matching finds. So a lemma applies modulo the premises and the rules, and a thicket of tests costs only
// the cases that matter. It stops at the first branch that nothing adds to, so failure is quick too.
#pragma once

#include "lemmas/countermodel.hpp"
#include "prove/calculus/local_lemmas.hpp"
#include "prove/calculus/subgoal.hpp"
#include "prove/environment.hpp"

namespace tacit::prove {

/// An instance that a branch is to have, of a fact or else of one of the subgoal's hypotheses.
struct Refinement {
  const kernel::Fact* fact = nullptr;
  Substitution instance;
  Term key;  ///< the call that a branch must have for it; if empty, all its calls
};
/// Is given the model of a branch that nothing else adds to. It may add to the subgoal's hypotheses, and
/// calls `add`, which tells whether the instance was new and could be used. It returns false if the solver
/// should give up.
using Refiner = std::function<bool(lemmas::Countermodel& model, bool is_last_resort,
                                   const std::function<bool(const Refinement&)>& add)>;

class Arithmetic;
class EGraph;
/// Is shown a branch that only costly steps can add to, or at last none. It returns true to end the search.
using Inspector = std::function<bool(const EGraph& graph, Arithmetic& arithmetic, bool is_last)>;

/// Empty if a branch stays open, or the steps run out. The proof cites `lemmas`.
Draft solve(Environment& environment, const Subgoal& goal, const SolverEffort& effort, LocalLemmas& lemmas,
            const Refiner& refiner = {}, const Inspector& inspector = {});

}  // namespace tacit::prove
