// The text of a very large term, such as a tree of millions of nodes, is mostly that of a few shared parts.
// Each is written once, and copied from there.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "syntax/formats.hpp"

namespace tacit::syntax {

class Repeats {
 public:
  /// A part, and whatever about its place has a bearing on its text.
  using Key = std::pair<Term, std::uint32_t>;

  Repeats(const Printing& printing, Term whole);

  /// Whether an argument is worth remembering. Of the links of a long chain, only one in many is.
  [[nodiscard]] bool is_wanted(Term parent, Term argument) const {
    return is_on_ && argument.is_ground() && argument.size() >= least_size &&
           parent.size() / least_size != argument.size() / least_size;
  }
  /// Appends the part's text, if it has been written. Otherwise the caller writes it, and then calls `end`.
  bool copy(Key key, std::string& text);
  void end(const std::string& text);
  /// For a binder: the names that it gives may differ from one occurrence to the next.
  void stop() { is_on_ = false; }

 private:
  static constexpr std::uint32_t least_size = 64;
  struct Place {
    std::size_t begin = 0;
    std::size_t length = 0;
  };

  Budget* budget_;
  bool is_on_;
  std::map<Key, Place> places_;
  std::vector<Place*> open_;
};

}  // namespace tacit::syntax
