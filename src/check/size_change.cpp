#include "check/size_change.hpp"

#include <algorithm>
#include <set>

namespace tacit::check {
namespace {

constexpr std::uint64_t steps_for_projection = 200'000;
constexpr std::uint64_t steps_for_closure = 1'000'000;

class ProjectionSearch {
 public:
  ProjectionSearch(std::span<const CallMatrix> calls, std::span<const std::size_t> measures, Budget& budget)
      : calls_(calls), measures_(measures), budget_(budget), decided_at_(measures.size()) {
    for (const CallMatrix& call : calls) decided_at_[std::max(call.caller, call.callee)].push_back(&call);
  }

  bool extend(std::vector<std::size_t>& chosen) {
    const std::size_t function = chosen.size();
    const auto change = [&](const CallMatrix& call) {
      return call.at(chosen[call.caller], chosen[call.callee]);
    };
    if (function == measures_.size()) {
      return std::ranges::any_of(calls_, [&](const CallMatrix& call) { return change(call).descends(); });
    }
    for (chosen.push_back(0); chosen.back() < measures_[function]; ++chosen.back()) {
      budget_.spend(1 + decided_at_[function].size());
      const auto holds = [&](const CallMatrix* call) { return change(*call).not_larger; };
      if (std::ranges::all_of(decided_at_[function], holds) && extend(chosen)) return true;
    }
    chosen.pop_back();
    return false;
  }

 private:
  std::span<const CallMatrix> calls_;
  std::span<const std::size_t> measures_;
  Budget& budget_;
  std::vector<std::vector<const CallMatrix*>> decided_at_;
};

CallMatrix composed(const CallMatrix& first, const CallMatrix& second, Budget& budget) {
  budget.spend(4 + first.rows * first.columns * second.columns / 8);
  CallMatrix result{first.caller, second.callee, first.rows, second.columns,
                    std::vector<Change>(first.rows * second.columns)};
  for (std::size_t row = 0; row < first.rows; ++row) {
    for (std::size_t middle = 0; middle < first.columns; ++middle) {
      const Change a = first.at(row, middle);
      for (std::size_t column = 0; a.not_larger && column < second.columns; ++column) {
        const Change b = second.at(middle, column);
        Change& both = result.changes[row * second.columns + column];
        if (!b.not_larger) continue;
        both = {true, both.smaller || a.smaller || b.smaller, both.bounded || a.bounded || b.bounded};
      }
    }
  }
  return result;
}

bool can_repeat_without_descent(const CallMatrix& call, Budget& budget) {
  if (call.caller != call.callee) return false;
  for (std::size_t i = 0; i < call.rows; ++i) {
    if (call.at(i, i).descends()) return false;
  }
  return composed(call, call, budget) == call;
}

}  // namespace

std::optional<std::vector<std::size_t>> find_projection(std::span<const CallMatrix> calls,
                                                        std::span<const std::size_t> measures,
                                                        Budget& budget) {
  std::vector<std::size_t> chosen;
  bool found = false;
  budget.within(steps_for_projection,
                [&] { found = ProjectionSearch(calls, measures, budget).extend(chosen); });
  return found ? std::optional(std::move(chosen)) : std::nullopt;
}

bool is_size_change_terminating(std::span<const CallMatrix> calls, Budget& budget) {
  std::set<CallMatrix> closure(calls.begin(), calls.end());
  const std::vector<CallMatrix> steps(closure.begin(), closure.end());
  std::vector<CallMatrix> paths = steps;
  bool terminates = false;
  budget.within(steps_for_closure, [&] {
    for (std::size_t i = 0; i < paths.size(); ++i) {
      if (can_repeat_without_descent(paths[i], budget)) return;
      budget.spend(steps.size() / 8);
      for (const CallMatrix& step : steps) {
        if (step.caller != paths[i].callee) continue;
        CallMatrix longer = composed(paths[i], step, budget);
        if (closure.insert(longer).second) paths.push_back(std::move(longer));
      }
    }
    terminates = true;
  });
  return terminates;
}

}  // namespace tacit::check
