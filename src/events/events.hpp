// What the search does, as values. The trace and the counters both read this one stream, as Twee's do its
// messages. Without an observer, an event costs one test of a pointer.
#pragma once

#include <string_view>

#include "term/budget.hpp"
#include "theory/clause.hpp"

namespace tacit::events {

enum class Kind : std::uint8_t {
  task,       ///< of the schedule
  attempt,    ///< at the goal, or at a candidate of the strategy `name`; `number` is the level of effort
  inference,  ///< is tried on a subgoal
  strategy,   ///< proposes lemmas
  applied,    ///< an inference has given subgoals, or closed one
  stuck,      ///< only choices are left for a subgoal
  candidate,  ///< `name` is its fate
  deferred,   ///< `number` facts wait for a later, wider attempt
  end,        ///< of the latest of the first four kinds that has not ended; `name` is its outcome, if any
};

/// The outcome of an attempt that succeeds, and the fate of its candidate.
inline constexpr std::string_view proved = "proved";

/// That of a strategy which has something to propose.
inline constexpr std::string_view proposed = "proposed";

struct Event {
  Kind kind;
  std::string_view name;
  const Clause* clause = nullptr;
  std::size_t number = 0;
};

class Observer {
 public:
  Observer() = default;
  Observer(const Observer&) = delete;
  Observer& operator=(const Observer&) = delete;
  virtual ~Observer() = default;
  /// The event's clause lasts only for this call. It must not throw.
  virtual void notice(const Event& event) = 0;
};

class Stream {
 public:
  Stream() = default;
  explicit Stream(Observer* observer) : observer_(observer) {}
  void emit(const Event& event) const {
    if (observer_ != nullptr) observer_->notice(event);
  }

 private:
  Observer* observer_ = nullptr;
};

/// A piece of work, from its event to the `end`, however it ends.
class Span {
 public:
  Span(Stream stream, const Event& start) : stream_(stream) { stream.emit(start); }
  Span(const Span&) = delete;
  Span& operator=(const Span&) = delete;
  ~Span() { stream_.emit({Kind::end, outcome}); }

  std::string_view outcome;

 private:
  Stream stream_;
};

}  // namespace tacit::events
