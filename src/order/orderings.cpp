#include "order/orderings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "theory/diagnostic.hpp"

namespace tacit::order {
namespace {

using Monomial = OrderDeclaration::Monomial;

const char* name_of(OrderKind kind) {
  switch (kind) {
    case OrderKind::lpo: return "lpo";
    case OrderKind::mpo: return "mpo";
    case OrderKind::rpo: return "rpo";
    case OrderKind::kbo: return "kbo";
    case OrderKind::polynomial: break;
  }
  return "poly";
}

const char* name_of(Status status) {
  if (status == Status::multiset) return "multiset";
  return status == Status::left_to_right ? "left" : "right";
}

std::string parameter_name(Symbol symbol, std::size_t index) {
  return symbol.arity() <= 3 ? std::string(1, "xyz"[index]) : fmt::format("x{}", index + 1);
}

/// What follows the name of the symbol.
std::string show_interpretation(Symbol symbol, const std::vector<Monomial>& polynomial) {
  std::vector<std::string> parameters;
  for (std::size_t i = 0; i < symbol.arity(); ++i) parameters.push_back(parameter_name(symbol, i));
  std::vector<std::string> summands;
  for (const Monomial& monomial : polynomial) {
    if (monomial.coefficient == 0) continue;
    std::vector<std::string> factors;
    if (monomial.coefficient != 1 || monomial.arguments.empty()) {
      factors.push_back(std::to_string(monomial.coefficient));
    }
    for (const std::uint32_t argument : monomial.arguments) factors.push_back(parameters[argument]);
    summands.push_back(fmt::format("{}", fmt::join(factors, "*")));
  }
  if (summands.empty()) summands.emplace_back("0");
  const std::string list = parameters.empty() ? "" : fmt::format("({})", fmt::join(parameters, ", "));
  return fmt::format("{} = {}", list, fmt::join(summands, " + "));
}

class TieBreaking final : public TermOrdering {
 public:
  TieBreaking(std::shared_ptr<const TermOrdering> first, std::shared_ptr<const TermOrdering> second)
      : TermOrdering(first->parameters()), first_(std::move(first)), second_(std::move(second)) {}

  [[nodiscard]] Relation relate(Term s, Term t) const override {
    const Relation relation = first_->relate(s, t);
    return relation == Relation::at_least ? second_->relate(s, t) : relation;
  }

