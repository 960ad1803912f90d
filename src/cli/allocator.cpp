// Small blocks for the statically linked program. The search makes and frees them in bursts, of which the C
// library keeps seven of a size at hand; this keeps thousands, for each thread. Every block comes from
// `malloc`, so any thread may free it in any way. Debian's other allocators do not link statically.
#include <array>
#include <cstdint>
#include <cstdlib>
#include <new>

#include "cli/memory_limit.hpp"

#ifdef TACIT_STATIC

namespace tacit::cli {
namespace {

constexpr std::size_t block_step = 16;
constexpr std::size_t block_header = 8;  ///< `malloc`'s, so that a size is rounded to what it gives anyway
constexpr std::size_t block_classes = 40;
constexpr std::uint32_t spare_blocks = 2048;

struct Block {
  Block* next;
};

struct FreeList {
  Block* first;
  std::uint32_t room;  ///< 0 before the thread's first block, and after its end
};

constinit thread_local std::array<FreeList, block_classes> free_lists{};

struct ThreadLife {
  ThreadLife() { free_lists.fill({nullptr, spare_blocks}); }
  ThreadLife(const ThreadLife&) = delete;
  ThreadLife& operator=(const ThreadLife&) = delete;
  ~ThreadLife() {
    for (FreeList& list : free_lists) {
      for (Block* next = nullptr; list.first != nullptr; list.first = next) {
        next = list.first->next;
        std::free(list.first);
      }
      list.room = 0;
    }
  }
};

std::size_t class_of(std::size_t size) { return (size + block_header - 1) / block_step; }

[[gnu::noinline]] void* new_block(std::size_t size) {
  thread_local const ThreadLife life;
  const bool is_small = size < block_classes * block_step;
  void* block = is_small ? std::malloc(class_of(size) * block_step + block_header)
                         : allocate_within_limit(size, std::malloc);
  return block != nullptr ? block : throw std::bad_alloc();
}

}  // namespace
}  // namespace tacit::cli

void* operator new(std::size_t size) {
  using namespace tacit::cli;
  if (size > (block_classes - 1) * block_step) return new_block(size);
  FreeList& list = free_lists[class_of(size)];
  Block* block = list.first;
  if (block == nullptr) return new_block(size);
  list = {block->next, list.room + 1};
  return block;
}

void operator delete(void* block) noexcept { std::free(block); }

void operator delete(void* block, std::size_t size) noexcept {
  using namespace tacit::cli;
  if (block == nullptr || size > (block_classes - 1) * block_step || free_lists[class_of(size)].room == 0)
    return std::free(block);
  FreeList& list = free_lists[class_of(size)];
  list = {new (block) Block{list.first}, list.room - 1};
}

#endif
