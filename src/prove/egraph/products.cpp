#include "prove/egraph/products.hpp"

#include <algorithm>

#include "arith/polynomial_terms.hpp"

#include "arith/elimination.hpp"
namespace tacit::prove {

using arith::cofactor;
using arith::polynomial_with;

arith::Rational Products::product_of_values(const Monomial& monomial) const {
  arith::Rational product = Integer(1);
  for (const Term factor : monomial) {
    const auto known = values_.find({factor});
    product = known == values_.end() ? arith::Rational() : product * known->second;
  }
  return product;
}

arith::Rational Products::value_of(const Polynomial& polynomial) const {
  arith::Rational sum;
  for (const auto& [monomial, coefficient] : polynomial) {
    const auto known = values_.find(monomial);
    sum = sum + (known == values_.end() ? product_of_values(monomial) : known->second) * coefficient;
  }
  return sum;
}

bool Products::find_wrong_products() {
  values_ = arithmetic_.monomials();
  wrong_.clear();
  for (const auto& [monomial, value] : values_) {
    if (monomial.size() > 1 && value != product_of_values(monomial)) wrong_.push_back(monomial);
  }
  return !wrong_.empty();
}

const kernel::Polynomial& Products::polynomial_of(Literal bound) {
  const auto [entry, is_new] = polynomials_.try_emplace({bound.atom, bound.positive});
  if (const auto constraint = is_new ? kernel::constraint_of(bound, budget_) : std::nullopt)
    entry->second = constraint->rounded().polynomial;
  return entry->second;
}

std::vector<kernel::Polynomial> Products::sides_of(const Polynomial& polynomial, const Integer& point) const {
  std::vector<Polynomial> sides;
  for (const int sign : {1, -1}) {
    Polynomial side;
    kernel::add_multiple(side, polynomial, sign);
    kernel::add_multiple(side, polynomial_with({}), -point * sign);
    if (value_of(side).sign() >= 0) sides.push_back(std::move(side));
  }
  return sides;
}

std::vector<kernel::Polynomial> Products::signs_of(const Polynomial& polynomial) const {
  std::vector<Polynomial> sides = sides_of(polynomial, 0);
  if (const int sign = value_of(polynomial).sign(); sign != 0)
    std::ranges::move(sides_of(polynomial, sign), std::back_inserter(sides));
  return sides;
}

void Products::multiply(std::span<const Polynomial> first, std::span<const Polynomial> second) {
  for (const Polynomial& x : first) {
    for (const Polynomial& y : second) {
      if (lemmas_ >= lemmas_allowed_) return;
      budget_.spend(2 + 2 * x.size() * y.size());
      const Polynomial product = kernel::product_of(x, y, budget_);
      const auto is_new = [&](const auto& entry) {
        return entry.first.size() > 1 && !values_.contains(entry.first);
      };
      if (std::ranges::count_if(product, is_new) <= 1 && value_of(product).sign() < 0 &&
          instances_.add_product_law(arith::sum_of(store_, x), arith::sum_of(store_, y)))
        ++lemmas_;
    }
  }
}

void Products::by_signs() {
  for (const Monomial& product : wrong_) {
    const Monomial first{product.front()};
    multiply(signs_of(polynomial_with(first)), signs_of(polynomial_with(cofactor(product, first))));
  }
}

void Products::by_premises() {
  std::vector<Polynomial> bounds;
  const auto is_in_a_product = [&](const auto& entry) {
    return entry.first.size() == 1 && std::ranges::any_of(wrong_, [&](const Monomial& product) {
             return std::ranges::count(product, entry.first[0]) > 0;
           });
  };
  for (const Arithmetic::Bound& bound : arithmetic_.bounds()) {
    if (bound.kind == Arithmetic::Bound::Kind::merge ||
        graph_.generation(bound.node) == tuning::cost::multiple)
      continue;
    const Polynomial& slack = polynomial_of(bound.literal);
    if (bounds.size() < tuning::bounds_multiplied && std::ranges::any_of(slack, is_in_a_product) &&
        std::ranges::count(bounds, slack) == 0)
      bounds.push_back(slack);
  }
  for (std::size_t i = 0; i < bounds.size(); ++i) multiply({&bounds[i], 1}, std::span(bounds).first(i + 1));
}

/// Multiples of one factor compare as their cofactors do, two or three at a time. That is what tells the
/// quotients by one divisor apart.
void Products::by_monotonicity() {
  std::map<Term, std::vector<Polynomial>> cofactors;
  for (const auto& [product, value] : values_) {
    for (std::size_t i = 0; product.size() > 1 && i < product.size(); ++i) {
      std::vector<Polynomial>& known = cofactors[product[i]];
      if ((i == 0 || product[i] != product[i - 1]) && known.size() < tuning::cofactors_compared)
        known.push_back(polynomial_with(cofactor(product, {product[i]})));
    }
  }
  for (const auto& [factor, others] : cofactors) {
    const std::vector<Polynomial> signs = sides_of(polynomial_with({factor}), 0);
    std::vector<std::pair<Polynomial, std::size_t>> sums;
    for (std::size_t i = 0; i < others.size(); ++i) sums.emplace_back(others[i], i);
    for (std::size_t next = 0; next < sums.size() && sums[next].first.size() < 3; ++next) {
      for (std::size_t i = sums[next].second + 1; i < others.size(); ++i) {
        for (const int sign : {-1, 1}) {
          Polynomial sum = sums[next].first;
          kernel::add_multiple(sum, others[i], sign);
          multiply(signs, signs_of(sum));
          sums.emplace_back(std::move(sum), i);
        }
      }
    }
  }
}

void Products::by_tangents() {
  const Monomial& product = wrong_.front();
  const Polynomial first = polynomial_with({product.front()});
  const Polynomial rest = polynomial_with(cofactor(product, {product.front()}));
  // Each makes the next solution larger, so they stop where the numbers are no longer small.
  if (std::max(value_of(first).floor().abs(), value_of(rest).floor().abs()) <= tuning::greatest_tangent)
    multiply(sides_of(first, value_of(first).floor()), sides_of(rest, value_of(rest).floor()));
}

bool Products::multiply_bounds(bool at_any_product) {
  if (lemmas_ >= tuning::product_lemmas || !find_wrong_products()) return false;
  const auto has_quotient = [](const Monomial& product) {
    return std::ranges::any_of(product, [](Term factor) { return factor.is(Builtin::div); });
  };
  if (!at_any_product && std::ranges::none_of(wrong_, has_quotient)) return false;
  const std::size_t before = lemmas_;
  for (const auto way : {&Products::by_monotonicity, &Products::by_premises, &Products::by_signs}) {
    lemmas_allowed_ = lemmas_ + tuning::product_lemmas_at_a_time;
    (this->*way)();
  }
  if (lemmas_ == before) by_tangents();
  return lemmas_ > before;
}

}  // namespace tacit::prove
