// The strict machine: innermost evaluation on a stack and a heap of its own, so that neither the depth
// of a value nor that of a recursion is bounded by anything but memory.
#pragma once

#include <unordered_map>

#include "eval/bytecode.hpp"
#include "eval/coverage.hpp"
#include "eval/domains.hpp"
#include "eval/heap.hpp"

namespace tacit::eval {

class Machine {
 public:
  /// With `coverage`, which must outlive it, it is slower and notes there each branch that it takes.
  explicit Machine(Program& program, Coverage* coverage = nullptr, Recursion recursion = Recursion::framed);

  /// Runs for as long as the budget allows. The result lasts until the machine is next used.
  Word evaluate(Term ground);

  /// Starts a trial: a series of calls, whose results all last until the next trial or evaluation.
  void begin_trial();
  /// Unspecified also where it would take more than `max_calls` calls, or more than a few megabytes.
  Word call(Routine& routine, std::span<const Word> arguments, std::uint64_t max_calls);
  /// The value of a ground term within a trial, by one call for each symbol in it.
  Word load(Term ground, std::uint64_t max_calls);
  /// Sets `words` to the values.
  void load(std::span<const Part> parts, std::uint64_t max_calls, std::vector<Word>& words);
  Word construct(Tag tag, std::span<const Word> fields);

  /// The routine of a function that the program owns.
  Routine& routine(Function& function);
  [[nodiscard]] Word unspecified() const { return linker_.unspecified; }
  [[nodiscard]] Word truth(bool value) const { return value ? true_ : false_; }

 private:
  /// Ends a call in a trial, if returned instead of a value or a frame.
  static constexpr Word too_costly = 0;

  Word run(Routine& routine, std::span<const Word> arguments);
  Word* prepare(Routine& routine, Word* frame);
  Word* admit(Routine& callee, Word* frame);
  bool refuel();
  void pass_checkpoint(Word* frame);
  bool make_room(Word* frame, std::size_t fields);
  Word constant(Term term);
  Word load(Symbol head, std::span<const Word> arguments, std::uint64_t max_calls);
  Word equal(Word a, Word b);
  Word consult(Tag tag, const Word* frame);
  Word greater(Word a, Word b);
  /// May collect the heap, with the stack up to `frame` as its roots.
  Word arithmetic(Builtin operation, Word a, Word b, Word* frame);
  Word long_arithmetic(Builtin operation, Word a, Word b, Word* frame);

  Program& program_;
  Coverage* coverage_;
  Heap heap_;
  Vault constants_;
  Linker linker_;
  Word false_;
  Word true_;
  std::unordered_map<Term, Word> constant_values_;
  std::unordered_map<const Function*, Routine> routines_;

  Block stack_;
  Word* last_frame_ = nullptr;  ///< any frame up to here fits the stack
  Word* checkpoint_ = nullptr;  ///< a return to a frame below it charges the budget
  std::size_t max_registers_ = 0;
  bool in_trial_ = false;
  std::int64_t fuel_ = 0;    ///< calls until the budget is next charged
  std::int64_t issued_ = 0;  ///< what `fuel_` was when it was last charged
  std::int64_t reserve_ = 0;
  std::vector<std::pair<Word, Word>> pairs_;
};

}  // namespace tacit::eval
