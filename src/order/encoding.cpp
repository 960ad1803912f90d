#include "order/encoding.hpp"

#include <algorithm>
#include <bit>

#include "order/interpreter.hpp"

namespace tacit::order {
namespace {

constexpr std::size_t weight_bits = 4;
constexpr std::size_t coefficient_bits = 2;
constexpr std::size_t constant_bits = 3;
/// Of the coefficients that terms get, where the user has fixed no polynomial.
constexpr std::size_t value_bits = 10;

template <class Value>
const Value* fixed_for(const std::vector<std::pair<Symbol, Value>>& entries, Symbol symbol) {
  const auto found = std::ranges::find(entries, symbol, &std::pair<Symbol, Value>::first);
  return found == entries.end() ? nullptr : &found->second;
}

class PathEncoding final : public Encoding {
 public:
  PathEncoding(const Search& search, std::vector<Symbol> symbols, Circuit& circuit, Budget& budget)
      : Encoding(search, std::move(symbols), circuit, budget) {
    for (const Symbol symbol : symbols_) {
      Shape& shape = shapes_[symbol];
      shape.kept.assign(symbol.arity(), Bit(true));
      if (!search.filtered || symbol.arity() == 0) continue;
      for (Bit& kept : shape.kept) kept = !circuit.fresh();
      shape.collapses = circuit.fresh();
      const Bit some = circuit.any(shape.kept);
      circuit.require(circuit.implies(shape.collapses, circuit.both(some, circuit.at_most_one(shape.kept))));
    }
  }

  [[nodiscard]] std::shared_ptr<const TermOrdering> decode() const override {
    ArgumentFilter filters;
    for (const auto& [symbol, shape] : shapes_) {
      Filter filter{.collapses = circuit_.value(shape.collapses)};
      for (std::uint32_t i = 0; i < shape.kept.size(); ++i) {
        if (circuit_.value(shape.kept[i])) filter.kept.push_back(i);
      }
      if (filter.collapses || filter.kept.size() < shape.kept.size()) filters[symbol] = filter;
    }
    return make_path_ordering(Parameters(decode_precedence()), std::move(filters));
  }

 private:
  struct Shape {
    std::vector<Bit> kept;
    Bit collapses;
  };

  /// Whether `holds` is true of some argument that is kept, provided that `guard` is.
  template <class Holds>
  Bit for_some(Bit guard, Term term, Holds holds) {
    Bit result(false);
    for (std::size_t i = 0; guard != Bit(false) && i < term.arity(); ++i) {
      result = circuit_.either(result, circuit_.both(shapes_[term.head()].kept[i], holds(term[i])));
    }
    return circuit_.both(guard, result);
  }

  Bit define(Term s, Term t, bool strict) override {
    const Bit s_collapses = shapes_[s.head()].collapses;
    const Bit t_collapses = shapes_[t.head()].collapses;
    const Bit cases[] = {
        for_some(s_collapses, s, [&](Term part) { return relate(part, t, strict); }),
        for_some(t_collapses, t, [&](Term part) { return relate(s, part, strict); }),
        for_some(!s_collapses, s, [&](Term part) { return relate(part, t, false); }),
        s.is_variable() || t.is_variable() ? Bit(false) : by_roots(s, t, strict),
    };
    return circuit_.any(cases);
  }

  Bit by_roots(Term s, Term t, bool strict) {
    const Bit parts[] = {
        !shapes_[s.head()].collapses,
        !shapes_[t.head()].collapses,
        !for_some(Bit(true), t, [&](Term part) { return !relate(s, part, true); }),
        s.head() != t.head() || is_literal(s) ? precedes(s, t) : by_status(s, t, strict),
    };
    return circuit_.all(parts);
  }

  Bit by_status(Term s, Term t, bool strict) {
    const Bit multiset = choices_.at(s.head()).multiset;
    const Bit in_order = circuit_.both(!multiset, lexicographic(s, t, strict, shapes_[s.head()].kept));
    if (multiset == Bit(false)) return in_order;
    return circuit_.either(in_order, circuit_.both(multiset, as_multisets(s, t, strict)));
  }

