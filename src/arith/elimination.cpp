#include "arith/elimination.hpp"

#include <algorithm>

#include "arith/rational.hpp"

namespace tacit::arith {
namespace {

using kernel::Monomial;
using kernel::Polynomial;

constexpr std::size_t most_monomials = 60;
constexpr std::size_t most_multiples = 200;

/// What an equation is solved for, the best first. Remainders by a numeral stay, as they have few cases; and
/// so a variable gives way to its own quotient.
enum class Lead : std::uint8_t { numeral, dividend, call, quotient, linear, variable, product };
struct Choice {
  Lead kind;
  std::size_t cost;
  Monomial lead;
};

Choice choice_for(const Polynomial& zero, Elimination::Aim aim) {
  const std::size_t degree = degree_of(zero);
  const Monomial& top = std::find_if(zero.rbegin(), zero.rend(), [&](const auto& entry) {
                          return entry.first.size() == degree;
                        })->first;
  if (degree == 1 && zero.size() - zero.count({}) == 1) return {Lead::numeral, 0, top};
  Choice best{degree == 1 ? Lead::linear : Lead::product, degree, top};
  for (const auto& [monomial, coefficient] : zero) {
    if (monomial.size() != 1) continue;
    const Term unknown = monomial[0];
    const bool is_remainder = unknown.is(Builtin::mod);
    if (aim == Elimination::Aim::quotients ? is_remainder && unknown[1].is(Builtin::integer)
                                           : is_remainder || unknown.is_variable())
      continue;
    const Lead kind = unknown.is_variable()      ? Lead::variable
                      : unknown.is(Builtin::div) ? Lead::quotient
                                                 : Lead::call;
    if (kind == Lead::quotient && degree == 1 && zero.size() <= 3 && unknown[0].is_variable() &&
        zero.contains({unknown[0]}))
      return {Lead::dividend, 0, {unknown[0]}};
    const auto has_it = [&](const auto& entry) { return std::ranges::count(entry.first, unknown) > 0; };
    if (kind <= best.kind && std::ranges::count_if(zero, has_it) == 1) best = {kind, zero.size(), monomial};
  }
  return best;
}

Monomial joined(const Monomial& a, const Monomial& b) {
  Monomial product;
  std::merge(a.begin(), a.end(), b.begin(), b.end(), std::back_inserter(product));
  return product;
}

}  // namespace

Monomial cofactor(const Monomial& product, const Monomial& part) {
  Monomial rest;
  std::set_difference(product.begin(), product.end(), part.begin(), part.end(), std::back_inserter(rest));
  return rest;
}

Polynomial polynomial_with(const Monomial& monomial) {
  Polynomial polynomial;
  polynomial[monomial] = 1;
  return polynomial;
}

std::size_t degree_of(const Polynomial& polynomial) {
  std::size_t degree = 0;
  for (const auto& entry : polynomial) degree = std::max(degree, entry.first.size());
  return degree;
}

Elimination::Elimination(std::span<const Polynomial> equations, Aim aim, Budget& budget) : budget_(budget) {
  std::vector<std::pair<Choice, Remainder>> open;
  const auto file = [&](Remainder zero) {
    budget_.spend(1 + zero.rest.size());
    if (zero.rest.empty()) return;
    if (degree_of(zero.rest) == 0) return consequences_.push_back(std::move(zero));
    Choice choice = choice_for(zero.rest, aim);
    open.emplace_back(std::move(choice), std::move(zero));
  };
  for (std::size_t i = 0; i < equations.size(); ++i) file({equations[i], {{i, {}}}});
  while (!open.empty()) {
    const auto best = std::ranges::min_element(
        open, {}, [](const auto& entry) { return std::pair(entry.first.kind, entry.first.cost); });
    rules_.push_back({std::move(best->first.lead), consequences_.size()});
    consequences_.push_back(std::move(best->second));
    open.erase(best);
    for (auto& [choice, zero] : std::exchange(open, {})) {
      if (apply(rules_.back(), zero)) {
        reduce(zero);
        file(std::move(zero));
      } else {
        open.emplace_back(std::move(choice), std::move(zero));
      }
    }
  }
}

bool Elimination::apply(const Rule& rule, Remainder& remainder) const {
  budget_.spend(1 + remainder.rest.size() / 8);
  const auto hit = std::ranges::find_if(remainder.rest, [&](const auto& entry) {
    return std::includes(entry.first.begin(), entry.first.end(), rule.lead.begin(), rule.lead.end());
  });
  if (hit == remainder.rest.end() || remainder.rest.size() > most_monomials ||
      remainder.multiples.size() > most_multiples)
    return false;
  const Remainder& zero = consequences_[rule.equation];
  const Monomial factor = cofactor(hit->first, rule.lead);
  const Rational share(hit->second, zero.rest.at(rule.lead));
  if (share.denominator() != 1) {
    for (auto& entry : remainder.rest) entry.second = entry.second * share.denominator();
  }
  kernel::add_multiple(remainder.rest, kernel::product_of(zero.rest, polynomial_with(factor), budget_),
                       -share.numerator());
  budget_.spend(2 * zero.multiples.size());
  for (const auto& [equation, own] : zero.multiples)
    remainder.multiples.emplace(equation, joined(own, factor));
  return true;
}

void Elimination::reduce(Remainder& remainder) const {
  const auto applies = [&](const Rule& rule) { return apply(rule, remainder); };
  for (std::size_t steps = 0; steps < most_multiples && std::ranges::any_of(rules_, applies);) ++steps;
}

Elimination::Remainder Elimination::reduce(Polynomial polynomial) const {
  Remainder remainder{std::move(polynomial), {}};
  reduce(remainder);
  return remainder;
}

}  // namespace tacit::arith
