// Everything that adds to a branch of the solver: the meaning of the built-in symbols, the unfolding of
// calls, the instances of facts and hypotheses, and case analyses. Each new term is a generation later than
// those that called for it, and nothing beyond a horizon is made, so a branch is finite.
#pragma once

#include "prove/egraph/assumptions.hpp"
#include "prove/egraph/matching.hpp"
#include "prove/egraph/solver.hpp"

namespace tacit::prove {

class Instances {
 public:
  Instances(Environment& environment, const Subgoal& goal, const SolverEffort& effort, ClauseSolver& solver,
            Arithmetic& arithmetic, Assumptions& assumptions);

  /// Adds the facts without variables, and the instances that the inductions suggest.
  void start();

  // What follows at once.

  void on_added(Node node);
  void on_valued(Node node);
  void on_constructors(Node a, Node b);

  // What waits until the branch has nothing to decide. Each tells whether it added anything.

  bool unfold_all() { return unfold_all(false); }
  bool unfold_at_cases() { return unfold_all(true); }
  /// From now on, on every branch.
  bool unfold_helpers() { return std::exchange(folds_helpers_, false); }
  bool instantiate(Reach reach) { return instantiate(reach, 0); }
  /// Only by the strict triggers of one term, and at the terms that are new since the last time.
  bool instantiate_at_new_terms();
  /// On the constructor of a term that a call or a disequation waits for.
  enum class Split : std::uint8_t {
    finite,      ///< of a sort that is not recursive
    for_helper,  ///< a function without recursion waits, to build a structure
    for_field,   ///< it waits only to say something of the root
    for_recursion,
  };
  bool split(Split kind);
  /// Terms for the quantified formulas to be tried at: their own constants, and for what is to exist, each
  /// constructor over the variables at hand.
  bool make_witnesses();
  /// That `x * y` is not negative if neither is.
  bool add_product_law(Term x, Term y);
  /// Takes note of an instance for each branch that has its calls. False if this branch cannot use it.
  bool keep(const Refinement& refinement);
  bool repeat_refinements();
  /// Whether it is a call that the branch has not unfolded.
  [[nodiscard]] bool is_stuck(Node call) const;
  /// Whether it is of a helper that builds a structure by cases, and that lemmas may speak for.
  [[nodiscard]] bool is_folded(Term call) const;
  /// Lets one more round of instances in, if the effort allows it and any were held back.
  bool widen();

  struct Mark {
    std::size_t done = 0;
    std::size_t matched = 0;
  };
  [[nodiscard]] Mark mark() const { return {done_.size(), matched_}; }
  void undo(Mark mark) {
    done_.shrink(mark.done);
    matched_ = mark.matched;
  }

 private:
  enum class Task : std::uint8_t { unfolding, instance, split, refinement, product, witnesses };
  /// The same for instances whose terms are in the same classes.
  [[nodiscard]] std::uint64_t key_of(const kernel::Fact& fact, const Substitution& instance) const;
  [[nodiscard]] bool is_done(Task task, std::uint64_t key) const;
  /// False if it was done already on this branch.
  bool begin(Task task, std::uint64_t key);
  bool is_in_reach(Generation generation);

  void merge(Term from, rewrite::Conversion step, Generation generation);
  [[nodiscard]] const Hypothesis* hypothesis_of(const kernel::Fact& fact) const;
  bool instantiate(Reach reach, std::size_t first_node);
  [[nodiscard]] bool is_structure(Sort sort) const;
  /// Whether only one rule can give the constructor that the call is known to have.
  [[nodiscard]] bool is_inverted(Node call) const;
  /// Whether the instance has no new term, or is left with just one literal that needs any.
  [[nodiscard]] bool is_telling(const kernel::Fact& fact, const Substitution& instance) const;

  /// Whether it is a universal formula that holds, or an existential one that does not.
  [[nodiscard]] bool awaits_instances(Node formula) const;
  [[nodiscard]] std::vector<Term> witnesses_of(Sort sort) const;
  /// Whether a lemma gives one call of it in terms of another.
  [[nodiscard]] bool recurs_by_a_lemma(Symbol function) const;
  void evaluate(Node node);
  void add_parts(Node node);
  bool unfold(Node call, bool builds_on_cases);
  bool unfold_all(bool builds_on_cases);
  [[nodiscard]] Node awaited(Term pattern, Node node) const;
  bool split(Node node, Generation generation);
  bool add_instance(const kernel::Fact& fact, const Substitution& instance, Generation generation);
  bool add_hypothesis(const Hypothesis& hypothesis, Substitution instance, Generation generation);
  bool add_assumption(const Assumptions::Assumption* assumption, Generation generation, bool normalises);
  bool add_clause(Constraint constraint, bool normalises);
  rewrite::Conversion normalised(Term term);

  Environment& environment_;
  TermStore& store_;
  const Subgoal& goal_;
  const SolverEffort& effort_;
  ClauseSolver& solver_;
  EGraph& graph_;
  Assumptions& assumptions_;
  Matcher matcher_;
  IdTable done_;
  std::size_t matched_ = 0;  ///< how many nodes the strict triggers have seen
  std::vector<Refinement> refinements_;
  Generation horizon_;
  std::uint32_t rounds_;
  bool folds_helpers_;
  bool has_held_back_ = false;
};

}  // namespace tacit::prove
