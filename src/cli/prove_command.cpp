// `tacit prove`: a task for each goal.
#include <algorithm>

#include "cli/commands.hpp"
#include "cli/report_files.hpp"

namespace tacit::cli {
namespace {

constexpr std::size_t widest_name = 32;

/// What the goals of one file share.
struct Workload {
  api::Document document;
  std::size_t name_width = 0;
  /// Where the goals share one status: how many were chosen, and the answers so far.
  std::size_t goals_of_problem = 0;
  std::vector<api::Answer> answers;
};

class Proving {
 public:
  explicit Proving(Run& run) : run_(run), arguments_(run.arguments()), files_(run) {}

  void execute() {
    const std::vector<std::string>& files = run_.find_files(extensions_to_prove());
    files_.check_paths(files);
    run_.read_each([&](const Input& input) { plan(input); },
                   [&](const Input& input, const std::string& reason) {
                     publish(input.turn, api::unread_answer(input.path, reason), 0);
                   });
    if (run_.is_superseded()) return;
    const Turn end{files.size()};
    if (run_.writes(Format::text) && verdicts_.size() > 1)
      run_.print(end, "\n" + api::tally_of(verdicts_) + "\n");
    for (const std::string& name : arguments_.goals) {
      if (found_.contains(name) || files_read_ != files.size() || files.empty()) continue;
      run_.guarded(end, files.size() == 1 ? files[0] : "tacit",
                   [&] { throw api::FaultyInput("", "there is no goal called '" + name + "'"); });
    }
    if (!arguments_.list) files_.write(end);
  }

 private:
  [[nodiscard]] bool is_named(const std::string& goal) const {
    return arguments_.goals.empty() || std::ranges::count(arguments_.goals, goal) > 0;
  }

  [[nodiscard]] bool is_chosen(const api::Question& question) const {
    if (question.kind != api::Kind::evaluation) return is_named(question.name);
    return arguments_.goals.empty() && !arguments_.list &&
           (run_.writes(Format::text) || run_.writes(Format::json));
  }

  /// Notes what a file offers, and gives the width of its column of names.
  std::size_t survey(const api::Document& document) {
    files_.add_document(document);
    const std::lock_guard lock(mutex_);
    ++files_read_;
    if (document.questions().empty()) throw api::FaultyInput(document.path(), "the file has no goals");
    std::size_t width = 0;
    for (const api::Question& question : document.questions()) {
      if (!is_chosen(question)) continue;
      width = std::max(width, std::min(api::width_of(question.name), widest_name));
      if (!arguments_.goals.empty()) found_.insert(question.name);
    }
    return width;
  }

  void plan(const Input& input) {
    const auto work = std::make_shared<Workload>(Workload{*input.document, survey(*input.document)});
    if (arguments_.list) return list(input);
    if (work->name_width > 0) run_.print_heading(input);
    const std::vector<api::Question>& questions = work->document.questions();
    if (work->document.has_one_status()) {
      for (const api::Question& question : questions) work->goals_of_problem += is_chosen(question) ? 1 : 0;
    }
    Turn turn = input.turn;
    for (const api::Question& question : questions) {
      if (!is_chosen(question)) continue;
      ++turn.part;
      run_.add_task(turn, input.path + ": " + question.name, [this, work, &question, turn] {
        question.kind == api::Kind::evaluation ? evaluate(*work, question, turn)
                                               : answer(*work, question, turn);
      });
    }
  }

  void list(const Input& input) {
    std::set<std::string> listed;
    std::string text;
    for (const api::Question& goal : input.document->questions()) {
      if (!is_chosen(goal) || !listed.insert(goal.name).second) continue;
      text += run_.writes(Format::json) ? api::json_of_goal(input.path, goal.name)
                                        : api::printable(input.path + "\t" + goal.name + "\n");
    }
    run_.print(input.turn, text);
  }

