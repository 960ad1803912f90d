#include "eval/heap.hpp"

#include <sys/mman.h>

#include <algorithm>

namespace tacit::eval {
namespace {

/// Small enough to stay in the processor's cache.
constexpr std::size_t nursery_words = std::size_t{1} << 16U;
constexpr std::size_t least_space_words = std::size_t{1} << 19U;
constexpr std::size_t least_words_for_huge_pages = std::size_t{1} << 20U;
constexpr std::size_t page_bytes = 4096;
constexpr std::size_t cells_per_step = 8;
constexpr std::size_t cells_between_checks = 4096;

/// Marks a cell that has been copied. Its `id` is then the copy's place.
constexpr Tag moved_tag = ~0U - 2;

}  // namespace

void Block::resize(std::size_t size) {
  void* moved = std::realloc(words_.get(), size * sizeof(Word));
  if (moved == nullptr) throw LimitReached(Limit::memory);
  [[maybe_unused]] const Word* old = words_.release();
  words_.reset(static_cast<Word*>(moved));
  size_ = size;
  // Faults on small pages cost as much as the rewriting that fills them.
  if (size >= least_words_for_huge_pages) {
    const Word first_page = word_of(moved) & ~(page_bytes - 1);
    madvise(address_in<void>(first_page), word_of(end()) - first_page, MADV_HUGEPAGE);
  }
}

Word Vault::cell(Tag tag, std::span<const Word> fields) {
  void* memory = arena_.allocate(sizeof(Cell) + fields.size_bytes(), alignof(Word));
  Cell* made = std::construct_at(static_cast<Cell*>(memory), Cell{tag, 0});
  std::ranges::copy(fields, made->fields());
  return word_of(made);
}

Word Vault::integer(const Integer& number) {
  if (const auto small = number.to_int64(); small && fits_short(*small)) return from_short(*small);
  const Word address = word_of(&integers_.emplace_back(number));
  return cell(long_tag, {&address, 1});
}

void Heap::clear() {
  if (space_.size() != least_space_words) space_ = Block(least_space_words);
  top_ = space_.begin();
  limit_ = top_ + nursery_words;
  integers_.clear();
}

Word Heap::integer(Integer number) {
  if (const auto small = number.to_int64(); small && fits_short(*small)) return from_short(*small);
  Cell* cell = allocate(long_tag, 1);
  // Its digits are elsewhere, but bring the next collection nearer.
  limit_ -= std::min<std::ptrdiff_t>(limit_ - top_, static_cast<std::ptrdiff_t>(number.bits() / 64 + 16));
  integers_.emplace_back(cell, std::make_unique<Integer>(std::move(number)));
  cell->fields()[0] = word_of(integers_.back().second.get());
  return word_of(cell);
}

inline void Heap::evacuate(Word& value, Word from, Word to) {
  if (is_short(value) || value < from || value >= to) return;
  Cell* cell = cell_of(value);
  if (cell->tag != moved_tag) {
    const std::size_t fields = arity(cell->tag);
    const auto place = static_cast<std::uint32_t>(top_ - space_.begin());
    Word* copy = allocate(cell->tag, fields)->fields();
    for (std::size_t i = 0; i < fields; ++i) copy[i] = cell->fields()[i];
    *cell = {moved_tag, place};
  }
  value = word_of(space_.begin() + cell->id);
}

void Heap::collect(std::span<Word> roots, std::size_t wanted) {
  const Word from = word_of(space_.begin());
  const Word to = word_of(top_);
  const auto used = static_cast<std::size_t>(top_ - space_.begin());
  if (used > std::numeric_limits<std::uint32_t>::max()) throw LimitReached(Limit::memory);
  const std::size_t slack = nursery_words + roots.size() / 2 + wanted;
  if (spare_.size() < 2 * used + slack) spare_.resize(std::max(least_space_words, 3 * used + slack));
  std::swap(space_, spare_);
  top_ = space_.begin();
  for (Word& root : roots) evacuate(root, from, to);
  std::size_t count = 0;
  for (Word* scan = space_.begin(); scan < top_;) {
    const std::size_t fields = arity(reinterpret_cast<Cell*>(scan++)->tag);
    for (std::size_t i = 0; i < fields; ++i) evacuate(*scan++, from, to);
    if (++count % cells_between_checks == 0) program_.budget().spend(cells_between_checks / cells_per_step);
  }
  std::erase_if(integers_, [](const auto& entry) { return entry.first->tag != moved_tag; });
  for (auto& entry : integers_) entry.first = reinterpret_cast<Cell*>(space_.begin() + entry.first->id);
  // As much as survived may be made before the next collection, which bounds the copying per cell made.
  limit_ = top_ + (top_ - space_.begin()) + slack;
}

}  // namespace tacit::eval
