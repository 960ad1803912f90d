#include "completion/index.hpp"

#include <algorithm>

namespace tacit::completion {

void Index::insert(Ref pattern, std::uint32_t value) {
  if (nodes_.capacity() < nodes_.size() + pattern->size) nodes_.reserve(2 * nodes_.size() + pattern->size);
  const auto add = [&](Node node) {
    nodes_.push_back(node);
    return static_cast<std::uint32_t>(nodes_.size() - 1);
  };
  std::uint32_t* link = &roots_[static_cast<std::size_t>(pattern->letter)];
  std::size_t variables = 0;
  for (Ref at = pattern + 1; at != after(pattern); ++at) {
    const auto rest = static_cast<std::uint16_t>(after(pattern) - at);
    Test test = at->is_variable() ? Test::compare : Test::letter;
    if (at->is_variable() && at->variable() == variables) {
      test = Test::bind;
      ++variables;
    }
    while (*link != none && nodes_[*link].letter != at->letter) link = &nodes_[*link].sibling;
    if (*link == none) *link = add({.letter = at->letter, .shortest = rest, .test = test});
    Node& node = nodes_[*link];
    node.shortest = std::min(node.shortest, rest);
    link = &node.child;
  }
  *link = add({.child = value, .sibling = *link});
  ++size_;
}

void Index::erase(Ref pattern, std::uint32_t value) {
  std::vector<std::uint32_t*> links;
  std::uint32_t* link = &roots_[static_cast<std::size_t>(pattern->letter)];
  for (Ref at = pattern + 1; at != after(pattern); ++at) {
    while (nodes_[*link].letter != at->letter) link = &nodes_[*link].sibling;
    links.push_back(link);
    link = &nodes_[*link].child;
  }
  while (nodes_[*link].child != value) link = &nodes_[*link].sibling;
  *link = nodes_[*link].sibling;
  for (; !links.empty() && nodes_[*links.back()].child == none; links.pop_back()) {
    *links.back() = nodes_[*links.back()].sibling;
  }
  --size_;
}

}  // namespace tacit::completion
