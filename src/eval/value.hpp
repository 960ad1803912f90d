// The values of the strict machine: one word each, with no sort. A value is a tree of cells, each tagged
// with its generator, and its leaves may be integers.
#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "eval/program.hpp"

namespace tacit::eval {

/// An integer shifted left over a set bit, or the address of a `Cell`.
using Word = std::uintptr_t;

/// Its fields follow it in memory. Those of a long integer are no values: see `long_fields`.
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

/// What a cell with a symbol's tag or `long_tag` holds.
inline std::span<Word> fields_in(const Program& program, Cell* cell) {
  return {cell->fields(), cell->tag == long_tag ? 1 + cell->fields()[0] / 2 : program.head(cell->tag).arity};
}

inline bool is_number(Word value) { return is_short(value) || cell_of(value)->tag == long_tag; }
Integer to_integer(Word value);
/// The one word for an integer, if it needs no cell.
std::optional<Word> short_word(const Integer& number);
/// The fields of the cell for any other: twice the count of the rest, plus one if it is negative, and then
/// the words of its magnitude. A cell owns no other memory, so the dead ones cost nothing to free.
std::vector<Word> long_fields(const Integer& number);

/// An arithmetic built-in other than a comparison. Nothing on overflow, or for a division by zero.
inline std::optional<std::int64_t> calculate_short(Builtin operation, std::int64_t a, std::int64_t b) {
  std::int64_t result = 0;
  switch (operation) {
    case Builtin::add: return __builtin_add_overflow(a, b, &result) ? std::nullopt : std::optional(result);
    case Builtin::subtract:
      return __builtin_sub_overflow(a, b, &result) ? std::nullopt : std::optional(result);
    case Builtin::multiply:
      return __builtin_mul_overflow(a, b, &result) ? std::nullopt : std::optional(result);
    default: break;
  }
  constexpr std::int64_t lowest = std::numeric_limits<std::int64_t>::min();
  if (b == 0 || a == lowest || b == lowest) return std::nullopt;
  const std::int64_t correction = a % b >= 0 ? 0 : b > 0 ? 1 : -1;  // the remainder is never negative
  return operation == Builtin::div ? a / b - correction : a % b + correction * b;
}

}  // namespace tacit::eval
