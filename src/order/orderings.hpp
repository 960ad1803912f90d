// The reduction orderings: path orderings with status, the Knuth-Bendix ordering and polynomial
// interpretations. Each is made from an `OrderDeclaration`, and prints as one.
//
// Whatever a declaration leaves out gets a default, so an ordering compares any two terms. The precedence
// is always total: symbols that it does not list lie below those that it does, and below all symbols lie
// the integers and then `@0 < @1 < ...`. Sorts play no part.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <unordered_map>
#include <vector>

#include "term/ordering.hpp"
#include "theory/theory.hpp"

namespace tacit::order {

enum class Relation {
  none,
  at_least,  ///< equivalent; for polynomials, never smaller
  greater,
};

/// What an argument filter leaves of one symbol.
struct Filter {
  std::vector<std::uint32_t> kept;  ///< argument numbers, ascending
  bool collapses = false;           ///< the term stands for its one kept argument
};
/// A symbol that is not listed keeps all its arguments.
using ArgumentFilter = std::unordered_map<Symbol, Filter>;

/// How a symbol is written in a description.
using Spelling = std::function<std::string(Symbol)>;

/// A declaration, with its defaults filled in, for looking things up.
class Parameters {
 public:
  /// Throws `InputError` at the declaration if it does not make a reduction ordering.
  explicit Parameters(OrderDeclaration declaration);

  [[nodiscard]] const OrderDeclaration& declaration() const { return declaration_; }
  [[nodiscard]] OrderKind kind() const { return declaration_.kind; }
  /// The place in the precedence; no two symbols share one.
  [[nodiscard]] std::uint64_t rank(Symbol symbol) const;
  /// Compares the roots of two terms that are no variables, integers and `@n` by their values.
  [[nodiscard]] std::strong_ordering compare_roots(Term s, Term t) const;
  /// By default multiset in `mpo`, and left to right elsewhere.
  [[nodiscard]] Status status(Symbol symbol) const;
  /// By default 1, which is also the weight of a variable. The reader admits none above 10^9, so that of
  /// any term that is compared fits a machine word.
  [[nodiscard]] std::uint64_t weight(Symbol symbol) const;
  /// By default the sum of the arguments plus 1, and `least_value` for a constant.
  [[nodiscard]] std::vector<OrderDeclaration::Monomial> polynomial(Symbol symbol) const;
  /// Polynomials range over the numbers from this one up: the least declared constant, or else 2.
  [[nodiscard]] std::uint64_t least_value() const { return least_value_; }
  [[nodiscard]] std::string describe(const Spelling& spelt = &Symbol::name) const;

 private:
  void rank_symbols();
  void check_weights() const;
  void check_polynomials() const;

  OrderDeclaration declaration_;
  std::vector<Symbol> chain_;  // from the top
  std::unordered_map<Symbol, std::uint64_t> ranks_;
  std::unordered_map<Symbol, Status> status_;
  std::unordered_map<Symbol, std::uint64_t> weights_;
  std::unordered_map<Symbol, std::vector<OrderDeclaration::Monomial>> polynomials_;
  std::uint64_t least_value_ = 2;
};

/// A comparison throws `Abandoned` rather than take long on enormous terms.
class TermOrdering : public Ordering {
 public:
  explicit TermOrdering(Parameters parameters) : parameters_(std::move(parameters)) {}

  [[nodiscard]] virtual Relation relate(Term s, Term t) const = 0;
  [[nodiscard]] bool greater(Term s, Term t) const final { return relate(s, t) == Relation::greater; }
  [[nodiscard]] bool at_least(Term s, Term t) const { return relate(s, t) != Relation::none; }
  [[nodiscard]] std::string describe() const override { return parameters_.describe(); }
  [[nodiscard]] const Parameters& parameters() const { return parameters_; }

 private:
  Parameters parameters_;
};

/// Throws `InputError` at the declaration if it does not make a reduction ordering.
std::shared_ptr<const TermOrdering> make_ordering(const OrderDeclaration& declaration);

/// `make_ordering`, extended to be total on ground terms: where multisets or polynomials tie, the
/// lexicographic path ordering with the same precedence decides.
std::shared_ptr<const TermOrdering> make_total_ordering(const OrderDeclaration& declaration);

/// A path ordering on filtered terms. With a filter it is only a reduction pair: `at_least` is closed
/// under context, and `greater` is not.
std::shared_ptr<const TermOrdering> make_path_ordering(Parameters parameters, ArgumentFilter filter = {});
std::shared_ptr<const TermOrdering> make_knuth_bendix_ordering(Parameters parameters);
std::shared_ptr<const TermOrdering> make_polynomial_ordering(Parameters parameters);

/// The precedence that puts each symbol above the next.
std::vector<std::pair<Symbol, Symbol>> chain(std::span<const Symbol> descending);

/// Whether the term is an integer or an `@n`.
inline bool is_literal(Term term) { return term.is(Builtin::integer) || term.is(Builtin::abstract); }

}  // namespace tacit::order
