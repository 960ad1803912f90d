// The memory of the process, as the system counts it.
#pragma once

#include <cstddef>

namespace tacit {

/// Whether what is resident, with so many bytes more, stays under the limit. It takes a few system calls.
bool fits_in_memory(std::size_t more_bytes, std::size_t limit_mib);

/// For a block that is about to be filled, if it is large. Faults on small pages cost as much as the filling.
void prefer_huge_pages(void* block, std::size_t bytes);

}  // namespace tacit
