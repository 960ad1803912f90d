#include "api/worker.hpp"

#include <exception>

#include "term/budget.hpp"

namespace tacit::api {

Worker::Worker(std::function<void()> work) : work_(std::move(work)) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, worker_stack_bytes);
  const auto start = [](void* self) -> void* {
    static_cast<Worker*>(self)->work_();
    return nullptr;
  };
  const int error = pthread_create(&thread_, &attributes, start, this);
  pthread_attr_destroy(&attributes);
  if (error != 0) throw std::bad_alloc();
}

Worker::~Worker() { pthread_join(thread_, nullptr); }

void on_worker(const std::function<void()>& work) {
  std::exception_ptr thrown;
  {
    const Worker worker([&] {
      try {
        work();
      } catch (...) {
        thrown = std::current_exception();
      }
    });
  }
  if (thrown) std::rethrow_exception(thrown);
}

}  // namespace tacit::api
