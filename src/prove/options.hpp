// What the user may choose about the search.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace tacit::prove {

struct Options {
  bool discovery = true;
  bool testing = true;
  bool assume_terminating = false;
  bool needs_model = false;  ///< each refutation will be read as `sat`
  bool fills_gaps = false;  ///< a counterexample may choose every unspecified value, as a solver's model does
  bool trusts_assumptions = false;  ///< they were proved before, so no counterexample is sought after a proof
  /// The steps that the refuter gets before the first attempt at a proof, where the usual ones will not do.
  std::optional<std::uint64_t> head_start;
  std::vector<std::string> without;  ///< names of strategies to leave out, for measuring their worth
};

/// Starts the work on a thread that has nothing else to do, and tells whether there was one. That thread has
/// a stack of `worker_stack_bytes`.
using SpareThread = std::function<bool(std::function<void()> work)>;

/// The names that `Options::without` takes.
std::vector<std::string> strategy_names();

}  // namespace tacit::prove