  /// Each argument of `t` is covered by one of `s`, which is either its one twin or greater.
  Bit as_multisets(Term s, Term t, bool strict) {
    const std::vector<Bit>& kept = shapes_[s.head()].kept;
    std::vector<Bit> conditions;
    std::vector<Bit> covered(t.arity());
    Bit decreases(!strict);
    for (std::size_t i = 0; i < s.arity(); ++i) {
      const Bit is_twin = circuit_.fresh();
      const Number covers = circuit_.fresh_number(t.arity());
      for (std::size_t j = 0; j < t.arity(); ++j) {
        const Bit as_twin = circuit_.both(is_twin, relate(s[i], t[j], false));
        const Bit may_cover = circuit_.either(as_twin, relate(s[i], t[j], true));
        conditions.push_back(circuit_.implies(covers[j], circuit_.both(kept[i], may_cover)));
        covered[j] = circuit_.either(covered[j], covers[j]);
      }
      conditions.push_back(circuit_.implies(is_twin, circuit_.at_most_one(covers)));
      decreases = circuit_.either(decreases, circuit_.both(kept[i], !is_twin));
    }
    for (std::size_t j = 0; j < t.arity(); ++j) conditions.push_back(circuit_.implies(kept[j], covered[j]));
    return circuit_.both(decreases, circuit_.all(conditions));
  }

  std::map<Symbol, Shape> shapes_;
};

class WeightEncoding final : public Encoding {
 public:
  WeightEncoding(const Search& search, std::vector<Symbol> symbols, Circuit& circuit, Budget& budget)
      : Encoding(search, std::move(symbols), circuit, budget) {
    for (const Symbol symbol : symbols_) {
      const std::uint64_t* fixed = fixed_for(search.given.weights, symbol);
      Number weight = fixed != nullptr ? Circuit::constant(*fixed) : circuit.fresh_number(weight_bits);
      if (fixed == nullptr) weight[0] = !weight[0];  // so that the solver tries 1 first
      Bit may_be_zero(symbol.arity() > 0);
      for (const Symbol other : symbols_) {
        if (symbol.arity() == 1 && other != symbol)
          may_be_zero = circuit.both(may_be_zero, precedes(symbol, other));
      }
      circuit.require(circuit.either(may_be_zero, circuit.any(weight)));
      weights_[symbol] = std::move(weight);
    }
  }

  [[nodiscard]] std::shared_ptr<const TermOrdering> decode() const override {
    OrderDeclaration declaration = decode_precedence();
    for (const auto& [symbol, weight] : weights_)
      declaration.weights.emplace_back(symbol, circuit_.value(weight));
    return make_ordering(declaration);
  }

 private:
  struct Surplus {
    std::map<Term, std::int64_t> variables;
    std::map<Symbol, std::int64_t> symbols;
  };

  void count(Term term, std::int64_t sign, Surplus& surplus) {
    budget_.spend();
    if (term.is_variable()) surplus.variables[term] += sign;
    surplus.symbols[term.head()] += sign;
    for (const Term argument : term.arguments()) count(argument, sign, surplus);
  }

  Bit define(Term s, Term t, bool /*strict*/) override {
    Surplus surplus;
    count(s, 1, surplus);
    count(t, -1, surplus);
    const auto is_lacking = [](const auto& entry) { return entry.second < 0; };
    if (s.is_variable() || std::ranges::any_of(surplus.variables, is_lacking)) return Bit(false);
    if (t.is_variable()) return Bit(true);
    Number left;
    Number right;
    for (const auto& [symbol, more] : surplus.symbols) {
      const Number weight = weights_.contains(symbol) ? weights_[symbol] : Circuit::constant(1);
      Number& side = more > 0 ? left : right;
      const Number times = Circuit::constant(static_cast<std::uint64_t>(std::abs(more)));
      side = circuit_.add(side, circuit_.multiply(times, weight));
    }
    const Bit on_tie = s.head() != t.head() || is_literal(s)
                           ? precedes(s, t)
                           : lexicographic(s, t, true, std::vector(s.arity(), Bit(true)));
    const Bit heavier = circuit_.greater(left, right);
    return circuit_.either(heavier, circuit_.both(circuit_.at_least(left, right), on_tie));
  }

