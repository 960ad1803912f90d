// Symbolic evaluation under known facts, with the usable rules alone. A variable stands for a value, and
// the result has the same value as the term wherever the facts hold.
#pragma once

#include "check/context.hpp"

namespace tacit::check {

class Reducer {
 public:
  /// An equation among the facts rewrites from left to right if `is_replaceable` says so of its left side.
  Reducer(const Context& context, const Clause& facts) : context_(context), facts_(facts) {}

  Term reduce(Term term) { return reduce(term, 0); }

  /// What keeps a reduced term from going further: a variable that a pattern waits for, or a test that
  /// decides whether a rule applies. Empty if there is none.
  Term blocker(Term term);

  [[nodiscard]] static bool is_replaceable(const System& system, Term term);

 private:
  Term reduce(Term term, int undecided);
  Term reduce_lazy(Term term, int undecided);
  Term reduce_root(Term term, int undecided);
  [[nodiscard]] Term recall(Term term) const;
  /// `true` if the matched rule is to be applied, `false` if it does not apply, and else the open test.
  Term admission(const Rule& rule, const Substitution& instance, int undecided);
  Term blocker_at_root(Term term);

  const Context& context_;
  const Clause& facts_;
};

}  // namespace tacit::check
