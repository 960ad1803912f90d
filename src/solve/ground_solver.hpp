// Decides the assertions that need neither induction nor a universal quantifier, as an SMT solver would. They
// go straight to the prover's e-graph solver. Its proof goes to the kernel, and a branch that stays open
// gives a candidate for a model, which the verifier evaluates. Most such questions are small, and a verifier
// asks thousands over the same declarations. So the theory, its checks and the solver's environment are kept
// from one to the next.
#pragma once

#include "solve/solution.hpp"

namespace tacit::solve {

class GroundSolver {
 public:
  explicit GroundSolver(Scope& scope);
  GroundSolver(const GroundSolver&) = delete;
  GroundSolver& operator=(const GroundSolver&) = delete;
  ~GroundSolver();

  struct Result {
    bool is_absurd = false;  ///< the kernel has accepted that some members cannot all hold
    /// Of all the members, provided that the script's recursive definitions have a model.
    std::optional<Solution> solution;
    /// The steps ran out on a set that has nothing for induction or for instances to work on.
    bool is_promising = false;
  };

  /// The members must all have terms. Throws `LimitReached` for any limit but that of time.
  Result solve(const Conjuncts& set, std::uint64_t steps, const Limits& limits);

 private:
  class Workspace;

  /// Finds or makes a workspace for members that have no universal quantifier, and puts them to it.
  bool pose(const Conjuncts& members);

  Scope& scope_;
  Budget budget_;
  std::unique_ptr<Workspace> workspace_;
};

}  // namespace tacit::solve