  std::map<Symbol, Number> weights_;
};

class PolynomialEncoding final : public Encoding {
 public:
  using Value = Number;

  PolynomialEncoding(const Search& search, std::vector<Symbol> symbols, Circuit& circuit, Budget& budget)
      : Encoding(search, std::move(symbols), circuit, budget),
        least_(search.given.polynomials.empty() ? 0 : given_.least_value()),
        width_(search.given.polynomials.empty() ? value_bits : 4 * value_bits),
        interpret_(*this) {
    for (const Symbol symbol : symbols_) {
      Polynomial<Number>& polynomial = polynomials_[symbol];
      if (const auto* fixed = fixed_for(search.given.polynomials, symbol)) {
        for (const auto& monomial : *fixed) {
          Number& coefficient = polynomial[monomial.arguments];
          coefficient = circuit.add(coefficient, constant(monomial.coefficient));
        }
      } else {
        polynomial = unknown_polynomial(symbol);
      }
    }
  }

  [[nodiscard]] std::shared_ptr<const TermOrdering> decode() const override {
    OrderDeclaration declaration = search_.given;
    declaration.polynomials.clear();
    for (const Symbol symbol : symbols_) {
      std::vector<OrderDeclaration::Monomial> monomials;
      for (const auto& [arguments, coefficient] : polynomials_.at(symbol)) {
        if (const std::uint64_t value = circuit_.value(coefficient)) monomials.push_back({value, arguments});
      }
      std::ranges::stable_sort(monomials, std::greater(),
                               [](const auto& one) { return one.arguments.size(); });
      declaration.polynomials.emplace_back(symbol, std::move(monomials));
    }
    return make_ordering(declaration);
  }

  static Number constant(std::uint64_t value) { return Circuit::constant(value); }
  Number add(const Number& a, const Number& b) { return circuit_.narrow(circuit_.add(a, b), width_); }
  Number multiply(const Number& a, const Number& b) {
    return circuit_.narrow(circuit_.multiply(a, b), width_);
  }
  [[nodiscard]] Number least() const { return constant(least_); }
  const Polynomial<Number>& of(Symbol symbol) {
    return polynomials_.try_emplace(symbol, Polynomial<Number>{{{}, least()}}).first->second;
  }

 private:
  Polynomial<Number> unknown_polynomial(Symbol symbol) {
    Polynomial<Number> polynomial{{{}, circuit_.fresh_number(constant_bits)}};
    if (symbol.arity() == 0) polynomial[{}] = circuit_.add(polynomial[{}], least());
    for (std::uint32_t i = 0; i < symbol.arity(); ++i) {
      polynomial[{i}] = circuit_.add(circuit_.fresh_number(coefficient_bits), constant(1));
    }
    if (search_.nonlinear && symbol.arity() == 1) polynomial[{0, 0}] = circuit_.fresh_number(1);
    if (search_.nonlinear && symbol.arity() == 2)
      polynomial[{0, 1}] = circuit_.fresh_number(coefficient_bits);
    return polynomial;
  }

  Bit define(Term s, Term t, bool strict) override {
    Polynomial<Number> left = interpret_(s);
    Polynomial<Number> right = interpret_(t);
    Bit result = strict ? circuit_.greater(left[{}], right[{}]) : Bit(true);
    for (const auto& [variables, coefficient] : right) {
      result = circuit_.both(result, circuit_.at_least(left[variables], coefficient));
    }
    return result;
  }

