// Limits on work. Every loop and recursion that input can prolong spends steps from a budget.
// Work is shared out in counted steps, so that a run does not depend on the machine's speed; the clock,
// the memory in use and the interrupt flag are read only now and then, and end the whole task.
#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstdint>
#include <limits>
#include <stdexcept>

namespace tacit {

enum class Limit { time, memory, interrupt };

/// Ends the whole task. `what()` is the reason that an `unknown` answer gives.
class LimitReached : public std::runtime_error {
 public:
  explicit LimitReached(Limit limit);
  [[nodiscard]] Limit limit() const { return limit_; }

 private:
  Limit limit_;
};

/// Ends one attempt: its share of steps is used up, or a term or the stack has grown too deep.
class Abandoned : public std::runtime_error {
 public:
  Abandoned() : std::runtime_error("gave up: a term or a search grew too large") {}
};

struct Limits {
  double seconds = 10;
  std::size_t memory_mib = 4096;  ///< resident memory of the whole process
  const std::atomic<bool>* interrupt = nullptr;
};

/// The stack that a thread needs to work on terms of the greatest permitted depth.
inline constexpr std::size_t worker_stack_bytes = std::size_t{128} << 20U;

/// Belongs to the thread that made it. One step is about the cost of making one term.
class Budget {
 public:
  explicit Budget(const Limits& limits = {});

  /// Throws `LimitReached` or `Abandoned`. It also guards the stack, so a recursion that spends a step
  /// at each level cannot overflow it.
  void spend(std::uint64_t steps = 1) {
    spent_ += steps;
    if (spent_ >= next_check_ || __builtin_frame_address(0) < stack_floor_) check();
  }

  /// Runs `work` with at most `steps` more steps, and tells whether it came to its end.
  template <class Work>
  bool within(std::uint64_t steps, Work&& work) {
    const Share share(*this, steps);
    try {
      work();
      return true;
    } catch (const Abandoned&) {
      return false;
    }
  }

  /// Runs `work` at no cost to the shares that it is inside: for what others will profit from as well.
  template <class Work>
  void outside_shares(Work&& work) {
    const Pause pause(*this);
    work();
  }

  /// A second flag that ends the task as an interrupt does. It may be empty.
  void stop_on(const std::atomic<bool>* flag) { stop_ = flag; }

  /// Reads the limits now, for code that waits or works in a library rather than spends.
  void check();

  [[nodiscard]] std::uint64_t spent() const { return spent_; }
  [[nodiscard]] double seconds_used() const;

  [[nodiscard]] const Limits& limits() const { return limits_; }

 private:
  static constexpr std::uint64_t never = std::numeric_limits<std::uint64_t>::max() / 2;

  class Pause {
   public:
    explicit Pause(Budget& budget)
        : budget_(budget), start_(budget.spent_), end_(budget.share_end_), paused_(budget.paused_) {
      budget.share_end_ = never;
    }
    Pause(const Pause&) = delete;
    Pause& operator=(const Pause&) = delete;
    ~Pause() {
      budget_.paused_ = paused_ + (budget_.spent_ - start_);
      budget_.share_end_ = end_ + (budget_.spent_ - start_);
      budget_.next_check_ = std::min(budget_.next_check_, budget_.share_end_);
    }

   private:
    Budget& budget_;
    std::uint64_t start_;
    std::uint64_t end_;
    std::uint64_t paused_;
  };

  class Share {
   public:
    Share(Budget& budget, std::uint64_t steps)
        : budget_(budget), outer_end_(budget.share_end_), paused_(budget.paused_) {
      if (budget.spent_ < outer_end_ && steps < outer_end_ - budget.spent_) {
        budget.share_end_ = budget.spent_ + steps;
      }
      budget.next_check_ = std::min(budget.next_check_, budget.share_end_);
    }
    Share(const Share&) = delete;
    Share& operator=(const Share&) = delete;
    ~Share() { budget_.share_end_ = outer_end_ + (budget_.paused_ - paused_); }

   private:
    Budget& budget_;
    std::uint64_t outer_end_;
    std::uint64_t paused_;
  };

  Limits limits_;
  std::chrono::steady_clock::time_point start_;
  double next_memory_check_;
  std::uint64_t spent_ = 0;
  std::uint64_t next_check_ = 0;
  std::uint64_t share_end_ = never;
  std::uint64_t paused_ = 0;  ///< steps spent outside all shares
  const void* stack_floor_;
  const std::atomic<bool>* stop_ = nullptr;
};

}  // namespace tacit
