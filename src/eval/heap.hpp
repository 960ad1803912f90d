// The memory that holds the values of the strict machine.
// Nearly all that rewriting makes dies young, so cells are taken from a small nursery by moving a pointer,
// and the live ones are copied to the old space when it is full (Cheney). The old space is copied in turn
// once it has grown by some factor (Appel). Cells elsewhere are left where they are.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <memory>
#include <memory_resource>
#include <span>
#include <vector>

#include "eval/value.hpp"

namespace tacit::eval {

inline constexpr std::size_t words_per_step = 16;
inline constexpr std::size_t words_in_a_piece = 8192;

/// Works through what may be gigabytes, and pays for each piece, so that the budget can end it.
template <class Work>
void in_pieces(std::span<Word> words, Budget& budget, Work&& work) {
  for (std::size_t at = 0; at < words.size(); at += words_in_a_piece) {
    const std::span<Word> piece = words.subspan(at, std::min(words_in_a_piece, words.size() - at));
    budget.spend(piece.size() / words_per_step);
    work(piece);
  }
}

/// Words that are not initialised, and so cost no memory until they are used.
class Block {
 public:
  Block() = default;
  explicit Block(std::size_t size) { resize(size); }
  /// Keeps the contents, though perhaps not in place.
  void resize(std::size_t size);
  [[nodiscard]] Word* begin() const { return words_.get(); }
  [[nodiscard]] Word* end() const { return words_.get() + size_; }
  [[nodiscard]] std::size_t size() const { return size_; }

 private:
  struct Free {
    void operator()(Word* words) const { std::free(words); }
  };
  std::unique_ptr<Word, Free> words_;
  std::size_t size_ = 0;
};

/// Cells that live as long as their owner.
class Vault {
 public:
  Word cell(Tag tag, std::span<const Word> fields);

 private:
  std::pmr::monotonic_buffer_resource arena_;
};

class Heap {
 public:
  explicit Heap(const Program& program) : program_(program) {}

  /// Frees everything.
  void clear();
  /// Makes the nursery several times larger, for a run that will not collect.
  void open();

  [[nodiscard]] bool has_room(std::size_t fields) const { return top_ + fields < limit_; }
  Cell* allocate(Tag tag, std::size_t fields) {
    Cell* cell = std::construct_at(reinterpret_cast<Cell*>(top_), Cell{tag, 0});
    top_ += fields + 1;
    return cell;
  }
  /// The one way to change a cell, which may be old by now.
  [[gnu::always_inline]] void store(Word& field, Word value) {
    field = value;
    if (&field < nursery_.begin() || &field >= top_) [[unlikely]]
      remember(field);
  }

  /// The nursery is handed out in pieces, so that filling it is never long without a look at the budget.
  /// Tells whether there was another, with room for so many fields.
  bool extend(std::size_t fields);
  /// Keeps what the roots reach, and leaves room for so many fields. At least `delay` words may be taken
  /// before the next collection. If the budget ends this one, the heap must be cleared before it is used
  /// again.
  void collect(std::span<Word> roots, std::size_t fields, std::size_t delay);

 private:
  [[gnu::noinline]] void remember(Word& field);
  void collect_old(std::span<Word> roots);
  /// Moves what is reached in `from` to the end of the old space.
  void evacuate(std::span<Word> from, std::span<Word> roots);

  const Program& program_;
  Block nursery_;
  Word* top_ = nullptr;
  Word* limit_ = nullptr;          ///< of the piece
  std::size_t young_words_ = 0;    ///< so much of the nursery is filled between two collections
  std::vector<Word*> remembered_;  ///< fields of old cells that may hold young ones
  Block old_;
  Block spare_;
  std::size_t old_words_ = 0;
  std::size_t most_old_words_ = 0;  ///< beyond this the old space is collected
};

}  // namespace tacit::eval
