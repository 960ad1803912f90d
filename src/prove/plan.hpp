// A proof as the search finds it, from the leaves up. Each step keeps only the literals that it needs,
// and a step whose child needs nothing from it is left out. That gives proofs without unused steps, and
// lets the search skip the other branches of a case analysis that turned out not to matter.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "kernel/descent.hpp"
#include "rewrite/derivation.hpp"

namespace tacit::prove {

struct Plan;
/// Empty where the search failed.
using PlanPtr = std::shared_ptr<const Plan>;

/// Mirrors `kernel::Node`, but names literals and facts directly rather than by number.
struct Plan {
  kernel::Step step = kernel::Step::trivial;
  Clause needed;
  std::vector<PlanPtr> children;

  Literal literal;
  Term term;
  std::vector<Term> patterns;
  rewrite::Why derivation = nullptr;
  const kernel::Fact* fact = nullptr;
  Substitution substitution;
  std::vector<Literal> cases;         ///< for `use`: the literal of the instance that each child refutes
  std::vector<Integer> coefficients;  ///< one for each needed literal

  std::optional<kernel::NodeId> induction;  ///< the search's own number for it
  std::vector<Term> measures;
  std::vector<kernel::SizeChangeGraph> edges;  ///< of all the hypotheses used here and below
};

/// A plan for a clause that is true on its face, if it is one.
PlanPtr trivial_plan(const Clause& clause);

/// Whether the plan proves `clause` as it stands.
bool suffices(const Plan& plan, const Clause& clause);

/// Completes a step that is taken at `clause` and has its children. What they need of the clause is
/// needed here too, after `to_child[i]` if the step instantiates it; so is `step.needed`.
PlanPtr finish(Plan step, const Clause& clause, TermStore& store,
               std::span<const Substitution> to_child = {});

/// The literals that a derivation takes to be false.
Clause premises_of(rewrite::Why derivation);

/// The plan with all of `clause` at its root, and marked as an induction if `induction` is given.
PlanPtr rooted_at(PlanPtr plan, const Clause& clause, std::optional<kernel::NodeId> induction = std::nullopt,
                  std::vector<Term> measures = {});

}  // namespace tacit::prove
