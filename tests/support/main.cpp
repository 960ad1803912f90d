// Catch2's main, compiled once for all the test programs. The tests get the stack that a goal's worker has.
#define CATCH_CONFIG_RUNNER
#include <pthread.h>

#include <catch2/catch.hpp>

#include "term/budget.hpp"

namespace {

struct Invocation {
  int count;
  char** words;
  int status = 1;
};

void* run_tests(void* argument) {
  auto& invocation = *static_cast<Invocation*>(argument);
  invocation.status = Catch::Session().run(invocation.count, invocation.words);
  return nullptr;
}

}  // namespace

int main(int count, char** words) {
  Invocation invocation{count, words};
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, tacit::worker_stack_bytes);
  pthread_t thread{};
  if (pthread_create(&thread, &attributes, run_tests, &invocation) == 0) pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);
  return invocation.status;
}
