#include "events/statistics.hpp"

namespace tacit::events {

void Statistics::notice(const Event& event) {
  const double now = budget_.seconds_used();
  if (!open_.empty()) {
    open_.back()->steps += budget_.spent() - steps_;
    open_.back()->seconds += now - seconds_;
  }
  steps_ = budget_.spent();
  seconds_ = now;
  switch (event.kind) {
    case Kind::task:
    case Kind::attempt:
    case Kind::inference:
    case Kind::strategy: ++open_.emplace_back(&rows_[{event.kind, event.name}])->runs; break;
    case Kind::applied: ++rows_[{Kind::inference, event.name}].successes; break;
    case Kind::candidate: ++fates_[event.name]; break;
    case Kind::end:
      if (event.name == proved || event.name == proposed) ++open_.back()->successes;
      open_.pop_back();
      break;
    case Kind::stuck:
    case Kind::deferred: break;
  }
}

}  // namespace tacit::events
