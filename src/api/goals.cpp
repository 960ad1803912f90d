// A document's answers to its goals and its `eval` statements.
#include <algorithm>

#include "api/state.hpp"
#include "api/tasks.hpp"
#include "report/denials.hpp"
#include "report/terms.hpp"
#include "syntax/printer.hpp"
#include "term/traversal.hpp"

namespace tacit::api {
namespace {

report::Narrative narrative_of(const Theory& theory, const kernel::Theorem& theorem, const Request& request,
                               Budget& budget) {
  const auto is_cited = [&](const std::string& name) {
    return request.is_cited && std::ranges::any_of(theory.goals, [&](const Goal& goal) {
             return goal.name == name && (goal.imported || request.is_cited(name));
           });
  };
  return report::narrate(theorem, is_cited, budget);
}

std::vector<Variable> variables_in(const Theory& theory, Term formula) {
  Names names;
  syntax::name_variables(theory, {&formula, 1}, names);
  std::vector<Variable> variables;
  for (const Term variable : variables_of(formula))
    variables.push_back({names.variables[variable.index()], syntax::show(theory, variable.sort())});
  return variables;
}

Answer search_for_answer(DocumentState& state, const Question& question, const Request& request) {
  const auto [number, goal] = state.locations.at(question.number);
  const Theory& theory = *state.theories[number];
  Workload& work = state.workload(number);
  const bool logs = static_cast<bool>(request.log);
  Attempt attempt =
      api::attempt(theory, work.prover, goal, state.limits,
                   {logs && request.trace, logs && request.statistics, request.log}, request.spare_thread);
  const auto record = std::make_shared<AnswerRecord>(AnswerRecord{{std::move(attempt.result)}});
  const bool is_proved = attempt.answer.theorem != nullptr;
  record->account.result.is_reused = is_proved && work.proofs && work.proofs->was_reused(goal);
  std::string proof;
  std::string obstacle;
  const auto tell = [&] {
    report::Narrative narrative = narrative_of(theory, *attempt.answer.theorem, request, attempt.printing);
    if (request.tells_proof)
      proof = report::narrative_text(narrative, {.colour = request.colour}, attempt.printing);
    if (request.draws_proof) record->account.narrative = std::move(narrative);
  };
  if (is_proved && (request.tells_proof || request.draws_proof)) obstacle = reason_for_stopping(tell);
  if (is_proved && request.keeps_theorem) {
    record->theory = state.theories[number];
    record->proved = {.goal = goal, .verdict = prove::Verdict::proved, .theorem = attempt.answer.theorem};
  }
  Answer answer = answer_of(record);
  answer.proof = std::move(proof);
  answer.proof_obstacle = std::move(obstacle);
  answer.allowed_seconds = state.limits.seconds;
  answer.spare_seconds = report::seconds_left(attempt.printing);
  for (std::size_t i = 0; i < answer.suggestions.size(); ++i)
    answer.suggestions[i].variables = variables_in(theory, attempt.answer.suggestions[i]);
  return answer;
}

/// An earlier `unknown`, for the goal as it is now called and written.
Answer repeated(const Answer& earlier, const Theory& theory, const Goal& goal, Budget& budget) {
  const auto record = std::make_shared<AnswerRecord>(*earlier.record);
  report::Result& result = record->account.result;
  Answer answer = earlier;
  answer.file = result.file = theory.source->path;
  answer.goal = result.goal = goal.name;
  answer.statement = result.statement = report::sketched(theory, goal.term, goal.names, budget);
  answer.seconds = result.seconds = budget.seconds_used();
  answer.is_reused = result.is_reused = true;
  answer.record = record;
  return answer;
}

/// Only `unknown` is remembered in this way, since it claims nothing.
Answer answer_without_retrying(DocumentState& state, const Question& question, const Request& request) {
  const std::size_t goal = state.locations.at(question.number).goal;
  Workload& work = state.workload(state.locations.at(question.number).theory);
  cache::Recent<CacheState::Unknown>& unknowns = state.options.cache->state().unknowns;
  cache::Keys& keys = work.proofs->keys();
  std::optional<cache::Key> key;
  std::optional<Answer> answer;
  reason_for_stopping([&] {
    Budget budget(state.limits);
    key = keys.of_proof(goal, budget);
    const auto earlier = unknowns.find(*key);
    if (earlier && earlier->answer.allowed_seconds >= state.limits.seconds &&
        earlier->search == keys.of_search(goal, budget))
      answer = repeated(earlier->answer, state.theory_of(question), state.goal_of(question), budget);
  });
  if (answer) {
    work.prover.leave_open(goal);
    return std::move(*answer);
  }
  answer = search_for_answer(state, question, request);
  if (key && answer->verdict != Verdict::unknown) unknowns.erase(*key);
  if (key && answer->verdict == Verdict::unknown && !state.options.cancellation.is_cancelled() &&
      !answer->reason.starts_with(LimitReached(Limit::memory).what())) {
    reason_for_stopping([&] {
      Budget budget(state.limits);
      unknowns.put(*key, {keys.of_search(goal, budget), *answer});
    });
  }
  return std::move(*answer);
}

}  // namespace

Answer answer_of(std::shared_ptr<const AnswerRecord> record) {
  const report::Result& result = record->account.result;
  Answer answer{.file = result.file,
                .goal = result.goal,
                .statement = result.statement,
                .verdict = static_cast<Verdict>(result.verdict),
                .seconds = result.seconds,
                .is_reused = result.is_reused,
                .assumes = result.assumes,
                .model = result.model.lines,
                .evaluations = result.evaluations,
                .reason = result.reason,
                .stuck = result.stuck};
  for (const report::UsedLemma& lemma : result.lemmas) answer.lemmas.push_back({lemma.name, lemma.statement});
  for (const report::Assignment& each : result.counterexample)
    answer.counterexample.emplace_back(Variable{each.name, each.sort}, each.value);
  for (const std::string& lemma : result.suggestions) answer.suggestions.push_back({lemma});
  answer.record = std::move(record);
  return answer;
}

Answer Document::prove(const Question& goal, const Request& request) const {
  if (!wants_verdict(state_->goal_of(goal))) throw std::invalid_argument("an `eval` has no verdict");
  const bool remembers =
      state_->options.cache && !state_->options.retries_unknown && state_->goal_of(goal).term;
  Answer answer;
  run_for_caller(path(), [&] {
    answer = remembers ? answer_without_retrying(*state_, goal, request)
                       : search_for_answer(*state_, goal, request);
  });
  return answer;
}

std::string Document::proof(const Answer& answer, const Request& request) const {
  const Theory& theory = *state_->theories[state_->theory_number(answer)];
  std::string text;
  run_for_caller(path(), [&] {
    Budget budget(state_->limits);
    text = report::narrative_text(narrative_of(theory, *answer.record->proved.theorem, request, budget),
                                  {.colour = request.colour}, budget);
  });
  return text;
}

Evaluation Document::evaluate(const Question& term) const {
  report::Evaluation found;
  run_for_caller(
      path(), [&] { found = api::evaluate(state_->theory_of(term), state_->goal_of(term), state_->limits); });
  return {std::move(found.file), std::move(found.term), std::move(found.normal_form), std::move(found.reason),
          found.seconds};
}

bool Document::has_one_status() const { return report::is_one_problem(*state_->theories.back()); }

Answer Document::status(const std::vector<Answer>& answers) const {
  std::vector<report::Result> results;
  for (const Answer& answer : answers) results.push_back(answer.record->account.result);
  return answer_of(std::make_shared<AnswerRecord>(
      AnswerRecord{{report::status_of_problem(*state_->theories.back(), results)}}));
}

}  // namespace tacit::api
