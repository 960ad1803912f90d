// One run of completion under one ordering, as a loop that can be paused: take the best passive equation,
// simplify it, and unless it is redundant orient it, simplify the others with it and superpose.
// Standard completion is the case in which every equation can be oriented. The search may cut corners,
// since a run counts as saturated only after a pass that finds all critical pairs and axioms joinable.
#pragma once

#include "completion/completion.hpp"
#include "completion/joinability.hpp"
#include "completion/passive.hpp"

namespace tacit::completion {

/// An equation, with steps that lead from a common peak to its sides. An axiom has no steps.
struct Fact {
  Flat lhs;
  Flat rhs;
  Flat peak;
  std::vector<Step> left;
  std::vector<Step> right;
  std::uint32_t generation = 0;
  std::uint32_t splits = 0;
  std::vector<ArrowId> arrows;
  bool oriented = false;
};

struct Axioms {
  /// They become the first facts. A goal is the equation `denial(s, t) = absurdity`.
  std::vector<std::pair<Flat, Flat>> equations;
  /// For Huet's method: the equations to complete modulo, and the `Laws` that they give each letter.
  std::vector<bool> is_attribute;
  std::vector<unsigned> laws;
};

struct Strategy {
  Selection selection;
  /// A constant below all other terms, for showing ground joinability; negative if none is known.
  Letter least = -1;
  /// Whether that constant may also enter the equations. It suits a proof, but not a system to print.
  bool uses_least = false;
};

enum class Progress {
  running,
  saturated,
  proved,     ///< the last fact denies an equation between identical terms
  collapsed,  ///< the last fact equates a variable with a term that lacks it
  stuck,      ///< a term grew too large; or, modulo attributes, an equation cannot be oriented
};

class Saturation {
 public:
  /// Gets an inference, its equation, whether that is a rule, and a term of the same sort.
  using Observer = std::function<void(InferenceRule, Ref, Ref, bool, Ref)>;

  Saturation(const Alphabet& alphabet, const Axioms& axioms,
             std::shared_ptr<const order::TermOrdering> ordering, const Strategy& strategy, Budget& budget,
             Observer observer = {});

  /// Goes on until about so many more steps are spent.
  Progress run(std::uint64_t steps);

  [[nodiscard]] const std::deque<Fact>& facts() const { return facts_; }
  /// The current rules and equations, oldest first.
  [[nodiscard]] const std::vector<FactId>& active() const { return active_; }
  /// Modulo attributes: an equation that waits because the ordering does not orient it.
  [[nodiscard]] std::optional<FactId> unoriented() const {
    return postponed_.empty() ? std::nullopt : std::optional(postponed_.front());
  }

 private:
  // saturation.cpp: the loop, and contraction.
  void step();
  void consider(Fact candidate);
  bool is_redundant(Ref s, Ref t);
  bool split(const Fact& fact);
  void activate(FactId id);
  void install(FactId id, Use use);
  void set_alive(FactId id, bool alive);
  void interreduce(FactId by);
  FactId compose(FactId id);
  void prune_equations();
  FactId keep(Fact fact);
  [[nodiscard]] Fact restated(FactId id) const;
  void report(InferenceRule rule, Ref lhs, Ref rhs, Ref like, bool oriented = false) const;

  // overlaps.cpp: expansion.
  struct Peak {
    Ref outer = nullptr;  ///< what the outer arrow makes of the overlapped term
    Ref inner = nullptr;
  };
  template <class Visit>
  void for_overlaps(ArrowId first, ArrowId second, Visit visit);
  std::optional<Peak> peak_of(Overlap overlap);
  Fact critical_pair(Overlap overlap);
  void report_deduction(Overlap overlap, const Fact& pair);
  void superpose(ArrowId id);
  void enqueue(Overlap overlap);
  bool closes_goal(Ref term);
  bool confirm_saturation();

  const Axioms& axioms_;
  Strategy strategy_;
  Budget& budget_;
  Observer observer_;
  bool modulo_;
  Assumptions in_facts_;
  Assumptions in_tests_;
  FlatOrder order_;
  Rewriter rewriter_;
  GroundJoiner joiner_;
  Unifier unifier_;
  PassiveSet passive_;
  Progress progress_ = Progress::running;

  std::deque<Fact> facts_;
  std::vector<FactId> active_;
  std::vector<Fact> urgent_;
  std::vector<FactId> postponed_;   // modulo attributes: equations that could not be oriented
  std::vector<unsigned> stated_;    // the `Laws` that active facts state of each letter
  std::vector<unsigned> complete_;  // the same, where all are there, and so join whatever they equate
  std::size_t complete_letters_ = 0;
  std::size_t next_pruning_ = 0;
  std::size_t confirmations_ = 0;
};

}  // namespace tacit::completion