 private:
  std::shared_ptr<const TermOrdering> first_;
  std::shared_ptr<const TermOrdering> second_;
};

}  // namespace

Parameters::Parameters(OrderDeclaration declaration)
    : declaration_(std::move(declaration)),
      status_(declaration_.status.begin(), declaration_.status.end()),
      weights_(declaration_.weights.begin(), declaration_.weights.end()),
      polynomials_(declaration_.polynomials.begin(), declaration_.polynomials.end()) {
  std::optional<std::uint64_t> least;
  for (const auto& [symbol, monomials] : declaration_.polynomials) {
    if (symbol.arity() > 0) continue;
    std::uint64_t value = 0;
    for (const Monomial& monomial : monomials) value += monomial.coefficient;
    least = std::min(value, least.value_or(value));
  }
  least_value_ = least.value_or(least_value_);
  for (const auto& [symbol, status] : declaration_.status) {
    if (status == Status::multiset && kind() != OrderKind::mpo && kind() != OrderKind::rpo) {
      throw InputError(declaration_.position, fmt::format("`{}` has no multiset status", name_of(kind())));
    }
  }
  rank_symbols();
  check_weights();
  check_polynomials();
}

/// Sorts topologically. A unary symbol of weight 0 goes as high as the declaration lets it.
void Parameters::rank_symbols() {
  const auto is_weightless = [&](Symbol symbol) { return symbol.arity() == 1 && weight(symbol) == 0; };
  std::map<Symbol, std::size_t> superiors;
  std::unordered_map<Symbol, std::vector<Symbol>> inferiors;
  for (const auto& [symbol, value] : declaration_.weights) {
    if (is_weightless(symbol)) superiors[symbol];
  }
  for (const auto& [above, below] : declaration_.precedence) {
    superiors[above];
    ++superiors[below];
    inferiors[above].push_back(below);
  }
  std::set<std::pair<bool, Symbol>> ready;
  for (const auto& [symbol, count] : superiors) {
    if (count == 0) ready.emplace(is_weightless(symbol), symbol);
  }
  while (!ready.empty()) {
    const Symbol top = ready.extract(std::prev(ready.end())).value().second;
    ranks_[top] = (std::uint64_t{1} << 40U) - chain_.size();
    chain_.push_back(top);
    for (const Symbol below : inferiors[top]) {
      if (--superiors[below] == 0) ready.emplace(is_weightless(below), below);
    }
  }
  if (chain_.size() != superiors.size())
    throw InputError(declaration_.position, "the precedence has a cycle");
}

void Parameters::check_weights() const {
  for (const auto& [symbol, value] : declaration_.weights) {
    std::string fault;
    if (value == 0 && symbol.arity() == 0) fault = "a constant weighs at least 1";
    if (value == 0 && symbol.arity() == 1 && symbol != chain_.front()) {
      fault = "a unary symbol of weight 0 must be above all others in the precedence";
    }
    if (fault.empty()) continue;
    throw InputError(declaration_.position,
                     fmt::format("the weight of `{}` is not admissible: {}", symbol.name(), fault));
  }
}

void Parameters::check_polynomials() const {
  for (const auto& [symbol, monomials] : declaration_.polynomials) {
    for (std::uint32_t i = 0; i < symbol.arity(); ++i) {
      const auto grows = [&](const Monomial& monomial) {
        const auto power = static_cast<std::size_t>(std::ranges::count(monomial.arguments, i));
        return monomial.coefficient > 0 && power > 0 &&
               (least_value_ > 0 || power == monomial.arguments.size());
      };
      if (std::ranges::any_of(monomials, grows)) continue;
      throw InputError(declaration_.position,
                       fmt::format("the polynomial of `{}` must grow with argument {} on the numbers from {}",
                                   symbol.name(), i + 1, least_value_));
    }
  }
}

std::uint64_t Parameters::rank(Symbol symbol) const {
  const auto found = ranks_.find(symbol);
  return found == ranks_.end() ? symbol.id() : found->second;
}

std::strong_ordering Parameters::compare_roots(Term s, Term t) const {
  if (!is_literal(s) && !is_literal(t)) {
    return s.head() == t.head() ? std::strong_ordering::equal : rank(s.head()) <=> rank(t.head());
  }
  const auto level = [](Term term) { return term.is(Builtin::abstract) ? 0 : 2 - int{is_literal(term)}; };
  if (level(s) != level(t)) return level(s) <=> level(t);
  if (s.is(Builtin::abstract)) return s.index() <=> t.index();
  const std::strong_ordering magnitude = s.integer().abs() <=> t.integer().abs();
  return std::is_eq(magnitude) ? t.integer() <=> s.integer() : magnitude;
}

Status Parameters::status(Symbol symbol) const {
  if (const auto found = status_.find(symbol); found != status_.end()) return found->second;
  return kind() == OrderKind::mpo ? Status::multiset : Status::left_to_right;
}

std::uint64_t Parameters::weight(Symbol symbol) const {
  const auto found = weights_.find(symbol);
  return found == weights_.end() ? 1 : found->second;
}

std::vector<Monomial> Parameters::polynomial(Symbol symbol) const {
  if (const auto found = polynomials_.find(symbol); found != polynomials_.end()) return found->second;
  std::vector<Monomial> sum{{symbol.arity() == 0 ? least_value_ : 1, {}}};
  for (std::uint32_t i = 0; i < symbol.arity(); ++i) sum.push_back({1, {i}});
  return sum;
}

std::string Parameters::describe(const Spelling& spelt) const {
  std::vector<std::string> items;
  std::vector<std::string> names;
  for (const Symbol symbol : chain_) names.push_back(spelt(symbol));
  if (names.size() > 1) items.push_back(fmt::format("{}", fmt::join(names, " > ")));
  for (const auto& [symbol, value] : declaration_.status) {
    if (symbol.arity() < 2 || kind() == OrderKind::mpo || value == Status::left_to_right) continue;
    items.push_back(fmt::format("status {} {}", spelt(symbol), name_of(value)));
  }
  for (const auto& [symbol, value] : declaration_.weights) {
    items.push_back(fmt::format("weight {} {}", spelt(symbol), value));
  }
  for (const auto& [symbol, value] : declaration_.polynomials) {
    items.push_back(spelt(symbol) + show_interpretation(symbol, value));
  }
  return fmt::format("{}{}{}", name_of(kind()), items.empty() ? "" : " ", fmt::join(items, ", "));
}

std::shared_ptr<const TermOrdering> make_ordering(const OrderDeclaration& declaration) {
  Parameters parameters(declaration);
  if (declaration.kind == OrderKind::kbo) return make_knuth_bendix_ordering(std::move(parameters));
  if (declaration.kind == OrderKind::polynomial) return make_polynomial_ordering(std::move(parameters));
  return make_path_ordering(std::move(parameters));
}

std::shared_ptr<const TermOrdering> make_total_ordering(const OrderDeclaration& declaration) {
  auto first = make_ordering(declaration);
  if (declaration.kind == OrderKind::lpo || declaration.kind == OrderKind::kbo) return first;
  return std::make_shared<TieBreaking>(std::move(first),
                                       make_ordering({.precedence = declaration.precedence}));
}

std::vector<std::pair<Symbol, Symbol>> chain(std::span<const Symbol> descending) {
  std::vector<std::pair<Symbol, Symbol>> precedence;
  for (std::size_t i = 1; i < descending.size(); ++i)
    precedence.emplace_back(descending[i - 1], descending[i]);
  return precedence;
}

}  // namespace tacit::order
