#include "term/budget.hpp"

#include <pthread.h>
#include <sys/resource.h>
#include <unistd.h>

#include "term/memory.hpp"
#include "term/watch.hpp"

namespace tacit {
namespace {

constexpr std::uint64_t steps_between_checks = 2048;
constexpr double seconds_between_memory_checks = 0.004;

const char* reason_for(Limit limit) {
  switch (limit) {
    case Limit::time: return "time limit";
    case Limit::memory: return "memory limit";
    case Limit::interrupt: break;
  }
  return "gave up: interrupted";
}

/// Leaves a quarter of the stack to the recursions whose depth is bounded by that of a term.
const void* find_stack_floor() {
  if (getpid() == gettid()) {  // pthread_getattr_np would parse the process's memory map here
    rlimit limit{};
    getrlimit(RLIMIT_STACK, &limit);
    const std::size_t size = std::min<std::size_t>(limit.rlim_cur, worker_stack_bytes);
    return static_cast<const char*>(__builtin_frame_address(0)) - size / 4 * 3;
  }
  pthread_attr_t attributes;
  void* lowest = nullptr;
  std::size_t size = 0;
  if (pthread_getattr_np(pthread_self(), &attributes) != 0) return nullptr;
  pthread_attr_getstack(&attributes, &lowest, &size);
  pthread_attr_destroy(&attributes);
  return static_cast<const char*>(lowest) + size / 4;
}

/// Finding it takes system calls, and every goal has budgets of its own.
const void* stack_floor_of_this_thread() {
  thread_local const void* const floor = find_stack_floor();
  return floor;
}

}  // namespace

LimitReached::LimitReached(Limit limit) : std::runtime_error(reason_for(limit)), limit_(limit) {
  watch::lift();  // what is left to do is to say so
}

Budget::Budget(const Limits& limits)
    : limits_(limits),
      start_(std::chrono::steady_clock::now()),
      next_memory_check_(seconds_between_memory_checks),
      stack_floor_(stack_floor_of_this_thread()) {
  watch::follow(limits_, start_);
}

double Budget::seconds_used() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

void Budget::check() {
  watch::follow(limits_, start_);
  const double used = seconds_used();
  for (const std::atomic<bool>* flag : {limits_.interrupt, stop_}) {
    if (flag != nullptr && flag->load()) throw LimitReached(Limit::interrupt);
  }
  if (used >= limits_.seconds) throw LimitReached(Limit::time);
  if (used >= next_memory_check_) {
    next_memory_check_ = used + seconds_between_memory_checks;
    if (!fits_in_memory(0, limits_.memory_mib)) throw LimitReached(Limit::memory);
  }
  if (spent_ >= share_end_ || __builtin_frame_address(0) < stack_floor_) throw Abandoned();
  next_check_ = std::min(spent_ + steps_between_checks, share_end_);
}

}  // namespace tacit
