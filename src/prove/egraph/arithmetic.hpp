// The e-graph's numbers, integer or Peano, as the simplex solver sees them. Comparisons and merges become
// bounds. In the other direction nothing is propagated: the solver's values suggest which equations to try
// (de Moura and Bjørner, *Model-based theory combination*).
#pragma once

#include "arith/simplex.hpp"
#include "prove/egraph/clause_solver.hpp"

namespace tacit::prove {

class Arithmetic {
 public:
  Arithmetic(Environment& environment, ClauseSolver& solver, LocalLemmas& lemmas);

  /// To be told of each new node, each comparison that has a value, and each merge.
  void add(Node node);
  void compare(Node atom);
  void equate(Node a, Node b);

  /// Whether the bounds have a solution, which may have fractions.
  bool check();
  /// If not, the way from one truth value to the other.
  rewrite::Conversion explain();

  [[nodiscard]] bool is_numeric(Node node) const { return peano_.is_numeric(graph_.term(node).sort()); }
  /// In the solution at hand.
  arith::Rational value_of(Term number);
  /// Whether a comparison of numbers holds in it; none for any other atom.
  std::optional<bool> guess(Term atom);

  /// Adds the cases of each disequation that the solution breaks, and tells whether there was one.
  bool split_disequations();
  /// A comparison that the solution's fractions lie between the two values of.
  [[nodiscard]] Term cut(arith::Simplex::Cut kind) const { return simplex_.branch(store_, kind); }
  /// An equation that the solution meets, and that would make two calls equal which it takes to differ.
  Term shared_equation();

  struct Mark {
    arith::Simplex::Mark simplex;
    std::size_t bounds = 0;
  };
  [[nodiscard]] Mark mark() const { return {simplex_.mark(), bounds_.size()}; }
  void undo(Mark mark);

  struct Bound {
    enum class Kind : std::uint8_t { comparison, merge, size };
    Literal literal;
    Kind kind;
    Node node;
    Node other = Node::none;
  };
  [[nodiscard]] std::span<const Bound> bounds() const { return bounds_; }
  [[nodiscard]] std::map<kernel::Monomial, arith::Rational> monomials() const { return simplex_.monomials(); }
  /// Whether the bounds leave the integer no other value. It may change the solution.
  bool is_pinned(Term integer, Term value);
  /// The integer that a number stands for.
  Term integer_of(Term number);
  Literal equation_of(Node a, Node b);

 private:
  Term image_of(Term term) { return rewrite::result_of(peano_.image(term), term); }
  Term size_law_at(Term size);
  void assume(const Bound& bound);
  rewrite::Conversion explain(const Bound& bound);

  Environment& environment_;
  TermStore& store_;
  Peano& peano_;
  ClauseSolver& solver_;
  EGraph& graph_;
  LocalLemmas& lemmas_;
  arith::Simplex simplex_;
  std::vector<Bound> bounds_;
  std::optional<arith::Conflict> conflict_;
};

}  // namespace tacit::prove
