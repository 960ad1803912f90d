#include "cli/batch.hpp"

#include <fmt/core.h>
#include <utility>

namespace tacit::cli {
namespace {

constexpr std::chrono::milliseconds tick{100};
constexpr int ticks_before_progress = 4;
constexpr int ticks_of_grace = 10;

}  // namespace

Batch::Batch(unsigned jobs, bool ordered, const std::atomic<bool>& ending)
    : jobs_(jobs), ordered_(ordered), ending_(ending) {}

Batch::~Batch() {
  const std::lock_guard lock(mutex_);
  closing_ = true;
  has_work_.notify_all();
}

void Batch::add(Turn turn, std::string label, std::function<void()> work) {
  const std::lock_guard lock(mutex_);
  waiting_.emplace(turn, Task{std::move(label), std::move(work)});
  if (started_) hire();
}

/// A thread that reads a file is about to be free, so a file with one goal needs no second thread.
void Batch::hire() {
  const bool is_reading = !running_.empty() && running_.begin()->first.part == 0;
  const std::size_t wanted = waiting_.size() + running_.size() + lent_ - (is_reading ? 1 : 0);
  try {
    while (workers_.size() < std::min<std::size_t>(jobs_, wanted)) workers_.emplace_back([this] { serve(); });
  } catch (const std::bad_alloc&) {
    if (workers_.empty()) throw;
    jobs_ = static_cast<unsigned>(workers_.size());
  }
  has_work_.notify_one();
}

bool Batch::lend(std::function<void()> work) {
  const std::lock_guard lock(mutex_);
  if (!waiting_.empty() || running_.size() + lent_ >= jobs_) return false;
  ++lent_;
  hire();
  if (running_.size() + lent_ > workers_.size()) return --lent_, false;
  loans_.push_back(std::move(work));
  return true;
}

bool Batch::is_due(Turn turn) const {
  return !ordered_ || ((waiting_.empty() || turn <= waiting_.begin()->first) &&
                       (running_.empty() || turn <= running_.begin()->first));
}

void Batch::print(Turn turn, Stream stream, std::string text) {
  const std::lock_guard lock(mutex_);
  held_.emplace(turn, std::pair(stream, std::move(text)));
  release_output();
}

void Batch::release_output() {
  for (; !held_.empty() && is_due(held_.begin()->first); held_.erase(held_.begin())) {
    terminal_.write(held_.begin()->second.first, held_.begin()->second.second);
  }
}

void Batch::serve() {
  std::unique_lock lock(mutex_);
  while (true) {
    has_work_.wait(lock, [&] { return closing_ || !waiting_.empty() || !loans_.empty(); });
    if (!loans_.empty()) {
      std::function<void()> loan = std::move(loans_.back());
      loans_.pop_back();
      lock.unlock();
      std::exchange(loan, nullptr)();
      lock.lock();
      --lent_;
      continue;
    }
    if (closing_) return;
    auto next = waiting_.extract(waiting_.begin());
    running_.emplace(next.key(), std::move(next.mapped().label));
    if (!waiting_.empty()) hire();
    lock.unlock();
    if (!ending_) next.mapped().work();
    lock.lock();
    running_.erase(next.key());
    ++finished_;
    release_output();
    if (waiting_.empty() && running_.empty()) is_done_.notify_one();
    // Freeing a file's terms takes time, which neither the other threads nor the exit should wait for.
    lock.unlock();
    next = {};
    lock.lock();
  }
}

bool Batch::run(const std::atomic<bool>& interrupt) {
  std::unique_lock lock(mutex_);
  started_ = true;
  hire();
  const auto has_ended = [&] { return waiting_.empty() && running_.empty(); };
  for (int ticks = 1, grace = ticks_of_grace; !is_done_.wait_for(lock, tick, has_ended); ++ticks) {
    if (interrupt && --grace == 0) break;
    if (ticks < ticks_before_progress || running_.empty()) continue;
    terminal_.show_progress(
        fmt::format("[{}/{}] {:.1f} s  {}", finished_, finished_ + running_.size() + waiting_.size(),
                    std::chrono::duration<double>(tick * ticks).count(), running_.begin()->second));
  }
  ordered_ = false;
  release_output();
  terminal_.show_progress("");
  return has_ended();
}

}  // namespace tacit::cli
