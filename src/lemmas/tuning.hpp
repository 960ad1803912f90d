// The constants of lemma discovery, in one place. Arrays go by the breadth that the prover asks for.
#pragma once

#include <array>
#include <cstddef>

namespace tacit::lemmas::tuning {

/// Valuations that tell enumerated terms apart, and the more that it takes to guess implications.
inline constexpr std::size_t sample_rows = 32;
inline constexpr std::size_t implication_rows = 192;

/// Terms that may be enumerated for one set of variables and one sort, and in all.
inline constexpr std::array<std::size_t, 5> bank_terms{150, 1'200, 6'000, 25'000, 80'000};
inline constexpr std::size_t all_bank_terms = 450'000;
inline constexpr std::size_t max_applications = 5;
inline constexpr std::size_t class_members = 8;
inline constexpr std::size_t pattern_variables = 5;

/// Function symbols in a pattern cut from a stuck clause, and how many such patterns are looked up.
inline constexpr std::array<std::size_t, 5> pattern_symbols{3, 3, 4, 5, 6};
inline constexpr std::array<std::size_t, 5> patterns{30, 60, 150, 300, 500};
inline constexpr std::size_t sides_found = 8;
inline constexpr std::size_t conditional_sides_found = 4;
inline constexpr std::size_t conditional_sides_tested = 6;
inline constexpr std::size_t condition_size = 9;

/// A clause larger than this is not generalised.
inline constexpr std::size_t clause_size = 400;
inline constexpr std::size_t occurrences_renamed = 10;
/// Ways to put terms over one variable in the place of constants.
inline constexpr std::size_t constant_choices = 600;
/// That one claim about any environments may relate.
inline constexpr std::size_t environments = 4;
/// Terms that are tried for what a claim says to exist.
inline constexpr std::size_t witnesses = 300;
inline constexpr std::size_t implications_of_a_pattern = 6;
/// Of each kind of operation that the goal does not reach.
inline constexpr std::size_t neighbours = 3;
inline constexpr std::size_t observers = 10;
/// How many numerals each argument takes in the table of an operation on numbers, by its arity.
inline constexpr std::array<int, 4> numerals_tried{10, 5, 4, 3};
inline constexpr std::uint64_t steps_for_a_numeral = 3'000;
inline constexpr int greatest_divisor = 3;
/// In one argument.
inline constexpr std::size_t degree_of_a_closed_form = 6;
inline constexpr std::size_t coefficients_of_a_closed_form = 48;
/// So many orders of differences in a row that are 0 show a polynomial.
inline constexpr std::size_t vanishing_differences = 3;
/// An argument needs no bound if it has its degree from here on too.
inline constexpr int far_below_zero = -7;
/// The calls of a goal that are written in terms of each other.
inline constexpr std::size_t sequences = 5;
inline constexpr int longest_period = 12;
inline constexpr std::int64_t latest_start = 4;
inline constexpr std::size_t bits_of_a_sample = 256;
inline constexpr std::uint64_t steps_for_recurrences = 1'000'000;

/// Values of a call in which an invariant of order is sought.
inline constexpr std::size_t inspected_rows = 64;
/// Recursive functions that discovery may set out to define for one goal.
inline constexpr std::size_t folds = 48;

/// Instances of polymorphic functions that discovery works with.
inline constexpr std::size_t operations = 80;

/// The table of a countermodel: random rows, and rows that meet its premises.
inline constexpr std::size_t random_rows = 120;
inline constexpr std::size_t premise_rows = 56;
inline constexpr std::size_t inhabited_rows = 48;
inline constexpr std::uint64_t steps_for_inhabitants = 80'000;
inline constexpr std::uint64_t steps_for_premise_rows = 30'000;
inline constexpr std::size_t belief_terms = 70;
inline constexpr std::size_t belief_size = 30;
inline constexpr std::size_t features = 10;
inline constexpr std::size_t conditions_of_a_fit = 12;
inline constexpr std::size_t confirmations = 10;
/// Of the decision trees for one summary.
inline constexpr std::size_t observations = 28;
inline constexpr std::size_t trees_tested = 5;
inline constexpr std::size_t tree_leaves = 5;
inline constexpr std::size_t short_tree_depth = 2;
inline constexpr std::size_t tree_depth = 4;
inline constexpr std::size_t tree_nodes = 300;
inline constexpr std::ptrdiff_t tree_branching = 3;
inline constexpr std::size_t rarest_case = 4;  ///< one row in so many
inline constexpr std::size_t invariants_tried = 3;
/// Of the lemmas against one countermodel.
inline constexpr std::size_t separations = 3;
inline constexpr std::size_t separation_tests = 30;
inline constexpr std::size_t guesses_of_a_conclusion = 4;
inline constexpr std::size_t premises = 4;
/// A premise that holds in fewer rows than this is no evidence.
inline constexpr std::size_t least_support = 4;
/// What makes such a lemma dear. The cheapest are tried first.
namespace cost {
inline constexpr std::uint32_t formula = 4;
inline constexpr std::uint32_t equation = 4;
inline constexpr std::uint32_t invariant = 1;
inline constexpr std::uint32_t bound = 6;
inline constexpr std::uint32_t call = 1;
inline constexpr std::uint32_t symbols_for_one = 6;
inline constexpr std::uint32_t foreign = 3;  ///< a term with a variable of the solver's
inline constexpr std::uint32_t loose_equation = 3;
inline constexpr std::uint32_t loose_bound = 14;
inline constexpr double halving = 3;  ///< of the rows that meet its premises
inline constexpr std::uint32_t of_any_premise = 12;
/// How much dearer than the first the others may be, and the dearest, by breadth.
inline constexpr std::uint32_t margin = 4;
inline constexpr std::array<std::uint32_t, 5> greatest{34, 44, 54, 60, 72};
}  // namespace cost

}  // namespace tacit::lemmas::tuning
