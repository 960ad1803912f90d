// Comparing the sizes of values, where a size is a number of constructors, and is at least 1.
// A term's size is a count of known constructors plus the unknown sizes of its other parts. A call is one
// such part, unless its function is argument bounded (Walther): its result is no larger than some of its
// arguments joined together, as with `filter` or `merge`. That is shown rule by rule, by induction on the
// function's own evaluation.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "term/budget.hpp"
#include "theory/system.hpp"

namespace tacit::kernel {

enum class Change : std::uint8_t { unknown, not_larger, smaller };

/// Whether the symbol has rules that say what it computes, rather than relate the values that it builds.
bool is_defined(const System& system, Symbol symbol);

class Sizes {
 public:
  explicit Sizes(const System& system) : system_(system) {}

  /// Compares the two sums of sizes. The subterms of `normal` are known to be normal forms.
  Change compare(std::span<const Term> before, std::span<const Term> after, std::span<const Term> normal,
                 Budget& budget);

 private:
  /// The result is at most the sum of these arguments, less one for each after the first.
  using Bound = std::vector<std::size_t>;
  /// A size that is still to be had: at least `surplus`, and it has room for the unknown `parts`.
  struct Room {
    std::int64_t surplus = 0;
    std::map<Term, std::int64_t> parts;
    std::span<const Term> normal;
  };

  [[nodiscard]] bool is_counted(Term term, std::span<const Term> normal) const;
  Room room_of(std::vector<Term> terms, std::span<const Term> normal, Budget& budget) const;
  /// The least that is left after the terms; negative if they may not fit.
  std::int64_t left_after(Room room, std::vector<Term> terms, Budget& budget);
  std::optional<Bound> bound_of(Symbol function, Budget& budget);
  [[nodiscard]] bool is_total_as_written(Symbol function) const;

  const System& system_;
  std::map<Symbol, std::optional<Bound>> bounds_;
  std::map<Symbol, Bound> supposed_;  ///< of the functions whose rules are being checked
};

}  // namespace tacit::kernel
