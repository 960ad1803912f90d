// Polynomials modulo equations, by substitution where an equation can be solved for an unknown, and by
// division otherwise. That is Buchberger's reduction without his critical pairs: a remainder is not
// canonical, but it comes at once, with the multiples of the equations that it took.
#pragma once

#include <set>

#include "kernel/arithmetic.hpp"

namespace tacit::arith {

/// What the product has beyond a part of it.
kernel::Monomial cofactor(const kernel::Monomial& product, const kernel::Monomial& part);
kernel::Polynomial polynomial_with(const kernel::Monomial& monomial);
std::size_t degree_of(const kernel::Polynomial& polynomial);

class Elimination {
 public:
  /// A positive multiple of some polynomial, less a linear combination of `multiples`.
  struct Remainder {
    kernel::Polynomial rest;
    std::set<std::pair<std::size_t, kernel::Monomial>>
        multiples;  ///< the number of an equation, and a factor
  };

  /// What it would rather be left with.
  enum class Aim : std::uint8_t {
    variables,  ///< and the remainders of divisions
    quotients,  ///< by what is no numeral, so that multiples of a divisor show as such
  };
  /// Each polynomial is zero.
  Elimination(std::span<const kernel::Polynomial> equations, Aim aim, Budget& budget);

  /// It stops short where the rest would grow large.
  [[nodiscard]] Remainder reduce(kernel::Polynomial polynomial) const;
  /// The remainders of the equations by each other. They are zero too.
  [[nodiscard]] const std::vector<Remainder>& consequences() const { return consequences_; }

 private:
  struct Rule {
    kernel::Monomial lead;
    std::size_t equation;  ///< among the consequences
  };
  /// Takes the lead out of one monomial, and tells whether it did.
  bool apply(const Rule& rule, Remainder& remainder) const;
  void reduce(Remainder& remainder) const;

  Budget& budget_;
  std::vector<Remainder> consequences_;
  std::vector<Rule> rules_;
};

}  // namespace tacit::arith
