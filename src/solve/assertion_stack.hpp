// All that `reset` forgets but the options: the declarations, the stack of assertions, and the latest answer.
#pragma once

#include "solve/decider.hpp"
#include "solve/valuation.hpp"

namespace tacit::solve {

using syntax::Tree;

/// Each method that takes a command throws `InputError` if that is wrong, and then changes nothing.
class AssertionStack {
 public:
  /// Each command spends from the budget.
  AssertionStack(const syntax::Source& file, Budget& budget);

  /// Is called before each command of so many bytes.
  void start_command(std::size_t bytes);
  void undo_command() { scope_.forget_command(); }
  Scope& scope() { return scope_; }
  [[nodiscard]] std::uint64_t level() const { return level_; }

  /// Tells whether the command is one that declares or defines.
  bool declare(const Tree& command);
  void add_assertion(const Tree& command);
  /// A command that a limit keeps from being read is not wrong, and so it prevents `sat` at this level.
  void add_unread(const std::string& obstacle);
  /// The same for a global declaration, which no `pop` takes back.
  void add_unread_for_good(const std::string& obstacle);
  /// `push`, `pop` and `reset-assertions`.
  void change_level(const Tree& command);

  // Each gives its reply.
  std::string check_sat(const Tree& command);
  std::string get_model(const Tree& command);
  std::string get_value(const Tree& command);
  /// `get-unsat-core` and `get-unsat-assumptions`.
  std::string get_core(const Tree& command);
  std::string reason_unknown(const Tree& command);

 private:
  struct Assertion {
    std::size_t number;
    std::uint64_t level;
    std::string label;  ///< its name, if it has one; the text of an assumption
    std::vector<Conjunct> conjuncts;
  };

  Assertion make_assertion(const Formula& formula, std::string label);
  [[nodiscard]] Conjuncts in_force() const;
  void forget_answer();
  const Decision& answer_for(const Tree& command, Satisfiability needed);
  Valuation& valuation_for(const Tree& command);

  syntax::ReadOptions options_{.negative_numerals = true};
  Draft draft_;
  Scope scope_;
  Decider decider_{scope_};
  std::deque<Assertion> assertions_;
  std::deque<Assertion> assumptions_;  // of the latest answer
  std::uint64_t level_ = 0;
  std::size_t next_number_ = 1;
  std::optional<Decision> decision_;
  std::optional<Valuation> valuation_;
  std::optional<std::pair<std::size_t, std::string>>
      lasting_loss_;  ///< its place among the assertions, and why
};

/// As it was written, with single spaces.
std::string text_of(const Tree& tree);

}  // namespace tacit::solve
