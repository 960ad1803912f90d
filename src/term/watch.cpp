#include "term/watch.hpp"

#include <optional>

#include "term/memory.hpp"

namespace tacit::watch {
namespace {

/// About a millisecond.
constexpr std::size_t operations_between_looks = std::size_t{1} << 19U;

struct Followed {
  std::chrono::steady_clock::time_point start;
  double seconds;
  std::size_t memory_mib;
};

thread_local std::optional<Followed> followed;
thread_local std::size_t counted = 0;

}  // namespace

void follow(const Limits& limits, std::chrono::steady_clock::time_point start) {
  followed = {start, limits.seconds, limits.memory_mib};
}

void lift() { followed.reset(); }

void count(std::size_t operations) {
  counted += operations;
  if (counted < operations_between_looks || !followed) return;
  counted = 0;
  const std::chrono::duration<double> used = std::chrono::steady_clock::now() - followed->start;
  if (used.count() >= followed->seconds) throw LimitReached(Limit::time);
  if (!fits_in_memory(0, followed->memory_mib)) throw LimitReached(Limit::memory);
}

}  // namespace tacit::watch
