// The reduction pair processor with polynomial interpretations over the natural numbers.
// A coefficient of zero filters an argument away, and only the rules that are usable under that filter
// need to be oriented. An `if` counts as the larger of its branches. A term that may be unspecified has no
// bound, so it must be filtered away. The solver's model counts only after a check in plain integers.
#pragma once

#include "check/pairs.hpp"

namespace tacit::check {

/// The polynomials that are searched.
struct Shape {
  std::size_t coefficient_bits = 1;
  std::size_t constant_bits = 2;
  bool products = false;  ///< of two different arguments
  int conflicts = 0;
};

std::optional<Progress> interpret(Context& context, Semantics semantics, const Pairs& pairs,
                                  const Shape& shape);

}  // namespace tacit::check
