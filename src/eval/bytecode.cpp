#include "eval/bytecode.hpp"

#include <algorithm>

namespace tacit::eval {
namespace {

/// A few tests in a row beat a table of jumps, since the processor guesses their outcome and runs ahead.
constexpr std::size_t max_tests = 3;

class Assembler {
 public:
  Assembler(Program& program, const Linker& linker, Function& function)
      : program_(program), linker_(linker), function_(function) {}

  void run(Routine& routine) {
    const Expression* body = function_.body;
    const Word shared = function_.shared.size();
    if (shared > 0) emit(Instruction::clear, {function_.arity, shared});
    uses_.resize(shared);
    result(*body, function_.arity + shared);
    for (const Expression* expression : function_.shared) subroutine(*expression);
    routine.registers = registers_ + 1;
    routine.code = std::move(code_);
  }

 private:
  void emit(Instruction instruction, std::initializer_list<Word> operands) {
    code_.push_back(static_cast<Word>(instruction));
    code_.insert(code_.end(), operands);
  }

  void emit(Instruction instruction, std::initializer_list<Word> operands, const std::vector<Word>& list) {
    const Word variant = list.size() <= longest_variant ? list.size() : 0;
    emit(static_cast<Instruction>(static_cast<Word>(instruction) + variant), operands);
    code_.push_back(list.size());
    code_.insert(code_.end(), list.begin(), list.end());
  }

  void aim(std::size_t jump, std::size_t target) { code_[jump] = target - jump; }
  void aim_here(std::size_t jump) { aim(jump, code_.size()); }

  /// Computes a shared value in registers above those of all its users, which are assembled by now.
  void subroutine(const Expression& shared) {
    const Word back = ++registers_;
    for (const std::size_t use : uses_[shared.slot - function_.arity]) {
      code_[use - 1] = back;
      aim_here(use);
    }
    emit(Instruction::move, {shared.slot, value(*shared.operands[0], back + 1)});
    emit(Instruction::resume, {back});
  }

  /// Makes the expression's value the function's. Registers from `free` on may be used.
  void result(const Expression& expression, Word free) {
    program_.budget().spend();
    if (const auto [known, is_new] = results_.emplace(&expression, code_.size()); !is_new) {
      emit(Instruction::jump, {0});
      aim(code_.size() - 1, known->second);
    } else if (expression.op == Op::call) {
      call(Instruction::tail_call, expression, free);
    } else if (const std::optional<std::size_t> field = last_call_in(expression)) {
      extend(expression, *field, free);
    } else if (expression.op == Op::dispatch) {
      emit(Instruction::dispatch, {});
    } else if (is_branching(expression)) {
      branch(expression, free, [&](const Expression* next, Word examined) {
        if (next == nullptr) return emit(Instruction::leave, {examined});
        result(*next, free);
      });
    } else {
      emit(Instruction::leave, {value(expression, free)});
    }
  }

  /// An operand for the value, which is put in `to` unless it is to be had elsewhere. Those above are free.
  Word value(const Expression& expression, Word to) {
    program_.budget().spend();
    registers_ = std::max(registers_, to);
    switch (expression.op) {
      case Op::argument: return expression.index;
      case Op::shared:
        emit(Instruction::force, {expression.slot, 0, 0});
        uses_[expression.slot - function_.arity].push_back(code_.size() - 1);
        return expression.slot;
      case Op::field:
        return in_register(*expression.operands[0], to) | Word{expression.index + 1} << field_shift;
      case Op::constant:
        emit(Instruction::constant, {to, linker_.constant(program_.constant(expression.index))});
        break;
      case Op::unspecified: emit(Instruction::constant, {to, linker_.unspecified}); break;
      case Op::consult: emit(Instruction::consult, {to, expression.index}); break;
      case Op::construct: construct(expression, to); break;
      case Op::call:
        call(Instruction::call, expression, to + 1);
        code_.push_back(to + 1);
        break;
      case Op::equal: binary(Instruction::equal, expression, to); break;
      case Op::greater: binary(Instruction::greater, expression, to); break;
      case Op::arithmetic:
        binary(Instruction::arithmetic, expression, to);
        code_.push_back(expression.index);
        break;
      default: join(expression, to);
    }
    return to;
  }

  Word in_register(const Expression& expression, Word to) {
    const Word operand = value(expression, to);
    if (operand >> field_shift == 0) return operand;
    emit(Instruction::move, {to, operand});
    return to;
  }

