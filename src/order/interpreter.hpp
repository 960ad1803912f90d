// The polynomial that a term stands for. The comparison computes it over the integers, and the search
// over circuits, so it is written once for any kind of coefficient.
#pragma once

#include <algorithm>
#include <map>
#include <unordered_map>
#include <vector>

#include "term/budget.hpp"
#include "term/term.hpp"

namespace tacit::order {

/// A coefficient for each product of variables, which are listed in ascending order.
template <class Coefficient>
using Polynomial = std::map<std::vector<std::uint32_t>, Coefficient>;

/// `Algebra` has a type `Value`, with `add`, `multiply` and `constant`; `least()`, where the carrier
/// starts; and `of(symbol)`, a polynomial in the argument numbers. A variable `x` is read as `least + x`,
/// so that comparing coefficients compares values on the whole carrier.
template <class Algebra>
class Interpreter {
 public:
  using Result = Polynomial<typename Algebra::Value>;

  explicit Interpreter(Algebra& algebra) : algebra_(algebra) {}

  const Result& operator()(Term term) {
    if (const auto found = known_.find(term); found != known_.end()) return found->second;
    if (term.depth() > Term::max_open_depth) throw Abandoned();
    Result sum;
    if (term.is_variable()) {
      sum = {{{}, algebra_.least()}, {{term.id()}, algebra_.constant(1)}};
    } else {
      for (const auto& [arguments, coefficient] : algebra_.of(term.head())) {
        Result product{{{}, coefficient}};
        for (const std::uint32_t argument : arguments) product = multiply(product, (*this)(term[argument]));
        for (const auto& [variables, value] : product) add(sum, variables, value);
      }
    }
    return known_[term] = std::move(sum);
  }

 private:
  static constexpr std::size_t most_products = 100'000;
  static constexpr std::size_t greatest_degree = 64;

  void add(Result& sum, const std::vector<std::uint32_t>& variables, const typename Algebra::Value& value) {
    const auto [entry, is_new] = sum.emplace(variables, value);
    if (!is_new) entry->second = algebra_.add(entry->second, value);
  }

  Result multiply(const Result& a, const Result& b) {
    products_ += a.size() * b.size();
    if (products_ > most_products) throw Abandoned();
    Result product;
    for (const auto& [left, x] : a) {
      for (const auto& [right, y] : b) {
        std::vector<std::uint32_t> variables(left.size() + right.size());
        if (variables.size() > greatest_degree) throw Abandoned();
        std::ranges::merge(left, right, variables.begin());
        add(product, variables, algebra_.multiply(x, y));
      }
    }
    return product;
  }

  Algebra& algebra_;
  std::unordered_map<Term, Result> known_;
  std::size_t products_ = 0;
};

}  // namespace tacit::order
