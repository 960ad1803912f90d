// Runs tasks on a few threads, and prints what they say as if they had run one after another.
// The task with the earliest turn always starts first. So goals start in the order of their file, as the
// prover needs, and a file is read only when the files before it have no goal left waiting.
#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <functional>
#include <list>
#include <map>
#include <mutex>
#include <string>
#include <vector>

#include "api/tacit/worker.hpp"
#include "cli/terminal.hpp"

namespace tacit::cli {

struct Turn {
  std::size_t file = 0;
  std::size_t part = 0;  ///< 0 for reading the file
  auto operator<=>(const Turn&) const = default;
};

class Batch {
 public:
  /// Unless `ordered`, output appears as soon as it is made. Once `ending` is set, no task starts.
  Batch(unsigned jobs, bool ordered, const std::atomic<bool>& ending);
  Batch(const Batch&) = delete;
  Batch& operator=(const Batch&) = delete;
  ~Batch();

  /// Also for tasks, which add only later turns. `work` must not throw. `label` is for the progress line.
  void add(Turn turn, std::string label, std::function<void()> work);
  /// For a task: starts `work` on a thread that no other task is waiting for, and tells whether there is one.
  /// The task must wait for it. `work` must not throw.
  bool lend(std::function<void()> work);
  void print(Turn turn, Stream stream, std::string text);
  /// Waits for all tasks, and tells whether they ended: after `interrupt` it waits only briefly.
  bool run(const std::atomic<bool>& interrupt);

 private:
  struct Task {
    std::string label;
    std::function<void()> work;
  };

  void serve();
  void hire();
  void release_output();
  [[nodiscard]] bool is_due(Turn turn) const;

  unsigned jobs_;
  bool ordered_;
  const std::atomic<bool>& ending_;
  std::mutex mutex_;
  std::condition_variable has_work_;
  std::condition_variable is_done_;
  std::map<Turn, Task> waiting_;
  std::map<Turn, std::string> running_;
  std::multimap<Turn, std::pair<Stream, std::string>> held_;
  std::vector<std::function<void()>> loans_;  ///< that no thread has taken yet
  std::size_t lent_ = 0;                      ///< those, and the ones under way
  std::size_t finished_ = 0;
  bool started_ = false;
  bool closing_ = false;
  Terminal terminal_;
  std::list<api::Worker> workers_;  // last, so that they end before what they use
};

}  // namespace tacit::cli
