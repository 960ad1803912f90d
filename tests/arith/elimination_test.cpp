// Reduction by equations, against values at which the equations hold.
#include "arith/elimination.hpp"

#include <catch2/catch.hpp>
#include <random>

#include "term/store.hpp"

using namespace tacit;
using kernel::Polynomial;
using Aim = arith::Elimination::Aim;

namespace {

struct Ring {
  static constexpr std::uint32_t unknowns = 4;

  int between(int least, int most) { return least + static_cast<int>(random() % (most - least + 1)); }

  Polynomial any() {
    Polynomial sum;
    for (int terms = between(1, 4); terms > 0; --terms) {
      kernel::Monomial monomial;
      for (int degree = between(0, 2); degree > 0; --degree)
        monomial.push_back(store.variable(between(0, unknowns - 1), store.int_sort()));
      std::sort(monomial.begin(), monomial.end());
      kernel::add_multiple(sum, arith::polynomial_with(monomial), between(-3, 3));
    }
    return sum;
  }

  [[nodiscard]] Integer value_of(const Polynomial& polynomial) const {
    Integer sum;
    for (auto [monomial, product] : polynomial) {
      for (const Term factor : monomial) product = product * point.at(factor.index());
      sum = sum + product;
    }
    return sum;
  }

  TermStore store;
  Budget budget{{.seconds = 600}};
  std::mt19937 random{7};
  std::array<int, unknowns> point{};
};

}  // namespace

TEST_CASE_METHOD(Ring, "a remainder has the sign of its polynomial wherever the equations hold") {
  std::size_t multiplied = 0;
  for (int round = 0; round < 400; ++round) {
    for (int& value : point) value = between(-3, 3);
    std::vector<Polynomial> zeros(between(1, 3));
    for (Polynomial& zero : zeros) {
      zero = any();
      kernel::add_multiple(zero, arith::polynomial_with({}), -value_of(zero));
    }
    const arith::Elimination elimination(zeros, round % 2 == 0 ? Aim::variables : Aim::quotients, budget);
    for (const auto& consequence : elimination.consequences()) CHECK(value_of(consequence.rest) == 0);
    const Polynomial polynomial = any();
    const auto remainder = elimination.reduce(polynomial);
    CHECK(value_of(remainder.rest).sign() == value_of(polynomial).sign());
    multiplied +=
        std::ranges::any_of(remainder.multiples, [](const auto& each) { return !each.second.empty(); });
  }
  CHECK(multiplied > 50);
}

TEST_CASE_METHOD(Ring, "a multiple of one equation leaves nothing") {
  for (int round = 0; round < 200; ++round) {
    const Polynomial zero = any();
    if (arith::degree_of(zero) != 1) continue;
    const arith::Elimination elimination({&zero, 1}, Aim::variables, budget);
    CHECK(elimination.reduce(kernel::product_of(zero, any(), budget)).rest.empty());
  }
}
