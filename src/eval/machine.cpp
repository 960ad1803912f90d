#include "eval/machine.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "eval/fold.hpp"
#include "eval/read_back.hpp"
#include "rewrite/plain.hpp"

namespace tacit::eval {
namespace {

constexpr std::int64_t calls_per_step = 4;
constexpr std::int64_t calls_between_checks = 4096;
constexpr std::size_t first_stack_words = std::size_t{1} << 10U;
constexpr std::size_t stack_growth_words = std::size_t{1} << 20U;
constexpr std::size_t max_trial_stack_words = std::size_t{1} << 19U;
constexpr std::size_t max_trial_bits = 4096;

/// While `extend` adds to a result, these words stand before the frame.
enum Extension : std::ptrdiff_t { first_cell = -4, last_cell, open_field, way_back };
static_assert(extension_words == -first_cell);

/// Code to return to, after the distance to its frame.
constexpr std::array<Word, 2> halting{1, static_cast<Word>(Instruction::halt)};
constexpr std::array<Word, 2> finishing{0, static_cast<Word>(Instruction::finish)};

const Word* follow(const Word* jump) { return jump + static_cast<std::ptrdiff_t>(*jump); }

[[gnu::always_inline]] inline Word fetch(const Word* frame, Word operand) {
  const Word value = frame[static_cast<std::uint32_t>(operand)];
  return operand >> field_shift == 0 ? value : address_in<const Word>(value)[operand >> field_shift];
}

/// In order, so a target may be its own operand.
[[gnu::always_inline]] inline void fetch_all(const Word* frame, const Word* operands, Word count,
                                             Word* targets) {
#pragma GCC unroll 3
  for (Word i = 0; i < count; ++i) targets[i] = fetch(frame, operands[i]);
}

/// Moves operands to the start of their frame, all at once. `spare` is free, and above them all.
[[gnu::always_inline]] inline void move_to_front(Word* frame, const Word* operands, Word count, Word* spare) {
  fetch_all(frame, operands, count, spare);
#pragma GCC unroll 3
  for (Word i = 0; i < count; ++i) frame[i] = spare[i];
}

[[gnu::always_inline]] inline Word& open_field_of(const Word* frame) {
  return cell_of(frame[last_cell])->fields()[frame[open_field] / 2];
}

}  // namespace

Machine::Machine(Program& program, Coverage* coverage, Recursion recursion)
    : program_(program),
      coverage_(coverage),
      heap_(program),
      linker_{.constant = [this](Term term) { return constant(term); },
              .routine = [this](Function& function) -> Routine& { return routine(function); },
              .unspecified = constants_.cell(unspecified_tag, {}),
              .recursion = recursion},
      false_(constants_.cell(program.truth(false), {})),
      true_(constants_.cell(program.truth(true), {})),
      constant_values_{{program.store().truth(false), false_}, {program.store().truth(true), true_}} {
  if (coverage != nullptr) linker_.probe = [coverage] { return coverage->new_branch(); };
}

Routine& Machine::routine(Function& function) {
  Routine& known = routines_[&function];
  known.function = &function;
  return known;
}

Word Machine::constant(Term term) {
  if (const auto known = constant_values_.find(term); known != constant_values_.end()) return known->second;
  return constant_values_[term] = fold<Word>(term, [&](Term part, std::span<const Word> fields) {
           program_.budget().spend();
           if (part.is(Builtin::abstract)) return from_short(part.index());
           if (!part.is(Builtin::integer))
             return constants_.cell(program_.head(part.head()).symbol.id(), fields);
           const std::optional<Word> word = short_word(part.integer());
           return word ? *word : constants_.cell(long_tag, long_fields(part.integer()));
         });
}

Word Machine::evaluate(Term ground) {
  in_trial_ = false;
  heap_.clear();
  stack_ = {};  // every word of it is a root
  reserve_ = std::numeric_limits<std::int64_t>::max();
  return run(routine(program_.function(ground)), {});
}

void Machine::begin_trial() {
  in_trial_ = true;
  heap_.clear();
  heap_.open();
}

Word Machine::call(Routine& routine, std::span<const Word> arguments, std::uint64_t max_calls) {
  reserve_ = static_cast<std::int64_t>(max_calls);
  const Word result = run(routine, arguments);
  program_.budget().spend(1 + (issued_ - fuel_) / calls_per_step);
  return result == too_costly ? unspecified() : result;
}

Word Machine::construct(Tag tag, std::span<const Word> fields) {
  if (!heap_.has_room(fields.size())) return unspecified();
  Cell* cell = heap_.allocate(tag, fields.size());
  std::ranges::copy(fields, cell->fields());
  return word_of(cell);
}

Word Machine::load(Term ground, std::uint64_t max_calls) {
  return fold<Word>(ground, [&](Term part, std::span<const Word> arguments) {
    program_.budget().spend();
    if (part.is(Builtin::abstract)) return from_short(part.index());
    if (part.is(Builtin::integer)) {
      const std::optional<Word> word = short_word(part.integer());
      return word ? *word : construct(long_tag, long_fields(part.integer()));
    }
    return load(part.head(), arguments, max_calls);
  });
}

Word Machine::load(Symbol head, std::span<const Word> arguments, std::uint64_t max_calls) {
  if (const Program::Head& known = program_.head(head); known.is_free || known.is_function)
    return construct(head.id(), arguments);
  return call(routine(program_.function(head)), arguments, max_calls);
}

void Machine::load(std::span<const Part> parts, std::uint64_t max_calls, std::vector<Word>& words) {
  program_.budget().spend(1 + parts.size() / calls_per_step);
  words.resize(parts.size());
  std::size_t top = words.size();  // of a stack that grows downwards, so that fields lie in order
  for (std::size_t i = parts.size(); i-- > 0;) {
    const Generator* generator = parts[i].generator();
    const std::size_t arity = generator == nullptr ? 0 : generator->fields.size();
    const Word value = generator != nullptr
                           ? load(generator->symbol, std::span(words).subspan(top, arity), max_calls)
                       : fits_short(parts[i].taken) ? from_short(parts[i].taken)
                                                    : unspecified();
    top += arity - 1;
    words[top] = value;
  }
  words.erase(words.begin(), words.begin() + static_cast<std::ptrdiff_t>(top));
}

bool Machine::refuel() {
  program_.budget().spend((issued_ - fuel_) / calls_per_step);
  fuel_ = issued_ = std::min(reserve_, calls_between_checks);
  reserve_ -= fuel_;
  return fuel_ > 0;
}

/// The slow part of a call: fuel, code and stack. Gives the frame's new address, if the run can go on.
Word* Machine::prepare(Routine& routine, Word* frame) {
  if (fuel_ <= 0 && !refuel()) return nullptr;
  if (routine.code.empty()) assemble(program_, linker_, routine);
  max_registers_ = std::max(max_registers_, routine.registers);
  const auto place = static_cast<std::size_t>(frame - stack_.begin());
  const std::size_t margin = 2 * max_registers_ + 2;  // a frame, and the spare words of a tail call
  if (const std::size_t old = stack_.size(); place + margin > old) {
    if (in_trial_ && place > max_trial_stack_words) return nullptr;
    stack_.resize(place + margin + std::min(old, stack_growth_words));
    std::fill(stack_.begin() + old, stack_.end(), 0);
  }
  last_frame_ = stack_.end() - margin;
  checkpoint_ = stack_.begin() + place - std::min(place, words_in_a_piece);
  return stack_.begin() + place;
}

/// Prepares a call that has been counted, if it needs that.
Word* Machine::admit(Routine& callee, Word* frame) {
  return fuel_ <= 0 || frame > last_frame_ || callee.code.empty() ? prepare(callee, frame) : frame;
}

/// A deep recursion makes no call on its way back, and must be paid for all the same.
void Machine::pass_checkpoint(Word* frame) {
  program_.budget().spend(words_in_a_piece / words_per_step);
  checkpoint_ = frame - std::min<std::size_t>(frame - stack_.begin(), words_in_a_piece);
}

bool Machine::make_room(Word* frame, std::size_t fields) {
  if (in_trial_) return false;
  if (heap_.extend(fields)) return true;
  Word* end = std::min(frame + max_registers_, stack_.end());
  // A later frame must not find there the address of a dead cell.
  in_pieces({end, stack_.end()}, program_.budget(),
            [](std::span<Word> piece) { std::ranges::fill(piece, 0); });
  heap_.collect({stack_.begin(), end}, fields, stack_.size());
  return true;
}

// One loop, so that the frame and the instruction pointer stay in the processor's registers. Each instruction
// jumps straight to the next, by an extension that GCC and Clang share.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wpedantic"
Word Machine::run(Routine& routine, std::span<const Word> arguments) {
  // clang-format off
  static const void* const instructions[] = {
      &&construct_any, &&construct_1, &&construct_2, &&construct_3, &&extend_any, &&extend_1, &&extend_2, &&extend_3,
      &&call_any, &&call_1, &&call_2, &&call_3, &&tail_call_any, &&tail_call_1, &&tail_call_2, &&tail_call_3,
      &&constant, &&move, &&finish, &&dispatch, &&leave, &&jump, &&test, &&select, &&clear, &&force, &&resume,
      &&equal, &&greater, &&arithmetic, &&consult, &&probe, &&halt};
  // clang-format on
  static_assert(std::size(instructions) == static_cast<Word>(Instruction::halt) + 1);
  if (stack_.size() == 0) {
    stack_.resize(first_stack_words);
    std::fill(stack_.begin(), stack_.end(), 0);
  }
  fuel_ = issued_ = 0;
  Word* frame = prepare(routine, stack_.begin() + 1);
  if (frame == nullptr) return too_costly;
  frame[-1] = word_of(&halting[1]);
  std::ranges::copy(arguments, frame);
  const Word* at = routine.code.data();

  // Those that give a truth value tell whether the run can go on.
  const auto enter = [&]() __attribute__((always_inline)) {
    if (--fuel_ <= 0 || frame > last_frame_ || at[1] == 0) [[unlikely]] {
      Routine& callee = *address_in<Routine>(at[2]);
      frame = admit(callee, frame);
      if (frame == nullptr) return false;
      const_cast<Word*>(at)[1] = word_of(callee.code.data());
    }
    at = address_in<const Word>(at[1]);
    return true;
  };
  const auto leave = [&](Word result) __attribute__((always_inline)) {
    at = address_in<const Word>(std::exchange(frame[-1], result));
    frame -= at[-1];
    if (frame < checkpoint_) [[unlikely]]
      pass_checkpoint(frame);
  };
  const auto construct = [&](Word count) __attribute__((always_inline)) {
    if (!heap_.has_room(count) && !make_room(frame, count)) [[unlikely]]
      return false;
    Cell* cell = heap_.allocate(static_cast<Tag>(at[2]), count);
    fetch_all(frame, at + 4, count, cell->fields());
    frame[at[1]] = word_of(cell);
    at += 4 + count;
    return true;
  };
  const auto extend = [&](Word count) __attribute__((always_inline)) {
    if (!heap_.has_room(count) && !make_room(frame, count)) [[unlikely]]
      return false;
    Cell* cell = heap_.allocate(static_cast<Tag>(at[2]), count);
    fetch_all(frame, at + 5, count, cell->fields());
    if (frame[way_back] == word_of(&finishing[1])) [[likely]] {
      heap_.store(open_field_of(frame), word_of(cell));
    } else {
      for (Word i = at[1]; i-- > 0;) frame[i + extension_words] = frame[i];
      frame += extension_words;
      frame[first_cell] = word_of(cell);
      frame[way_back] = word_of(&finishing[1]);
    }
    frame[last_cell] = word_of(cell);
    frame[open_field] = 2 * at[3] + 1;
    at += 5 + count;
    return true;
  };
  const auto call = [&](Word count) __attribute__((always_inline)) {
    Word* next = frame + at[4 + count];
    fetch_all(frame, at + 4, count, next);
    next[-1] = word_of(at + 5 + count);
    frame = next;
    return enter();
  };
  const auto tail_call = [&](Word count) __attribute__((always_inline)) {
    std::array<Word, longest_variant> few;
    move_to_front(frame, at + 4, count, count <= few.size() ? few.data() : frame + max_registers_);
    return enter();
  };

  // clang-format off
  for (;;) {
    goto* instructions[at[0]];
  construct_any: if (construct(at[3])) continue; break;
  construct_1:   if (construct(1)) continue; break;
  construct_2:   if (construct(2)) continue; break;
  construct_3:   if (construct(3)) continue; break;
  extend_any:    if (extend(at[4])) continue; break;
  extend_1:      if (extend(1)) continue; break;
  extend_2:      if (extend(2)) continue; break;
  extend_3:      if (extend(3)) continue; break;
  call_any:      if (call(at[3])) continue; break;
  call_1:        if (call(1)) continue; break;
  call_2:        if (call(2)) continue; break;
  call_3:        if (call(3)) continue; break;
  tail_call_any: if (tail_call(at[3])) continue; break;
  tail_call_1:   if (tail_call(1)) continue; break;
  tail_call_2:   if (tail_call(2)) continue; break;
  tail_call_3:   if (tail_call(3)) continue; break;
    // clang-format on
  constant:
    frame[at[1]] = at[2];
    at += 3;
    continue;
  move:
    frame[at[1]] = fetch(frame, at[2]);
    at += 3;
    continue;
  finish:
    heap_.store(open_field_of(frame), frame[-1]);
    frame -= extension_words;
    leave(frame[0]);
    continue;
  dispatch : {
    Routine& callee = this->routine(program_.function(program_.head(cell_of(frame[0])->tag).symbol));
    --fuel_;
    frame = admit(callee, frame);
    if (frame == nullptr) break;
    at = callee.code.data();
  }
    continue;
  leave:
    leave(fetch(frame, at[1]));
    continue;
  jump:
    at = follow(at + 1);
    continue;
  test:
    if (cell_of(fetch(frame, at[1]))->tag == at[2]) [[likely]] {
      at += 4;
      continue;
    }
    at = follow(at + 3);
    continue;
  select : {
    const Tag tag = cell_of(fetch(frame, at[1]))->tag;
    const Word place = tag - at[2];
    at = follow(place < at[3] ? at + 6 + place : tag == unspecified_tag ? at + 4 : at + 5);
  }
    continue;
  clear:
    for (Word i = 0; i < at[2]; ++i) frame[at[1] + i] = 0;
    at += 3;
    continue;
  force:
    if (frame[at[1]] != 0) {
      at += 4;
      continue;
    }
    frame[at[2]] = word_of(at + 4);
    at = follow(at + 3);
    continue;
  resume:
    at = address_in<const Word>(frame[at[1]]);
    continue;
  equal:
    if ((frame[at[1]] = equal(fetch(frame, at[2]), fetch(frame, at[3]))) == too_costly) break;
    at += 4;
    continue;
  greater:
    frame[at[1]] = greater(fetch(frame, at[2]), fetch(frame, at[3]));
    at += 4;
    continue;
  arithmetic:
    frame[at[1]] = arithmetic(static_cast<Builtin>(at[4]), fetch(frame, at[2]), fetch(frame, at[3]), frame);
    if (frame[at[1]] == too_costly) break;
    at += 5;
    continue;
  consult:
    frame[at[1]] = consult(static_cast<Tag>(at[2]), frame);
    at += 3;
    continue;
  probe:
    coverage_->take(static_cast<std::uint32_t>(at[1]));
    at += 2;
    continue;
  halt:
    return frame[0];
  }
  return too_costly;
}
#pragma GCC diagnostic pop

Word Machine::equal(Word a, Word b) {
  if (is_short(a) && is_short(b)) return truth(a == b);
  bool decided = true;
  pairs_.assign(1, {a, b});
  while (!pairs_.empty()) {
    if (--fuel_ <= 0 && !refuel()) return too_costly;
    const auto [x, y] = pairs_.back();
    pairs_.pop_back();
    if (x == unspecified() || y == unspecified()) {
      decided = false;
    } else if (x == y) {
      continue;
    } else if (is_short(x) || is_short(y)) {
      return false_;
    } else if (is_number(x)) {
      const std::span<const Word> digits = fields_in(program_, cell_of(x));
      program_.budget().spend(digits.size() / words_per_step);
      if (!std::ranges::equal(digits, fields_in(program_, cell_of(y)))) return false_;
    } else if (const Program::Head& head = program_.head(cell_of(x)->tag); !head.is_function) {
      if (cell_of(x)->tag != cell_of(y)->tag) return false_;
      for (std::size_t i = head.arity; i-- > 0;)
        pairs_.emplace_back(cell_of(x)->fields()[i], cell_of(y)->fields()[i]);
    } else {
      decided = false;
    }
  }
  return decided ? true_ : unspecified();
}

Word Machine::consult(Tag tag, const Word* frame) {
  if (program_.environment() == nullptr) return unspecified();
  const Symbol symbol = program_.head(tag).symbol;
  ArgumentBuffer arguments(symbol.arity());
  for (std::size_t i = 0; i < symbol.arity(); ++i)
    arguments[i] =
        is_short(frame[i]) ? program_.store().integer(to_short(frame[i])) : read_back(program_, frame[i], {});
  const Term value = program_.environment()->value(symbol, arguments.span());
  return value ? constant(value) : unspecified();
}

Word Machine::greater(Word a, Word b) {
  const Term s = read_back(program_, a, {});
  const Term t = read_back(program_, b, {});
  const std::optional<bool> holds = s && t ? program_.greater(s, t) : std::nullopt;
  return holds ? truth(*holds) : unspecified();
}

Word Machine::arithmetic(Builtin operation, Word a, Word b, Word* frame) {
  if (!is_short(a) || !is_short(b)) return long_arithmetic(operation, a, b, frame);
  const std::int64_t x = to_short(a);
  const std::int64_t y = to_short(b);
  if (operation == Builtin::less) return truth(x < y);
  if (operation == Builtin::less_equal) return truth(x <= y);
  const std::optional<std::int64_t> result = calculate_short(operation, x, y);
  return result && fits_short(*result) ? from_short(*result) : long_arithmetic(operation, a, b, frame);
}

Word Machine::long_arithmetic(Builtin operation, Word a, Word b, Word* frame) {
  if (a == unspecified() || b == unspecified()) return unspecified();
  const Integer x = to_integer(a);
  const Integer y = to_integer(b);
  const std::size_t bits = x.bits() + y.bits();
  program_.budget().spend(bits / 64 / words_per_step);
  if (operation == Builtin::less) return truth(x < y);
  if (operation == Builtin::less_equal) return truth(x <= y);
  if (in_trial_ && bits > max_trial_bits) return too_costly;
  const std::optional<Integer> result = rewrite::calculate(operation, x, y, program_.budget());
  if (!result) return unspecified();
  if (const std::optional<Word> word = short_word(*result)) return *word;
  const std::vector<Word> fields = long_fields(*result);
  if (!heap_.has_room(fields.size()) && !make_room(frame, fields.size())) return too_costly;
  return construct(long_tag, fields);
}

}  // namespace tacit::eval
