#include "rewrite/derivation.hpp"

#include <algorithm>

namespace tacit::rewrite {

using kernel::Reason;

template <class T>
std::span<const T> Derivations::keep(std::span<const T> items) {
  constexpr std::size_t chunk_bytes = 1U << 16U;
  const std::size_t bytes = items.size_bytes();
  if (bytes == 0) return {};
  while (end_.chunk < chunks_.size() && end_.used + bytes > chunks_[end_.chunk].second)
    end_ = {end_.chunk + 1, 0};
  if (end_.chunk == chunks_.size()) {
    const std::size_t size = std::max(bytes, chunk_bytes);
    chunks_.emplace_back(std::make_unique_for_overwrite<std::byte[]>(size), size);
  }
  T* place = reinterpret_cast<T*>(chunks_[end_.chunk].first.get() + end_.used);
  end_.used += bytes;
  std::uninitialized_copy(items.begin(), items.end(), place);
  return {place, items.size()};
}

Why Derivations::keep(const Derivation& derivation) { return keep(std::span(&derivation, 1)).data(); }

Why Derivations::step(Term from, Term to, Reason reason) {
  return from == to ? nullptr : keep({.from = from, .to = to, .reason = reason});
}

Why Derivations::by_premise(Term from, Term to, Literal premise) {
  return keep({.from = from, .to = to, .reason = Reason::premise, .premise = premise});
}

Why Derivations::by_fact(Term from, Term to, const kernel::Fact& fact, const Substitution& instance,
                         std::span<const Why> conditions) {
  return keep({.from = from,
               .to = to,
               .reason = Reason::fact,
               .parts = keep(conditions),
               .fact = &fact,
               .terms = keep(std::span(instance.terms())),
               .sorts = keep(std::span(instance.sorts()))});
}

Why Derivations::by_rearranging(Term from, Term to, const kernel::Fact& associativity,
                                const kernel::Fact& commutativity) {
  if (from == to) return nullptr;
  return keep({.from = from,
               .to = to,
               .reason = Reason::rearrange,
               .fact = &associativity,
               .second_fact = &commutativity});
}

Why Derivations::then(Why first, Why second) {
  if (first == nullptr || second == nullptr) return first != nullptr ? first : second;
  if (first->from == second->to) return nullptr;
  const Why parts[] = {first, second};
  return keep({.from = first->from, .to = second->to, .parts = keep(std::span<const Why>(parts))});
}

Why Derivations::reversed(Why why) {
  if (why == nullptr) return nullptr;
  return keep({.from = why->to,
               .to = why->from,
               .reason = Reason::symmetry,
               .parts = keep(std::span<const Why>(&why, 1))});
}

Why Derivations::inside(TermStore& store, Term term, std::span<const Why> arguments) {
  if (std::ranges::all_of(arguments, [](Why why) { return why == nullptr; })) return nullptr;
  ArgumentBuffer results(term.arity());
  WhyBuffer parts(term.arity());
  std::size_t count = 0;
  for (std::size_t i = 0; i < term.arity(); ++i) {
    results[i] = result_of(arguments[i], term[i]);
    if (results[i] != term[i]) parts[count++] = arguments[i];
  }
  if (count == 0) return nullptr;
  return keep({.from = term,
               .to = store.remake(term, results.span()),
               .reason = Reason::congruence,
               .parts = keep(parts.span().first(count))});
}

Why Derivations::inside(TermStore& store, Term term, std::size_t index, Why argument) {
  WhyBuffer arguments(term.arity());
  arguments[index] = argument;
  return inside(store, term, arguments.span());
}

}  // namespace tacit::rewrite
