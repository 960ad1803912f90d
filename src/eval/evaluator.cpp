#include "eval/evaluator.hpp"

#include "eval/domains.hpp"
#include "eval/machine.hpp"
#include "eval/read_back.hpp"

namespace tacit::eval {
namespace {

std::optional<Term> value_by(Machine& machine, Program& program, Term ground) {
  if (program.is_constant(ground)) return ground;
  const Term value = read_back(program, machine.evaluate(ground), ground.sort());
  return value ? std::optional(value) : std::nullopt;
}

}  // namespace

Evaluator::Evaluator(const System& system, TermStore& store, Budget& budget)
    : system_(system),
      store_(store),
      budget_(budget),
      program_(std::make_unique<Program>(system, store, budget)),
      domains_(std::make_unique<Domains>(system, store, budget)),
      machine_(std::make_unique<Machine>(*program_)) {}

Evaluator::~Evaluator() = default;

void Evaluator::set_environment(std::unique_ptr<Environment> environment) {
  environment_ = std::move(environment);
  program_->set_environment(environment_.get());
}

std::size_t Evaluator::model_count() const {
  return environment_ ? std::max<std::size_t>(environment_->model_count(), 1) : 1;
}

void Evaluator::enter_model(std::size_t index) const {
  if (environment_ && environment_->model_count() > 0)
    environment_->enter(index % environment_->model_count());
}

std::optional<Term> Evaluator::evaluate(Term ground) { return value_by(*machine_, *program_, ground); }

std::optional<Term> evaluate_once(const System& system, TermStore& store, Budget& budget, Term ground) {
  Program program(system, store, budget);
  Machine machine(program, nullptr, Recursion::modulo_cons);
  return value_by(machine, program, ground);
}

}  // namespace tacit::eval
