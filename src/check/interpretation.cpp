#include "check/interpretation.hpp"

#include <algorithm>
#include <map>

#include "check/tableau.hpp"
#include "order/circuit.hpp"
#include "term/traversal.hpp"

namespace tacit::check {
namespace {

constexpr std::size_t value_bits = 6;
constexpr std::size_t max_arity_for_products = 3;
constexpr std::size_t max_degree = 4;
constexpr int splits_for_partial_calls = 2;

/// A function at the root of a pair has an interpretation of its own.
struct Head {
  Symbol symbol;
  bool is_root = false;
  auto operator<=>(const Head&) const = default;
};

/// Argument numbers or variables, ascending.
using Factors = std::vector<std::uint32_t>;

std::vector<Factors> monomials_of(Symbol symbol, const Shape& shape) {
  std::vector<Factors> monomials;
  for (std::uint32_t i = 0; i < symbol.arity(); ++i) {
    monomials.push_back({i});
    const bool has_products = shape.products && symbol.arity() <= max_arity_for_products;
    for (std::uint32_t j = 0; has_products && j < i; ++j) monomials.push_back({j, i});
  }
  monomials.emplace_back();
  return monomials;
}

/// Unknown coefficients, as a circuit.
class Unknowns {
 public:
  using Value = order::Number;
  using Truth = order::Bit;

  Unknowns(Budget& budget, const Shape& shape) : circuit(budget), shape_(shape) {}

  const Value& coefficient(Head head, const Factors& factors) {
    const auto [entry, is_new] = coefficients.try_emplace({head, factors});
    if (is_new)
      entry->second = circuit.fresh_number(factors.empty() ? shape_.constant_bits : shape_.coefficient_bits);
    return entry->second;
  }
  Truth is_usable(Symbol symbol) {
    const auto [entry, is_new] = usable.try_emplace(symbol);
    if (is_new) entry->second = circuit.fresh();
    return entry->second;
  }
  static Value one() { return order::Circuit::constant(1); }
  Value add(const Value& a, const Value& b) { return circuit.narrow(circuit.add(a, b), value_bits); }
  Value multiply(const Value& a, const Value& b) {
    return circuit.narrow(circuit.multiply(a, b), value_bits);
  }
  Value maximum(const Value& a, const Value& b) {
    const Truth first = circuit.at_least(a, b);
    return add(multiply({first}, a), multiply({!first}, b));
  }
  Truth at_least(const Value& a, const Value& b) { return circuit.at_least(a, b); }
  Truth both(Truth a, Truth b) { return circuit.both(a, b); }
  void require(Truth truth) { circuit.require(truth); }

  order::Circuit circuit;
  std::map<std::pair<Head, Factors>, Value> coefficients;
  std::map<Symbol, Truth> usable;

 private:
  Shape shape_;
};

/// The coefficients of a model, as integers.
class Solution {
 public:
  using Value = Integer;
  using Truth = bool;

  explicit Solution(const Unknowns& unknowns) {
    for (const auto& [key, number] : unknowns.coefficients) {
      coefficients[key] = static_cast<std::int64_t>(unknowns.circuit.value(number));
    }
    for (const auto& [symbol, bit] : unknowns.usable) usable_[symbol] = unknowns.circuit.value(bit);
  }

  const Value& coefficient(Head head, const Factors& factors) { return coefficients[{head, factors}]; }
  bool is_usable(Symbol symbol) { return usable_[symbol]; }
  static Value one() { return 1; }
  static Value add(const Value& a, const Value& b) { return a + b; }
  static Value multiply(const Value& a, const Value& b) { return a * b; }
  static Value maximum(const Value& a, const Value& b) { return std::max(a, b); }
  static bool at_least(const Value& a, const Value& b) { return a >= b; }
  static bool both(bool a, bool b) { return a && b; }
  void require(bool truth) { is_valid = is_valid && truth; }

  std::map<std::pair<Head, Factors>, Value> coefficients;
  bool is_valid = true;

 private:
  std::map<Symbol, bool> usable_;
};

/// What an interpretation must meet, in either kind of number.
template <class Algebra>
class Requirements {
 public:
  using Value = typename Algebra::Value;
  using Truth = typename Algebra::Truth;
  using Polynomial = std::map<Factors, Value>;

