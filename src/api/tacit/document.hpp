// All that the command line can do with a file. `tacit` and its language server are written against this
// header and its neighbours alone. Any thread may call any function, and several may do so at once.
// A fault in the input is a `FaultyInput`, and a limit that leaves no answer to give is a `Stopped`.
#pragma once

#include <atomic>
#include <functional>
#include <map>

#include "answers.hpp"

namespace tacit::api {

/// Copies share one flag. Work that it ends is `unknown`, for the reason `gave up: interrupted`.
class Cancellation {
 public:
  Cancellation() = default;
  Cancellation(const Cancellation&) = default;  // and no move, which would leave one without a flag
  Cancellation& operator=(const Cancellation&) = default;

  /// A signal handler may call it.
  void cancel() const noexcept { flag_->store(true); }
  [[nodiscard]] bool is_cancelled() const noexcept { return flag_->load(); }
  [[nodiscard]] const std::atomic<bool>& flag() const noexcept { return *flag_; }

 private:
  std::shared_ptr<std::atomic<bool>> flag_ = std::make_shared<std::atomic<bool>>(false);
};

struct CacheState;

/// Keeps proofs from one document to the next. The kernel checks each one that is reused. Copies share it.
class Cache {
 public:
  /// Makes the folder if need be. Other processes may use it at the same time.
  static Cache in_folder(const std::string& path);
  /// Holds a few times as many proofs as a document has goals, and forgets those that were not used.
  static Cache in_memory();

  [[nodiscard]] CacheState& state() const { return *state_; }

 private:
  explicit Cache(std::shared_ptr<CacheState> state) : state_(std::move(state)) {}

  std::shared_ptr<CacheState> state_;
};

struct Options : Settings {
  Cancellation cancellation;

  // Reading.
  std::map<std::string, std::string> unsaved;  ///< by path, texts that stand in for files, imports too
  std::optional<std::string> term;             ///< to evaluate; it becomes the last goal
  bool for_completion = false;  ///< a TPTP file is read for its unit equations, whatever else it has
  /// Hears of each path before a file is sought or read there.
  std::function<void(const std::string&)> on_path;

  // The search.
  bool discovery = true;
  bool testing = true;
  bool needs_model = false;          ///< each refutation will be read as `sat`
  std::vector<std::string> without;  ///< some of `strategy_names()`
  std::optional<Cache> cache;
  /// Whether to search again for a goal that stayed unknown with this cache, in this process, though
  /// neither its rules nor its lemmas have changed and it has no more time.
  bool retries_unknown = true;
};

std::vector<std::string> strategy_names();

enum class Kind { lemma, conjecture, identity, reducible, evaluation };

/// A goal or an `eval` of the file itself.
struct Question {
  std::size_t number = 0;  ///< in `Document::questions`
  Kind kind = Kind::conjecture;
  std::string name;
  Place place;
};

using LineWriter = std::function<void(const std::string&)>;

/// What is wanted of an answer, besides its verdict.
struct Request {
  bool tells_proof = true;  ///< in `Answer::proof`
  bool colour = false;
  bool draws_proof = true;    ///< for `html_of` and `dot_of`
  bool keeps_theorem = true;  ///< for a certificate or a script, at the cost of keeping the file's terms
  /// If set, the imported lemmas, and those whose names it accepts, are stated without their proofs.
  std::function<bool(const std::string&)> is_cited;

  bool trace = false;
  bool statistics = false;
  LineWriter log;  ///< gets those two

  /// If set, a hard goal offers work for a second thread, which must be a `Worker`. It tells whether the work
  /// has been started. A search that is logged keeps to one thread.
  std::function<bool(std::function<void()> work)> spare_thread;
};

struct DocumentState;

/// A file with its imports, as it was when it was read. Copies share what has been proved.
class Document {
 public:
  /// `-` is standard input. The extension chooses the language, or failing that the content.
  static Document read(const std::string& path, const Options& options = {});
  static Document from_text(const std::string& name, const std::string& text, const Options& options = {});
  explicit Document(std::shared_ptr<DocumentState> state) : state_(std::move(state)) {}

  /// The same reading, with nothing proved yet and with other options.
  [[nodiscard]] Document with(const Options& options) const;

  [[nodiscard]] const std::string& path() const;
  [[nodiscard]] const std::vector<Question>& questions() const;
  /// The first goal of this name. Throws `std::invalid_argument` if there is none.
  [[nodiscard]] const Question& goal(const std::string& name) const;

  /// Goals are best started in the order of the file. Earlier lemmas are proved where they are needed.
  /// Throws `FaultyInput` if the rules that the goal rests on are ill defined.
  [[nodiscard]] Answer prove(const Question& goal, const Request& request = {}) const;
  /// Tells the proof of an answer whose theorem was kept.
  [[nodiscard]] std::string proof(const Answer& answer, const Request& request = {}) const;
  [[nodiscard]] Evaluation evaluate(const Question& term) const;

  /// Whether it is a TPTP problem that denies several goals, and so has one status for them all.
  [[nodiscard]] bool has_one_status() const;
  [[nodiscard]] Answer status(const std::vector<Answer>& answers) const;

  /// `found` hears of each finding as it is made.
  Checks check(const std::function<void(const Finding&)>& found = {}) const;
  /// The output is a file in the language of the input, or a line of JSON.
  [[nodiscard]] Completion complete(bool as_json = false, const LineWriter& trace = {}) const;
  /// Reports each law as it is proved, until none is left or a limit is reached.
  void explore(const std::function<void(const Law&)>& found) const;
  /// With `equations`, functions are given by quantified equations rather than by definitions.
  [[nodiscard]] Export export_goal(const Question& goal, bool equations = false) const;

  /// The answers are this document's, with their theorems kept. Those that are not `proved` are left out.
  /// A cancellation does not end these two, since the proofs so far are wanted.
  [[nodiscard]] std::string certificate(const std::vector<Answer>& answers,
                                        std::optional<double> seconds = {}) const;
  [[nodiscard]] CoqScript coq(const std::vector<Answer>& answers) const;

  [[nodiscard]] Verification verify_file(const std::string& certificate) const;
  /// `name` is what messages call the certificate.
  [[nodiscard]] Verification verify_text(const std::string& name, const std::string& text) const;

 private:
  std::shared_ptr<DocumentState> state_;
};

}  // namespace tacit::api
