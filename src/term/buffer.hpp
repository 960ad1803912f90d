// Room for one item for each argument of a term. It is on the stack unless there are many, since
// rewriting needs one at every node that it visits.
#pragma once

#include <span>
#include <vector>

namespace tacit {

template <class Item>
class Buffer {
 public:
  explicit Buffer(std::size_t size) : size_(size) {
    if (size > inline_size) many_.resize(size);
  }
  Item& operator[](std::size_t index) { return size_ > inline_size ? many_[index] : few_[index]; }
  [[nodiscard]] std::span<const Item> span() const {
    return {size_ > inline_size ? many_.data() : few_, size_};
  }

 private:
  static constexpr std::size_t inline_size = 6;
  std::size_t size_;
  Item few_[inline_size] = {};
  std::vector<Item> many_;
};

}  // namespace tacit
