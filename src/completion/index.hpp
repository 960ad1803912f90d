// A perfect discrimination tree: finds the patterns that match a term, with their bindings, by walking
// the term once along each branch. Variables of a pattern must be numbered by first occurrence.
#pragma once

#include <vector>

#include "completion/flat.hpp"

namespace tacit::completion {

class Index {
 public:
  explicit Index(std::size_t letters) : roots_(letters, none), nodes_(1) {}

  /// The pattern is no variable.
  void insert(Ref pattern, std::uint32_t value);
  void erase(Ref pattern, std::uint32_t value);
  [[nodiscard]] bool empty() const { return size_ == 0; }

  /// Calls `accept` with the value of each pattern that matches, until it returns true.
  template <class Accept>
  bool find(Ref term, Ref* bindings, Accept&& accept) const {
    if (term->is_variable()) return false;
    const std::uint32_t first = roots_[static_cast<std::size_t>(term->letter)];
    return first != none && search(first, term + 1, after(term), bindings, accept);
  }

 private:
  static constexpr std::uint32_t none = 0;
  enum class Test : std::uint8_t { letter, bind, compare };

  /// Below the last cell of a pattern, `child` holds a value instead.
  struct Node {
    std::uint32_t child = none;
    std::uint32_t sibling = none;
    Letter letter = 0;
    std::uint16_t shortest = 0;  ///< the fewest cells that a term needs from here on
    Test test = Test::letter;
  };

  template <class Accept>
  bool search(std::uint32_t id, Ref at, Ref end, Ref* bindings, Accept& accept) const {
    while (id != none) {
      const Node& node = nodes_[id];
      id = node.sibling;
      if (at == end) {
        if (accept(node.child)) return true;
        continue;
      }
      if (end - at < node.shortest) continue;
      Ref rest = after(at);
      if (node.test == Test::letter) {
        if (node.letter != at->letter) continue;
        rest = at + 1;
      } else if (node.test == Test::bind) {
        bindings[~node.letter] = at;
      } else if (!same(bindings[~node.letter], at)) {
        continue;
      }
      if (id == none) {
        id = node.child;
        at = rest;
      } else if (search(node.child, rest, end, bindings, accept)) {
        return true;
      }
    }
    return false;
  }

  std::vector<std::uint32_t> roots_;
  std::vector<Node> nodes_;
  std::size_t size_ = 0;
};

}  // namespace tacit::completion
