// The constants of the proof search, in one place. An attempt is made at one level of effort after
// another, and the lemmas that it calls for are attempted at the levels below.
#pragma once

#include <array>
#include <cstdint>

namespace tacit::prove {

/// What one branch of an attempt may still do.
struct Allowance {
  int inductions = 0;      ///< that take the clause as a new hypothesis
  int splits = 0;          ///< further case analyses, under the hypotheses that there are
  int speculations = 0;    ///< calls for a lemma
  int cases = 0;           ///< on a test or a connective
  int instantiations = 0;  ///< rounds of instances of the hypotheses
  int idle_cases = 4;      ///< on a test that only instances of hypotheses have, where it may unfold for ever
};

struct SolverEffort {
  std::uint64_t steps = 0;
  std::uint32_t rounds = 1;  ///< of instances that build on each other
  bool is_liberal = false;   ///< whether triggers that are not strict may fire
  bool splits_recursion = false;
  bool normalises = true;  ///< whether instances are rewritten before they enter the graph
  bool folds_helpers = false;
  bool refines_first = false;
};

struct Effort {
  std::uint64_t steps;
  Allowance allowance;
  SolverEffort solver;
  /// Whether the solver has its turn before any case analysis. Its proofs are shorter to find, and say less.
  bool solves_first = true;
};

namespace tuning {

/// For side conditions: simplification and arithmetic, with hardly any search.
inline constexpr Allowance short_proof{.cases = 3};
/// For goals that need no induction.
inline constexpr Allowance direct_proof{.cases = 24, .instantiations = 2};

inline constexpr std::array<Effort, 6> levels{{
    {40'000, {1, 1, 0, 24, 3}, {6'000, 2}, false},
    {300'000, {1, 2, 2, 30, 3}, {80'000, 2, true}},
    {1'500'000, {2, 2, 3, 30, 4}, {400'000, 3, true, true}},
    {6'000'000, {2, 3, 3, 40, 4}, {2'000'000, 4, true, true}},
    {25'000'000, {3, 4, 4, 60, 5}, {8'000'000, 5, true, true}},
    {400'000'000, {4, 7, 5, 200, 6}, {30'000'000, 7, true, true}},
}};
inline constexpr Effort without_induction{levels.front().steps, direct_proof, levels.front().solver};
/// For a goal whose calls have been solved.
inline constexpr Effort calculation{500'000, direct_proof, {400'000, 2}, false};

struct Strengthening {
  std::uint64_t steps;
  std::uint64_t patience;          ///< the steps after which it ends if no claim has been proved in them
  std::uint64_t steps_of_a_claim;  ///< by one approach
  std::size_t depth;               ///< of claims for claims
  std::size_t refinements;         ///< countermodels that one approach may answer
  std::size_t misses;              ///< countermodels in a row that it may leave to further case analysis
  std::size_t setbacks;  ///< how often an approach is taken again, after a claim that it cited was dropped
  std::size_t breadth;   ///< of discovery
  std::size_t level;     ///< of the ordinary search at a claim that strengthening has failed to prove
  SolverEffort solver;
  bool relates_environments = true;  ///< whether a claim may be proved from one about any environments
};

inline constexpr std::array<Strengthening, 5> strengthenings{{
    {3'000'000, 3'000'000, 1'500'000, 1, 0, 0, 1, 0, 0, {1'500'000, 2, false, false}, false},
    {7'000'000, 1'200'000, 1'000'000, 4, 14, 6, 2, 0, 0, {1'000'000, 2, true, true}},
    {10'000'000, 5'000'000, 3'000'000, 4, 14, 6, 2, 0, 0, {3'000'000, 2, true, true}},
    {30'000'000, 20'000'000, 10'000'000, 5, 30, 24, 3, 1, 1, {10'000'000, 3, true, true}},
    {1'200'000, 1'200'000, 600'000, 2, 8, 6, 1, 0, 0, {600'000, 2, true, true}},
}};
inline constexpr std::size_t integer_strengthening = 0;
inline constexpr std::size_t brief_strengthening = 1;
inline constexpr std::size_t full_strengthening = 2;
inline constexpr std::size_t long_strengthening = 3;
inline constexpr std::size_t strengthening_of_a_lemma = 4;

