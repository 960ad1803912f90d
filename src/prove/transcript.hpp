// Writes a plan out as a `kernel::Proof`, in a store of its own, so that a theorem does not keep alive
// the many terms that the search for it made.
#pragma once

#include "prove/plan.hpp"

namespace tacit::prove {

/// The plan's root must need just the clause that is to be stated.
kernel::Proof transcribe(const Plan& plan, const Theory& theory, Budget& budget, Term subject = {});

}  // namespace tacit::prove
