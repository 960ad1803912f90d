// The units of work behind the C++ interface. Each has its limits to itself, and
// must run on a `Worker`.
#pragma once

#include <filesystem>
#include <functional>
#include <vector>

#include "api/tacit/worker.hpp"
#include "prove/prover.hpp"
#include "report/result.hpp"
#include "report/trace.hpp"

namespace tacit::api {

/// Where an `import` is sought: `extra`, the folders in `TACIT_PATH`, then the bundled library.
std::vector<std::filesystem::path> library_folders(const std::vector<std::string>& extra);

/// For a task that builds much and must free it again when a limit ends it, which takes time too.
Limits with_time_to_unwind(Limits limits);
/// For putting into words what was found with `work`: the time that is left, and a moment more. An
/// interrupt does not end it, since the answers so far are wanted.
Limits printing_limits(const Budget& work);

/// Whether `prove` owes the goal a verdict.
bool wants_verdict(const Goal& goal);

struct Attempt {
  prove::Answer answer;
  report::Result result;
  Budget printing;  ///< what is left for telling the proof
};

/// Throws as `Prover::answer` does.
Attempt attempt(const Theory& theory, prove::Prover& prover, std::size_t goal, const Limits& limits,
                const report::SearchLog::Wanted& log = {}, const prove::SpareThread& spare = {});

/// The normal form of an `eval` under the rules as written, with equations completed first.
report::Evaluation evaluate(const Theory& theory, const Goal& goal, const Limits& limits);

}  // namespace tacit::api
