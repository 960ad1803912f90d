// The search for a term with two normal forms, among the instances of a critical pair that did not join.
#pragma once

#include <optional>

#include "check/context.hpp"
#include "rewrite/critical_pairs.hpp"
#include "rewrite/plain.hpp"

namespace tacit::check {

/// A critical pair, with the rules that make it. Either may be one direction of an equation.
struct Ambiguity {
  Rule outer;
  Rule inner;
  rewrite::CriticalPair pair;
};

bool is_same_rule(const Rule& a, const Rule& b);

/// A `no` for ground confluence, from small values for the variables. `rewriter` has the context's rules.
std::optional<Finding> find_ground_conflict(Context& context, rewrite::PlainRewriter& rewriter,
                                            const Ambiguity& ambiguity);

/// A `no` for confluence, from the pair as it stands.
std::optional<Finding> find_open_conflict(Context& context, rewrite::PlainRewriter& rewriter,
                                          const Ambiguity& ambiguity);

}  // namespace tacit::check
