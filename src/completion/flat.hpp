// Flat terms: a term is its symbols in prefix order, four bytes each, in one block of memory.
// Completion makes millions of terms and keeps few, so sharing them in a `TermStore` would cost more
// than it saves. Flat terms are compared and copied as bytes, and vanish with their buffer.
#pragma once

#include <cstdint>
#include <cstring>
#include <memory>
#include <vector>

#include "term/budget.hpp"

namespace tacit::completion {

/// An index into an `Alphabet`; variable `n` is `~n`.
using Letter = std::int16_t;

struct Cell {
  Letter letter;
  std::uint16_t size;  ///< of the subterm that starts here

  [[nodiscard]] bool is_variable() const { return letter < 0; }
  [[nodiscard]] std::size_t variable() const { return ~static_cast<std::size_t>(letter); }
  static Cell of_variable(std::size_t number) { return {static_cast<Letter>(~number), 1}; }
  auto operator<=>(const Cell&) const = default;
};

using Flat = std::vector<Cell>;
/// A term in someone else's memory.
using Ref = const Cell*;

inline constexpr std::size_t max_cells = 60'000;
inline constexpr std::size_t max_variables = 500;

/// A term has more cells or variables than a flat term may.
class Oversized : public Abandoned {};

/// Where the term ends, and its next sibling starts. The first argument of `t` is `t + 1`.
inline Ref after(Ref term) { return term + term->size; }
inline Flat copy_of(Ref term) { return {term, after(term)}; }
inline bool same(Ref a, Ref b) {
  return *a == *b && (a->size == 1 || std::memcmp(a, b, a->size * sizeof(Cell)) == 0);
}
bool occurs(Letter letter, Ref term);
/// One bit for each letter, modulo 64: a pattern can match only within a term that has all its bits.
std::uint64_t letter_mask(Ref term);

/// Extends `bindings`, in which null means unbound, so that they take `pattern` to `target`.
bool match_flat(Ref pattern, Ref target, Ref* bindings);

/// Numbers variables in the order of their first occurrence, over one term after another.
class Renumbering {
 public:
  Flat operator()(Ref term);
  [[nodiscard]] std::size_t count() const { return seen_.size(); }

 private:
  std::vector<Letter> seen_;
};

/// A stack of cells that never moves, on which terms are built.
class Tape {
 public:
  Tape() : cells_(std::make_unique_for_overwrite<Cell[]>(capacity)), top_(cells_.get()) {}

  [[nodiscard]] Cell* top() const { return top_; }
  void rewind(Cell* to) { top_ = to; }
  void clear() { top_ = cells_.get(); }
  /// Starts a term. Its arguments follow, and then `close`.
  Cell* open(Letter letter) {
    reserve(1);
    *top_ = {letter, 1};
    return top_++;
  }
  void close(Cell* start) const {
    if (static_cast<std::size_t>(top_ - start) > max_cells) throw Oversized();
    start->size = static_cast<std::uint16_t>(top_ - start);
  }
  /// The term may itself lie on the tape, even above the top.
  Cell* append(Ref term) {
    const std::size_t size = term->size;
    reserve(size);
    if (size == 1) {
      *top_ = *term;
    } else {
      std::memmove(top_, term, size * sizeof(Cell));
    }
    return (top_ += size) - size;
  }
  /// A variable that is bound to null stays as it is.
  Cell* append_instance(Ref pattern, const Ref* bindings);

 private:
  static constexpr std::size_t capacity = std::size_t{1} << 19U;
  void reserve(std::size_t size) const {
    if (top_ + size > cells_.get() + capacity) throw Oversized();
  }

  std::unique_ptr<Cell[]> cells_;
  Cell* top_;
};

/// Unifies without renaming: a term comes with a number that is added to those of its variables.
class Unifier {
 public:
  struct Shifted {
    Ref term = nullptr;
    std::size_t shift = 0;
  };

  explicit Unifier(Budget& budget) : budget_(budget), bindings_(2 * max_variables) {}

  /// Forgets the bindings so far.
  bool unify(Shifted a, Shifted b);
  /// Writes the instance of `source`, with that of `replacement` in place of its subterm `hole`.
  Cell* write(Tape& tape, Shifted source, Ref hole = nullptr, Shifted replacement = {nullptr, 0}) const;

 private:
  [[nodiscard]] Shifted resolved(Shifted term) const;
  bool extend(Shifted a, Shifted b);
  [[nodiscard]] bool contains(Shifted term, std::size_t variable) const;

  Budget& budget_;
  std::vector<Shifted> bindings_;
  std::vector<std::size_t> bound_;
};

}  // namespace tacit::completion
