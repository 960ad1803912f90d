// Runs a command, and reports its status, wall time and peak memory. A child of the Python interpreter would
// inherit the interpreter's peak memory, and its time would include Python's own work in starting it.
// Usage: launcher REPORT SECONDS COMMAND...
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <ctime>

namespace {

constexpr int cannot_run = 127;

double now() {
  timespec time{};
  clock_gettime(CLOCK_MONOTONIC, &time);
  return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) / 1e9;
}

}  // namespace

int main(int count, char** words) {
  if (count < 4) return cannot_run;
  const double limit = std::strtod(words[2], nullptr);
  const auto whole = static_cast<time_t>(limit);
  const timespec patience{whole, static_cast<long>((limit - static_cast<double>(whole)) * 1e9)};
  sigset_t ended;
  sigemptyset(&ended);
  sigaddset(&ended, SIGCHLD);
  sigprocmask(SIG_BLOCK, &ended, nullptr);

  const double start = now();
  const pid_t child = fork();
  if (child < 0) return cannot_run;
  if (child == 0) {
    sigprocmask(SIG_UNBLOCK, &ended, nullptr);
    execvp(words[3], words + 3);
    _exit(cannot_run);
  }
  const bool stopped = sigtimedwait(&ended, nullptr, &patience) < 0;
  if (stopped) kill(child, SIGKILL);
  int status = 0;
  rusage usage{};
  wait4(child, &status, 0, &usage);
  const double seconds = now() - start;

  std::FILE* report = std::fopen(words[1], "w");
  if (report == nullptr) return cannot_run;
  std::fprintf(report, "%d %d %.9f %ld\n", stopped ? 1 : 0,
               WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status), seconds, usage.ru_maxrss);
  return std::fclose(report) == 0 ? 0 : cannot_run;
}
