// One run of a command: its files, its tasks, its output and its exit status. Whatever a task throws ends
// here, as a message and a status, so a bad file or goal never stops the others.
#pragma once

#include <set>

#include "api/tacit/formats.hpp"
#include "cli/arguments.hpp"
#include "cli/batch.hpp"

namespace tacit::cli {

struct Input {
  Turn turn;
  std::string path;
  std::optional<api::Document> document;  ///< empty where a limit ended the reading
};

class Run {
 public:
  /// `interrupt` stands for Ctrl-C. The cancellation in the options ends the work, and may have other causes.
  Run(Arguments arguments, api::Cancellation interrupt);

  [[nodiscard]] const Arguments& arguments() const { return arguments_; }
  [[nodiscard]] api::Style style(std::size_t name_width = 0) const {
    return {has_colour_, arguments_.verbose, name_width};
  }
  [[nodiscard]] bool writes(Format format) const { return arguments_.format == format; }
  [[nodiscard]] bool is_interrupted() const { return arguments_.options.cancellation.is_cancelled(); }
  /// Whether the work was ended to make way for another run, so that its answers are not wanted.
  [[nodiscard]] bool is_superseded() const { return is_interrupted() && !interrupt_.is_cancelled(); }

  /// If one was asked for.
  void open_cache();
  /// Settles which files are read. Folders are searched for these extensions; with none, they are refused.
  const std::vector<std::string>& find_files(const std::vector<std::string_view>& extensions = {});
  /// Reads each file and hands it to `use`, then waits for all tasks. Where a limit ends the reading,
  /// `give_up` gets the reason; without it, that goes to standard error.
  void read_each(const std::function<void(const Input&)>& use,
                 const std::function<void(const Input&, const std::string&)>& give_up = {});
  void add_task(Turn turn, std::string label, std::function<void()> work);

  bool lend_thread(std::function<void()> work) { return batch_.lend(std::move(work)); }

  void print(Turn turn, std::string text) { batch_.print(turn, Stream::out, std::move(text)); }
  void remark(Turn turn, std::string text) { batch_.print(turn, Stream::err, std::move(text)); }
  /// The file's name, where text output covers several files.
  void print_heading(const Input& input);
  /// Says on standard error that there is no answer, or no whole one, and why.
  void leave_open(Turn turn, const std::string& path, const std::string& reason);
  void warn(Turn turn, const std::vector<api::Message>& messages);
  /// Runs `work`, and reports what it throws.
  void guarded(Turn turn, const std::string& path, const std::function<void()>& work);

  /// The gravest status that is noted becomes the exit status.
  void note(Status status);
  [[nodiscard]] Status status() const;
  [[nodiscard]] std::vector<api::Fault> faults() const;

 private:
  void report_fault(Turn turn, const std::string& path, const std::vector<api::Message>& messages,
                    Status status);

  Arguments arguments_;
  api::Cancellation interrupt_;
  bool has_colour_;
  api::Style error_style_;
  std::vector<std::string> files_;
  mutable std::mutex mutex_;
  Status status_ = Status::success;
  std::set<std::string> reported_;
  std::vector<api::Fault> faults_;
  Batch batch_;
};

}  // namespace tacit::cli
