// Register code for the strict machine, made from a function's expressions.
// A frame starts with the arguments. The word before it holds the address to return to, and then the
// result. Frames overlap, so that a caller computes the arguments in place.
#pragma once

#include <functional>
#include <vector>

#include "eval/value.hpp"

namespace tacit::eval {

/// An operand is a register, or a field of the cell in a register: the register in the low half of a word,
/// and one more than the field's number in the high half.
inline constexpr unsigned field_shift = 32;

/// Each is followed by what it works on. `to` is a register, `a` and `b` are operands, and a jump is counted
/// from its own word. One that ends in a list of operands has three variants after it, for lists of one, two
/// and three. The machine then knows where the next instruction is without reading the count.
enum class Instruction : Word {
  construct = 0,  ///< to, tag, count, operands...
  /// The register after those in use, tag, field, count, operands... Makes a cell that is the result, except
  /// for that field, which the tail call that follows will give.
  extend = 4,
  /// The callee's code once it is known, routine, count, operands..., the register at which its frame starts
  call = 8,
  tail_call = 12,  ///< the same, without that register
  constant = 16,   ///< to, value
  move,            ///< to, a
  finish,          ///< where the result for the last field that `extend` left open returns to
  dispatch,
  leave,       ///< a
  jump,        ///< jump
  test,        ///< a, tag, jump if it has another
  select,      ///< a, first tag, count, jump if unspecified, jump otherwise, jumps...
  clear,       ///< first register, count
  force,       ///< shared register, register for the way back, jump to what computes it if it is clear
  resume,      ///< register with the way back
  equal,       ///< to, a, b
  greater,     ///< to, a, b
  arithmetic,  ///< to, a, b, builtin
  consult,     ///< to, tag
  probe,       ///< the number of the branch that has been taken
  halt,
};

inline constexpr Word longest_variant = 3;
/// How far the first `extend` of a result moves its frame up.
inline constexpr std::size_t extension_words = 4;

/// How a recursive call under a constructor is made, as in `s(add(x, y))`.
enum class Recursion : std::uint8_t {
  framed,       ///< like any other call, so that the bounds on a trial and its cost count each level
  modulo_cons,  ///< as a tail call that fills in the cell
};

struct Routine {
  Function* function = nullptr;
  std::vector<Word> code;  ///< empty until it is first called
  std::size_t registers = 0;
};

/// What code refers to outside itself.
struct Linker {
  std::function<Word(Term)> constant;
  std::function<Routine&(Function&)> routine;
  Word unspecified = 0;
  Recursion recursion = Recursion::framed;
  std::function<Word()> probe;  ///< numbers the branches; empty where nobody watches them
};

void assemble(Program& program, const Linker& linker, Routine& routine);

}  // namespace tacit::eval
