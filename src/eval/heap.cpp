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

void Heap::clear() {
  if (space_.size() != least_space_words) space_ = Block(least_space_words);
  top_ = space_.begin();
  limit_ = ceiling_ = top_ + nursery_words;
}

bool Heap::extend(std::size_t fields) {
  const std::size_t piece = std::min<std::size_t>(ceiling_ - limit_, nursery_words + fields);
  program_.budget().spend(piece / words_per_step);
  limit_ += piece;
  return has_room(fields);
}

inline void Heap::evacuate(Word& value, Word from, Word to) {
  if (is_short(value) || value < from || value >= to) return;
  Cell* cell = cell_of(value);
  if (cell->tag != moved_tag) {
    const std::span<const Word> fields = fields_in(program_, cell);
    const auto place = static_cast<std::uint32_t>(top_ - space_.begin());
    Word* copy = allocate(cell->tag, fields.size())->fields();
    for (const Word field : fields) *copy++ = field;
    *cell = {moved_tag, place};
  }
  value = word_of(space_.begin() + cell->id);
}

void Heap::collect(std::span<Word> roots, std::size_t fields, std::size_t delay) {
  const Word from = word_of(space_.begin());
  const Word to = word_of(top_);
  const auto used = static_cast<std::size_t>(top_ - space_.begin());
  if (used > std::numeric_limits<std::uint32_t>::max()) throw LimitReached(Limit::memory);
  const std::size_t slack = nursery_words + roots.size() / 2 + fields + 1 + delay;
  if (spare_.size() < 2 * used + slack) spare_.resize(std::max(least_space_words, 3 * used + slack));
  std::swap(space_, spare_);
  top_ = space_.begin();
  in_pieces(roots, program_.budget(), [&](std::span<Word> piece) {
    for (Word& root : piece) evacuate(root, from, to);
  });
  for (Word *scan = space_.begin(), *charged = scan; scan < top_;) {
    Cell* cell = reinterpret_cast<Cell*>(scan);
    const std::span<Word> held = fields_in(program_, cell);
    scan += 1 + held.size();
    if (cell->tag != long_tag) {
      for (Word& field : held) evacuate(field, from, to);
    }
    if (const auto words = static_cast<std::size_t>(scan - charged); words >= words_in_a_piece) {
      program_.budget().spend(words / words_per_step);
      charged = scan;
    }
  }
  // As much as survived may be made before the next collection, which bounds the copying per cell made.
  ceiling_ = top_ + (top_ - space_.begin()) + slack;
  limit_ = top_ + nursery_words + fields + 1;
}

}  // namespace tacit::eval
