// The constants of the proof search, in one place. An attempt is made at one level of effort after
// another, and the lemmas that it calls for are attempted at the levels below.
#pragma once

#include <array>
#include <cstdint>
#include <optional>

namespace tacit::prove {

/// What one branch of an attempt may still do.
struct Allowance {
  int inductions = 0;      ///< that take the clause as a new hypothesis
  int splits = 0;          ///< further case analyses, under the hypotheses that there are
  int speculations = 0;    ///< calls for a lemma
  int cases = 0;           ///< on a test or a connective
  int instantiations = 0;  ///< rounds of instances of the hypotheses
  int chainings = 0;       ///< rounds of forward chaining
  int exchanges = 6;       ///< of a conclusion for another, by a lemma that is called for
  int idle_cases = 4;      ///< on a test that only instances of hypotheses have, where it may unfold for ever
};

struct Effort {
  std::uint64_t steps;
  Allowance allowance;
};

namespace tuning {

/// For side conditions: simplification and arithmetic, with hardly any search.
inline constexpr Allowance short_proof{.cases = 3};
/// For goals that need no induction.
inline constexpr Allowance direct_proof{.cases = 24, .instantiations = 2, .chainings = 2};

inline constexpr std::array<Effort, 6> levels{{
    {40'000, {1, 1, 0, 24, 3, 2}},
    {300'000, {1, 2, 2, 30, 3, 2}},
    {1'500'000, {2, 2, 3, 30, 4, 3}},
    {6'000'000, {2, 3, 3, 40, 4, 3}},
    {25'000'000, {3, 4, 4, 60, 5, 3}},
    {400'000'000, {4, 7, 5, 200, 6, 4}},
}};

/// An attempt at the goal, or with a breadth, an exploration whose laws are attempted up to this level.
struct Phase {
  std::size_t level;
  std::optional<std::size_t> breadth;
};
inline constexpr std::array<Phase, 16> phases{
    {{0}, {0, 0}, {0}, {1}, {1, 1}, {1}, {2}, {1, 2}, {2}, {3}, {2, 3}, {3}, {4}, {3, 4}, {4}, {5}}};
/// How far exploration goes for its own sake.
inline constexpr std::size_t breadth_of_explore = 3;
/// During exploration the goal is attempted again now and then, for one part in this many of the steps.
inline constexpr std::uint64_t exploration_per_attempt = 6;

/// The share of an attempt's steps that a stuck case may spend before it calls for lemmas.
inline constexpr std::uint64_t lemma_free_share = 12;
/// The share in which a case is first attempted with variables for its recursive calls.
inline constexpr std::uint64_t sealed_share = 3;
/// What visiting a clause costs, besides the work on its terms.
inline constexpr std::uint64_t steps_of_a_node = 20;
inline constexpr std::uint32_t symbols_in_a_step = 4;
inline constexpr std::size_t schemes_tried = 3;
inline constexpr std::size_t splits_tried = 3;
inline constexpr std::size_t candidates_tried = 10;
/// Premises may rewrite each other in a circle; a clause is simplified at most this often in a row.
inline constexpr std::size_t simplifications_in_a_row = 80;

inline constexpr std::size_t instances_weighed = 24;
inline constexpr std::size_t instances_in_a_round = 6;
inline constexpr std::size_t branching_instances = 3;
inline constexpr std::size_t chaining_depth = 3;
inline constexpr std::size_t chained_facts = 32;

/// How often a failed lemma is attempted again at one level because others have been proved since.
inline constexpr int retries = 2;
inline constexpr std::size_t suggestions = 3;
/// User's lemmas, and theorems of other goals, that one goal starts with.
inline constexpr std::size_t shared_lemmas = 160;
/// Discovery takes in operations that the goal does not reach once it has had this many steps.
inline constexpr std::uint64_t steps_before_neighbours = 3'000'000;
/// For an imported or skipped lemma, which has no time limit of its own.
inline constexpr std::uint64_t steps_for_a_needed_lemma = 8'000'000;

/// The refuter goes first. Then it gets one step for several of the prover's, and more once that has had a
/// while.
inline constexpr std::uint64_t first_refutation_steps = 2'000;
inline constexpr std::uint64_t refutation_before_termination = 100'000;
inline constexpr std::uint64_t early_proof_steps = 2'000'000;
inline constexpr std::uint64_t early_refutation_share = 4;
inline constexpr std::uint64_t later_refutation_share = 2;
inline constexpr std::uint64_t refutation_slice = 20'000;
/// A proof from assumptions is reported only once the refuter has had this many steps.
inline constexpr std::uint64_t refutation_despite_assumptions = 4'000'000;

}  // namespace tuning
}  // namespace tacit::prove
