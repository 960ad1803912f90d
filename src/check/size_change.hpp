// The size-change principle of Lee, Jones and Ben-Amram: recursion ends if every endless sequence of calls
// would make some measure fall without end. A measure may be an integer, so an arc also says whether its
// source is known not to be negative.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "term/budget.hpp"

namespace tacit::check {

/// How a measure of the callee compares with one of the caller.
struct Change {
  bool not_larger = false;
  bool smaller = false;
  bool bounded = false;  ///< the caller's measure is not negative

  [[nodiscard]] bool descends() const { return smaller && bounded; }
  auto operator<=>(const Change&) const = default;
};

struct CallMatrix {
  std::size_t caller = 0;  ///< functions are numbered from 0
  std::size_t callee = 0;
  std::size_t rows = 0;     ///< the caller's measures
  std::size_t columns = 0;  ///< the callee's measures
  std::vector<Change> changes;

  [[nodiscard]] Change at(std::size_t row, std::size_t column) const {
    return changes[row * columns + column];
  }
  auto operator<=>(const CallMatrix&) const = default;
};

/// One measure for each function, such that no call makes it larger and some call makes it descend.
/// `measures` has the number of measures of each function.
std::optional<std::vector<std::size_t>> find_projection(std::span<const CallMatrix> calls,
                                                        std::span<const std::size_t> measures,
                                                        Budget& budget);

/// Whether every idempotent matrix in the closure under composition descends somewhere on its diagonal.
bool is_size_change_terminating(std::span<const CallMatrix> calls, Budget& budget);

}  // namespace tacit::check
