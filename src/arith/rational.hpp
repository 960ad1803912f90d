// Exact fractions of unbounded integers. Nearly all that the solver meets are whole, so those skip the gcd.
#pragma once

#include <utility>

#include "term/integer.hpp"

namespace tacit::arith {

class Rational {
 public:
  Rational() = default;
  Rational(Integer whole)
      : numerator_(std::move(whole)) {}  // NOLINT(google-explicit-constructor): a widening
  /// The denominator must not be zero.
  Rational(const Integer& numerator, const Integer& denominator) {
    const Integer common =
        denominator.sign() < 0 ? -gcd(numerator, denominator) : gcd(numerator, denominator);
    numerator_ = common == 1 ? numerator : numerator.div(common);
    denominator_ = common == 1 ? denominator : denominator.div(common);
  }

  [[nodiscard]] const Integer& numerator() const { return numerator_; }
  [[nodiscard]] const Integer& denominator() const { return denominator_; }
  [[nodiscard]] bool is_whole() const { return denominator_ == 1; }
  [[nodiscard]] int sign() const { return numerator_.sign(); }
  [[nodiscard]] Integer floor() const { return is_whole() ? numerator_ : numerator_.div(denominator_); }

  Rational operator-() const {
    Rational negated = *this;
    negated.numerator_ = -numerator_;
    return negated;
  }
  Rational operator+(const Rational& other) const {
    if (is_whole() && other.is_whole()) return numerator_ + other.numerator_;
    if (denominator_ == other.denominator_) return {numerator_ + other.numerator_, denominator_};
    return {numerator_ * other.denominator_ + other.numerator_ * denominator_,
            denominator_ * other.denominator_};
  }
  Rational operator-(const Rational& other) const { return *this + -other; }
  Rational operator*(const Rational& other) const {
    if (is_whole() && other.is_whole()) return numerator_ * other.numerator_;
    return {numerator_ * other.numerator_, denominator_ * other.denominator_};
  }
  Rational operator/(const Rational& other) const {
    if (other.is_whole() && other.numerator_.abs() == 1) return *this * other;
    return {numerator_ * other.denominator_, denominator_ * other.numerator_};
  }

  bool operator==(const Rational& other) const = default;
  std::strong_ordering operator<=>(const Rational& other) const {
    if (denominator_ == other.denominator_) return numerator_ <=> other.numerator_;
    return numerator_ * other.denominator_ <=> other.numerator_ * denominator_;
  }

 private:
  Integer numerator_;
  Integer denominator_ = 1;
};

inline Integer lcm(const Integer& a, const Integer& b) { return (a * b).abs().div(gcd(a, b)); }

}  // namespace tacit::arith
