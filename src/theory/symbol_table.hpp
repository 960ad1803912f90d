// What a theory notes of each symbol, found by the symbol or by its name. A large file has a hundred
// thousand, so the two indices are open tables of numbers, with no block of their own for an entry.
#pragma once

#include <deque>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "term/term.hpp"

namespace tacit {

template <class Notes>
class SymbolTable {
 public:
  /// Null if there are none.
  [[nodiscard]] const Notes* find(Symbol symbol) const {
    const Place place = by_symbol_[slot_of(symbol)];
    return place == 0 ? nullptr : &entries_[place - 1].notes;
  }

  Notes& operator[](Symbol symbol) {
    if (2 * entries_.size() >= by_symbol_.size()) grow();
    Place& place = by_symbol_[slot_of(symbol)];
    if (place == 0) {
      entries_.push_back({symbol});
      place = static_cast<Place>(entries_.size());
    }
    return entries_[place - 1].notes;
  }

  /// The same, and from now on it is found by its name too.
  Notes& add_name(Symbol symbol) {
    Notes& notes = (*this)[symbol];
    if (Place& first = by_name_[slot_of(symbol.name())]; first == 0) {
      first = by_symbol_[slot_of(symbol)];
    } else {
      namesakes_.try_emplace(first, 1, entries_[first - 1].symbol).first->second.push_back(symbol);
    }
    return notes;
  }

  /// In the order in which they were added.
  [[nodiscard]] std::span<const Symbol> named(std::string_view name) const {
    const Place first = by_name_[slot_of(name)];
    if (first == 0) return {};
    const auto several = namesakes_.find(first);
    return several == namesakes_.end() ? std::span(&entries_[first - 1].symbol, 1)
                                       : std::span(several->second);
  }

 private:
  /// One more than an index into `entries_`; 0 in an empty slot.
  using Place = std::uint32_t;
  struct Entry {
    Symbol symbol;
    Notes notes;
  };
  static constexpr std::size_t first_slots = 32;

  /// That of the wanted entry, or else the empty one that it would take.
  template <class Test>
  [[nodiscard]] std::size_t probe(const std::vector<Place>& slots, std::size_t hash,
                                  const Test& is_wanted) const {
    std::size_t at = hash & (slots.size() - 1);
    while (slots[at] != 0 && !is_wanted(entries_[slots[at] - 1].symbol)) at = (at + 1) & (slots.size() - 1);
    return at;
  }
  [[nodiscard]] std::size_t slot_of(Symbol symbol) const {
    return probe(by_symbol_, std::size_t{symbol.id()} * 3, [&](Symbol other) { return other == symbol; });
  }
  [[nodiscard]] std::size_t slot_of(std::string_view name) const {
    return probe(by_name_, std::hash<std::string_view>()(name),
                 [&](Symbol other) { return other.name() == name; });
  }

  void grow() {
    std::vector<bool> is_first(entries_.size() + 1);
    for (const Place place : by_name_) is_first[place] = true;
    by_symbol_.assign(2 * by_symbol_.size(), 0);
    by_name_.assign(by_symbol_.size(), 0);
    Place place = 0;
    for (const Entry& entry : entries_) {
      by_symbol_[slot_of(entry.symbol)] = ++place;
      const auto is_never = [](Symbol /*other*/) { return false; };
      if (is_first[place])
        by_name_[probe(by_name_, std::hash<std::string_view>()(entry.symbol.name()), is_never)] = place;
    }
  }

  std::deque<Entry> entries_;
  std::vector<Place> by_symbol_ = std::vector<Place>(first_slots);
  std::vector<Place> by_name_ = std::vector<Place>(first_slots);  // the first symbol of each name
  std::unordered_map<Place, std::vector<Symbol>> namesakes_;      // by the first, where there are several
};

}  // namespace tacit
