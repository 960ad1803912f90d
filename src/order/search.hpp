// The search for an ordering that puts given terms above others. The definition of the ordering becomes
// a circuit over its parameters, and a model is believed only once the plain comparison agrees with it.
#pragma once

#include <memory>
#include <vector>

#include "order/orderings.hpp"
#include "term/budget.hpp"

namespace tacit::order {

enum class Demand {
  greater,
  at_least,
  comparable,  ///< one is greater than the other, whichever it is
};

struct Constraint {
  Term left;
  Term right;
  Demand demand = Demand::greater;
  /// A soft constraint is met if it can be, along with the hard ones and the earlier soft ones that were.
  bool soft = false;
};

struct Search {
  /// The kind of ordering, and whatever is fixed already.
  OrderDeclaration given;
  std::vector<Constraint> constraints;
  /// Symbols to give parameters to, besides those in the constraints.
  std::vector<Symbol> symbols;
  /// Also seeks an argument filter, which makes the result a reduction pair. For path orderings only.
  bool filtered = false;
  /// Lets polynomials have squares and products of two arguments.
  bool nonlinear = false;
  /// For each call of the solver.
  int conflicts = 5000;
};

/// Null if none was found. Ask the result which soft constraints it meets. Where the problem is too large
/// to search, `given` with its defaults is the one ordering that is tried.
/// Throws `InputError` if `given` does not make a reduction ordering.
std::shared_ptr<const TermOrdering> find_ordering(const Search& search, Budget& budget);

}  // namespace tacit::order
