// Two threads on one goal: who stops whom, and whose answer counts.
#include "prove/partner.hpp"

#include <catch2/catch.hpp>
#include <thread>

using namespace tacit;
using prove::Answer;
using prove::Partner;
using prove::Verdict;

namespace {

struct OneThread {
  prove::SpareThread spare() {
    return [this](std::function<void()> work) { return thread = std::jthread(std::move(work)), true; };
  }
  std::jthread thread;
};

Answer work_until_stopped(Budget& budget) {
  try {
    for (;;) budget.spend();
  } catch (const LimitReached& limit) {
    return {.reason = limit.what()};
  }
}

}  // namespace

TEST_CASE("a partner's verdict stops the first thread, whose budget then serves again") {
  OneThread spare;
  Budget budget({.seconds = 600});
  Partner partner(budget, spare.spare(),
                  [](Budget&, Partner&) { return Answer{.verdict = Verdict::refuted}; });
  partner.hire();
  CHECK(partner.settle(work_until_stopped(budget)).verdict == Verdict::refuted);
  CHECK_NOTHROW(budget.check());
}

TEST_CASE("the first thread's verdict stops its partner") {
  OneThread spare;
  Budget budget({.seconds = 600});
  std::string reason;
  {
    Partner partner(budget, spare.spare(), [&](Budget& own, Partner&) {
      reason = work_until_stopped(own).reason;
      return Answer();
    });
    partner.hire();
    CHECK(partner.settle({.verdict = Verdict::refuted}).verdict == Verdict::refuted);
  }
  CHECK(reason == "gave up: interrupted");
  CHECK_NOTHROW(budget.check());
}

TEST_CASE("where neither has a verdict, the first thread's account stands") {
  OneThread spare;
  Budget budget({.seconds = 600});
  Partner partner(budget, spare.spare(), [](Budget&, Partner&) { return Answer{.reason = "second"}; });
  partner.hire();
  CHECK(partner.settle({.reason = "first"}).reason == "first");
}

TEST_CASE("a partner's fault is not lost") {
  OneThread spare;
  Budget budget({.seconds = 600});
  Partner partner(budget, spare.spare(),
                  [](Budget&, Partner&) -> Answer { throw std::logic_error("fault"); });
  partner.hire();
  CHECK_THROWS_WITH(partner.settle({}), "fault");
}

TEST_CASE("without a free thread there is no partner") {
  Budget budget({.seconds = 600});
  Partner partner(
      budget, [](const std::function<void()>&) { return false; },
      [](Budget&, Partner&) { return Answer{.verdict = Verdict::refuted}; });
  partner.hire();
  CHECK_FALSE(partner.is_at_work());
  CHECK(partner.settle({}).verdict == Verdict::unknown);
}
