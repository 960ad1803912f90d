// Whether a set of assertions has a model. The ground solver has the first turn. After that the main view
// gets most of the time. The other views get the rest, in turns with a search for the values at which an
// axiom fails, which then give instances of it, as in model-based quantifier instantiation.
#pragma once

#include "solve/ground_solver.hpp"
#include "solve/lemmas.hpp"

namespace tacit::solve {

enum class Satisfiability : std::uint8_t { sat, unsat, unknown };

struct Decision {
  Satisfiability answer = Satisfiability::unknown;
  std::string reason;  ///< for `unknown`, as in `prove::Answer`
  double seconds = 0;
  Solution solution;  ///< for `sat`
};

class Decider {
 public:
  explicit Decider(Scope& scope) : scope_(scope), lemmas_(scope.draft()) {}

  /// It spends from the draft's budget, whose limits it keeps to.
  Decision decide(const Conjuncts& set);
  /// Of the assertions with these numbers, few that are unsatisfiable with the rest of the set. All of the
  /// set must be, as shown in so many seconds.
  std::vector<std::size_t> core(const Conjuncts& set, std::vector<std::size_t> candidates, double seconds);
  Lemmas& lemmas() { return lemmas_; }

 private:
  class Run;

  Scope& scope_;
  Lemmas lemmas_;
  GroundSolver ground_{scope_};
  std::unordered_set<Symbol> consistent_;  // the recursive functions that are known to have a model
};

}  // namespace tacit::solve
