// The critical pairs that wait their turn. Millions may, so each is kept as the overlap that makes it and
// computed again when its turn comes. The lightest goes first, and now and then the oldest.
#pragma once

#include <optional>
#include <queue>

#include "completion/rewriter.hpp"

namespace tacit::completion {

/// `inner` superposed on the left side of `outer`, at the offset `site`.
struct Overlap {
  ArrowId outer = 0;
  ArrowId inner = 0;
  std::uint16_t site = 0;
};

/// What a critical pair weighs, and how the next is chosen.
struct Selection {
  std::uint32_t symbol = 7;
  std::uint32_t variable = 6;
  std::uint32_t repeated = 7;     ///< a compound subterm that has occurred before; 0 counts it in full
  std::uint32_t larger_side = 4;  ///< times that side's weight; the other side counts once
  std::uint32_t depth = 16;       ///< for each generation from the axioms
  std::uint32_t goal = 2;         ///< times the weight of an equation derived from the goal
  std::uint32_t oldest_every = 0;

  [[nodiscard]] std::uint32_t weight(Ref s, Ref t, std::uint32_t generation) const;
};

class PassiveSet {
 public:
  /// In place of `inner`: the entry is the fact numbered `outer`, not an overlap.
  static constexpr ArrowId whole_fact = ~ArrowId{0};

  explicit PassiveSet(std::uint32_t oldest_every) : oldest_every_(oldest_every) {}

  void push(Overlap overlap, std::uint32_t weight);
  std::optional<Overlap> pop();
  /// Tells that the last entry was no redundant one, which is what counts towards the oldest's turn.
  void count_use() { ++uses_; }

 private:
  std::deque<Overlap> entries_;  // by age
  std::vector<bool> taken_;
  std::priority_queue<std::uint64_t, std::vector<std::uint64_t>, std::greater<>> by_weight_;
  std::size_t oldest_ = 0;
  std::uint32_t oldest_every_;
  std::uint32_t uses_ = 1;
};

}  // namespace tacit::completion
