#include "report/trace.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "report/strings.hpp"
#include "report/terms.hpp"

namespace tacit::report {
namespace {

using events::Kind;

constexpr std::size_t deepest_indent = 40;

/// These rewrite a clause and make no choice, so their results show in the lines that follow.
bool is_routine(const events::Event& event) {
  return event.kind == Kind::applied && (event.name == "normalise" || event.name == "simplify" ||
                                         event.name == "flatten" || event.name == "delete");
}

std::string_view word_for(Kind kind) {
  switch (kind) {
    case Kind::task: return "task";
    case Kind::attempt: return "attempts";
    case Kind::inference: return "inference";
    default: return "strategy";
  }
}

}  // namespace

SearchLog::SearchLog(const Theory& theory, const Goal& goal, const Budget& budget, Wanted wanted)
    : theory_(theory), goal_(goal), budget_(budget), wanted_(std::move(wanted)) {
  if (wanted_.statistics) statistics_.emplace(budget);
}

void SearchLog::write(const std::string& text) const {
  wanted_.write(
      printable(fmt::format("{}: {:{}}{}\n", goal_.name, "", 2 * std::min(depth_, deepest_indent), text)));
}

std::string SearchLog::text_of(const Clause& clause) const {
  try {
    Budget budget({.seconds = 1, .memory_mib = budget_.limits().memory_mib});
    TermStore store(theory_.store());
    return sketched(theory_, formula_of(store, import(store, clause)), {}, budget);
  } catch (const std::runtime_error&) {
    return "a clause too large to show";
  }
}

void SearchLog::notice(const events::Event& event) {
  if (statistics_) statistics_->notice(event);
  if (!wanted_.trace || is_routine(event)) return;
  const std::string clause = event.clause != nullptr ? ": " + text_of(*event.clause) : "";
  switch (event.kind) {
    case Kind::task:
    case Kind::attempt:
      is_shown_.push_back(event.name != "kernel" && event.name != "redundancy");
      if (!is_shown_.back()) return;
      write(event.kind == Kind::task
                ? fmt::format("{} at step {}", event.name, budget_.spent())
                : fmt::format("attempt at level {}, {}{}", event.number, event.name, clause));
      ++depth_;
      break;
    case Kind::inference:
    case Kind::strategy: is_shown_.push_back(false); break;
    case Kind::applied:
      write(fmt::format("{}, {}{}", event.name,
                        event.number == 0 ? "closed" : fmt::format("{} left", event.number), clause));
      break;
    case Kind::stuck: write("stuck" + clause); break;
    case Kind::candidate: write(fmt::format("candidate {}{}", event.name, clause)); break;
    case Kind::deferred: write(fmt::format("{} facts wait for a wider scope", event.number)); break;
    case Kind::end:
      depth_ -= is_shown_.back() ? 1 : 0;
      if (is_shown_.back() && !event.name.empty())
        write(fmt::format("{} at step {}", event.name, budget_.spent()));
      is_shown_.pop_back();
  }
}

void SearchLog::finish() const {
  if (!statistics_) return;
  using Entry = std::pair<std::pair<Kind, std::string_view>, events::Statistics::Row>;
  std::vector<Entry> rows(statistics_->rows().begin(), statistics_->rows().end());
  std::ranges::stable_sort(rows, std::greater<>(), [](const Entry& entry) { return entry.second.steps; });
  write(fmt::format("{:<30} {:>9} {:>9} {:>12} {:>9}", "work", "runs", "successes", "steps", "ms"));
  for (const auto& [key, row] : rows) {
    write(fmt::format("{:<9} {:<20} {:>9} {:>9} {:>12} {:>9.1f}", word_for(key.first), key.second, row.runs,
                      row.successes, row.steps, 1000 * row.seconds));
  }
  for (const auto& [fate, count] : statistics_->fates())
    write(fmt::format("candidate {:<20} {:>9}", fate, count));
}

}  // namespace tacit::report
