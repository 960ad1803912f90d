#include "lemmas/number_table.hpp"

#include <algorithm>

#include "arith/fitting.hpp"
#include "arith/polynomial_terms.hpp"
#include "lemmas/tuning.hpp"

namespace tacit::lemmas {

Term integer_of(TermStore& store, Term number) {
  if (number.sort().is_integer()) return number;
  return number.is_ground() && number.arity() == 0 && number.head().is_constructor()
             ? store.integer(0)
             : store.make(Builtin::size, {number});
}

std::optional<std::int64_t> number_of(Term value) {
  // No sum of a few multiples of such numbers overflows.
  constexpr std::int64_t largest = std::int64_t{1} << 40;
  if (!value) return std::nullopt;
  if (!value.is(Builtin::integer)) return value.size() - 1;
  return value.integer().abs() < largest ? value.integer().to_int64() : std::nullopt;
}

bool NumberTable::Test::holds(const Row& row) const {
  const std::int64_t own = modulus > 0 ? (row.point[left] % modulus + modulus) % modulus : row.point[left];
  const std::int64_t other = (right ? row.point[*right] : 0) + offset;
  return is_equation ? own == other : own <= other;
}

std::vector<NumberTable::Test> NumberTable::tests() const {
  std::vector<Test> found;
  for (std::size_t i = 0; i < features_.size(); ++i) {
    for (std::size_t j = 0; j < features_.size(); ++j) {
      if (i != j) found.push_back({i, j});
      if (i < j) found.push_back({i, j, 0, true});
    }
  }
  for (std::size_t i = 0; i < features_.size(); ++i) {
    found.insert(found.end(), {{i, {}, 0}, {i, {}, 1}});
    for (int modulus = 2; modulus <= tuning::greatest_divisor; ++modulus)
      found.push_back({i, {}, 0, true, modulus});
  }
  return found;
}

Term NumberTable::formula_of(const Test& test) {
  Term left = features_[test.left];
  if (test.modulus > 0) left = store_.make(Builtin::mod, {left, store_.integer(test.modulus)});
  const Term right = test.right ? features_[*test.right] : store_.integer(test.offset);
  return store_.make(test.is_equation ? Builtin::equal : Builtin::less_equal, {left, right});
}

NumberTable::Fraction NumberTable::fitted(const Monomials& monomials, const Test* test, bool holds) {
  arith::Fit fit(monomials.size(), budget_);
  for (const Row& row : rows_) {
    if (test != nullptr && test->holds(row) != holds) continue;
    std::vector<Integer> products;
    for (const auto& factors : monomials) {
      Integer& product = products.emplace_back(1);
      for (const std::size_t factor : factors) product = product * row.point[factor];
    }
    if (!fit.add(std::move(products), row.result)) return {};
  }
  const arith::Fit::Solution solution = fit.solution();
  kernel::Polynomial sum;
  for (std::size_t i = 0; i < monomials.size(); ++i) {
    kernel::Monomial monomial;
    for (const std::size_t factor : monomials[i]) monomial.push_back(features_[factor]);
    std::sort(monomial.begin(), monomial.end());
    kernel::add_multiple(sum, {{monomial, solution.coefficients[i]}}, 1);
  }
  return {arith::sum_of(store_, sum), solution.denominator};
}

Term NumberTable::whole(std::size_t degree, const Test* test, bool holds) {
  const Fraction fit = fitted(arith::monomials_up_to(features_.size(), degree), test, holds);
  return fit.denominator == 1 ? fit.numerator : Term();
}

Term NumberTable::as_polynomial(std::size_t degree) { return whole(degree); }

NumberTable::Fraction NumberTable::as_fraction(std::span<const std::size_t> degrees) {
  Monomials monomials{{}};
  for (std::size_t feature = 0; feature < degrees.size(); ++feature) {
    for (std::size_t i = 0, count = monomials.size() * degrees[feature]; i < count; ++i) {
      std::vector<std::size_t> longer = monomials[i];
      longer.push_back(feature);
      monomials.push_back(std::move(longer));
    }
  }
  return fitted(monomials);
}

Term NumberTable::as_choice() {
  for (const Test& test : tests()) {
    const Term first = whole(1, &test, true);
    if (const Term second = first ? whole(1, &test, false) : Term())
      return store_.make(Builtin::ite, {formula_of(test), first, second});
  }
  return {};
}

Term NumberTable::as_quotient() {
  for (std::size_t i = 0; i < features_.size(); ++i) {
    for (int divisor = 2; divisor <= tuning::greatest_divisor; ++divisor) {
      for (int offset = 0; offset < divisor; ++offset) {
        const Term shifted =
            offset == 0 ? features_[i] : store_.make(Builtin::add, {features_[i], store_.integer(offset)});
        if (std::ranges::all_of(rows_, [&](const Row& row) {
              return row.result == Integer(row.point[i] + offset).div(divisor);
            }))
          return store_.make(Builtin::div, {shifted, store_.integer(divisor)});
      }
    }
  }
  return {};
}

Term NumberTable::as_formula() {
  for (const Test& test : tests()) {
    for (const bool sign : {true, false}) {
      if (std::ranges::all_of(rows_,
                              [&](const Row& row) { return (row.result == 1) == (test.holds(row) == sign); }))
        return sign ? formula_of(test) : store_.make(Builtin::not_, {formula_of(test)});
    }
  }
  return {};
}

}  // namespace tacit::lemmas
