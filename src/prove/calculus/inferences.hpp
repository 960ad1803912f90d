// The inferences of proof by consistency (Bachmair and Dershowitz, section 7), on clauses. Each takes a
// subgoal and offers expansions of it: subgoals, with the step that justifies them. None of them proves a
// subgoal by search or knows what is tried next; that is for the table in `waterfall.cpp`.
#pragma once

#include <deque>

#include "lemmas/candidate.hpp"
#include "prove/calculus/local_lemmas.hpp"
#include "prove/calculus/subgoal.hpp"
#include "prove/egraph/solver.hpp"
#include "prove/environment.hpp"
#include "rewrite/contextual.hpp"

namespace tacit::prove {

/// A lemma that has been proved for a stuck clause.
struct ProvedCandidate {
  const kernel::Fact* lemma = nullptr;
  std::optional<Substitution> instance;  ///< the one that settles the clause; else it rewrites the clause
};

/// What an attempt may ask about a stuck subgoal. All may be empty.
struct LemmaSource {
  /// Values at which the subgoal is false.
  std::function<std::optional<Substitution>(const Subgoal& stuck)> counterexample;
  /// The same values, for the attempt's first clause, if they make that false too. A subgoal that has been
  /// generalised may be false though the conjecture is not.
  std::function<std::optional<Substitution>(Substitution values)> carried_back;
  /// Offers lemmas to `take` until that returns true.
  std::function<void(const Subgoal& stuck, const std::function<bool(const ProvedCandidate&)>& take)> lemmas;
  /// Readies the subgoal for a solver that may call for further hypotheses.
  std::function<Refiner(Subgoal& goal)> refiner;
};

/// One attempt at one conjecture. Its drafts are valid as long as it is.
struct Attempt {
  Attempt(Environment& shared, const Effort& allowed, LemmaSource asked = {})
      : environment(shared),
        store(shared.store),
        effort(allowed),
        source(std::move(asked)),
        rewriter(shared.normaliser),
        lemmas(store) {}

  [[nodiscard]] Subgoal root_of(const Clause& clause) const;

  Environment& environment;
  TermStore& store;
  Effort effort;
  LemmaSource source;
  Term hint;  ///< the variable or the call that the user would have the first induction follow
  rewrite::ContextualRewriter rewriter;
  LocalLemmas lemmas;
  std::deque<Induction> inductions;

  std::optional<Clause> stuck;  ///< the most telling clause at which it stuck
  bool is_stuck_in_induction = false;
  /// Values at which the conjecture is false. They end the attempt, and are not yet confirmed.
  std::optional<Substitution> counterexample;
};

/// Is given each expansion in turn, and returns true when no more are wanted.
using Offer = std::function<bool(Expansion&&)>;
/// It may take the subgoal apart once it has something to offer.
using Inference = void(Subgoal& goal, Attempt& attempt, const Offer& offer);

// deletion.cpp

/// A clause that is true on its face.
Inference delete_tautology;
/// One whose comparisons of integers make it true.
Inference delete_by_arithmetic;
/// One that the solver proves.
Inference delete_by_solver;
/// The same, with a conjecture against each model that it finds. Nothing is tried after that.
Inference delete_by_refinement;

// simplification.cpp

/// Takes apart a connective that leaves one clause.
Inference flatten;
/// Rewrites a literal with what holds without premises.
Inference normalise;
/// Eliminates a variable that a premise defines.
Inference substitute;
/// Puts new variables in the place of a universal conclusion or an existential premise.
Inference skolemise;
/// Rewrites a literal, with the others taken to be false.
Inference simplify;

// cases.cpp

/// Splits on a test that the clause waits for: of an `if`, a connective, a tester or a rule's condition.
Inference analyse_cases;
bool awaits_cases(const Subgoal& goal, Attempt& attempt);
/// Splits a variable, a computed argument or a guard, under the hypotheses that there are.
Inference split_further;

// hypotheses.cpp

/// Adds instances of the hypotheses as premises.
Inference assume_hypotheses;

// deduction.cpp

/// Takes the clause as a hypothesis, and covers it at an inductive position.
Inference deduce;
/// The same along a recursion that a premise is about to unfold, after which the kernel would not know it.
Inference deduce_before_unfolding;
/// The cases of a scheme, for a subgoal whose last hypothesis is its own clause.
Expansion by_covering(Subgoal goal, Attempt& attempt, const std::shared_ptr<const Scheme>& scheme,
                      bool seals = false);

// speculation.cpp

/// Fails a subgoal that values show to be false. They may carry back to the conjecture.
Inference test_for_inconsistency;
/// Goes on with a lemma that discovery has proved for the clause.
Inference call_for_lemma;

}  // namespace tacit::prove
