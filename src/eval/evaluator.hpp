// Fast evaluation of ground terms. Each function is compiled when it is first called, and the code is
// shared by everything that is built on one evaluator: samples, tests and the search for counterexamples.
#pragma once

#include <memory>
#include <optional>

#include "term/budget.hpp"
#include "theory/system.hpp"

namespace tacit::eval {

class Domains;
class Environment;
class Machine;
class Program;

class Evaluator {
 public:
  /// All three must outlive the evaluator. The system may admit more symbols meanwhile, but the rules of
  /// a symbol that has been evaluated must stay as they are.
  Evaluator(const System& system, TermStore& store, Budget& budget);
  Evaluator(const Evaluator&) = delete;
  Evaluator& operator=(const Evaluator&) = delete;
  ~Evaluator();

  /// The value of a ground term, or nothing where some part of it is unspecified; the plain rewriter then
  /// shows which. Only the budget limits it.
  std::optional<Term> evaluate(Term ground);

  /// Without one, quantifiers and free functions are unspecified. `refute::interpret` sets one.
  void set_environment(std::unique_ptr<Environment> environment);
  [[nodiscard]] Environment* environment() const { return environment_.get(); }
  /// How many models take turns in tests and samples; 1 where there are none.
  [[nodiscard]] std::size_t model_count() const;
  void enter_model(std::size_t index) const;

  [[nodiscard]] const System& system() const { return system_; }
  [[nodiscard]] TermStore& store() const { return store_; }
  [[nodiscard]] Budget& budget() const { return budget_; }
  [[nodiscard]] Program& program() const { return *program_; }
  [[nodiscard]] Domains& domains() const { return *domains_; }
  [[nodiscard]] Machine& machine() const { return *machine_; }

 private:
  const System& system_;
  TermStore& store_;
  Budget& budget_;
  std::unique_ptr<Program> program_;
  std::unique_ptr<Domains> domains_;
  std::unique_ptr<Machine> machine_;
  std::unique_ptr<Environment> environment_;
};

}  // namespace tacit::eval