/// What each way of making new terms in the solver adds to their generation.
namespace cost {
inline constexpr std::uint32_t instance = 10;
inline constexpr std::uint32_t liberal_instance = 19;
inline constexpr std::uint32_t hypothesis = 5;
inline constexpr std::uint32_t unfolding = 1;
inline constexpr std::uint32_t guarded_unfolding = 9;
inline constexpr std::uint32_t split = 1;
inline constexpr std::uint32_t field_split = 6;
inline constexpr std::uint32_t recursive_split = 14;
inline constexpr std::uint32_t witness = 2;
/// What non-linear arithmetic makes is beyond every horizon, so that no instance builds on it.
inline constexpr std::uint32_t multiple = 1'000;
}  // namespace cost
inline constexpr std::size_t triggers_of_a_fact = 4;
inline constexpr std::size_t witnesses_made = 8;
/// Branchings on fractions in one run of the solver; with no bounds they may go on for ever.
inline constexpr std::size_t cuts = 60;
inline constexpr std::size_t confined_cuts = 300;

/// Instances of the law of products in one run of the solver, and at a time.
inline constexpr std::size_t product_lemmas = 400;
inline constexpr std::size_t product_lemmas_at_a_time = 2;
inline constexpr std::size_t bounds_multiplied = 12;
inline constexpr std::size_t cofactors_compared = 4;
inline constexpr int greatest_tangent = 4;
inline constexpr int greatest_modulus = 3;
/// The further rounds that the solver has in an induction on integers, where each unfolding takes one.
inline constexpr std::uint32_t rounds_for_a_rank = 2;
inline constexpr int large_rank = 24;

/// How far exploration goes for its own sake.
inline constexpr std::size_t breadth_of_explore = 3;
/// During exploration the goal is attempted again now and then, for one part in this many of the steps.
inline constexpr std::uint64_t exploration_per_attempt = 6;
/// What visiting a clause costs, besides the work on its terms.
inline constexpr std::uint64_t steps_of_a_node = 20;
inline constexpr std::uint32_t symbols_in_a_step = 4;

inline constexpr std::size_t schemes_tried = 3;
inline constexpr std::size_t ranks_tried = 3;
inline constexpr std::size_t splits_tried = 3;
inline constexpr std::size_t candidates_tried = 10;
/// Premises may rewrite each other in a circle; a clause is simplified at most this often in a row.
inline constexpr std::size_t simplifications_in_a_row = 80;

inline constexpr std::size_t instances_weighed = 24;
inline constexpr std::size_t instances_in_a_round = 6;
inline constexpr std::size_t branching_instances = 3;

/// How often a failed lemma is attempted again at one level because others have been proved since.
inline constexpr int retries = 2;
inline constexpr std::size_t lemmas_revisited = 3;
inline constexpr std::size_t suggestions = 3;
/// A stuck clause with more is shown without those that it does not need.
inline constexpr std::size_t premises_shown = 2;

/// A goal starts with the facts nearest to it, and takes in more whenever it has had this many steps.
struct Scope {
  std::uint64_t after;
  std::size_t facts_of_a_symbol;  ///< the latest
  std::size_t depth;              ///< of axioms that bring in the symbols of further axioms
  double tolerance;             ///< how much commoner than its rarest a symbol may be that calls for an axiom
  bool has_neighbours = false;  ///< whether discovery takes in operations that the goal does not reach
};
inline constexpr std::size_t unlimited = ~std::size_t{0};
inline constexpr std::array<Scope, 4> scopes{{
    {0, 160, 1, 1.5},
    {1, 160, 1, 1.5, true},
    {400'000, 1'600, 3, 3, true},
    {3'000'000, unlimited, unlimited, 1e18, true},
}};
/// For an imported or skipped lemma, which has no time limit of its own.
inline constexpr std::uint64_t steps_for_a_needed_lemma = 8'000'000;

/// After these a goal asks for a second thread.
inline constexpr std::uint64_t steps_alone = 200'000;
/// There the refuter has so many times its turns.
inline constexpr std::uint64_t turns_on_a_partner = 3;

/// The refuter goes first. Then it gets one step for several of the prover's, and more once that has had a
/// while.
inline constexpr std::uint64_t first_refutation_steps = 2'000;
inline constexpr std::uint64_t refutation_before_termination = 100'000;
inline constexpr std::uint64_t refutation_before_assuming =
    20'000;  ///< where the search for a measure is short
inline constexpr std::uint64_t early_proof_steps = 6'000'000;
inline constexpr std::uint64_t early_refutation_share = 10;
inline constexpr std::uint64_t later_refutation_share = 4;
/// As long as its tests reach new parts of the rules it gets a further share, and late several steps for
/// each.
inline constexpr std::uint64_t promising_refutation_share = 8;
inline constexpr std::uint64_t late_proof_steps = 10'000'000;
inline constexpr std::uint64_t late_refutation_steps = 3;
inline constexpr std::uint64_t refutation_slice = 20'000;
/// A proof from assumptions is reported only once the refuter has had this many steps.
inline constexpr std::uint64_t refutation_despite_assumptions = 4'000'000;

}  // namespace tuning
}  // namespace tacit::prove
