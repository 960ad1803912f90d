// The stack of assertions, and the goals that a script poses against it. Successive goals that see the same
// assertions share a theory.
#pragma once

#include "syntax/smtlib/emit.hpp"
#include "syntax/smtlib/goals.hpp"

namespace tacit::syntax::smtlib {

/// The formulas that it is given must outlive it.
class Agenda {
 public:
  explicit Agenda(Scope& scope) : scope_(scope), draft_(scope.draft()) {}

  [[nodiscard]] std::uint64_t level() const { return level_; }
  /// Closes the levels above the new one.
  void set_level(std::uint64_t level);
  /// Closes every level, and forgets every assertion.
  void reset();

  void add_assertion(const Formula& assertion) { assertions_.push_back({&assertion, level_}); }
  /// Like a negated assertion, a claim sees all that its level asserts, even after it.
  void add_claim(const Formula& claim) { claims_.push_back({&claim, level_}); }
  /// What `assert-not` asserts. Other claims do not see it, but a `check-sat` that has none waiting does.
  void add_denial_of_claim(const Formula& denial);
  /// The assertions are unsatisfiable exactly if the others imply the negation of any one of them. This
  /// takes the last that looks like the denial of a goal, unless a claim is waiting. It always poses a goal.
  void check_sat(const SourcePosition& position);
  /// Poses the negation of the formula against all other assertions.
  void pose_denied(const Formula& denial);

  /// Poses the claims that still wait, names the goals, and puts `evaluation` last. Never empty.
  std::vector<TheoryPlan> finish(std::optional<Goal> evaluation);
  /// A recursive definition that could not be read may have no model.
  void note_unread_definition(const std::string& feature) {
    unread_definition_ = feature + " in a recursive definition";
  }

 private:
  struct Stated {
    const Formula* formula;
    std::uint64_t level;
    bool asked = false;  ///< it has been the denial of a goal
  };

  std::vector<const Formula*> assertions_up_to(std::uint64_t level, const Formula* except = nullptr);
  TheoryPlan& plan_for(const std::vector<const Formula*>& background);
  Declarations declarations(const Setting& setting);
  void pose(std::span<const Stated> claims, const Setting& setting);
  /// Poses the claims from this level on, and tells whether there were any.
  bool pose_claims(std::uint64_t level);
  Stated* choose_denial();
  void name_goals();

  Scope& scope_;
  Draft& draft_;
  std::vector<Stated> assertions_;
  std::vector<Stated> denied_claims_;
  std::vector<Stated> claims_;  // not yet posed
  std::vector<TheoryPlan> plans_;
  std::string unread_definition_;
  std::uint64_t level_ = 0;
};

}  // namespace tacit::syntax::smtlib
