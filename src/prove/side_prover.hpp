// The prover as `check` uses it, for the size bounds and joinability goals that its own arguments need.
#pragma once

#include "check/check.hpp"
#include "prove/prover.hpp"

namespace tacit::prove {

/// It works in this store and spends from this budget. Its theorems go nowhere else, since they are about
/// a part of the theory, or about functions that the check made up.
check::SideProver side_prover(const std::shared_ptr<TermStore>& store, Budget& budget,
                              const Options& options = {});

}  // namespace tacit::prove
