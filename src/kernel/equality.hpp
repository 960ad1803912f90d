// The check of one `Equality` against those before it: the equational half of the kernel.
#pragma once

#include <span>

#include "kernel/proof.hpp"
#include "term/budget.hpp"
#include "theory/system.hpp"

namespace tacit::kernel {

struct EqualityContext {
  TermStore& store;
  const System& system;
  const Proof& proof;
  const Clause& others;  ///< the literals that are taken to be false
  Budget& budget;
};

/// The parts and facts that `equality` names must exist, and the parts must be among `earlier`.
bool is_justified(const Equality& equality, std::span<const Equality> earlier,
                  const EqualityContext& context);

/// The term that heads `f(f(x, y), z) = f(x, f(y, z))` in either direction, if the clause is just that.
Term associative_application(const Clause& clause);
/// Likewise for `f(x, y) = f(y, x)`.
Term commutative_application(const Clause& clause);

}  // namespace tacit::kernel
