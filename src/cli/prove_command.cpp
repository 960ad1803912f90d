// `tacit prove`: a task for each goal, and at the end the files that were asked for.
#include <algorithm>

#include "api/tasks.hpp"
#include "cli/commands.hpp"
#include "cli/files.hpp"
#include "report/answers.hpp"
#include "report/certificate/certificate.hpp"
#include "report/json.hpp"
#include "report/narrative.hpp"

namespace tacit::cli {
namespace {

constexpr std::size_t widest_name = 32;

/// What the goals of one theory share.
struct Workload {
  Workload(const std::shared_ptr<const Theory>& read, const prove::Options& options)
      : theory(read), prover(read, options) {}

  std::shared_ptr<const Theory> theory;
  prove::Prover prover;
  std::size_t number = 0;  ///< of the theory in its file
  std::size_t name_width = 0;
  std::set<std::string> proved_elsewhere;  ///< the lemmas that a proof need only cite
};

class Proving {
 public:
  explicit Proving(Run& run) : run_(run), arguments_(run.arguments()) {}

  void execute() {
    const std::vector<std::string>& files = run_.find_files({".spec", ".smt2", ".p"});
    for (const std::string& path :
         {arguments_.html, arguments_.dot, arguments_.junit, arguments_.certificate}) {
      if (!path.empty()) require_writable(path, files);
    }
    if (!arguments_.certificate.empty() && files.size() > 1) {
      throw InputError({}, "a certificate is for one file, and several were given");
    }
    run_.read_each([&](const Input& input) { plan(input); },
                   [&](const Input& input, const std::string& reason) {
                     publish(input.turn, {.result = {.file = input.path, .reason = reason}}, 0);
                   });
    const Turn end{files.size()};
    if (run_.writes(Format::text) && tally_.total() > 1) run_.print(end, "\n" + tally_.text() + "\n");
    for (const std::string& name : arguments_.goals) {
      if (found_.contains(name) || files_read_ != files.size() || files.empty()) continue;
      run_.guarded(end, files.size() == 1 ? files[0] : "tacit",
                   [&] { throw InputError({}, "there is no goal called '" + name + "'"); });
    }
    if (!arguments_.list) write_files(end);
  }

 private:
  [[nodiscard]] bool is_chosen(const Goal& goal) const {
    if (!arguments_.goals.empty())
      return api::wants_verdict(goal) && std::ranges::count(arguments_.goals, goal.name) > 0;
    const bool evaluates = !arguments_.list && (run_.writes(Format::text) || run_.writes(Format::json));
    return api::wants_verdict(goal) || (evaluates && goal.kind == GoalKind::evaluation && !goal.imported);
  }

  /// Notes what a file offers, and gives the width of its column of names.
  std::size_t survey(const Input& input) {
    const std::lock_guard lock(mutex_);
    ++files_read_;
    std::size_t width = 0;
    bool has_goals = false;
    for (const auto& theory : input.theories) {
      if (!arguments_.certificate.empty()) proved_.push_back({theory});
      for (const Goal& goal : theory->goals) {
        has_goals = has_goals || (!goal.imported && goal.kind != GoalKind::assumption);
        if (!is_chosen(goal)) continue;
        width = std::max(width, std::min(report::width_of(goal.name), widest_name));
        if (!arguments_.goals.empty()) found_.insert(goal.name);
      }
    }
    if (!has_goals) throw InputError({input.theories[0]->source}, "the file has no goals");
    return width;
  }

  void plan(const Input& input) {
    const std::size_t name_width = survey(input);
    if (arguments_.list) return list(input);
    if (name_width > 0) run_.print_heading(input);
    Turn turn = input.turn;
    for (std::size_t number = 0; number < input.theories.size(); ++number) {
      const auto work = std::make_shared<Workload>(input.theories[number], arguments_.prover);
      work->number = number;
      work->name_width = name_width;
      const std::vector<Goal>& goals = work->theory->goals;
      for (const Goal& goal : goals) {
        if (!arguments_.verbose && (goal.imported || is_chosen(goal)))
          work->proved_elsewhere.insert(goal.name);
      }
      for (std::size_t index = 0; index < goals.size(); ++index) {
        if (!is_chosen(goals[index])) continue;
        ++turn.part;
        run_.add_task(turn, input.path + ": " + goals[index].name, [this, work, index, turn] {
          api::wants_verdict(work->theory->goals[index]) ? answer(*work, index, turn)
                                                         : evaluate(*work, index, turn);
        });
      }
    }
  }