  std::vector<Word> values(const Expression& expression, Word first) {
    std::vector<Word> registers;
    for (const Expression* operand : expression.operands) registers.push_back(value(*operand, first++));
    return registers;
  }

  void binary(Instruction instruction, const Expression& expression, Word to) {
    const std::vector<Word> operands = values(expression, to);
    emit(instruction, {to, operands[0], operands[1]});
  }

  void construct(const Expression& expression, Word to) {
    emit(Instruction::construct, {to, expression.index}, values(expression, to));
  }

  /// Among the fields of a cell. Only a recursive call is likely to be followed by many more.
  [[nodiscard]] std::optional<std::size_t> last_call_in(const Expression& expression) const {
    if (expression.op != Op::construct || linker_.recursion == Recursion::framed) return std::nullopt;
    for (std::size_t i = expression.operands.size(); i-- > 0;) {
      if (expression.operands[i]->callee == &function_) return i;
    }
    return std::nullopt;
  }

  void extend(const Expression& cell, std::size_t open, Word free) {
    std::vector<Word> fields(cell.operands.size());
    for (std::size_t i = 0; i < fields.size(); ++i) {
      if (i != open) fields[i] = value(*cell.operands[i], free++);  // any register will do for the open one
    }
    const Expression& call = *cell.operands[open];
    const std::vector<Word> arguments = values(call, free);
    free += arguments.size();
    registers_ = std::max(registers_, free + extension_words);
    emit(Instruction::extend, {free, cell.index, open}, fields);
    emit(Instruction::tail_call, {0, word_of(&linker_.routine(*call.callee))}, arguments);
  }

  void call(Instruction instruction, const Expression& expression, Word first) {
    emit(instruction, {0, word_of(&linker_.routine(*expression.callee))}, values(expression, first));
  }

  static bool is_branching(const Expression& expression) {
    return expression.op >= Op::select && expression.op <= Op::disjunction;
  }

  /// Branches that all leave their value in one register.
  void join(const Expression& expression, Word to) {
    std::vector<std::size_t> exits;
    branch(expression, to, [&](const Expression* next, Word examined) {
      const Word held = next == nullptr ? examined : value(*next, to);
      if (held != to) emit(Instruction::move, {to, held});
      emit(Instruction::jump, {0});
      exits.push_back(code_.size() - 1);
    });
    for (const std::size_t exit : exits) aim_here(exit);
  }

  /// Calls `go_on` for each way to go on, with no expression where the examined value is itself the result.
  void branch(const Expression& expression, Word free,
              const std::function<void(const Expression*, Word)>& go_on) {
    const auto arm = [&](const Expression* next, Word held) {
      if (linker_.probe) emit(Instruction::probe, {linker_.probe()});
      go_on(next, held);
    };
    const Word examined = value(*expression.operands[0], free);
    std::vector<const Expression*> arms{nullptr};
    Tag first = expression.index;
    if (expression.op == Op::select) {
      arms.insert(arms.end(), expression.operands.begin() + 1, expression.operands.end());
    } else {
      first = program_.truth(expression.op == Op::conjunction);
      arms.insert(arms.end(), {nullptr, expression.operands[1]});
    }
    std::unordered_map<const Expression*, std::size_t> starts;
    if (arms.size() - 2 <= max_tests) {
      for (std::size_t i = arms.size(); i-- > 2;) {  // the last constructor is most often the recursive one
        if (arms[i] == arms[1]) continue;
        emit(Instruction::test, {examined, first + i - 2, 0});
        const std::size_t miss = code_.size() - 1;
        starts.emplace(arms[i], code_.size());
        arm(arms[i], examined);
        aim_here(miss);
      }
      arms.resize(2);
    }
    emit(Instruction::select, {examined, first, arms.size() - 2});
    const std::size_t table = code_.size();
    code_.resize(table + arms.size());
    for (std::size_t i = arms.size(); i-- > 0;) {
      const auto [start, is_new] = starts.emplace(arms[i], code_.size());
      aim(table + i, start->second);
      if (is_new) arm(arms[i], examined);
    }
  }

  Program& program_;
  const Linker& linker_;
  Function& function_;
  std::vector<Word> code_;
  Word registers_ = function_.arity + function_.shared.size();
  std::unordered_map<const Expression*, std::size_t> results_;
  std::vector<std::vector<std::size_t>> uses_;  ///< for each shared value, the jumps to it
};

}  // namespace

void assemble(Program& program, const Linker& linker, Routine& routine) {
  program.body(*routine.function);
  Assembler(program, linker, *routine.function).run(routine);
}

}  // namespace tacit::eval
