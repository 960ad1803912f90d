// Ground joinability: whether every ground instance of an equation has a rewrite proof. It is what lets
// ordered completion stop. After Martin and Nipkow, it tries each way in which the values of the
// variables can be ordered, but places them one at a time, so that most cases end early.
#pragma once

#include "completion/rewriter.hpp"

namespace tacit::completion {

/// Laws of a binary letter, as bits.
struct Laws {
  static constexpr unsigned associative = 1;
  static constexpr unsigned commutative = 2;
  static constexpr unsigned left_commutative = 4;  ///< `x * (y * z) = y * (x * z)`
  static constexpr unsigned all = 7;

  /// The one that the equation states, or 0. Its variables are numbered by first occurrence.
  static unsigned stated_by(const Flat& lhs, const Flat& rhs);
};

/// Whether the terms are equal by associativity and commutativity, as `laws` has them for each letter.
bool equal_modulo(Ref s, Ref t, std::span<const unsigned> laws, Budget& budget);

class GroundJoiner {
 public:
  GroundJoiner(Rewriter& rewriter, Budget& budget) : rewriter_(rewriter), budget_(budget) {}

  /// False where it is not shown.
  bool joins(Ref s, Ref t, const Assumptions& assumed);

 private:
  bool in_all_cases(Ref s, Ref t, const Assumptions& assumed);
  bool with_variable_placed(Ref s, Ref t, Letter variable, const Assumptions& assumed);

  Rewriter& rewriter_;
  Budget& budget_;
  std::size_t cases_left_ = 0;
};

}  // namespace tacit::completion
