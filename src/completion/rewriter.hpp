// Ordered rewriting on flat terms. Each usable direction of an equation is an arrow, and terms are
// normalised innermost, as they are copied, so that no normal subterm is looked at twice.
#pragma once

#include <deque>

#include "completion/flat_order.hpp"
#include "completion/index.hpp"
#include "term/traversal.hpp"

namespace tacit::completion {

using FactId = std::uint32_t;
using ArrowId = std::uint32_t;

/// Which instances of an arrow rewrite.
enum class Use : std::uint8_t {
  always,       ///< a rule
  unless_same,  ///< no instance ascends, as in `f(x) -> f(least)`
  if_smaller,
  never,  ///< an attribute, in completion modulo
};

struct Arrow {
  Flat lhs;  ///< its variables are numbered by first occurrence
  Flat rhs;
  FactId fact = 0;
  Use use = Use::always;
  bool alive = false;
  std::size_t bound = 0;      ///< the number of variables on the left
  std::size_t variables = 0;  ///< on both sides
  std::uint64_t letters = 0;  ///< the mask of the left side
  /// Offsets of the subterms on which to superpose. A subterm that occurs again is listed once, since
  /// the critical pairs of its occurrences subsume each other.
  std::vector<std::uint16_t> sites;

  Arrow(Ref from, Ref to, FactId source, Use when);
};

/// The subterm at `path` becomes `to`, by an instance of `fact` in either direction.
struct Step {
  FactId fact = 0;
  Path path;
  Flat to;
};

class Rewriter {
 public:
  Rewriter(const Alphabet& alphabet, FlatOrder& order, Budget& budget);

  ArrowId add(Arrow arrow);
  /// The number of arrows ever added.
  [[nodiscard]] std::size_t size() const { return arrows_.size(); }
  /// An arrow that is not alive rewrites nothing.
  void set_alive(ArrowId id, bool alive);
  Arrow& operator[](ArrowId id) { return arrows_[id]; }
  [[nodiscard]] bool has_equations() const { return !equations_.empty(); }

  /// Results lie on the tape, which the caller rewinds.
  Tape& tape() { return tape_; }
  /// Uses the arrows that need a comparison only if there are `assumed` instances to compare.
  Cell* normalise(Ref term, const Assumptions* assumed, std::vector<Step>* steps = nullptr);
  /// Whether a rule rewrites a proper subterm.
  bool has_inner_redex(Ref term);
  bool rewrites_part_of(const Arrow& arrow, Ref term, const Assumptions& assumed);
  /// Whether one step by an equation, in any direction, leads from one term to the other.
  bool is_subsumed(Ref s, Ref t);

 private:
  void build(Ref pattern, const Ref* bindings);
  void reduce(Cell* term);
  bool applies(const Arrow& arrow, Ref term, Ref* bindings);

  FlatOrder& order_;
  Budget& budget_;
  std::deque<Arrow> arrows_;
  Index rules_;
  Index equations_;
  Tape tape_;

  // The state of one normalisation.
  std::unique_ptr<Ref[]> bindings_;  // a stack, with a frame for each rule being applied
  std::size_t frames_end_ = 0;
  const Assumptions* assumed_ = nullptr;
  Cell least_{};
  std::vector<Step>* steps_ = nullptr;
  Path path_;
};

}  // namespace tacit::completion
