#include "api/tasks.hpp"

#include <algorithm>
#include <cstdlib>

#include "completion/completion.hpp"
#include "eval/machine.hpp"
#include "eval/read_back.hpp"
#include "report/terms.hpp"
#include "report/values.hpp"
#include "rewrite/plain.hpp"
#include "theory/dependencies.hpp"

namespace tacit::api {
namespace {

/// Freeing takes up to a quarter of the time that the building took.
constexpr double share_before_unwinding = 0.8;
constexpr double tolerated_unwinding_seconds = 0.1;
/// Enough for any ordinary answer, even one that comes at the last moment.
constexpr double printing_grace_seconds = 0.05;
/// The size of a larger one is not even known.
constexpr std::uint32_t largest_normal_form = Term::max_size - 1;

/// A value of more cells is written without making a term of it, where that can be done.
constexpr std::size_t cells_of_a_term = 100'000;

/// Empty where some part of the value is unspecified; the plain rewriter then shows which.
std::string value_of(const Goal& goal, const System& system, TermStore& store, Budget& budget,
                     const std::function<std::string(Term)>& show) {
  Term term;
  {
    eval::Program program(system, store, budget);
    if (program.is_constant(goal.term)) return show(goal.term);
    // This code serves no trial, and so can be faster.
    eval::Machine machine(program, nullptr, eval::Recursion::modulo_cons);
    const eval::Word value = machine.evaluate(goal.term);
    term = eval::read_back(program, value, goal.term.sort(), cells_of_a_term);
    if (!term) {
      if (std::optional<std::string> text =
              report::shown_plainly(program, value, goal.term.sort(), largest_normal_form))
        return std::move(*text);
      term = eval::read_back(program, value, goal.term.sort());
    }
  }
  return term ? show(term) : std::string();
}

/// Empty where the equations could not be completed.
std::string normal_form_of(const Theory& theory, const Goal& goal, Budget& budget) {
  TermStore store(theory.store());
  System system(theory, Dependencies(theory).closure({&goal.term, 1}).symbols);
  if (!system.equations().empty()) {
    std::optional<completion::CompletedSystem> completed = completion::complete_system(system, store, budget);
    if (!completed) return {};
    system = std::move(completed->system);
  }
  const auto show = [&](Term term) {
    if (term.size() > largest_normal_form) throw Abandoned();
    return report::shown(theory, term, goal.names, budget, largest_normal_form);
  };
  if (std::string text = goal.term.is_ground() ? value_of(goal, system, store, budget, show) : std::string();
      !text.empty())
    return text;
  return show(rewrite::PlainRewriter(system, store, budget).normal_form(goal.term));
}

}  // namespace

std::vector<std::filesystem::path> library_folders(const std::vector<std::string>& extra) {
  std::vector<std::filesystem::path> folders(extra.begin(), extra.end());
  const char* variable = std::getenv("TACIT_PATH");
  for (std::string_view rest = variable != nullptr ? variable : ""; !rest.empty();) {
    const std::string_view folder = rest.substr(0, rest.find(':'));
    if (!folder.empty()) folders.emplace_back(folder);
    rest.remove_prefix(std::min(folder.size() + 1, rest.size()));
  }
  std::error_code error;
  const std::filesystem::path home = std::filesystem::read_symlink("/proc/self/exe", error).parent_path();
  if (error) return folders;
  folders.push_back(home / "share/tacit/specs");
  folders.push_back((home / TACIT_SPECS_FROM_BIN).lexically_normal());
  return folders;
}

Limits with_time_to_unwind(Limits limits) {
  limits.seconds =
      std::min(limits.seconds, share_before_unwinding * limits.seconds + tolerated_unwinding_seconds);
  return limits;
}

Limits printing_limits(const Budget& work) {
  Limits limits = with_time_to_unwind({report::seconds_left(work), work.limits().memory_mib});
  limits.seconds += printing_grace_seconds;
  return limits;
}

bool wants_verdict(const Goal& goal) {
  return !goal.imported && goal.kind != GoalKind::assumption && goal.kind != GoalKind::evaluation;
}

Attempt attempt(const Theory& theory, prove::Prover& prover, std::size_t goal, const Limits& limits,
                const report::SearchLog::Wanted& log, const prove::SpareThread& spare) {
  Budget budget(limits);
  prove::Answer answer{.goal = goal};
  report::SearchLog observer(theory, theory.goals[goal], budget, log);
  const bool is_logged = log.trace || log.statistics;
  const events::Stream events(is_logged ? &observer : nullptr);
  const std::string reason =
      reason_for_stopping([&] { answer = prover.answer(goal, budget, events, is_logged ? nullptr : spare); });
  observer.finish();
  if (!reason.empty()) answer.reason = reason;
  Attempt made{.printing = Budget(printing_limits(budget))};
  const auto describe = [&] {
    made.result = report::describe(theory, answer, budget.seconds_used(), made.printing);
  };
  if (const std::string obstacle = reason_for_stopping(describe); !obstacle.empty()) {
    answer = {.goal = goal, .reason = obstacle + " while printing the answer"};
    made.printing = Budget(printing_limits(made.printing));
    describe();
  }
  made.answer = std::move(answer);
  return made;
}

report::Evaluation evaluate(const Theory& theory, const Goal& goal, const Limits& limits) {
  report::Evaluation evaluation{.file = theory.source->path};
  if (!goal.term) {
    evaluation.reason = "unsupported: " + goal.unsupported;
    return evaluation;
  }
  Budget budget(limits);
  evaluation.term = report::sketched(theory, goal.term, goal.names, budget);
  evaluation.reason =
      reason_for_stopping([&] { evaluation.normal_form = normal_form_of(theory, goal, budget); });
  if (evaluation.reason.empty() && evaluation.normal_form.empty()) {
    evaluation.reason = "gave up: the equations could not be completed";
  }
  evaluation.seconds = budget.seconds_used();
  return evaluation;
}

}  // namespace tacit::api
