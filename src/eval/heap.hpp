// The values of the strict machine, and the memory that holds them.
// Nearly all that rewriting makes dies young, so cells are taken from a small space by moving a pointer,
// and the live ones are copied out when it is full (Cheney). Cells elsewhere are left where they are.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <deque>
#include <memory>
#include <memory_resource>
#include <span>
#include <vector>

#include "eval/program.hpp"

namespace tacit::eval {

/// An integer shifted left over a set bit, or the address of a `Cell`.
using Word = std::uintptr_t;

/// Its fields follow it in memory. That of a long integer is the address of an `Integer`.
struct Cell {
  Tag tag;
  std::uint32_t id;  ///< 0 unless a table of samples has numbered it

  [[nodiscard]] Word* fields() { return reinterpret_cast<Word*>(this + 1); }
};

inline constexpr Tag unspecified_tag = ~0U;
inline constexpr Tag long_tag = ~0U - 1;

inline bool is_short(Word value) { return (value & 1U) != 0; }
inline bool fits_short(std::int64_t number) { return number >= -(1LL << 62) && number < (1LL << 62); }
inline Word from_short(std::int64_t number) { return (static_cast<Word>(number) << 1U) | 1U; }
inline std::int64_t to_short(Word value) { return static_cast<std::int64_t>(value) >> 1; }

/// Code and frames hold addresses among their words.
template <class T>
T* address_in(Word word) {
  return reinterpret_cast<T*>(word);  // NOLINT(performance-no-int-to-ptr)
}
inline Word word_of(const void* address) { return reinterpret_cast<Word>(address); }
inline Cell* cell_of(Word value) { return address_in<Cell>(value); }

inline bool is_number(Word value) { return is_short(value) || cell_of(value)->tag == long_tag; }
inline Integer to_integer(Word value) {
  return is_short(value) ? Integer(to_short(value)) : *address_in<const Integer>(cell_of(value)->fields()[0]);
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
  Word integer(const Integer& number);

 private:
  std::pmr::monotonic_buffer_resource arena_;
  std::deque<Integer> integers_;
};

class Heap {
 public:
  explicit Heap(const Program& program) : program_(program) {}

  /// Frees everything.
  void clear();
  [[nodiscard]] bool has_room(std::size_t fields) const { return top_ + fields < limit_; }
  Cell* allocate(Tag tag, std::size_t fields) {
    Cell* cell = std::construct_at(reinterpret_cast<Cell*>(top_), Cell{tag, 0});
    top_ += fields + 1;
    return cell;
  }
  /// Needs room for one field.
  Word integer(Integer number);

  /// Keeps what the roots reach, and leaves room for at least `wanted` words.
  void collect(std::span<Word> roots, std::size_t wanted);
  /// Lets the whole space fill, for a run that will not collect.
  void open() { limit_ = space_.end(); }

 private:
  [[nodiscard]] std::size_t arity(Tag tag) const { return tag == long_tag ? 1 : program_.head(tag).arity; }
  void evacuate(Word& value, Word from, Word to);

  const Program& program_;
  Block space_;
  Block spare_;
  Word* top_ = nullptr;
  Word* limit_ = nullptr;
  std::vector<std::pair<Cell*, std::unique_ptr<Integer>>> integers_;
};

}  // namespace tacit::eval
