#include "eval/heap.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "term/memory.hpp"

namespace tacit::eval {
namespace {

/// The nursery starts small enough to stay in the processor's cache. It doubles while more than one word in
/// so many survives, which gives cells longer to die.
constexpr std::size_t nursery_words = std::size_t{1} << 16U;
constexpr std::size_t most_nursery_words = std::size_t{1} << 21U;
constexpr std::size_t words_per_survivor = 8;
constexpr std::size_t open_nursery_words = std::size_t{1} << 19U;
constexpr std::size_t least_old_words = std::size_t{1} << 19U;
/// A space is made larger than it need be, since its pages cost less to use again than to get.
constexpr std::size_t most_spare_words = std::size_t{1} << 24U;
/// The old space grows to so many times what survives in it, and further where little has died.
constexpr std::size_t growth = 2;
constexpr std::size_t growth_without_deaths = 4;

/// Marks a cell that has been copied. Its `id` is then the copy's place.
constexpr Tag moved_tag = ~0U - 2;

/// The compiler would make a plain loop into a call of `memmove`, which costs more than a usual cell.
[[gnu::always_inline]] inline Word* copy_few(std::span<const Word> words, Word* to) {
  switch (words.size()) {
    case 3: to[2] = words[2]; [[fallthrough]];
    case 2: to[1] = words[1]; [[fallthrough]];
    case 1: to[0] = words[0]; break;
    default: std::ranges::copy(words, to);
  }
  return to + words.size();
}

}  // namespace

void Block::resize(std::size_t size) {
  void* moved = std::realloc(words_.get(), size * sizeof(Word));
  if (moved == nullptr) throw LimitReached(Limit::memory);
  [[maybe_unused]] const Word* old = words_.release();
  words_.reset(static_cast<Word*>(moved));
  size_ = size;
  prefer_huge_pages(moved, size * sizeof(Word));
}

Word Vault::cell(Tag tag, std::span<const Word> fields) {
  void* memory = arena_.allocate(sizeof(Cell) + fields.size_bytes(), alignof(Word));
  Cell* made = std::construct_at(static_cast<Cell*>(memory), Cell{tag, 0});
  std::ranges::copy(fields, made->fields());
  return word_of(made);
}

void Heap::clear() {
  if (nursery_.size() == 0) nursery_.resize(open_nursery_words);
  top_ = nursery_.begin();
  young_words_ = nursery_words;
  limit_ = top_ + nursery_words;
  remembered_.clear();
  old_ = {};
  spare_ = {};
  old_words_ = most_old_words_ = 0;
}

void Heap::open() { limit_ = nursery_.begin() + open_nursery_words; }

bool Heap::extend(std::size_t fields) {
  const std::size_t piece =
      std::min<std::size_t>(nursery_.begin() + young_words_ - limit_, nursery_words + fields);
  program_.budget().spend(piece / words_per_step);
  limit_ += piece;
  return has_room(fields);
}

void Heap::remember(Word& field) { remembered_.push_back(&field); }

void Heap::evacuate(std::span<Word> from, std::span<Word> roots) {
  Word* const base = old_.begin();
  Word* scan = base + old_words_;
  Word* end = scan;
  std::pair<Tag, std::size_t> latest(moved_tag, 0);  // with its arity
  const auto move = [&, low = word_of(from.data()), bytes = from.size_bytes()](Word& value) {
    if (is_short(value) || value - low >= bytes) return;
    Cell* cell = cell_of(value);
    if (cell->tag != moved_tag) {
      if (cell->tag != latest.first || cell->tag == long_tag)
        latest = {cell->tag, fields_in(program_, cell).size()};
      const std::span<const Word> fields(cell->fields(), latest.second);
      const auto place = static_cast<std::uint32_t>(end - base);
      // Until the copy has been scanned, its `id` is the number of its fields.
      std::construct_at(reinterpret_cast<Cell*>(end++),
                        Cell{cell->tag, static_cast<std::uint32_t>(fields.size())});
      end = copy_few(fields, end);
      *cell = {moved_tag, place};
    }
    value = word_of(base + cell->id);
  };
  for (Word* field : remembered_) move(*field);
  remembered_.clear();
  in_pieces(roots, program_.budget(), [&](std::span<Word> piece) {
    for (Word& root : piece) move(root);
  });
  while (scan < end) {
    const Word* const start = scan;
    for (const Word* pause = scan + words_in_a_piece; scan < end && scan < pause;) {
      Cell* cell = reinterpret_cast<Cell*>(scan);
      const std::span<Word> fields(cell->fields(), std::exchange(cell->id, 0));
      scan += 1 + fields.size();
      if (cell->tag == long_tag) continue;
      for (Word& field : fields) move(field);
    }
    program_.budget().spend(static_cast<std::size_t>(scan - start) / words_per_step);
  }
  old_words_ = static_cast<std::size_t>(end - base);
}

void Heap::collect(std::span<Word> roots, std::size_t fields, std::size_t delay) {
  const std::span<Word> young(nursery_.begin(), top_);
  if (old_.size() == 0) {
    most_old_words_ = least_old_words;
    old_.resize(most_old_words_ + std::max(young.size(), most_nursery_words));
  }
  const std::size_t before = old_words_;
  evacuate(young, roots);
  if ((old_words_ - before) * words_per_survivor > young_words_) young_words_ *= 2;
  young_words_ = std::max({std::min(young_words_, most_nursery_words), fields + 1, delay});
  if (young_words_ > nursery_.size()) nursery_ = Block(std::max(2 * young_words_, most_nursery_words));
  top_ = nursery_.begin();
  limit_ = top_ + std::max(nursery_words, fields + 1);
  // There must always be room for the whole nursery to survive.
  if (old_words_ > most_old_words_ || old_words_ + young_words_ > old_.size()) collect_old(roots);
  if (old_words_ + young_words_ > std::numeric_limits<std::uint32_t>::max())
    throw LimitReached(Limit::memory);
}

void Heap::collect_old(std::span<Word> roots) {
  const std::size_t used = std::exchange(old_words_, 0);
  const std::size_t slack = young_words_ + least_old_words;
  const std::size_t room = growth_without_deaths * used + slack + nursery_.size();
  if (spare_.size() < room) spare_ = Block(std::min(2 * room, room + most_spare_words));
  std::swap(old_, spare_);
  evacuate({spare_.begin(), used}, roots);
  most_old_words_ = (4 * old_words_ > 3 * used ? growth_without_deaths : growth) * old_words_ + slack;
}

}  // namespace tacit::eval
