#include "rewrite/linear_form.hpp"

#include <algorithm>

#include "kernel/arithmetic.hpp"

namespace tacit::rewrite {
namespace {

using kernel::Monomial;
using kernel::Polynomial;

Term product_of(TermStore& store, const Monomial& monomial, const Integer& coefficient) {
  Term product = coefficient == 1 && !monomial.empty() ? Term() : store.integer(coefficient);
  for (const Term factor : monomial)
    product = product ? store.make(Builtin::multiply, {product, factor}) : factor;
  return product;
}

/// The monomials of one sign, added to or subtracted from `sum`, the constant last.
Term extend(TermStore& store, Term sum, const Polynomial& polynomial, int sign, Builtin operation) {
  const auto append = [&](const Monomial& monomial, const Integer& coefficient) {
    if (coefficient.sign() != sign) return;
    const Term part = product_of(store, monomial, coefficient.abs());
    if (!sum && operation == Builtin::subtract) {
      sum = product_of(store, monomial, coefficient);
    } else {
      sum = sum ? store.make(operation, {sum, part}) : part;
    }
  };
  for (const auto& [monomial, coefficient] : polynomial) {
    if (!monomial.empty()) append(monomial, coefficient);
  }
  if (const auto constant = polynomial.find({}); constant != polynomial.end()) append({}, constant->second);
  return sum;
}

Term or_zero(TermStore& store, Term term) { return term ? term : store.integer(0); }

Term sum_of(TermStore& store, const Polynomial& polynomial) {
  return or_zero(store, extend(store, extend(store, {}, polynomial, 1, Builtin::add), polynomial, -1,
                               Builtin::subtract));
}

Term part_of(TermStore& store, const Polynomial& polynomial, int sign) {
  return or_zero(store, extend(store, {}, polynomial, sign, Builtin::add));
}

Term solved(TermStore& store, const Orientation& orientation, const Polynomial& zero) {
  const std::pair<const Monomial, Integer>* greatest = nullptr;
  for (const auto& entry : zero) {
    if (entry.first.size() != 1) continue;
    if (greatest == nullptr || orientation.greater_as_ground(entry.first[0], greatest->first[0]))
      greatest = &entry;
  }
  if (greatest == nullptr || greatest->second.abs() != 1) {
    const int sign = zero.rbegin()->second.sign();
    return store.equal(part_of(store, zero, sign), part_of(store, zero, -sign));
  }
  Polynomial rest;
  kernel::add_multiple(rest, zero, -greatest->second);
  rest.erase(greatest->first);
  return store.equal(greatest->first[0], sum_of(store, rest));
}

}  // namespace

Term linear_form(TermStore& store, const Orientation& orientation, Term term, Budget& budget) {
  if (term.is(Builtin::add) || term.is(Builtin::subtract) || term.is(Builtin::multiply)) {
    return sum_of(store, kernel::polynomial_of(term, budget));
  }
  if (term.is(Builtin::less))
    return store.make(Builtin::not_, {store.make(Builtin::less_equal, {term[1], term[0]})});
  if (!term.is(Builtin::less_equal) && !term.is(Builtin::equal)) return term;
  const std::optional<kernel::Constraint> constraint = kernel::constraint_of({term, true}, budget);
  if (!constraint) return term;
  if (const std::optional<bool> truth = constraint->truth()) return store.truth(*truth);
  if (constraint->is_equation) return solved(store, orientation, constraint->polynomial);
  return store.make(Builtin::less_equal,
                    {part_of(store, constraint->polynomial, -1), part_of(store, constraint->polynomial, 1)});
}

}  // namespace tacit::rewrite
