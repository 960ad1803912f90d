// Tacit as a library: load a problem, prove its goals, and read the results.
// Terms go in and come out as text, in the syntax of the input. Any thread may call any function.
#pragma once

#include <cstddef>
#include <memory>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace tacit {

/// The input is at fault. `what()` has the messages that the command line would print.
class BadInput : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct Settings {
  double timeout_seconds = 10;    ///< for reading, and for each goal
  std::size_t memory_mib = 4096;  ///< of the whole process
  bool assume_terminating = false;
  /// Where an `import` is sought. CMake's package starts it off with the installed library.
  std::vector<std::string> library = {
#ifdef TACIT_LIBRARY_FOLDER
      TACIT_LIBRARY_FOLDER
#endif
  };
};

enum class Verdict { proved, refuted, unknown };

struct Result {
  Verdict verdict = Verdict::unknown;
  double seconds = 0;
  std::string proof;                 ///< as `--proof` prints it, with all its lemmas
  std::vector<std::string> lemmas;   ///< the statements that the proof uses
  std::vector<std::string> assumes;  ///< what the verdict takes on trust
  std::vector<std::pair<std::string, std::string>> counterexample;  ///< variables and their values
  std::string reason;  ///< for `unknown`, or why a `proof` is left empty
};

/// A file with its imports. Copies share what has been proved.
class Problem {
 public:
  /// Both throw `BadInput`, or another `std::runtime_error` if reading reaches a limit.
  static Problem from_file(const std::string& path, const Settings& settings);
  /// The extension of `name` chooses the language.
  static Problem from_text(const std::string& name, const std::string& text, const Settings& settings);

  /// Their names, in order.
  [[nodiscard]] std::vector<std::string> goals() const;
  /// Throws `BadInput` if the rules are ill defined, and `std::invalid_argument` if there is no such goal.
  [[nodiscard]] Result prove(const std::string& goal) const;

 private:
  struct State;
  explicit Problem(std::shared_ptr<State> state) : state_(std::move(state)) {}

  std::shared_ptr<State> state_;
};

}  // namespace tacit
