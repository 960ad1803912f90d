// A table of numbers: some features, and a result that is to be written in terms of them. The law is looked
// for as a polynomial, as one of two linear sums on either side of a test, and as a quotient.
#pragma once

#include <optional>

#include "term/budget.hpp"
#include "term/store.hpp"

namespace tacit::lemmas {

class NumberTable {
 public:
  /// The features are integer terms.
  NumberTable(TermStore& store, Budget& budget, std::vector<Term> features)
      : store_(store), budget_(budget), features_(std::move(features)) {}

  void add(std::vector<std::int64_t> point, std::int64_t result) {
    rows_.push_back({std::move(point), result});
  }

  /// Each is empty if nothing fits.
  Term as_polynomial(std::size_t degree);
  Term as_choice();
  Term as_quotient();
  /// For a result that is 0 or 1.
  Term as_formula();

  struct Fraction {
    Term numerator;
    Integer denominator = 1;
  };
  /// A polynomial of at most these degrees in the features, over a positive number.
  Fraction as_fraction(std::span<const std::size_t> degrees);

 private:
  struct Row {
    std::vector<std::int64_t> point;
    std::int64_t result;
  };
  /// `left <= right + offset`, or `=`; a feature that is absent counts as 0. With a modulus, of the
  /// remainder.
  struct Test {
    std::size_t left;
    std::optional<std::size_t> right;
    int offset = 0;
    bool is_equation = false;
    int modulus = 0;

    [[nodiscard]] bool holds(const Row& row) const;
  };

  [[nodiscard]] std::vector<Test> tests() const;
  Term formula_of(const Test& test);
  using Monomials = std::vector<std::vector<std::size_t>>;
  /// In the rows where the test has this value; without a test, in all.
  Fraction fitted(const Monomials& monomials, const Test* test = nullptr, bool holds = true);
  /// The same with whole coefficients.
  Term whole(std::size_t degree, const Test* test = nullptr, bool holds = true);

  TermStore& store_;
  Budget& budget_;
  std::vector<Term> features_;

  std::vector<Row> rows_;
};

/// The integer that a number of either kind stands for.
Term integer_of(TermStore& store, Term number);
/// Of a value of either kind; nothing if it is vast.
std::optional<std::int64_t> number_of(Term value);

}  // namespace tacit::lemmas
