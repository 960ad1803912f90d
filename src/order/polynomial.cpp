// Polynomial interpretations. One term is above another if their difference has no negative coefficient
// and a positive constant (absolute positiveness).
#include "order/interpreter.hpp"
#include "order/orderings.hpp"

namespace tacit::order {
namespace {

struct IntegerAlgebra {
  using Value = Integer;
  static constexpr std::size_t most_bits = 4096;

  static Integer constant(std::uint64_t value) { return *Integer::parse(std::to_string(value)); }
  static Integer add(const Integer& a, const Integer& b) { return a + b; }
  static Integer multiply(const Integer& a, const Integer& b) {
    if (a.bits() + b.bits() > most_bits) throw Abandoned();
    return a * b;
  }
  [[nodiscard]] Integer least() const { return constant(parameters.least_value()); }
  [[nodiscard]] std::vector<std::pair<std::vector<std::uint32_t>, Integer>> of(Symbol symbol) const {
    std::vector<std::pair<std::vector<std::uint32_t>, Integer>> monomials;
    for (auto& monomial : parameters.polynomial(symbol)) {
      monomials.emplace_back(std::move(monomial.arguments), constant(monomial.coefficient));
    }
    return monomials;
  }

  const Parameters& parameters;
};

class PolynomialOrdering final : public TermOrdering {
 public:
  using TermOrdering::TermOrdering;

  [[nodiscard]] Relation relate(Term s, Term t) const override {
    IntegerAlgebra algebra{parameters()};
    Interpreter interpret(algebra);
    Polynomial<Integer> difference = interpret(s);
    for (const auto& [variables, coefficient] : interpret(t)) {
      Integer& rest = difference[variables];
      rest = rest - coefficient;
      if (rest.sign() < 0) return Relation::none;
    }
    return difference[{}].sign() > 0 ? Relation::greater : Relation::at_least;
  }
};

}  // namespace

std::shared_ptr<const TermOrdering> make_polynomial_ordering(Parameters parameters) {
  return std::make_shared<PolynomialOrdering>(std::move(parameters));
}

}  // namespace tacit::order
