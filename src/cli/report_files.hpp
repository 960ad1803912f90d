// The files that `tacit prove` was asked for. The goals hand in their answers from any thread, and the files
// are written at the end, in the time that the goals left unused.
#pragma once

#include "cli/run.hpp"
#include "report/certificate/certificate.hpp"
#include "report/narrative.hpp"

namespace tacit::cli {

class ReportFiles {
 public:
  explicit ReportFiles(Run& run) : run_(run), arguments_(run.arguments()) {}

  /// Throws `InputError` for a file that could not be written later.
  void check_paths(const std::vector<std::string>& inputs) const;
  [[nodiscard]] bool show_proofs() const { return !arguments_.html.empty() || !arguments_.dot.empty(); }

  /// In the order of the file, and before any of its proofs.
  void add_theory(const std::shared_ptr<const Theory>& theory);
  void add_proof(std::size_t theory, prove::Answer answer);
  void add_account(Turn turn, report::Account account);
  void add_spare_time(double seconds);

  /// Once all goals have ended.
  void write(Turn turn);

 private:
  Run& run_;
  const Arguments& arguments_;
  std::mutex mutex_;
  std::map<Turn, report::Account> accounts_;
  std::vector<report::ProvedGoals> proved_;
  double spare_seconds_ = 0;
};

}  // namespace tacit::cli
