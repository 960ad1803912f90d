// A clause on one branch of the search, with all that the branch has gathered on the way to it.
#pragma once

#include <memory>
#include <vector>

#include "kernel/descent.hpp"
#include "prove/effort.hpp"

namespace tacit::prove {

/// Where a literal came from. Those of the last two kinds can be had again, and so may be dropped.
enum class Origin : std::uint8_t { goal, hypothesis, lemma };

struct Hypothesis {
  const kernel::Fact* fact = nullptr;
  Substitution current;                 ///< what its variables have become on this branch
  std::vector<Substitution> suggested;  ///< by the recursion that the induction follows; not yet used
};

struct Subgoal {
  Clause clause;
  std::vector<Origin> origins;  ///< one for each literal
  Allowance allowance;
  std::uint32_t next_variable = 0;
  Substitution root;  ///< what the variables of the attempt's first clause have become

  std::vector<Hypothesis> hypotheses;
  std::vector<Term> used;  ///< instances of hypotheses that are among the premises already
  std::shared_ptr<const kernel::Trail> trail;
  std::shared_ptr<const kernel::SizeChange> descent;
  Term to_seal;  ///< for `Search::seal`, once the hypotheses are in
  std::size_t branching_instances = 0;
  bool is_whole = true;   ///< no case analysis has led here
  bool is_folded = true;  ///< no premise has rewritten it yet

  void add(Literal literal, Origin origin);
  void remove(std::size_t index);
  /// Drops the literals of this origin.
  void forget(Origin origin);
  /// Drops literals that are false or repeated.
  void tidy();
  /// Replaces a variable everywhere except in the trail.
  void refine(TermStore& store, const Substitution& refinement);
  /// The trail, for changing: a copy that no other branch shares.
  kernel::Trail& own_trail();
  /// Adds edges to the size-change test. If it would fail, says so and changes nothing.
  bool descend(std::span<const kernel::SizeChangeGraph> edges, Budget& budget);
};

/// An instance of a fact that is to be used, with a verdict on each of its literals.
struct Use {
  const kernel::Fact* fact = nullptr;
  Substitution instance;
  std::vector<bool> open;  ///< false where a short proof will refute the literal
  Clause guards;           ///< that must be premises for a hypothesis to descend
  Literal replaced;        ///< of the clause, if the open cases are to go on without it
};

}  // namespace tacit::prove
