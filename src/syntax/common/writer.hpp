// Writing terms without recursion, since a value may be a million constructors deep. A notation says how
// one node is laid out, and the writer does the rest, marking included.
#pragma once

#include "syntax/common/repeats.hpp"

namespace tacit::syntax {

class TermWriter {
 public:
  explicit TermWriter(const Printing& printing) : printing_(printing) {}
  TermWriter(const TermWriter&) = delete;
  TermWriter& operator=(const TermWriter&) = delete;
  virtual ~TermWriter() = default;

  /// Where the layout does not show the marked subterm, the nearest term around it is marked.
  MarkedText write(Term term);

 protected:
  /// Describes one node by calls to the functions below, from left to right. `hint` is what the layout of
  /// its parent gave, and false at the root.
  virtual void lay_out(Term term, bool hint) = 0;

  [[nodiscard]] const Theory& theory() const { return printing_.theory; }
  [[nodiscard]] const Names& names() const { return printing_.names; }
  [[nodiscard]] Budget* budget() const { return printing_.budget; }

  void text(std::string_view text);
  /// An argument of the node that is being laid out.
  void argument(std::size_t index, bool hint = false);
  /// Any other term.
  void subterm(Term term, bool hint = false);

 private:
  static constexpr std::size_t off_path = -1;
  struct Piece {
    std::string text;
    Term term;
    std::size_t depth = off_path;  ///< along the marked path; a piece without a term ends the mark
    bool hint = false;
    bool may_repeat = false;
    bool ends_repeat = false;
  };

  std::vector<Piece> pending_;
  Piece current_;
  Printing printing_;
  std::optional<Repeats> repeats_;
};

/// Writes `f(x, y)`, as TPTP and TPDB do, and an equation as `s = t`.
MarkedText write_applicative(const Printing& printing, Term term);

}  // namespace tacit::syntax