  void list(const Input& input) {
    std::set<std::string> listed;
    std::string text;
    for (const auto& theory : input.theories) {
      for (const Goal& goal : theory->goals) {
        if (!is_chosen(goal) || !listed.insert(goal.name).second) continue;
        text += run_.writes(Format::json)
                    ? report::JsonObject().text("file", input.path).text("goal", goal.name).line()
                    : report::printable(input.path + "\t" + goal.name + "\n");
      }
    }
    run_.print(input.turn, text);
  }

  void evaluate(const Workload& work, std::size_t index, Turn turn) {
    const report::Evaluation evaluation =
        api::evaluate(*work.theory, work.theory->goals[index], arguments_.limits);
    if (!evaluation.reason.empty() && run_.is_interrupted()) return;
    if (!evaluation.reason.empty()) run_.note(Status::unknown);
    run_.print(turn, run_.writes(Format::json)
                         ? report::evaluation_json(evaluation)
                         : report::evaluation_text(evaluation, work.name_width, run_.style()));
  }

  void answer(Workload& work, std::size_t index, Turn turn) {
    api::Attempt attempt = api::attempt(*work.theory, work.prover, index, arguments_.limits);
    if (attempt.answer.verdict == prove::Verdict::unknown && run_.is_interrupted()) return;
    report::Account account{std::move(attempt.result)};
    const kernel::Theorem* theorem = attempt.answer.theorem.get();
    if (theorem != nullptr && (arguments_.proof || !arguments_.html.empty() || !arguments_.dot.empty())) {
      account.narrative = report::narrate(
          *theorem, [&](const std::string& name) { return work.proved_elsewhere.contains(name); });
    }
    if (theorem != nullptr && !arguments_.certificate.empty()) {
      attempt.answer.store.reset();
      const std::lock_guard lock(mutex_);
      proved_[work.number].answers.push_back(std::move(attempt.answer));
    }
    publish(turn, std::move(account), work.name_width);
  }

  [[nodiscard]] std::string text_of(const report::Account& account, std::size_t name_width) const {
    switch (arguments_.format) {
      case Format::json: return report::result_json(account.result);
      case Format::smtlib: return report::result_smtlib(account.result);
      case Format::szs: return report::result_szs(account.result);
      case Format::text: break;
    }
    if (!arguments_.proof || account.narrative.sections.empty()) {
      return report::result_text(account.result, name_width, run_.style());
    }
    report::Result headline = account.result;
    headline.lemmas.clear();  // the proof states them
    return report::result_text(headline, name_width, run_.style()) +
           report::narrative_text(account.narrative, run_.style());
  }

  void publish(Turn turn, report::Account account, std::size_t name_width) {
    const prove::Verdict verdict = account.result.verdict;
    if (verdict != prove::Verdict::proved) {
      run_.note(verdict == prove::Verdict::refuted ? Status::refuted : Status::unknown);
    }
    run_.print(turn, text_of(account, name_width));
    const std::lock_guard lock(mutex_);
    tally_.add(verdict);
    if (!arguments_.html.empty() || !arguments_.dot.empty() || !arguments_.junit.empty()) {
      accounts_.emplace(turn, std::move(account));
    }
  }

  void write_files(Turn turn) {
    std::vector<report::Account> accounts;
    std::vector<report::Result> results;
    for (auto& entry : accounts_) {
      results.push_back(entry.second.result);
      accounts.push_back(std::move(entry.second));
    }
    const std::vector<report::Fault> faults = run_.faults();
    std::vector<std::string> messages;
    messages.reserve(faults.size());
    for (const report::Fault& fault : faults) messages.push_back(fault.message);
    const auto write = [&](const std::string& path, const std::function<std::string()>& make) {
      if (!path.empty())
        run_.guarded(turn, path, [&] { api::on_worker([&] { write_whole(path, make()); }); });
    };
    write(arguments_.html, [&] { return report::accounts_html(accounts, messages); });
    write(arguments_.dot, [&] { return report::accounts_dot(accounts); });
    write(arguments_.junit, [&] { return report::junit_xml(results, faults); });
    if (!proved_.empty()) write(arguments_.certificate, [&] { return report::certificate_json(proved_); });
  }

  Run& run_;
  const Arguments& arguments_;
  std::mutex mutex_;
  std::size_t files_read_ = 0;
  std::set<std::string> found_;  ///< of the names after `--goal`
  report::Tally tally_;
  std::map<Turn, report::Account> accounts_;
  std::vector<report::ProvedGoals> proved_;
};

}  // namespace

void prove_command(Run& run) { Proving(run).execute(); }

}  // namespace tacit::cli
