#include "completion/passive.hpp"

#include <algorithm>

namespace tacit::completion {
namespace {

std::uint32_t side_weight(const Selection& selection, Ref term) {
  std::array<Ref, 48> seen;  // NOLINT(*-member-init): only the first `count` are read
  std::size_t count = 0;
  std::uint32_t weight = 0;
  for (Ref at = term; at != after(term);) {
    if (at->letter == Alphabet::sorts) {
      at = after(at);
      continue;
    }
    if (selection.repeated > 0 && at->size > 1) {
      if (std::any_of(seen.begin(), seen.begin() + count, [&](Ref earlier) { return same(earlier, at); })) {
        weight += selection.repeated;
        at = after(at);
        continue;
      }
      if (count < seen.size()) seen[count++] = at;
    }
    weight += at->is_variable() ? selection.variable : selection.symbol;
    ++at;
  }
  return weight;
}

}  // namespace

std::uint32_t Selection::weight(Ref s, Ref t, std::uint32_t generation) const {
  const std::uint32_t left = side_weight(*this, s);
  const std::uint32_t right = side_weight(*this, t);
  if (s->letter == Alphabet::denial) return goal * left + depth * generation;
  return larger_side * std::max(left, right) + std::min(left, right) + depth * generation;
}

void PassiveSet::push(Overlap overlap, std::uint32_t weight) {
  by_weight_.push(std::uint64_t{weight} << 32U | entries_.size());
  entries_.push_back(overlap);
  taken_.push_back(false);
}

std::optional<Overlap> PassiveSet::pop() {
  while (oldest_ < taken_.size() && taken_[oldest_]) ++oldest_;
  if (oldest_ == taken_.size()) return std::nullopt;
  std::size_t chosen = oldest_;
  if (oldest_every_ == 0 || uses_ % oldest_every_ != 0) {
    do {
      chosen = static_cast<std::uint32_t>(by_weight_.top());
      by_weight_.pop();
    } while (taken_[chosen]);
  }
  taken_[chosen] = true;
  return entries_[chosen];
}

}  // namespace tacit::completion
