// libFuzzer's entry points, compiled once for each language.
#include <string>

#include "harness.hpp"
#include "mutation.hpp"

#ifndef TACIT_FUZZ_LANGUAGE
#define TACIT_FUZZ_LANGUAGE spec
#endif

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  tacit::testing::fuzz_reader(tacit::Language::TACIT_FUZZ_LANGUAGE, {data, size});
  return 0;
}

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" std::size_t LLVMFuzzerMutate(char* data, std::size_t size, std::size_t room);

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" std::size_t LLVMFuzzerCustomMutator(char* data, std::size_t size, std::size_t room,
                                               unsigned seed) {
  if (seed % 3 == 0) return LLVMFuzzerMutate(data, size, room);
  return tacit::testing::with_phrase_moved({data, size}, seed).copy(data, room);
}
