#include "syntax/spec/late_parser.hpp"

#include <condition_variable>
#include <mutex>
#include <system_error>
#include <thread>

namespace tacit::syntax::spec {
namespace {

constexpr std::size_t least_bytes_for_a_thread = std::size_t{1} << 18U;
constexpr std::size_t statements_in_a_batch = 128;
constexpr std::size_t bytes_for_a_batch = std::size_t{1} << 17U;
constexpr std::size_t batches_ahead = 6;

/// The order in which statements are wanted. No two start on one line.
std::pair<bool, std::uint32_t> turn_of(Keyword keyword, std::uint32_t line) {
  return {keyword > Keyword::op, line};
}

/// That of GCC 12's library can sleep through a release.
class Semaphore {
 public:
  explicit Semaphore(std::size_t count) : count_(count) {}
  void acquire() {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return count_ > 0; });
    --count_;
  }
  void release() {
    const std::lock_guard lock(mutex_);
    ++count_;
    changed_.notify_one();
  }

 private:
  std::mutex mutex_;
  std::condition_variable changed_;
  std::size_t count_;
};

}  // namespace

class LateParser::Forerunner {
 public:
  Forerunner(const Source& source, const DeclaredWords& declared, const Limits& limits)
      : thread_([this, source, &declared, limits] { run(source, declared, limits); }) {}
  Forerunner(const Forerunner&) = delete;
  Forerunner& operator=(const Forerunner&) = delete;
  ~Forerunner() {
    is_dismissed_ = true;
    empty_.release();
    thread_.join();
  }

  /// Null if it is not to be had. Those before it are dropped.
  const Statement* take(const Outline& outline) {
    const auto wanted = turn_of(outline.keyword, outline.place.line);
    for (;; ++taken_) {
      while (current_ == nullptr || taken_ == current_->statements.size()) {
        if (current_ != nullptr && current_->is_last) return nullptr;
        if (current_ != nullptr) empty_.release();
        full_.acquire();
        current_ = &batches_.at(batches_taken_++ % batches_ahead);
        taken_ = 0;
      }
      const Statement& next = current_->statements[taken_];
      if (const auto turn = turn_of(next.keyword, next.start.line); turn >= wanted)
        return turn == wanted ? &next : nullptr;
    }
  }

  [[nodiscard]] bool has_lists() const { return current_ != nullptr && current_->has_lists; }
  [[nodiscard]] bool has_equivalences() const { return current_ != nullptr && current_->has_equivalences; }

 private:
  struct Batch {
    ScratchArena<bytes_for_a_batch> arena;
    std::vector<Statement> statements;
    bool has_lists = false;  ///< in it or before it
    bool has_equivalences = false;
    bool is_last = false;
  };

  void run(const Source& source, const DeclaredWords& declared, Limits limits) {
    limits.interrupt = &is_dismissed_;
    Budget budget(limits);
    std::optional<StatementParser> parser;
    for (std::size_t made = 0, sweeps = 0; sweeps < 2; ++made) {
      empty_.acquire();
      if (is_dismissed_) return;
      Batch& batch = batches_.at(made % batches_ahead);
      batch.statements.clear();
      batch.arena.release();
      try {
        if (!parser) parser.emplace(source, declared, budget);
        while (sweeps < 2 && batch.statements.size() < statements_in_a_batch) {
          const std::optional<Statement> next = parser->parse_next(sweeps == 0, batch.arena);
          next ? batch.statements.push_back(*next) : static_cast<void>(++sweeps);
        }
      } catch (const std::exception&) {
        sweeps = 2;  // the reader meets the same fault or limit, if it is more than this thread's small stack
      }
      batch.has_lists = parser && parser->forms().has_lists;
      batch.has_equivalences = parser && parser->forms().has_equivalences;
      batch.is_last = sweeps == 2;
      full_.release();
    }
  }

  std::array<Batch, batches_ahead> batches_;
  Semaphore empty_{batches_ahead};
  Semaphore full_{0};
  std::atomic<bool> is_dismissed_ = false;
  // The reader's.
  const Batch* current_ = nullptr;
  std::size_t batches_taken_ = 0;
  std::size_t taken_ = 0;
  std::thread thread_;  // last, so that it starts when all else is there
};

LateParser::LateParser(const Source& source, const DeclaredWords& declared, Budget& budget)
    : parser_(source, declared, budget) {
  Limits limits = budget.limits();
  limits.seconds -= budget.seconds_used();
  try {
    if (source->text.size() >= least_bytes_for_a_thread && std::thread::hardware_concurrency() > 1)
      forerunner_ = std::make_unique<Forerunner>(source, declared, limits);
  } catch (const std::system_error&) {
    // No thread is to be had.
  }
}

LateParser::~LateParser() = default;

const Statement& LateParser::parse(const Outline& outline) {
  const Statement* ready = forerunner_ ? forerunner_->take(outline) : nullptr;
  return ready != nullptr ? *ready : parse_early(outline);
}

const Statement& LateParser::parse_early(const Outline& outline) {
  arena_.release();
  return latest_ = parser_.parse_at(outline.place, arena_);
}

bool LateParser::has_lists() const {
  return parser_.forms().has_lists || (forerunner_ && forerunner_->has_lists());
}

bool LateParser::has_equivalences() const {
  return parser_.forms().has_equivalences || (forerunner_ && forerunner_->has_equivalences());
}

}  // namespace tacit::syntax::spec
