// Non-linear arithmetic, by incremental linearisation (Cimatti and others, *Incremental linearization for
// satisfiability and verification modulo nonlinear arithmetic and transcendental functions*). The simplex
// solver takes each product for an unknown. Where its solution multiplies wrongly, it is told more: a
// multiple of an equation, which is congruence, or that a product of two bounds is not negative.
#pragma once

#include <unordered_set>

#include "arith/elimination.hpp"
#include "prove/egraph/instances.hpp"

namespace tacit::prove {

class Products {
 public:
  Products(Environment& environment, EGraph& graph, Arithmetic& arithmetic, Instances& instances)
      : store_(environment.store),
        budget_(environment.budget),
        graph_(graph),
        arithmetic_(arithmetic),
        instances_(instances) {}

  /// When the solution was last read.
  [[nodiscard]] bool has_wrong_products() const { return !wrong_.empty(); }

  // Each tells whether it added anything.
  /// The multiples of equations by which some bound becomes one that the solution breaks.
  bool multiply_equations();
  /// Where a product is divided by a small numeral, the remainders of its variables, to be taken case by
  /// case; at first only where `open_factor` is about that product.
  bool add_remainders(bool at_any_quotient);
  /// Instances of the law of products that the solution breaks; at first only for the sake of quotients.
  bool multiply_bounds(bool at_any_product);

  /// That a factor has the only value that the bounds leave it, or is one of a few remainders.
  Term pinned_factor();
  /// A case of a remainder that `multiply_equations` could not get out of a product.
  [[nodiscard]] Term open_factor() const { return case_of(open_factor_); }

 private:
  using Monomial = kernel::Monomial;
  using Polynomial = kernel::Polynomial;

  enum class Relation : std::uint8_t { zero, not_zero, natural };
  /// What the branch says of numbers.
  struct Problem {
    std::vector<Arithmetic::Bound> equations;
    std::vector<Polynomial> zeros;  ///< one for each of those
    std::vector<std::pair<const Polynomial*, Relation>> others;
    std::uint64_t hash = 0;
  };
  Problem problem();

  /// Reads the solution, and tells whether some product in it is wrong.
  bool find_wrong_products();
  [[nodiscard]] arith::Rational product_of_values(const Monomial& monomial) const;
  [[nodiscard]] arith::Rational value_of(const Polynomial& polynomial) const;
  /// Whether the solution fails it; for an equation, also whether all whole numbers do.
  [[nodiscard]] bool is_broken(const Polynomial& polynomial, Relation relation) const;
  /// That the factor has its value in the solution.
  [[nodiscard]] Term case_of(Term factor) const;
  bool add_multiples(const arith::Elimination::Remainder& remainder, const Problem& now);
  /// Two remainders are equal where they differ by a multiple of the divisor.
  bool compare_with_divisors(const Problem& now);
  /// That it is 0, or as large as the divisor.
  bool add_cases_of_a_multiple(const Monomial& divisor, const Polynomial& times);
  bool add_multiple(const Monomial& factor, const Arithmetic::Bound& equation);
  const Polynomial& polynomial_of(Literal bound);
  /// `polynomial - point` or its negation, whichever is not negative in the solution; both where it is zero.
  [[nodiscard]] std::vector<Polynomial> sides_of(const Polynomial& polynomial, const Integer& point) const;
  /// The same, about the nearest of -1, 0 and 1.
  [[nodiscard]] std::vector<Polynomial> signs_of(const Polynomial& polynomial) const;
  /// Adds the law for each pair whose product is negative in the solution, and has few new monomials.
  void multiply(std::span<const Polynomial> first, std::span<const Polynomial> second);

  void by_signs();
  void by_premises();
  void by_monotonicity();
  void by_tangents();

  TermStore& store_;
  Budget& budget_;
  EGraph& graph_;
  Arithmetic& arithmetic_;
  Instances& instances_;
  std::map<Monomial, arith::Rational> values_;
  std::vector<Monomial> wrong_;
  std::map<std::pair<Term, bool>, Polynomial> polynomials_;
  std::unordered_set<std::uint64_t> fruitless_;  ///< hashes of the sets of bounds that called for no multiple
  Term open_factor_;
  std::size_t lemmas_ = 0;
  std::size_t lemmas_allowed_ = 0;
};

}  // namespace tacit::prove
