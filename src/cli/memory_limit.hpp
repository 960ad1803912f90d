// A budget looks at the memory in use only now and then, but a table that doubles takes hundreds of megabytes
// at once. So the program refuses a large allocation that would pass `--memory`, with `std::bad_alloc`.
#pragma once

#include <cstddef>

namespace tacit::cli {

/// To be called before any other thread starts.
void limit_allocations(std::size_t memory_mib);

/// For `operator new`: what `allocate` gives, if the limit allows it.
void* allocate_within_limit(std::size_t bytes, void* (*allocate)(std::size_t));

}  // namespace tacit::cli
