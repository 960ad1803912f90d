// Prepares the process, runs one command, and exits without freeing what the system is about to take back.
#include <malloc.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <iostream>

#include "cli/commands.hpp"
#include "cli/memory_limit.hpp"
#include "lsp/server.hpp"

namespace tacit::cli {
namespace {

const api::Cancellation interrupt;  // a signal handler can reach nothing else

void handle_signals() {
  struct sigaction action {};
  action.sa_handler = [](int) { interrupt.cancel(); };
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  action.sa_handler = SIG_IGN;
  sigaction(SIGXFSZ, &action, nullptr);  // so that a write that is too long fails, and is cleaned up
}

/// Each thread reserves a stack and an arena. Under a cap on address space, most is left for terms.
void fit_memory(Arguments& arguments) {
  limit_allocations(arguments.options.memory_mib);
  rlimit space{};
  const bool is_capped = getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur != RLIM_INFINITY;
  if (is_capped) {
    arguments.jobs = static_cast<unsigned>(
        std::clamp<rlim_t>(space.rlim_cur / 4 / api::Worker::stack_bytes(), 1, arguments.jobs));
  }
  if (is_capped || arguments.jobs == 1) mallopt(M_ARENA_MAX, 1);
  // Mapping and unmapping memory stalls the other threads, so the evaluators' arenas, which every goal makes
  // anew, are to come from the heap and stay in it.
  mallopt(M_TOP_PAD, 4 << 20);
  mallopt(M_MMAP_THRESHOLD, 8 << 20);
  mallopt(M_TRIM_THRESHOLD, 32 << 20);
}

[[noreturn]] void serve_editor(const Arguments& arguments) {
  std::signal(SIGINT, SIG_DFL);  // there are no answers to save
  std::_Exit(
      lsp::serve({arguments.options, arguments.jobs, std::string(version())}, STDIN_FILENO, STDOUT_FILENO));
}

void dispatch(Run& run) {
  switch (run.arguments().command) {
    case Command::prove: return run.arguments().watch ? watch_command(run) : prove_command(run);
    case Command::check: return check_command(run);
    case Command::complete: return complete_command(run);
    case Command::eval: return eval_command(run);
    case Command::verify: return verify_command(run);
    case Command::explore: return explore_command(run);
    case Command::solve: return solve_command(run);
    case Command::export_goal: return export_command(run);
    case Command::lsp: return serve_editor(run.arguments());
  }
}

[[noreturn]] void execute(Arguments arguments) {
  handle_signals();
  fit_memory(arguments);
  arguments.options.cancellation = interrupt;
  Run run(std::move(arguments), interrupt);
  run.guarded({}, "tacit", [&] {
    run.open_cache();
    dispatch(run);
  });
  std::_Exit(static_cast<int>(run.status()));
}

}  // namespace
}  // namespace tacit::cli

int main(int count, char** words) {
  using tacit::cli::Status;
  try {
    auto parsed = tacit::cli::parse_arguments(count, words);
    if (const Status* status = std::get_if<Status>(&parsed)) return static_cast<int>(*status);
    tacit::cli::execute(std::get<tacit::cli::Arguments>(std::move(parsed)));
  } catch (const std::exception& error) {
    std::cerr << "tacit: error: internal fault: " << error.what() << '\n';
    return static_cast<int>(Status::fault);
  }
}
