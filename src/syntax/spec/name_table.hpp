// A table by name, for where each word of a large file is looked up. Names are short, so their hash is a
// multiplication or two, and the table is open: a search touches one slot and the entry that it finds.
#pragma once

#include <cstring>
#include <string_view>
#include <utility>
#include <vector>

#include "term/term.hpp"

namespace tacit::syntax::spec {

/// The names must outlive it. Its entries are in the order of their making, and move when one is added.
template <class T>
class NameTable {
 public:
  using Entry = std::pair<std::string_view, T>;

  /// Null if there is none.
  [[nodiscard]] const T* find(std::string_view name) const {
    const std::uint32_t place = entries_.empty() ? 0 : slots_[slot_of(name, hash_of(name))].place;
    return place == 0 ? nullptr : &entries_[place - 1].second;
  }

  T& operator[](std::string_view name) {
    if (2 * entries_.size() >= slots_.size()) grow();
    const std::uint32_t hash = hash_of(name);
    Slot& slot = slots_[slot_of(name, hash)];
    if (slot.place == 0) {
      entries_.emplace_back(name, T());
      slot = {hash, static_cast<std::uint32_t>(entries_.size())};
    }
    return entries_[slot.place - 1].second;
  }

  [[nodiscard]] auto begin() const { return entries_.begin(); }
  [[nodiscard]] auto end() const { return entries_.end(); }

 private:
  struct Slot {
    std::uint32_t hash = 0;
    std::uint32_t place = 0;  ///< one more than the index of the entry; 0 in an empty slot
  };
  static constexpr std::size_t first_slots = 16;

  static std::uint32_t hash_of(std::string_view name) {
    std::uint64_t hash = name.size();
    std::uint64_t word = 0;
    for (; name.size() >= sizeof word; name.remove_prefix(sizeof word)) {
      std::memcpy(&word, name.data(), sizeof word);
      hash = mix(hash, word);
    }
    word = 0;
    for (const char byte : name) word = word << 8U | static_cast<unsigned char>(byte);
    return static_cast<std::uint32_t>(mix(hash, word << 8U));
  }

  /// That of the name, or else the empty one that it would take.
  [[nodiscard]] std::size_t slot_of(std::string_view name, std::uint32_t hash) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t at = hash & mask;
    while (slots_[at].place != 0 && (slots_[at].hash != hash || entries_[slots_[at].place - 1].first != name))
      at = (at + 1) & mask;
    return at;
  }

  void grow() {
    for (const Slot slot :
         std::exchange(slots_, std::vector<Slot>(std::max(2 * slots_.size(), first_slots)))) {
      if (slot.place == 0) continue;
      std::size_t at = slot.hash & (slots_.size() - 1);
      while (slots_[at].place != 0) at = (at + 1) & (slots_.size() - 1);
      slots_[at] = slot;
    }
  }

  std::vector<Slot> slots_;
  std::vector<Entry> entries_;
};

}  // namespace tacit::syntax::spec
