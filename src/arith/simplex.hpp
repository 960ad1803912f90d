// Linear arithmetic over the integers, by the simplex method of Dutertre and de Moura (*A fast
// linear-arithmetic solver for DPLL(T)*). Bounds come and go with a search, and the tableau stays, so a
// check after one more bound takes a pivot or two. Nothing here is trusted: a conflict is a Farkas
// combination for the kernel, and a fractional solution is cut off by a case analysis.
#pragma once

#include "arith/forms.hpp"
#include "arith/rational.hpp"

namespace tacit::arith {

/// Literals that cannot all hold, each with its coefficient in a Farkas combination.
struct Conflict {
  Clause literals;
  std::vector<Integer> coefficients;

  /// Whose negation the kernel's `linear` step proves with these coefficients.
  [[nodiscard]] Clause negated() const;
};

class Simplex {
 public:
  explicit Simplex(Forms& forms) : forms_(forms), budget_(forms.budget()) {}

  struct Mark {
    std::size_t variables = 0;
    std::size_t changes = 0;
  };

  /// Takes the literal to hold. A conflict that shows at once is returned, and the literal left out.
  std::optional<Conflict> assume(Literal literal);
  /// Finds values, which may be fractions, or else a conflict.
  std::optional<Conflict> check();

  // After a check that found values:

  [[nodiscard]] Rational value_of(Term integer);
  /// Of a comparison.
  [[nodiscard]] bool holds(Term atom);
  /// The value of each monomial that some bound has; nothing if none of them is a product.
  [[nodiscard]] std::map<kernel::Monomial, Rational> monomials() const;
  enum class Cut : std::uint8_t {
    confined,  ///< on a sum that has both bounds, so that there are only so many
    any,
  };
  /// An inequality that the values meet neither as it stands nor negated; empty if all such sums are whole.
  [[nodiscard]] Term branch(TermStore& store, Cut kind = Cut::any) const;

  [[nodiscard]] Mark mark() const { return {variables_.size(), changes_.size()}; }
  void undo(Mark mark);

 private:
  using Index = std::uint32_t;
  static constexpr Index none = ~Index{0};

  struct Limit {
    Integer value;
    Literal source;  ///< its atom is empty where there is no limit
    int sign = 1;    ///< by which the limit is the source's constraint

    explicit operator bool() const { return static_cast<bool>(source.atom); }
  };
  struct Variable {
    FormId form{};
    Rational value;
    Limit lower;
    Limit upper;
    Index row = none;  ///< in which it is basic
  };
  /// `basic` is the sum of the entries, which are of variables that are not basic, ascending.
  using Entries = std::vector<std::pair<Index, Rational>>;
  struct Row {
    Index basic;
    Entries entries;
  };
  struct Change {
    Index variable;
    bool is_upper;
    Limit before;
  };

  Index variable_of(FormId form);
  std::optional<Conflict> tighten(Index variable, bool is_upper, Limit limit);
  /// Moves a variable that is not basic, and the basic ones with it.
  void move(Index variable, const Rational& value);
  void pivot(Index row, Index entering);
  void remove_last_variable();
  [[nodiscard]] Conflict conflict_in(const Row& row, bool is_too_high) const;
  void add_multiple(Entries& sum, const Entries& other, const Rational& factor);

  Forms& forms_;
  Budget& budget_;
  std::vector<Variable> variables_;
  std::unordered_map<FormId, Index> by_form_;
  std::vector<Row> rows_;
  std::vector<Change> changes_;
  Entries scratch_;
  bool is_feasible_ = true;
};

}  // namespace tacit::arith
