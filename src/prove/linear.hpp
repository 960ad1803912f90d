// Linear facts about integers among a clause's literals. Fourier-Motzkin elimination finds the Farkas
// combination that the kernel checks; it is complete over the rationals, and the clauses are small.
#pragma once

#include <optional>
#include <unordered_map>

#include "kernel/arithmetic.hpp"
#include "prove/plan.hpp"

namespace tacit::prove {

class LinearArithmetic {
 public:
  LinearArithmetic(TermStore& store, Budget& budget) : store_(store), budget_(budget) {}

  static bool is_comparison(Term atom);

  /// A plan for the clause, if its comparisons alone make it true.
  PlanPtr close(const Clause& clause);

 private:
  /// The sum is at least zero. Unknown 0 stands for the constant 1.
  using Sum = std::vector<std::pair<std::size_t, std::int64_t>>;

  /// What the literal's falsehood says; none if it is a disequation or its numbers are too large.
  const std::optional<Sum>& sum_of(Literal literal);
  PlanPtr combine(const Clause& clause);

  TermStore& store_;
  Budget& budget_;
  std::map<kernel::Monomial, std::size_t> unknowns_{{{}, 0}};
  std::unordered_map<std::uint64_t, std::optional<Sum>> sums_;
};

}  // namespace tacit::prove
