// libFuzzer's entry point, compiled once for each language.
#include "harness.hpp"

#ifndef TACIT_FUZZ_LANGUAGE
#define TACIT_FUZZ_LANGUAGE spec
#endif

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  tacit::testing::fuzz_reader(tacit::Language::TACIT_FUZZ_LANGUAGE, {data, size});
  return 0;
}