  Requirements(Context& context, Semantics semantics, const Shape& shape, Algebra& algebra)
      : context_(context), semantics_(semantics), shape_(shape), algebra_(algebra) {}

  /// Requires that no pair and no usable rule grows, and tells which pairs fall.
  std::vector<Truth> impose(const Pairs& pairs) {
    std::vector<Truth> falls;
    for (const Pair& pair : pairs) {
      const Polynomial before = applied({pair.caller.head(), true}, pair.caller, Side::left);
      Polynomial after = applied({pair.callee.head(), true}, pair.callee, Side::right);
      algebra_.require(dominates(before, after));
      falls.push_back(
          algebra_.at_least(constant_of(before), algebra_.add(constant_of(after), algebra_.one())));
      use_arguments({pair.callee.head(), true}, pair.callee, Truth(true));
    }
    for (std::size_t i = 0; i < reached_.size(); ++i) {
      const Truth usable = algebra_.is_usable(reached_[i]);
      for (const auto& [lhs, rhs] : rules_of(reached_[i])) {
        require_if(usable, dominates(meaning(lhs, Side::left), meaning(rhs, Side::right)));
        use(rhs, usable);
      }
    }
    return falls;
  }

 private:
  /// A left-hand side is bounded from below, and a right-hand side from above.
  enum class Side { left, right };

  /// A rule that calls a partial function is split, since its guards may rule the missing cases out.
  std::vector<std::pair<Term, Term>> rules_of(Symbol symbol) {
    std::vector<std::pair<Term, Term>> sides;
    for (const Rule& rule : context_.equations_at(symbol)) sides.emplace_back(rule.lhs, rule.rhs);
    for (const Rule& rule : context_.system.rules(symbol)) {
      bool is_partial = false;
      walk(rule.rhs, [&](Term part) {
        is_partial = is_partial || context_.known.unspecified.contains(part.head());
        return !is_weightless(part);
      });
      const Clause condition = rule.condition ? Clause{{rule.condition, true}} : Clause();
      const bool splits =
          is_partial && semantics_ == Semantics::values &&
          std::ranges::all_of(rule.lhs.arguments(), [&](Term t) { return context_.is_pattern(t); });
      const auto cases = splits
                             ? cases_of(context_, {{rule.lhs, rule.rhs}, condition}, splits_for_partial_calls)
                             : std::nullopt;
      if (!cases) sides.emplace_back(rule.lhs, rule.rhs);
      for (const Situation& one : cases.value_or(std::vector<Situation>())) {
        sides.emplace_back(one.terms[0], one.terms[1]);
      }
    }
    return sides;
  }

  /// Integers and truth values count as zero.
  [[nodiscard]] bool is_weightless(Term term) const {
    if (term.is_variable()) return false;
    if (semantics_ == Semantics::values &&
        (term.sort().is_integer() || term.sort() == context_.store.bool_sort())) {
      return true;
    }
    return term.head().is_builtin() && !term.is_lazy() && term.builtin() < Builtin::apply;
  }

  void require_if(Truth condition, Truth truth) { algebra_.require(!algebra_.both(condition, !truth)); }

  /// Where `counts`, the term's value must be bounded by its meaning.
  void use(Term term, Truth counts) {
    context_.budget.spend();
    if (term.is_variable() || is_weightless(term)) return;
    if (term.is_lazy()) {
      for (const Term branch : term.arguments().subspan(1)) use(branch, counts);
      return;
    }
    const Symbol head = term.head();
    if (term.is(Builtin::apply) || context_.known.unspecified.contains(head))
      return algebra_.require(!counts);
    if (!head.is_builtin() && head->role != Role::closure && !context_.system.is_free(head)) {
      if (std::ranges::find(reached_, head) == reached_.end()) reached_.push_back(head);
      require_if(counts, algebra_.is_usable(head));
    }
    use_arguments({head, false}, term, counts);
  }

  void use_arguments(Head head, Term term, Truth counts) {
    for (std::uint32_t i = 0; i < term.arity(); ++i) {
      Truth ignored(true);
      for (const Factors& factors : monomials_of(head.symbol, shape_)) {
        if (std::ranges::count(factors, i) == 0) continue;
        ignored = algebra_.both(ignored, algebra_.at_least(Value(), algebra_.coefficient(head, factors)));
      }
      use(term[i], algebra_.both(counts, !ignored));
    }
  }

