// The public interface, over the same tasks as the command line.
#include <deque>

#include "api/tacit/tacit.hpp"
#include "api/tasks.hpp"
#include "api/worker.hpp"
#include "report/diagnostics.hpp"
#include "report/narrative.hpp"
#include "syntax/reader.hpp"

namespace tacit {
namespace {

void run_for_caller(const std::string& path, const std::function<void()>& work) {
  try {
    api::on_worker(work);
  } catch (const InputError& error) {
    throw BadInput(report::diagnostics_text(error.diagnostics(), path));
  }
}

Result public_result(api::Attempt attempt) {
  const report::Result& inner = attempt.result;
  Result result{.seconds = inner.seconds, .assumes = inner.assumes, .reason = inner.reason};
  if (inner.verdict == prove::Verdict::refuted) result.verdict = Verdict::refuted;
  if (inner.verdict == prove::Verdict::proved) {
    result.verdict = Verdict::proved;
    const auto is_cited = [](const std::string& /*lemma*/) { return false; };
    result.reason = api::reason_for_stopping([&] {
      const report::Narrative narrative =
          report::narrate(*attempt.answer.theorem, is_cited, attempt.printing);
      result.proof = report::narrative_text(narrative, {}, attempt.printing);
    });
  }
  for (const report::UsedLemma& lemma : inner.lemmas) result.lemmas.push_back(lemma.statement);
  for (const report::Assignment& each : inner.counterexample)
    result.counterexample.emplace_back(each.name, each.value);
  return result;
}

}  // namespace

struct Problem::State {
  using Read = std::function<syntax::Theories(const syntax::ReadOptions&, Budget&)>;

  State(std::string name, const Settings& settings, const Read& read)
      : path(std::move(name)), limits{settings.timeout_seconds, settings.memory_mib} {
    run_for_caller(path, [&] {
      Budget budget(api::with_time_to_unwind(limits));
      theories = read({.library = api::library_folders(settings.library)}, budget);
    });
    for (const auto& theory : theories) {
      provers.emplace_back(theory, prove::Options{.assume_terminating = settings.assume_terminating});
    }
  }

  std::string path;
  Limits limits;
  syntax::Theories theories;
  std::deque<prove::Prover> provers;
};

Problem Problem::from_file(const std::string& path, const Settings& settings) {
  return Problem(
      std::make_shared<State>(path, settings, [&](const syntax::ReadOptions& options, Budget& budget) {
        return syntax::read_file(path, options, budget);
      }));
}

Problem Problem::from_text(const std::string& name, const std::string& text, const Settings& settings) {
  return Problem(
      std::make_shared<State>(name, settings, [&](const syntax::ReadOptions& options, Budget& budget) {
        return syntax::read_bytes(name, text, options, budget);
      }));
}

std::vector<std::string> Problem::goals() const {
  std::vector<std::string> names;
  for (const auto& theory : state_->theories) {
    for (const Goal& goal : theory->goals) {
      if (api::wants_verdict(goal)) names.push_back(goal.name);
    }
  }
  return names;
}

Result Problem::prove(const std::string& goal) const {
  for (std::size_t number = 0; number < state_->theories.size(); ++number) {
    const Theory& theory = *state_->theories[number];
    for (std::size_t index = 0; index < theory.goals.size(); ++index) {
      if (theory.goals[index].name != goal || !api::wants_verdict(theory.goals[index])) continue;
      Result result;
      run_for_caller(state_->path, [&] {
        result = public_result(api::attempt(theory, state_->provers[number], index, state_->limits));
      });
      return result;
    }
  }
  throw std::invalid_argument("there is no goal called '" + goal + "'");
}

}  // namespace tacit
