// A thread with the stack that work on deep terms needs, which `std::thread` cannot be asked for.
#pragma once

#include <pthread.h>

#include <functional>

namespace tacit::api {

class Worker {
 public:
  /// Throws `std::bad_alloc` if the system has no room for the thread. `work` must not throw.
  explicit Worker(std::function<void()> work);
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;
  /// Waits for the work to end.
  ~Worker();

 private:
  std::function<void()> work_;
  pthread_t thread_{};
};

/// Runs `work` on such a thread, waits for it, and throws what it threw.
void on_worker(const std::function<void()>& work);

}  // namespace tacit::api
