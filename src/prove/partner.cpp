#include "prove/partner.hpp"

namespace tacit::prove {

Partner::~Partner() {
  if (!answer_.valid()) return;
  is_settled_ = true;
  answer_.wait();
  budget_.stop_on(nullptr);
}

void Partner::hire() {
  if (!spare_ || answer_.valid()) return;
  Limits limits = budget_.limits();
  limits.seconds -= budget_.seconds_used();
  const auto task = std::make_shared<std::packaged_task<Answer()>>([this, limits] {
    Budget budget(limits);
    budget.stop_on(&is_settled_);
    Answer answer = work_(budget, *this);
    if (answer.verdict != Verdict::unknown) is_settled_ = true;
    return answer;
  });
  std::future<Answer> answer = task->get_future();
  if (!spare_([task] { (*task)(); })) return;
  answer_ = std::move(answer);
  budget_.stop_on(&is_settled_);
}

Answer Partner::settle(Answer own) {
  if (!answer_.valid() || own.verdict != Verdict::unknown) return own;
  budget_.stop_on(nullptr);
  Answer other = answer_.get();
  return other.verdict != Verdict::unknown ? std::move(other) : std::move(own);
}

}  // namespace tacit::prove
