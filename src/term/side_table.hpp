// A value for each id of a term or a symbol. A goal meets few of its file's ids, in runs, so the table has
// pages for those runs alone. It grows a page at a time, and so cannot leap over a limit on memory.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

namespace tacit {

/// Every entry starts as `T()`, and stays in its place.
template <class T>
class SideTable {
 public:
  [[nodiscard]] const T& get(std::uint32_t id) const {
    const Slot& slot = slots_[place_of(id / page_size)];
    return slot.page ? (*slot.page)[id % page_size] : blank_;
  }

  T& operator[](std::uint32_t id) {
    Slot& slot = slots_[place_of(id / page_size)];
    return (slot.page ? *slot.page : add_page(id / page_size))[id % page_size];
  }

 private:
  static constexpr std::uint32_t page_size = 32;
  using Page = std::array<T, page_size>;
  struct Slot {
    std::uint32_t number = 0;
    std::unique_ptr<Page> page;
  };

  [[nodiscard]] std::size_t place_of(std::uint32_t number) const {
    std::size_t at = (number * 0x9E3779B97F4A7C15ULL >> 32U) & mask_;
    while (slots_[at].number != number && slots_[at].page) at = (at + 1) & mask_;
    return at;
  }

  Page& add_page(std::uint32_t number) {
    if (2 * (pages_ + 1) > slots_.size()) {
      std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(2 * slots_.size()));
      mask_ = slots_.size() - 1;
      for (Slot& slot : old) {
        if (slot.page) slots_[place_of(slot.number)] = std::move(slot);
      }
    }
    Slot& slot = slots_[place_of(number)] = {number, std::make_unique<Page>()};
    ++pages_;
    return *slot.page;
  }

  std::vector<Slot> slots_ = std::vector<Slot>(16);  // open addressing, at most half full
  std::size_t mask_ = slots_.size() - 1;
  std::size_t pages_ = 0;
  T blank_{};
};

}  // namespace tacit