  Polynomial meaning(Term term, Side side) {
    context_.budget.spend();
    if (term.is_variable()) return {{{term.id()}, algebra_.one()}};
    const bool is_zero = side == Side::right ? is_weightless(term) : term.head().is_builtin();
    if (is_zero) return {};
    if (const auto known = meanings_.find({term, side}); known != meanings_.end()) return known->second;
    Polynomial result;
    if (term.is_lazy()) {
      for (const Term branch : term.arguments().subspan(1)) {
        for (const auto& [factors, value] : meaning(branch, side)) {
          result[factors] = algebra_.maximum(result[factors], value);
        }
      }
    } else {
      result = applied({term.head(), false}, term, side);
    }
    return meanings_[{term, side}] = result;
  }

  Polynomial applied(Head head, Term term, Side side) {
    Polynomial sum;
    for (const Factors& arguments : monomials_of(head.symbol, shape_)) {
      Polynomial part{{Factors(), algebra_.coefficient(head, arguments)}};
      for (const std::uint32_t i : arguments) part = product(part, meaning(term[i], side));
      for (const auto& [factors, value] : part) sum[factors] = algebra_.add(sum[factors], value);
    }
    return sum;
  }

  Polynomial product(const Polynomial& a, const Polynomial& b) {
    Polynomial result;
    for (const auto& [left, x] : a) {
      for (const auto& [right, y] : b) {
        context_.budget.spend(2);
        Factors factors(left.size() + right.size());
        std::ranges::merge(left, right, factors.begin());
        const Value value = algebra_.multiply(x, y);
        if (factors.size() > max_degree) {
          algebra_.require(algebra_.at_least(Value(), value));
        } else {
          result[factors] = algebra_.add(result[factors], value);
        }
      }
    }
    return result;
  }

  static Value constant_of(const Polynomial& polynomial) {
    const auto entry = polynomial.find(Factors());
    return entry == polynomial.end() ? Value() : entry->second;
  }

  Truth dominates(const Polynomial& a, const Polynomial& b) {
    Truth all(true);
    for (const auto& [factors, value] : b) {
      const auto entry = a.find(factors);
      all = algebra_.both(all, algebra_.at_least(entry == a.end() ? Value() : entry->second, value));
    }
    return all;
  }

  Context& context_;
  Semantics semantics_;
  Shape shape_;
  Algebra& algebra_;
  std::vector<Symbol> reached_;
  std::map<std::pair<Term, Side>, Polynomial> meanings_;
};

std::string describe(Solution& solution, const Shape& shape) {
  std::set<Head> heads;
  for (const auto& [key, value] : solution.coefficients) {
    if (value.sign() != 0) heads.insert(key.first);
  }
  std::string text;
  for (const Head head : heads) {
    text += "[" + head.symbol.name() + (head.is_root ? "#" : "") + "] =";
    std::string_view separator = " ";
    for (const Factors& factors : monomials_of(head.symbol, shape)) {
      const Integer value = solution.coefficient(head, factors);
      if (value.sign() == 0) continue;
      std::string monomial = value == Integer(1) && !factors.empty() ? "" : value.to_string();
      for (const std::uint32_t i : factors)
        monomial += (monomial.empty() ? "x" : "*x") + std::to_string(i + 1);
      text.append(std::exchange(separator, " + ")).append(monomial);
    }
    text += ", ";
  }
  return "with " + text + "and 0 for the rest, nothing grows, and the value falls";
}

}  // namespace

std::optional<Progress> interpret(Context& context, Semantics semantics, const Pairs& pairs,
                                  const Shape& shape) {
  Unknowns unknowns(context.budget, shape);
  const auto falls = Requirements(context, semantics, shape, unknowns).impose(pairs);
  unknowns.require(unknowns.circuit.any(falls));
  if (!unknowns.circuit.solve(shape.conflicts)) return std::nullopt;

  Solution solution(unknowns);
  const std::vector<bool> fallen = Requirements(context, semantics, shape, solution).impose(pairs);
  Progress progress{.method = "polynomial interpretation"};
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    if (!fallen[i]) progress.remaining.push_back(pairs[i]);
  }
  if (!solution.is_valid || progress.remaining.size() == pairs.size()) return std::nullopt;
  if (context.explains) progress.explanation = describe(solution, shape);
  return progress;
}

}  // namespace tacit::check
