// The equational side of non-linear arithmetic. The bounds are reduced by the equations apart from the graph,
// and only where that shows the solution wrong do the multiples that it took enter the graph.
#include <algorithm>
#include <set>

#include "arith/elimination.hpp"
#include "arith/polynomial_terms.hpp"
#include "prove/egraph/products.hpp"

namespace tacit::prove {
namespace {

using Remainder = arith::Elimination::Remainder;

bool is_small_divisor(Term divisor) {
  return divisor.is(Builtin::integer) && divisor.integer().abs() <= tuning::greatest_modulus;
}

bool has_few_values(Term factor) { return factor.is(Builtin::mod) && is_small_divisor(factor[1]); }

/// The smallest such factor of a product.
Term factor_with_few_values(std::span<const Remainder> remainders) {
  Term smallest;
  for (const Remainder& remainder : remainders) {
    for (const auto& [monomial, coefficient] : remainder.rest) {
      for (const Term factor : monomial) {
        if (monomial.size() > 1 && has_few_values(factor) && (!smallest || factor.size() < smallest.size()))
          smallest = factor;
      }
    }
  }
  return smallest;
}

/// If each monomial has the divisor.
std::optional<kernel::Polynomial> quotient_of(const kernel::Polynomial& polynomial,
                                              const kernel::Monomial& divisor) {
  kernel::Polynomial quotient;
  for (const auto& [monomial, coefficient] : polynomial) {
    if (!std::includes(monomial.begin(), monomial.end(), divisor.begin(), divisor.end())) return std::nullopt;
    quotient[arith::cofactor(monomial, divisor)] = coefficient;
  }
  return quotient;
}

}  // namespace

bool Products::add_multiple(const Monomial& factor, const Arithmetic::Bound& equation) {
  if (factor.empty()) return false;
  const std::size_t nodes = graph_.size();
  const Term product = arith::sum_of(store_, arith::polynomial_with(factor));
  budget_.spend(4);
  for (const Node side : {equation.node, equation.other})
    graph_.add(store_.make(Builtin::multiply, {product, arithmetic_.integer_of(graph_.term(side))}),
               tuning::cost::multiple);
  return graph_.size() > nodes;
}

bool Products::is_broken(const Polynomial& polynomial, Relation relation) const {
  if (relation == Relation::zero && kernel::Constraint{polynomial, true}.rounded().truth() == false)
    return true;
  const auto has_value = [&](const auto& entry) {
    return entry.first.size() <= 1 || values_.contains(entry.first);
  };
  if (!std::ranges::all_of(polynomial, has_value)) return false;
  const int sign = value_of(polynomial).sign();
  return relation == Relation::natural ? sign < 0 : (sign == 0) != (relation == Relation::zero);
}

Products::Problem Products::problem() {
  Problem found;
  const auto add = [&](Literal literal, Relation relation) {
    const Polynomial& polynomial = polynomial_of(literal);
    if (polynomial.empty()) return false;
    found.hash = mix(mix(mix(found.hash, literal.atom.id()), literal.positive ? 1 : 0),
                     static_cast<std::uint64_t>(relation));
    if (relation == Relation::zero) {
      found.zeros.push_back(polynomial);
    } else {
      found.others.emplace_back(&polynomial, relation);
    }
    return true;
  };
  for (const Arithmetic::Bound& bound : arithmetic_.bounds()) {
    if (bound.kind != Arithmetic::Bound::Kind::merge) {
      add(bound.literal, Relation::natural);
      continue;
    }
    // The multiples of a multiple are reached from the equation itself.
    if (std::max(graph_.generation(bound.node), graph_.generation(bound.other)) != tuning::cost::multiple &&
        add(bound.literal, Relation::zero))
      found.equations.push_back(bound);
  }
  for (const Node node : graph_.nodes_with(store_.symbol(Builtin::equal))) {
    const std::span<const Node> sides = graph_.arguments(node);
    if (graph_.truth(node) == false && !graph_.is_duplicate(node) && arithmetic_.is_numeric(sides[0]))
      add(arithmetic_.equation_of(sides[0], sides[1]), Relation::not_zero);
  }
  return found;
}

bool Products::multiply_equations() {
  open_factor_ = {};
  if (!find_wrong_products()) return false;
  const Problem now = problem();
  if (fruitless_.contains(now.hash)) return false;
  const arith::Elimination elimination(now.zeros, arith::Elimination::Aim::variables, budget_);
  std::vector<Remainder> remainders = elimination.consequences();
  std::vector<Relation> relations(remainders.size(), Relation::zero);
  for (const auto& [polynomial, relation] : now.others) {
    remainders.push_back(elimination.reduce(*polynomial));
    relations.push_back(relation);
  }
  open_factor_ = factor_with_few_values(remainders);

  const auto cost = [](const Remainder& each) {
    return std::pair(arith::degree_of(each.rest), each.multiples.size());
  };
  const auto is_proper = [](const auto& multiple) { return !multiple.second.empty(); };
  const Remainder* best = nullptr;
  for (std::size_t i = 0; i < remainders.size(); ++i) {
    const Remainder& each = remainders[i];
    if (std::ranges::any_of(each.multiples, is_proper) && is_broken(each.rest, relations[i]) &&
        (best == nullptr || cost(each) < cost(*best)))
      best = &each;
  }
  const bool has_added = (best != nullptr && add_multiples(*best, now)) || compare_with_divisors(now);
  if (!has_added) fruitless_.insert(now.hash);
  return has_added;
}

bool Products::add_multiples(const Remainder& remainder, const Problem& now) {
  bool has_added = false;
  for (const auto& [equation, factor] : remainder.multiples)
    has_added = add_multiple(factor, now.equations[equation]) || has_added;
  return has_added;
}

bool Products::add_cases_of_a_multiple(const Monomial& divisor, const Polynomial& times) {
  const Term positive = arith::sum_of(store_, sides_of(arith::polynomial_with(divisor), 0).front());
  const std::size_t before = lemmas_;
  for (const int sign : {1, -1}) {
    for (const int least : {0, 1}) {
      Polynomial side;
      kernel::add_multiple(side, times, sign);
      kernel::add_multiple(side, arith::polynomial_with({}), -least);
      lemmas_ += instances_.add_product_law(positive, arith::sum_of(store_, side)) ? 1 : 0;
    }
  }
  return lemmas_ > before;
}

bool Products::compare_with_divisors(const Problem& now) {
  const std::span<const Node> quotients = graph_.nodes_with(store_.symbol(Builtin::div));
  const auto is_by_a_numeral = [&](Node node) { return graph_.term(node)[1].is(Builtin::integer); };
  if (std::ranges::all_of(quotients, is_by_a_numeral) || lemmas_ >= tuning::product_lemmas) return false;
  const arith::Elimination elimination(now.zeros, arith::Elimination::Aim::quotients, budget_);
  std::set<Monomial> divisors;
  for (const Node node : quotients) {
    // The equations may have given it another name.
    const Polynomial divisor = elimination.reduce(kernel::polynomial_of(graph_.term(node)[1], budget_)).rest;
    if (divisor.size() == 1 && arith::degree_of(divisor) > 0) divisors.insert(divisor.begin()->first);
  }
  for (const auto& [polynomial, relation] : now.others) {
    if (relation != Relation::not_zero) continue;
    const Remainder remainder = elimination.reduce(*polynomial);
    for (const Monomial& divisor : divisors) {
      const std::optional<Polynomial> times = quotient_of(remainder.rest, divisor);
      if (!times || times->size() < 2) continue;
      const bool has_multiples = add_multiples(remainder, now);
      if (add_cases_of_a_multiple(divisor, *times) || has_multiples) return true;
    }
  }
  return false;
}

bool Products::add_remainders(bool at_any_quotient) {
  if ((!at_any_quotient && !open_factor_) || !find_wrong_products()) return false;
  const std::size_t before = graph_.size();
  const std::span<const Node> known = graph_.nodes_with(store_.symbol(Builtin::div));
  for (const Node node : std::vector(known.begin(), known.end())) {
    const Term quotient = graph_.term(node);
    if ((!at_any_quotient && quotient[0] != open_factor_[0]) || !is_small_divisor(quotient[1]) ||
        graph_.generation(node) == tuning::cost::multiple)
      continue;
    for (const auto& [product, coefficient] : kernel::polynomial_of(quotient[0], budget_)) {
      for (const Term factor : product.size() > 1 ? product : Monomial()) {
        if (factor.is_variable())
          graph_.add(store_.make(Builtin::mod, {factor, quotient[1]}), graph_.generation(node));
      }
    }
    if (graph_.size() > before) break;
  }
  return graph_.size() > before;
}

Term Products::case_of(Term factor) const {
  return factor ? store_.equal(factor, store_.integer(product_of_values({factor}).floor())) : Term();
}

Term Products::pinned_factor() {
  if (!find_wrong_products()) return {};
  std::set<Term> seen;
  for (const Monomial& product : wrong_) {
    for (const Term factor : product) {
      const Node node = graph_.find(factor);
      if (!seen.insert(factor).second || (node != Node::none && graph_.constructor(node) != Node::none))
        continue;
      const Term equation = case_of(factor);
      if (has_few_values(factor) || arithmetic_.is_pinned(factor, equation[1])) return equation;
    }
  }
  return {};
}

}  // namespace tacit::prove