  void evaluate(const Workload& work, const api::Question& term, Turn turn) {
    const api::Evaluation evaluation = work.document.evaluate(term);
    files_.add_spare_time(arguments_.options.timeout_seconds - evaluation.seconds);
    if (!evaluation.reason.empty() && run_.is_interrupted()) return;
    if (!evaluation.reason.empty()) run_.note(Status::unknown);
    run_.print(turn, run_.writes(Format::json) ? json_of(evaluation)
                                               : text_of(evaluation, run_.style(work.name_width)));
  }

  void answer(Workload& work, const api::Question& goal, Turn turn) {
    api::Request request{
        .tells_proof = arguments_.proof,
        .colour = run_.style().colour,
        .draws_proof = files_.draw_proofs(),
        .keeps_theorem = files_.need_theorems(),
        .trace = arguments_.trace,
        .statistics = arguments_.statistics,
        .log = [&](const std::string& line) { run_.remark(turn, line); },
        .spare_thread = [&](std::function<void()> help) { return run_.lend_thread(std::move(help)); }};
    if (!arguments_.verbose) request.is_cited = [&](const std::string& lemma) { return is_named(lemma); };
    api::Answer answer = work.document.prove(goal, request);
    if (answer.verdict == Verdict::unknown && run_.is_interrupted()) return;
    files_.add_spare_time(answer.spare_seconds);
    const std::string obstacle = answer.proof_obstacle;
    if (work.goals_of_problem > 0) {
      publish_part(work, turn, std::move(answer));
    } else {
      publish(turn, std::move(answer), work.name_width);
    }
    if (!obstacle.empty())
      run_.leave_open(turn, work.document.path(), obstacle + " while printing the proof of " + goal.name);
  }

  [[nodiscard]] std::string written(const api::Answer& answer, std::size_t name_width) const {
    switch (arguments_.format) {
      case Format::json: return files_.holds_back(answer) ? "" : json_of(answer);
      case Format::smtlib: return smtlib_of(answer);
      case Format::szs: return szs_of(answer);
      case Format::text: break;
    }
    return text_of(answer, run_.style(name_width));
  }

  void note(Verdict verdict) {
    if (verdict != Verdict::proved)
      run_.note(verdict == Verdict::refuted ? Status::refuted : Status::unknown);
  }

  void record(Turn turn, api::Answer answer) {
    const Verdict verdict = answer.verdict;
    files_.add_answer(turn, std::move(answer));
    const std::lock_guard lock(mutex_);
    verdicts_.push_back(verdict);
  }

  void publish(Turn turn, api::Answer answer, std::size_t name_width) {
    note(answer.verdict);
    run_.print(turn, written(answer, name_width));
    record(turn, std::move(answer));
  }

  /// One goal of a problem that has a single status, which follows the last of them.
  void publish_part(Workload& work, Turn turn, api::Answer answer) {
    const bool shows_goals = run_.writes(Format::text) || run_.writes(Format::json);
    if (shows_goals) run_.print(turn, written(answer, work.name_width));
    std::unique_lock lock(mutex_);
    work.answers.push_back(answer);
    const bool is_last = work.answers.size() == work.goals_of_problem;
    lock.unlock();
    record(turn, std::move(answer));
    if (!is_last) return;
    const api::Answer whole = work.document.status(work.answers);
    note(whole.verdict);
    if (run_.writes(Format::json)) return;
    run_.print({turn.file, work.goals_of_problem}, shows_goals ? szs_of(whole) : written(whole, 0));
  }

  Run& run_;
  const Arguments& arguments_;
  std::mutex mutex_;
  std::size_t files_read_ = 0;
  std::set<std::string> found_;  ///< of the names after `--goal`
  std::vector<Verdict> verdicts_;
  ReportFiles files_;
};

}  // namespace

std::vector<std::string_view> extensions_to_prove() { return {".spec", ".smt2", ".p"}; }

void prove_command(Run& run) { Proving(run).execute(); }

}  // namespace tacit::cli
