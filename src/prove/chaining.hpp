// Forward chaining with the lemmas that rewriting cannot use: transitivity, totality, bounds, and those
// whose premises need arithmetic. An instance counts when all of its literals but one are refuted, and the
// last speaks of terms that the clause has already, which keeps the set of derived facts finite.
#pragma once

#include <unordered_map>

#include "prove/linear.hpp"
#include "prove/subgoal.hpp"
#include "rewrite/context.hpp"

namespace tacit::prove {

class Chaining {
 public:
  Chaining(rewrite::Normaliser& normaliser, LinearArithmetic& arithmetic);

  /// Instances to use in order. `context` must assume the clause.
  std::vector<Use> derive(const Clause& clause, rewrite::Context& context);

 private:
  /// What is worked out once for each lemma.
  struct Shape {
    std::vector<Term> triggers;  ///< terms that fix the whole instance
    Clause literals;             ///< the largest first
  };
  class Round;

  const Shape& shape_of(const kernel::Fact& lemma);

  rewrite::Normaliser& normaliser_;
  LinearArithmetic& arithmetic_;
  std::vector<kernel::Fact> division_laws_;
  kernel::Fact product_law_;
  std::unordered_map<const kernel::Fact*, Shape> shapes_;
};

}  // namespace tacit::prove
