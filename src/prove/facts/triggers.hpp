// Triggers: the terms of a fact whose instances must be at hand before an instance of the fact is used
// (Detlefs, Nelson and Saxe, *Simplify: a theorem prover for program checking*). Arithmetic is never one,
// since it matches far too much and by the wrong notion of equality.
#pragma once

#include "prove/facts/peano.hpp"
#include "rewrite/orientation.hpp"

namespace tacit::prove {

/// How readily a trigger fires, and so how late it is tried.
enum class Reach : std::uint8_t {
  strict,      ///< the outermost calls: an instance says something of terms that are there
  liberal,     ///< the innermost calls: an instance may bring in the terms around them
  enumerated,  ///< some variable is in no call, and is tried at every term of its sort
  variables,   ///< those of the last kind that belong to a quantified formula, at variables alone
};

/// For an equation between a call and a constructor, the call. Otherwise the pattern itself. Such an equation
/// matches a call that has this constructor in its class.
inline Term call_of(Term pattern) {
  if (!pattern.is(Builtin::equal)) return pattern;
  const bool is_first = pattern[1].head().is_constructor();
  return is_first == pattern[0].head().is_constructor() || pattern[is_first ? 0 : 1].is_variable()
             ? pattern
             : pattern[is_first ? 0 : 1];
}

struct Trigger {
  const kernel::Fact* fact = nullptr;
  std::vector<Term> patterns;  ///< each must match; a variable matches every term of its sort
  Reach reach = Reach::strict;
};

/// Whether the search found it, and no user stated it.
bool is_discovered(const kernel::Fact& fact);

class TriggerChoice {
 public:
  TriggerChoice(const System& system, const rewrite::Orientation& orientation, const Peano& peano)
      : system_(system), orientation_(orientation), peano_(peano) {}

  /// `given` are the user's, which come first. None where the solver knows all that the fact says.
  [[nodiscard]] std::vector<Trigger> of(const kernel::Fact& fact,
                                        std::span<const std::vector<Term>> given = {}) const;
  /// These may leave variables open, which then stay as they are in the case at hand.
  [[nodiscard]] std::vector<Trigger> of_hypothesis(const kernel::Fact& fact) const;

 private:
  struct Calls {
    std::vector<Term> outer;
    std::vector<Term> all;
  };
  [[nodiscard]] bool is_call(Term term) const;
  [[nodiscard]] Calls calls_in(const Clause& clause) const;
  [[nodiscard]] bool is_arithmetic(const Clause& clause) const;

  /// Whether its variables have only a few constants for values, so that cases decide it.
  [[nodiscard]] bool is_finite(const Clause& clause) const;

  const System& system_;
  const rewrite::Orientation& orientation_;
  const Peano& peano_;
};

}  // namespace tacit::prove
