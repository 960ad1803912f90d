// Finite sets of patterns that include every ground normal form of a sort.
//
// Free constructors are their own patterns. Otherwise the set is a least fixed point: apply each generator
// to the patterns so far, drop what is reducible, and keep the top of the rest. Keeping just as much as
// some left-hand side looks at makes the patterns the states of the automaton of normal forms. For
// left-linear rules each of them then has an irreducible instance, which decides ground reducibility.
#pragma once

#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "term/budget.hpp"
#include "theory/system.hpp"

namespace tacit::ground {

struct PatternSet {
  /// Linear and disjoint. Those of other sorts serve to show that the set is inductive.
  std::vector<Term> patterns;
  /// For each pattern, the term from which it was cut. Only variables of sorts outside the set remain.
  std::vector<Term> examples;
  std::uint32_t variables = 0;  ///< the patterns share none, and number them from 0
  bool free = false;            ///< no rule or equation applies at the root of any pattern

  /// With variables numbered from `next_variable`, which moves on.
  std::vector<Term> instantiate(TermStore& store, std::uint32_t& next_variable) const;
};

class Patterns {
 public:
  Patterns(const System& system, TermStore& store, Budget& budget)
      : system_(system), store_(store), budget_(budget) {}

  /// A small set that leaves out the generators which head no normal form. Null if the sort cannot be split.
  const PatternSet* of(Sort sort);

  /// A set for all of `sorts`, fine enough to tell whether a rule for a generator, or one of `sides`,
  /// matches above a pattern. None if it grows too large.
  std::optional<PatternSet> exact(std::span<const Sort> sorts, std::span<const Term> sides);

  /// Whether repeated splitting ends in ground terms.
  bool is_finite(Sort sort);

 private:
  std::optional<PatternSet> choose(Sort sort);
  PatternSet generic(Sort sort);
  /// `sorts` and those that their generators take, as far as they can be split.
  std::vector<Sort> family(std::span<const Sort> sorts);
  bool can_split(Sort sort);
  bool is_inhabited(Sort sort, std::vector<Sort>& entered);
  bool is_finite(Sort sort, std::vector<Sort>& entered);

  const System& system_;
  TermStore& store_;
  Budget& budget_;
  std::unordered_map<Sort, std::optional<PatternSet>> chosen_;
};

}  // namespace tacit::ground
