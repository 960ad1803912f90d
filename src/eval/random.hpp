// Random numbers from a seed. They are the same on every platform, which those from the distributions of
// the standard library are not.
#pragma once

#include <cstdint>
#include <vector>

#include "term/term.hpp"

namespace tacit::eval {

class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  /// From 0 to `most`, which is not negative.
  std::int32_t up_to(std::int64_t most) {
    state_ += 0x9E3779B97F4A7C15ULL;
    const std::uint64_t word = mix(mix(0, state_), state_ >> 32U) >> 32U;
    return static_cast<std::int32_t>((word * static_cast<std::uint64_t>(most + 1)) >> 32U);
  }
  bool one_in(std::int32_t count) { return up_to(count - 1) == 0; }
  template <class T>
  const T& among(const std::vector<T>& items) {
    return items[up_to(static_cast<std::int64_t>(items.size()) - 1)];
  }

 private:
  std::uint64_t state_;
};

}  // namespace tacit::eval
