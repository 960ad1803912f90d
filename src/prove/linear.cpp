#include "prove/linear.hpp"

#include <algorithm>
#include <numeric>

#include "kernel/builtins.hpp"

namespace tacit::prove {
namespace {

constexpr std::size_t max_rows = 300;
/// Keeps the product of two entries, and the sum of two products, within a word.
constexpr std::int64_t max_entry = std::int64_t{1} << 30U;

/// The constant, the coefficients of the unknowns, and then how much of each literal went into it.
using Row = std::vector<std::int64_t>;

std::optional<Row> eliminate(const Row& above, const Row& below, std::size_t column) {
  Row row(above.size());
  std::int64_t divisor = 0;
  for (std::size_t i = 0; i < row.size(); ++i) {
    row[i] = above[i] * -below[column] + below[i] * above[column];
    divisor = std::gcd(divisor, row[i]);
  }
  if (divisor == 0) return std::nullopt;
  for (std::int64_t& entry : row) {
    entry /= divisor;
    if (std::abs(entry) > max_entry) return std::nullopt;
  }
  return row;
}

/// The unknown whose elimination makes the fewest rows, or 0 if none is left.
std::size_t cheapest_column(const std::vector<Row>& rows, std::size_t columns) {
  std::size_t best = 0;
  std::ptrdiff_t least = 0;
  for (std::size_t column = 1; column < columns; ++column) {
    const auto above = std::ranges::count_if(rows, [&](const Row& row) { return row[column] > 0; });
    const auto below = std::ranges::count_if(rows, [&](const Row& row) { return row[column] < 0; });
    if (above + below > 0 && (best == 0 || above * below - above - below < least)) {
      best = column;
      least = above * below - above - below;
    }
  }
  return best;
}

std::optional<Row> absurd_row(std::vector<Row> rows, std::size_t columns, Budget& budget) {
  for (;;) {
    for (const Row& row : rows) {
      const auto unknowns = std::span(row).subspan(1, columns - 1);
      if (row[0] < 0 && std::ranges::all_of(unknowns, [](std::int64_t entry) { return entry == 0; }))
        return row;
    }
    const std::size_t column = cheapest_column(rows, columns);
    if (column == 0 || rows.size() > max_rows) return std::nullopt;
    std::vector<Row> next;
    for (const Row& row : rows) {
      budget.spend(1 + columns / 4);
      if (row[column] == 0) next.push_back(row);
      for (std::size_t i = 0; row[column] > 0 && i < rows.size(); ++i) {
        if (rows[i][column] >= 0) continue;
        budget.spend(2);
        if (std::optional<Row> sum = eliminate(row, rows[i], column)) next.push_back(std::move(*sum));
      }
    }
    rows = std::move(next);
  }
}

}  // namespace

bool LinearArithmetic::is_comparison(Term atom) {
  return atom.is(Builtin::less) || atom.is(Builtin::less_equal) ||
         (atom.is(Builtin::equal) && atom[0].sort().is_integer());
}

const std::optional<LinearArithmetic::Sum>& LinearArithmetic::sum_of(Literal literal) {
  const std::uint64_t key = std::uint64_t{literal.atom.id()} * 2 + (literal.positive ? 1 : 0);
  if (const auto known = sums_.find(key); known != sums_.end()) return known->second;
  const std::optional<kernel::Constraint> constraint = kernel::constraint_of(literal.negated(), budget_);
  std::optional<Sum>& result = sums_[key];
  if (!constraint) return result;
  Sum sum;
  for (const auto& [monomial, coefficient] : constraint->polynomial) {
    if (coefficient.abs() > max_entry) return result;
    sum.emplace_back(unknowns_.try_emplace(monomial, unknowns_.size()).first->second,
                     coefficient.to_int64().value());
  }
  return result = std::move(sum);
}

PlanPtr LinearArithmetic::combine(const Clause& clause) {
  std::vector<std::size_t> columns{0};
  for (const Literal literal : clause) {
    for (const auto& entry : sum_of(literal).value_or(Sum())) {
      if (std::ranges::find(columns, entry.first) == columns.end()) columns.push_back(entry.first);
    }
  }
  std::vector<Row> rows;
  for (std::size_t i = 0; i < clause.size(); ++i) {
    const std::optional<Sum>& sum = sum_of(clause[i]);
    for (const int sign : {1, -1}) {
      if (!sum || (sign < 0 && !clause[i].atom.is(Builtin::equal))) break;
      Row& row = rows.emplace_back(columns.size() + clause.size());
      for (const auto& [unknown, coefficient] : *sum) {
        row[static_cast<std::size_t>(std::ranges::find(columns, unknown) - columns.begin())] =
            sign * coefficient;
      }
      row[columns.size() + i] = sign;
    }
  }
  const std::optional<Row> absurd = absurd_row(std::move(rows), columns.size(), budget_);
  if (!absurd) return nullptr;
  Plan plan{.step = kernel::Step::linear};
  for (std::size_t i = 0; i < clause.size(); ++i) {
    if ((*absurd)[columns.size() + i] == 0) continue;
    plan.needed.push_back(clause[i]);
    plan.coefficients.emplace_back((*absurd)[columns.size() + i]);
  }
  return std::make_shared<Plan>(std::move(plan));
}

PlanPtr LinearArithmetic::close(const Clause& clause) {
  Clause bounds;
  Clause equations;  // to be shown, each as two inequalities
  for (const Literal literal : clause) {
    if (is_comparison(literal.atom))
      (literal.positive && literal.atom.is(Builtin::equal) ? equations : bounds).push_back(literal);
  }
  if (bounds.empty()) return nullptr;
  if (PlanPtr plan = combine(bounds)) return plan;
  const auto show = [&](const auto& self, const Clause& known, std::size_t index) -> PlanPtr {
    Plan step{.step = kernel::Step::decompose, .needed = {equations[index]}, .literal = equations[index]};
    bool has_closed_one = false;
    std::vector<Clause> cases;
    for (const Clause& part : kernel::parts_of(store_, equations[index])) {
      cases.push_back(known);
      cases.back().push_back(part[0]);
      step.children.push_back(combine(cases.back()));
      has_closed_one = has_closed_one || step.children.back();
    }
    // A disequation that only tightens a bound may let a later one finish.
    for (std::size_t i = 0; i < cases.size(); ++i) {
      for (std::size_t next = index + 1; has_closed_one && !step.children[i] && next < equations.size();
           ++next) {
        step.children[i] = self(self, cases[i], next);
      }
      if (!step.children[i]) return nullptr;
    }
    Clause whole = known;
    whole.insert(whole.end(), equations.begin(), equations.end());
    return finish(std::move(step), whole, store_);
  };
  for (std::size_t i = 0; i < equations.size(); ++i) {
    if (PlanPtr plan = show(show, bounds, i)) return plan;
  }
  return nullptr;
}

}  // namespace tacit::prove
