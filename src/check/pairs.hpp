// Dependency pairs, and the processors that reshape a set of them: the estimated graph, narrowing,
// instantiation and symbolic evaluation. A group terminates if no endless chain of its pairs exists.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "check/context.hpp"

namespace tacit::check {

/// What a chain may do between two pairs.
enum class Semantics {
  /// Arguments are evaluated to values, and guards hold. For groups whose patterns have only free
  /// constructors: their functions are defined by recursion on values.
  values,
  /// Any rule rewrites anywhere below the root, and guards are ignored.
  rewriting,
};

/// A call that a rule makes. The pair of a lambda starts at its closure, so its parameters are unbound.
/// Making a closure counts as calling it. That is enough, because no reader admits a data type that is
/// recursive through a function sort, so no function can be applied to itself.
struct Pair {
  Term caller;
  Term callee;
  Clause guards;
  const Rule* rule = nullptr;
  int refinements = 0;  ///< how often it was narrowed, instantiated or split
};
using Pairs = std::vector<Pair>;

/// What a processor made of a set of pairs, and why.
struct Progress {
  Pairs remaining;
  std::string method;       ///< such as `the subterm criterion`
  std::string explanation;  ///< only where the context asks for one
};

Semantics semantics_of(const Context& context, const Group& group);
Pairs dependency_pairs(const Context& context, const Group& group);
/// The functions that the pairs start or end at, ascending.
std::vector<Symbol> functions_of(const Pairs& pairs);
std::string show(const Context& context, const Pair& pair);

/// The components of the estimated dependency graph that have a cycle.
std::vector<Pairs> cycles_of(Context& context, Semantics semantics, const Pairs& pairs);

/// For `values`: evaluates the callees and guards, after so many case splits. None if nothing changes.
std::optional<Progress> evaluate_pairs(Context& context, const Pairs& pairs, int splits);
/// For `values`: joins each call of a function that does not call itself with the calls that it makes.
std::optional<Progress> chain_pairs(Context& context, const Pairs& pairs);
/// For `rewriting`: replaces a pair by its narrowings, or by its instances that can follow another pair.
std::optional<Progress> narrow_pairs(Context& context, const Pairs& pairs);

}  // namespace tacit::check
