// A second thread on one goal. It has a prover, a store and a budget of its own, so the two share only the
// theorems of the pool. Whichever has a verdict first stops the other.
#pragma once

#include <atomic>
#include <functional>
#include <future>
#include <optional>

#include "prove/answer.hpp"
#include "prove/options.hpp"
#include "term/budget.hpp"

namespace tacit::prove {

class Partner {
 public:
  /// `budget` is that of the calling thread, and `work` gets one that ends at the same time.
  Partner(Budget& budget, SpareThread spare, std::function<Answer(Budget&, Partner&)> work)
      : budget_(budget), spare_(std::move(spare)), work_(std::move(work)) {}
  Partner(const Partner&) = delete;
  Partner& operator=(const Partner&) = delete;
  ~Partner();

  /// Starts the work, if that has not been done and a thread is free.
  void hire();
  [[nodiscard]] bool is_at_work() const {
    return answer_.valid() && answer_.wait_for(std::chrono::seconds(0)) != std::future_status::ready;
  }
  /// The caller's answer if it has a verdict; otherwise the partner's, once that has one. Throws what the
  /// work threw.
  Answer settle(Answer own);

  /// Until the partner has only the refuter left.
  std::atomic<bool> is_proving = true;

 private:
  Budget& budget_;
  SpareThread spare_;
  std::function<Answer(Budget&, Partner&)> work_;
  std::atomic<bool> is_settled_ = false;
  std::future<Answer> answer_;
};

}  // namespace tacit::prove
