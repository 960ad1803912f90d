// Rules compiled into functions. A function is one graph of expressions, in which the left-hand sides
// have become a matching automaton and each repeated subterm is one node. Sorts are erased, and abstract
// values are numbers. Both the strict machine here and the lazy one in `refute` run this code.
#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <unordered_map>
#include <vector>

#include "eval/environment.hpp"
#include "term/budget.hpp"
#include "term/side_table.hpp"
#include "theory/system.hpp"

namespace tacit::eval {

/// What a value's head is at run time: the id of its symbol.
using Tag = std::uint32_t;

enum class Op : std::uint8_t {
  argument,     ///< number `index`
  field,        ///< number `index` of the operand, which a `select` has examined
  constant,     ///< `Program::constant(index)`
  shared,       ///< the operand, computed at most once in a call and kept in `slot`
  unspecified,  ///< also what any operation gives that has to look into an unspecified value
  construct,    ///< tag `index` over the operands
  call,
  dispatch,  ///< goes on, with the same arguments, in the function of the closure that is the first
  consult,   ///< asks the environment about the symbol with tag `index`, on the arguments
  select,    ///< examines operand 0, and goes on with operand `2 + tag - index`, or failing that operand 1
  conjunction,
  disjunction,
  equal,
  greater,     ///< in the system's ordering
  arithmetic,  ///< the `Builtin` numbered `index`, comparisons included
};

struct Function;

struct Expression {
  Op op = Op::unspecified;
  std::uint32_t index = 0;
  Function* callee = nullptr;
  std::vector<const Expression*> operands;
  std::uint32_t id = 0;  ///< its place in the function
  /// Where a frame keeps its value. Only the lazy machine needs one for what is not `shared`.
  std::uint32_t slot = no_slot;

  static constexpr std::uint32_t no_slot = ~0U;

  [[nodiscard]] const Expression* branch(Tag tag) const {
    const std::size_t place = tag - index;
    return operands[place < operands.size() - 2 ? place + 2 : 1];
  }
};

struct Function {
  Symbol symbol;  ///< what it computes; for a closure, its application
  Term term;      ///< instead of a symbol: a ground term
  std::uint32_t arity = 0;

  const Expression* body = nullptr;  ///< empty until it is compiled
  std::deque<Expression> expressions;
  /// A frame holds the arguments, then the shared values, then the other slots.
  std::vector<const Expression*> shared;  ///< each before those that it uses
  std::uint32_t slots = 0;
};

class Program {
 public:
  struct Head {
    Symbol symbol;
    std::uint32_t arity = 0;
    bool is_free = false;
    bool is_function = false;  ///< a closure or a table: values that cannot be told apart by their shape
    Function* function = nullptr;
  };

  Program(const System& system, TermStore& store, Budget& budget);

  /// Makes the symbol's tag known.
  const Head& head(Symbol symbol);
  [[nodiscard]] const Head& head(Tag tag) const { return heads_.get(tag); }
  [[nodiscard]] Tag truth(bool value) const { return value ? true_ : false_; }

  Function& function(Symbol symbol);
  Function& function(Term ground);
  const Expression* body(Function& function) {
    return function.body != nullptr ? function.body : compile(function);
  }
  /// A function of `variables` whose body constructs a tuple of `terms`.
  std::unique_ptr<Function> tuple(std::span<const Term> variables, std::span<const Term> terms);
  /// A function of `variables` whose body is `term`.
  std::unique_ptr<Function> abstraction(std::span<const Term> variables, Term term);

  /// Whether a term is made of free constructors and numbers alone.
  bool is_constant(Term term);
  std::uint32_t number_constant(Term term);
  [[nodiscard]] Term constant(std::uint32_t index) const { return constants_[index]; }
  /// The integers that the code compiled so far mentions.
  [[nodiscard]] const std::vector<std::int64_t>& literals() const { return literals_; }

  /// Compares two terms whose sorts may be as declared, rather than right. Nothing if the ordering cannot.
  std::optional<bool> greater(Term s, Term t);

  /// Whether the environment is asked about the calls that no rule covers.
  [[nodiscard]] bool consults(Symbol symbol) const;
  /// Null unless one has been set.
  [[nodiscard]] Environment* environment() const { return environment_; }
  void set_environment(Environment* environment) { environment_ = environment; }

  [[nodiscard]] const System& system() const { return system_; }
  [[nodiscard]] TermStore& store() const { return store_; }
  [[nodiscard]] Budget& budget() const { return budget_; }

 private:
  const Expression* compile(Function& function);

  const System& system_;
  TermStore& store_;
  Budget& budget_;
  Environment* environment_ = nullptr;
  Tag false_;
  Tag true_;
  SideTable<Head> heads_;
  std::deque<Function> functions_;
  std::unordered_map<Term, Function*> ground_functions_;
  SideTable<std::optional<bool>> is_constant_;
  std::vector<Term> constants_;
  std::unordered_map<Term, std::uint32_t> constant_numbers_;
  std::vector<std::int64_t> literals_;
};

}  // namespace tacit::eval
