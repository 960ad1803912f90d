#include "eval/evaluator.hpp"

#include "eval/domains.hpp"
#include "eval/machine.hpp"
#include "eval/read_back.hpp"

namespace tacit::eval {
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

std::optional<Term> Evaluator::evaluate(Term ground) {
  if (program_->is_constant(ground)) return ground;
  const Term value = read_back(*program_, machine_->evaluate(ground), ground.sort());
  return value ? std::optional(value) : std::nullopt;
}

}  // namespace tacit::eval
