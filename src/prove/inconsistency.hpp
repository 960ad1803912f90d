// Refutation by the calculus alone, with no sample values: a fair derivation that deduces at inductive
// positions and simplifies, until a conjecture is verifiably inconsistent. Each derived clause remembers
// the instance of the goal that it came from, which turns its witness into values for the user's goal.
#pragma once

#include <map>
#include <optional>

#include "prove/search.hpp"

namespace tacit::prove {

class InconsistencySearch {
 public:
  InconsistencySearch(Toolbox& tools, const Clause& goal);

  /// Goes on for about this many steps. The values that it finds are not yet confirmed.
  std::optional<Substitution> run(std::uint64_t steps);
  [[nodiscard]] bool exhausted() const { return queue_.empty(); }

 private:
  struct Conjecture {
    Clause clause;
    Substitution instance;
    std::uint32_t next_variable = 0;
    std::size_t deductions = 0;
  };

  void push(Conjecture conjecture);
  Conjecture refined(const Conjecture& conjecture, const Substitution& refinement);
  /// Replaces the conjecture by simpler ones, if it can.
  bool contract(Conjecture& conjecture);
  std::optional<Substitution> witness(const Conjecture& conjecture);
  void deduce(const Conjecture& conjecture);

  Toolbox& tools_;
  rewrite::Context context_;
  std::multimap<std::size_t, Conjecture> queue_;
};

}  // namespace tacit::prove
