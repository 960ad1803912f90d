// Proof by consistency on clauses: one attempt at one conjecture, depth first within an allowance.
// `contraction.cpp` deletes and simplifies, `search.cpp` expands what is left by cases, hypotheses and
// lemmas, `deduction.cpp` covers a stuck clause at an inductive position or calls for a lemma, and
// `recursion.cpp` gives the cases of an induction their hypotheses.
#pragma once

#include <deque>
#include <functional>
#include <optional>

#include "lemmas/candidate.hpp"
#include "prove/chaining.hpp"
#include "prove/plan.hpp"
#include "prove/schemes.hpp"

namespace tacit::prove {

/// What all the attempts over one system share.
struct Toolbox {
  Toolbox(const System& rules, TermStore& terms, Budget& work);

  const System& system;
  TermStore& store;
  Budget& budget;
  rewrite::Normaliser normaliser;
  ground::Analysis analysis;
  Schemes schemes;
  LinearArithmetic arithmetic;
  Chaining chaining;
};

/// A lemma that has been proved for a stuck clause.
struct Advice {
  const kernel::Fact* lemma = nullptr;
  std::optional<Substitution> instance;      ///< the one that settles the clause; else it rewrites the clause
  std::optional<lemmas::Exchange> exchange;  ///< where the instance justifies just this
};

/// Is asked about a stuck subgoal, and offers lemmas to `take` until that returns true.
using Advisor = std::function<void(const Subgoal& stuck, const std::function<bool(const Advice&)>& take)>;

class Search {
 public:
  Search(Toolbox& tools, const Effort& effort, Advisor advisor = {});

  /// The plan needs just this clause at its root, and is valid as long as the search is.
  PlanPtr prove(const Clause& clause);
  /// Proves a clause from one instance of a fact.
  PlanPtr prove_from(const Clause& clause, const kernel::Fact& fact);

  /// Where a failed attempt stuck.
  [[nodiscard]] const std::optional<Clause>& stuck() const { return stuck_; }

 private:
  using Solver = std::function<PlanPtr(Subgoal, std::size_t index)>;

  Subgoal root_of(const Clause& clause);

  // contraction.cpp
  PlanPtr solve(Subgoal goal, std::size_t cursor = 0, std::size_t simplifications = 0);
  PlanPtr decompose(Subgoal goal, std::size_t index, const std::vector<Clause>& parts);
  PlanPtr substitute(Subgoal goal, std::size_t index, Term variable);
  PlanPtr simplify(Subgoal goal, std::size_t index, rewrite::Why why, std::size_t simplifications);

  // search.cpp
  PlanPtr expand(Subgoal goal);
  /// The step that a connective, a test or a tester in the clause calls for, if there is one.
  std::function<PlanPtr(Subgoal)> case_analysis(const Subgoal& goal);
  /// The first test that a literal of the goal waits on, or else one that came from elsewhere.
  std::pair<Term, Origin> undecided_test(const Subgoal& goal);
  /// Solves the children, the one at `first` first, and finishes the step. A step that instantiates the
  /// clause gives `to_child`; any other is left out if a child does not need it.
  PlanPtr branch(Plan step, const Clause& clause, std::vector<Subgoal> children, const Solver& solver,
                 std::span<const Substitution> to_child = {}, std::size_t first = 0);
  PlanPtr cases(Subgoal goal, Term test, const Solver& solver = {});
  PlanPtr use_all(Subgoal goal, std::span<const Use> uses, Origin origin);
  PlanPtr use(Subgoal goal, std::span<const Use> uses, Origin origin);

  // deduction.cpp
  PlanPtr unstick(Subgoal goal);
  PlanPtr choose(Subgoal goal);
  PlanPtr deduce(const Subgoal& goal);
  /// Shares out the steps among the best schemes.
  PlanPtr induct(const Subgoal& goal, std::uint64_t steps);
  PlanPtr induct(Subgoal goal, const Scheme& scheme);
  PlanPtr split_further(Subgoal goal);
  PlanPtr split(Subgoal goal, const ground::SplitTree& tree, const std::function<PlanPtr(Subgoal)>& at_leaf);
  PlanPtr split_on_constructor(Subgoal goal, Term term);
  PlanPtr speculate(const Subgoal& goal);
  PlanPtr exchange(Subgoal goal, const Advice& advice);

  // recursion.cpp
  /// Premises may unfold a call once, and what is left no longer follows that function's recursion.
  PlanPtr induct_before_unfolding(Subgoal& goal);
  PlanPtr assume_recursive_calls(Subgoal goal, const Scheme& scheme);
  /// Unfolds `goal.to_seal` once, and leaves of its recursive calls only what the hypotheses say of them.
  PlanPtr seal(Subgoal goal);
  /// Goes on with a new variable for each of the terms.
  PlanPtr generalise(Subgoal goal, std::vector<Term> terms);

  Toolbox& tools_;
  TermStore& store_;
  Effort effort_;
  Advisor advisor_;
  rewrite::Context context_;
  std::deque<kernel::Fact> hypotheses_;
  std::optional<Clause> stuck_;
  bool is_stuck_in_induction_ = false;
};

}  // namespace tacit::prove
