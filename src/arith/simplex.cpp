#include "arith/simplex.hpp"

#include <algorithm>
#include <cassert>

#include "arith/diophantine.hpp"
#include "arith/polynomial_terms.hpp"

namespace tacit::arith {
namespace {

template <class Entries>
auto entry_of(Entries& entries, std::uint32_t variable) {
  const auto at = std::ranges::lower_bound(entries, variable, {}, &Entries::value_type::first);
  return at != entries.end() && at->first == variable ? at : entries.end();
}

}  // namespace

Clause Conflict::negated() const {
  Clause clause;
  for (const Literal literal : literals) clause.push_back(literal.negated());
  return clause;
}

void Simplex::add_multiple(Entries& sum, const Entries& other, const Rational& factor) {
  budget_.spend(1 + (sum.size() + other.size()) / 4 + factor.numerator().bits() / 16);
  scratch_.clear();
  auto own = sum.begin();
  for (const auto& [variable, coefficient] : other) {
    for (; own != sum.end() && own->first < variable; ++own) scratch_.push_back(std::move(*own));
    Rational total = coefficient * factor;
    if (own != sum.end() && own->first == variable) total = total + own++->second;
    if (total.sign() != 0) scratch_.emplace_back(variable, std::move(total));
  }
  std::move(own, sum.end(), std::back_inserter(scratch_));
  sum.swap(scratch_);
}

Simplex::Index Simplex::variable_of(FormId form) {
  if (const auto known = by_form_.find(form); known != by_form_.end()) return known->second;
  Variable made{form};
  Entries entries;
  for (const auto& [part, coefficient] : forms_.parts(form)) {
    const Index index = variable_of(part);
    const Variable& variable = variables_[index];
    made.value = made.value + variable.value * coefficient;
    if (variable.row == none) {
      add_multiple(entries, {{index, Integer(1)}}, coefficient);
    } else {
      add_multiple(entries, rows_[variable.row].entries, coefficient);
    }
  }
  const auto index = static_cast<Index>(variables_.size());
  if (!entries.empty()) {
    made.row = static_cast<Index>(rows_.size());
    rows_.push_back({index, std::move(entries)});
  }
  variables_.push_back(std::move(made));
  return by_form_[form] = index;
}

void Simplex::move(Index variable, const Rational& value) {
  const Rational change = value - variables_[variable].value;
  variables_[variable].value = value;
  for (const Row& row : rows_) {
    const auto entry = entry_of(row.entries, variable);
    if (entry != row.entries.end())
      variables_[row.basic].value = variables_[row.basic].value + entry->second * change;
  }
}

void Simplex::pivot(Index row, Index entering) {
  Row& own = rows_[row];
  const auto entry = entry_of(own.entries, entering);
  const Rational scale = Rational(-1) / entry->second;
  own.entries.erase(entry);
  for (auto& other : own.entries) other.second = other.second * scale;
  own.entries.emplace(std::ranges::lower_bound(own.entries, own.basic, {}, &Entries::value_type::first),
                      own.basic, -scale);
  variables_[std::exchange(own.basic, entering)].row = none;
  variables_[entering].row = row;
  for (Row& other : rows_) {
    const auto occurrence = entry_of(other.entries, entering);
    if (occurrence == other.entries.end()) continue;
    const Rational factor = std::move(occurrence->second);
    other.entries.erase(occurrence);
    add_multiple(other.entries, own.entries, factor);
  }
}

std::optional<Conflict> Simplex::tighten(Index variable, bool is_upper, Limit limit) {
  Variable& bounded = variables_[variable];
  Limit& own = is_upper ? bounded.upper : bounded.lower;
  const Limit& opposite = is_upper ? bounded.lower : bounded.upper;
  const auto excludes = [&](const auto& value) {
    return is_upper ? Rational(limit.value) < value : Rational(limit.value) > value;
  };
  if (own && !excludes(own.value)) return std::nullopt;
  if (opposite && excludes(opposite.value))
    return Conflict{{limit.source, opposite.source}, {limit.sign, opposite.sign}};
  changes_.push_back({variable, is_upper, std::exchange(own, limit)});
  if (!excludes(bounded.value)) return std::nullopt;
  is_feasible_ = false;
  if (bounded.row == none) move(variable, limit.value);
  return std::nullopt;
}

std::optional<Conflict> Simplex::assume(Literal literal) {
  budget_.spend(2 + rows_.size() / 16);
  const Bound& bound = forms_.bound_of(literal);
  if (bound.kind == Bound::Kind::always) return std::nullopt;
  if (bound.kind == Bound::Kind::never) return Conflict{{literal}, {bound.sign}};
  const Index variable = variable_of(bound.form);
  std::optional<Conflict> conflict;
  if (bound.kind != Bound::Kind::at_most)
    conflict = tighten(variable, false, {bound.value, literal, bound.sign});
  if (bound.kind != Bound::Kind::at_least && !conflict)
    conflict = tighten(variable, true, {bound.value, literal, -bound.sign});
  return conflict;
}

Conflict Simplex::conflict_in(const Row& row, bool is_too_high) const {
  Integer scale = 1;
  for (const auto& entry : row.entries) scale = lcm(scale, entry.second.denominator());
  Conflict conflict;
  const auto add = [&](Index variable, bool is_upper, const Integer& factor) {
    const Limit& limit = is_upper ? variables_[variable].upper : variables_[variable].lower;
    conflict.literals.push_back(limit.source);
    conflict.coefficients.push_back(factor * limit.sign);
  };
  add(row.basic, is_too_high, scale);
  for (const auto& [variable, coefficient] : row.entries)
    add(variable, (coefficient.sign() > 0) != is_too_high, (coefficient * scale).numerator().abs());
  return conflict;
}

std::optional<Conflict> Simplex::check() {
  // Bland's rule, the least variable at each choice, keeps the pivots from going round.
  while (!is_feasible_) {
    budget_.spend(2 + rows_.size() / 4);
    const auto is_high = [](const Variable& v) { return v.upper && v.value > v.upper.value; };
    const auto is_low = [](const Variable& v) { return v.lower && v.value < v.lower.value; };
    const auto broken = std::ranges::find_if(
        variables_, [&](const Variable& v) { return v.row != none && (is_high(v) || is_low(v)); });
    if (broken == variables_.end()) break;
    const Index row = broken->row;
    const bool is_too_high = is_high(*broken);
    const auto entering = std::ranges::find_if(rows_[row].entries, [&](const auto& entry) {
      const Variable& other = variables_[entry.first];
      const Limit& limit = (entry.second.sign() > 0) != is_too_high ? other.upper : other.lower;
      return !limit || other.value != limit.value;
    });
    if (entering == rows_[row].entries.end()) return conflict_in(rows_[row], is_too_high);
    const Rational gap = Rational((is_too_high ? broken->upper : broken->lower).value) - broken->value;
    move(entering->first, variables_[entering->first].value + gap / entering->second);
    pivot(row, entering->first);
  }
  is_feasible_ = true;
  return std::nullopt;
}

void Simplex::remove_last_variable() {
  const auto last = static_cast<Index>(variables_.size() - 1);
  const auto mentions = [&](const Row& row) { return entry_of(row.entries, last) != row.entries.end(); };
  Index left = none;
  if (variables_[last].row == none) {
    if (const auto row = std::ranges::find_if(rows_, mentions); row != rows_.end()) {
      left = row->basic;
      pivot(static_cast<Index>(row - rows_.begin()), last);
    }
  }
  if (const Index row = variables_[last].row; row != none) {
    variables_[rows_.back().basic].row = row;
    std::swap(rows_[row], rows_.back());
    rows_.pop_back();
  }
  by_form_.erase(variables_[last].form);
  variables_.pop_back();
  if (left == none) return;
  // A variable that is not basic is whole, and within its limits.
  const Variable& variable = variables_[left];
  Integer value = variable.value.floor();
  if (variable.lower) value = std::max(value, variable.lower.value);
  if (variable.upper) value = std::min(value, variable.upper.value);
  if (variable.value == value) return;
  move(left, value);
  is_feasible_ = false;
}

void Simplex::undo(Mark mark) {
  assert(mark.variables <= variables_.size() && mark.changes <= changes_.size());
  for (; changes_.size() > mark.changes; changes_.pop_back()) {
    Variable& variable = variables_[changes_.back().variable];
    (changes_.back().is_upper ? variable.upper : variable.lower) = std::move(changes_.back().before);
  }
  while (variables_.size() > mark.variables) remove_last_variable();
}

Rational Simplex::value_of(Term integer) {
  const Forms::Sum& sum = forms_.sum_of(integer);
  Rational value = sum.constant;
  for (const auto& [part, coefficient] : sum.parts) {
    if (const auto known = by_form_.find(part); known != by_form_.end())
      value = value + variables_[known->second].value * coefficient;
  }
  return value;
}

bool Simplex::holds(Term atom) {
  const auto order = value_of(atom[0]) <=> value_of(atom[1]);
  return atom.is(Builtin::equal) ? order == 0 : atom.is(Builtin::less) ? order < 0 : order <= 0;
}

std::map<kernel::Monomial, Rational> Simplex::monomials() const {
  std::map<kernel::Monomial, Rational> values;
  const auto is_product = [&](const Variable& variable) {
    const kernel::Monomial* monomial = forms_.monomial_of(variable.form);
    return monomial != nullptr && monomial->size() > 1;
  };
  if (std::ranges::none_of(variables_, is_product)) return values;
  budget_.spend(2 * variables_.size());
  for (const Variable& variable : variables_) {
    if (const kernel::Monomial* monomial = forms_.monomial_of(variable.form))
      values[*monomial] = variable.value;
  }
  return values;
}

Term Simplex::branch(TermStore& store, Cut kind) const {
  const auto at_most_floor = [&](const kernel::Polynomial& sum, const Rational& value) {
    kernel::Polynomial slack;
    kernel::add_multiple(slack, sum, -1);
    kernel::add_multiple(slack, {{{}, value.floor()}}, 1);
    return is_natural(store, slack);
  };
  const Variable* fractional = nullptr;
  for (const Variable& variable : variables_) {
    if (!variable.value.is_whole() && (fractional == nullptr || variable.form < fractional->form))
      fractional = &variable;
  }
  if (fractional == nullptr) return {};
  // Branching on a variable that is free to move may go on for ever, so what has both bounds comes first.
  std::vector<Valued> confined;
  for (const Variable& variable : variables_) {
    if (variable.lower && variable.upper)
      confined.push_back({forms_.polynomial_of(variable.form), variable.value});
  }
  if (const std::optional<Valued> sum = fractional_combination(confined, budget_))
    return at_most_floor(sum->polynomial, sum->value);
  return kind == Cut::any ? at_most_floor(forms_.polynomial_of(fractional->form), fractional->value) : Term();
}

}  // namespace tacit::arith
