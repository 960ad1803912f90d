#include "term/memory.hpp"

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>
#include <fstream>

namespace tacit {
namespace {

constexpr std::size_t least_bytes_for_huge_pages = std::size_t{8} << 20U;

std::size_t page_bytes() { return static_cast<std::size_t>(sysconf(_SC_PAGESIZE)); }

std::size_t resident_bytes() {
  std::size_t mapped = 0;
  std::size_t resident = 0;
  std::ifstream("/proc/self/statm") >> mapped >> resident;
  return resident * page_bytes();
}

}  // namespace

bool fits_in_memory(std::size_t more_bytes, std::size_t limit_mib) {
  const auto fits = [&] { return (resident_bytes() >> 20U) + (more_bytes >> 20U) < limit_mib; };
  if (fits()) return true;
  malloc_trim(0);  // what an earlier task freed must not count against this one
  return fits();
}

void prefer_huge_pages(void* block, std::size_t bytes) {
  if (bytes < least_bytes_for_huge_pages) return;
  const std::size_t offset = reinterpret_cast<std::uintptr_t>(block) % page_bytes();
  madvise(static_cast<char*>(block) - offset, offset + bytes, MADV_HUGEPAGE);
}

}  // namespace tacit
