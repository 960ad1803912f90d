#include "cli/memory_limit.hpp"

#include <limits>
#include <new>

#include "term/memory.hpp"

namespace tacit::cli {
namespace {

/// The look costs a twentieth of what it takes to fill so much.
constexpr std::size_t least_checked_bytes = std::size_t{1} << 20U;

std::size_t allowed_mib = std::numeric_limits<std::size_t>::max();  // `operator new` can reach nothing else

}  // namespace

void limit_allocations(std::size_t memory_mib) { allowed_mib = memory_mib; }

void* allocate_within_limit(std::size_t bytes, void* (*allocate)(std::size_t)) {
  if (bytes < least_checked_bytes) return allocate(bytes);
  if (!fits_in_memory(bytes, allowed_mib)) throw std::bad_alloc();
  void* block = allocate(bytes);
  if (block != nullptr) prefer_huge_pages(block, bytes);
  return block;
}

#ifndef TACIT_STATIC
// Without allocator.cpp, the linker puts the second in place of `operator new`, and gives the first the
// original.
extern "C" void* __real__Znwm(std::size_t bytes);
extern "C" void* __wrap__Znwm(std::size_t bytes) { return allocate_within_limit(bytes, __real__Znwm); }
#endif

}  // namespace tacit::cli
