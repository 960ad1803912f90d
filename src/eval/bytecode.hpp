// Register code for the strict machine, made from a function's expressions.
// A frame starts with the arguments. The word before it holds the address to return to, and then the
// result. Frames overlap, so that a caller computes the arguments in place.
#pragma once

#include <functional>
#include <vector>

#include "eval/heap.hpp"

namespace tacit::eval {

/// Each is followed by its operands. `to`, `a` and `b` are registers, and a jump is counted from its own
/// word.
enum class Instruction : Word {
  constant,    ///< to, value
  move,        ///< to, a
  field,       ///< to, a, index
  construct,   ///< to, tag, count, registers...
  call,        ///< routine, count, registers..., the register at which the callee's frame starts
  tail_call,   ///< routine, count, registers...
  dispatch,    ///<
  leave,       ///< a
  jump,        ///< jump
  select,      ///< a, first tag, count, jump if unspecified, jump otherwise, jumps...
  clear,       ///< first register, count
  force,       ///< shared register, register for the way back, jump to what computes it if it is clear
  resume,      ///< register with the way back
  equal,       ///< to, a, b
  greater,     ///< to, a, b
  arithmetic,  ///< to, a, b, builtin
  halt,        ///<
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
};

void assemble(Program& program, const Linker& linker, Routine& routine);

}  // namespace tacit::eval
