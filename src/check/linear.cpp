#include "check/linear.hpp"

#include <algorithm>
#include <map>

#include "kernel/arithmetic.hpp"

namespace tacit::check {
namespace {

using kernel::Monomial;
using kernel::Polynomial;

constexpr std::size_t max_rows = 300;

/// Inequalities `sum + constant >= 0`. Of two with the same sum only the stronger is kept.
class Inequalities {
 public:
  void add(Polynomial sum) {
    Integer constant;
    if (const auto entry = sum.find(Monomial()); entry != sum.end()) {
      constant = entry->second;
      sum.erase(entry);
    }
    if (sum.empty()) {
      absurd_ = absurd_ || constant.sign() < 0;
      return;
    }
    Integer divisor;
    for (const auto& entry : sum) divisor = gcd(divisor, entry.second.abs());
    for (auto& entry : sum) entry.second = entry.second.div(divisor);
    constant = constant.div(divisor);
    const auto row = rows_.emplace(std::move(sum), constant).first;
    row->second = std::min(row->second, constant);
  }

  bool is_absurd(Budget& budget) {
    while (!absurd_ && !rows_.empty() && rows_.size() <= max_rows) eliminate(cheapest(), budget);
    return absurd_;
  }

 private:
  /// The unknown whose elimination makes the fewest rows. One with unit coefficients loses no precision.
  [[nodiscard]] Monomial cheapest() const {
    struct Count {
      std::size_t lower = 0;
      std::size_t upper = 0;
      bool scaled = false;
    };
    std::map<Monomial, Count> counts;
    for (const auto& row : rows_) {
      for (const auto& [unknown, coefficient] : row.first) {
        Count& count = counts[unknown];
        ++(coefficient.sign() > 0 ? count.lower : count.upper);
        count.scaled = count.scaled || coefficient.abs() != Integer(1);
      }
    }
    const auto cost = [](const auto& entry) {
      const std::size_t made = entry.second.lower * entry.second.upper;
      return std::pair(made > 0 && entry.second.scaled, made);
    };
    return std::ranges::min_element(counts, {}, cost)->first;
  }

  void eliminate(const Monomial& unknown, Budget& budget) {
    std::vector<Polynomial> lower;
    std::vector<Polynomial> upper;
    for (auto row = rows_.begin(); row != rows_.end();) {
      budget.spend(2 * row->first.size());
      const auto entry = row->first.find(unknown);
      if (entry == row->first.end()) {
        ++row;
        continue;
      }
      Polynomial& whole = (entry->second.sign() > 0 ? lower : upper).emplace_back(row->first);
      if (row->second.sign() != 0) whole[Monomial()] = row->second;
      row = rows_.erase(row);
    }
    for (const Polynomial& below : lower) {
      for (const Polynomial& above : upper) {
        budget.spend(4 * (below.size() + above.size()) + below.at(unknown).bits() / 8);
        Polynomial sum;
        kernel::add_multiple(sum, below, -above.at(unknown));
        kernel::add_multiple(sum, above, below.at(unknown));
        add(std::move(sum));
      }
    }
  }

  std::map<Polynomial, Integer> rows_;
  bool absurd_ = false;
};

/// Each of `unequal` is a polynomial that is not zero. One that the rows force to be at least zero, or at
/// most, moves that bound by one; the passes repeat while that happens.
bool is_absurd_with(Inequalities rows, std::vector<Polynomial> unequal, Budget& budget) {
  const auto beyond_zero = [](const Polynomial& sum, int sign) {
    Polynomial row{{Monomial(), Integer(-1)}};
    kernel::add_multiple(row, sum, sign);
    return row;
  };
  const auto tightens = [&](const Polynomial& sum) {
    for (const int sign : {1, -1}) {
      Inequalities trial = rows;
      trial.add(beyond_zero(sum, sign));
      if (!trial.is_absurd(budget)) continue;
      rows.add(beyond_zero(sum, -sign));
      return true;
    }
    return false;
  };
  do {
    if (Inequalities(rows).is_absurd(budget)) return true;
  } while (std::erase_if(unequal, tightens) > 0);
  return false;
}

}  // namespace

bool is_arithmetically_absurd(const Clause& facts, Budget& budget) {
  Inequalities rows;
  std::vector<Polynomial> unequal;
  for (const Literal fact : facts) {
    const bool is_disequation = fact.atom.is(Builtin::equal) && !fact.positive;
    auto constraint = kernel::constraint_of(is_disequation ? fact.negated() : fact, budget);
    if (!constraint) continue;
    if (is_disequation) {
      unequal.push_back(std::move(constraint->polynomial));
      continue;
    }
    rows.add(constraint->polynomial);
    if (!constraint->is_equation) continue;
    Polynomial opposite;
    kernel::add_multiple(opposite, constraint->polynomial, -1);
    rows.add(std::move(opposite));
  }
  return is_absurd_with(std::move(rows), std::move(unequal), budget);
}

}  // namespace tacit::check