  std::uint64_t least_;
  std::size_t width_;
  std::map<Symbol, Polynomial<Number>> polynomials_;
  Interpreter<PolynomialEncoding> interpret_;
};

}  // namespace

Encoding::Encoding(const Search& search, std::vector<Symbol> symbols, Circuit& circuit, Budget& budget)
    : search_(search),
      given_(search.given),
      symbols_(std::move(symbols)),
      circuit_(circuit),
      budget_(budget) {
  const OrderKind kind = given_.kind();
  if (kind == OrderKind::polynomial) return;
  for (const Symbol symbol : symbols_) {
    Choice& choice = choices_[symbol];
    choice.rank = circuit.fresh_number(std::bit_width(symbols_.size()));
    if (kind == OrderKind::mpo || fixed_for(search.given.status, symbol) != nullptr) {
      choice.reversed = Bit(given_.status(symbol) == Status::right_to_left);
      choice.multiset = Bit(given_.status(symbol) == Status::multiset);
    } else if (symbol.arity() > 1) {
      choice.reversed = circuit.fresh();
      if (kind == OrderKind::rpo) choice.multiset = circuit.fresh();
    }
  }
  for (const auto& [above, below] : search.given.precedence) circuit.require(precedes(above, below));
}

Bit Encoding::relate(Term s, Term t, bool strict) {
  budget_.spend(4);
  if (s == t) return Bit(!strict);
  if (const auto found = known_.find({s, t, strict}); found != known_.end()) return found->second;
  const Bit result = define(s, t, strict);
  return known_[{s, t, strict}] = result;
}

Bit Encoding::precedes(Term s, Term t) {
  if (is_literal(s) || is_literal(t)) return Bit(std::is_gt(given_.compare_roots(s, t)));
  return precedes(s.head(), t.head());
}

Bit Encoding::lexicographic(Term s, Term t, bool strict, std::span<const Bit> kept) {
  const auto in_direction = [&](Bit chosen, bool reversed) {
    Bit rest(!strict);
    for (std::size_t i = 0; chosen != Bit(false) && i < s.arity(); ++i) {
      const std::size_t at = reversed ? i : s.arity() - 1 - i;
      const Bit decides = circuit_.both(kept[at], relate(s[at], t[at], true));
      const Bit passes = rest == Bit(false) ? rest : circuit_.implies(kept[at], relate(s[at], t[at], false));
      rest = circuit_.either(decides, circuit_.both(passes, rest));
    }
    return circuit_.both(chosen, rest);
  };
  const Bit reversed = choices_.at(s.head()).reversed;
  const Bit forwards = in_direction(!reversed, false);
  return circuit_.either(forwards, in_direction(reversed, true));
}

OrderDeclaration Encoding::decode_precedence() const {
  OrderDeclaration declaration{.kind = given_.kind(), .position = search_.given.position};
  std::vector<Symbol> descending = symbols_;
  std::ranges::sort(descending, std::greater(), [&](Symbol symbol) {
    return std::tuple(circuit_.value(choices_.at(symbol).rank), symbol.arity() > 0, symbol.id());
  });
  declaration.precedence = chain(descending);
  for (const auto& [symbol, choice] : choices_) {
    if (circuit_.value(choice.multiset)) {
      declaration.status.emplace_back(symbol, Status::multiset);
    } else if (circuit_.value(choice.reversed)) {
      declaration.status.emplace_back(symbol, Status::right_to_left);
    }
  }
  return declaration;
}

std::unique_ptr<Encoding> make_encoding(const Search& search, std::vector<Symbol> symbols, Circuit& circuit,
                                        Budget& budget) {
  switch (search.given.kind) {
    case OrderKind::kbo: return std::make_unique<WeightEncoding>(search, std::move(symbols), circuit, budget);
    case OrderKind::polynomial:
      return std::make_unique<PolynomialEncoding>(search, std::move(symbols), circuit, budget);
    default: return std::make_unique<PathEncoding>(search, std::move(symbols), circuit, budget);
  }
}

}  // namespace tacit::order
