// Huet's completion modulo `assoc` and `comm`: plain rewriting, equality modulo the attributes, and
// critical pairs between rules and attributes. It needs left-linear rules, and an ordering under which
// both sides of each attribute are equivalent.
#pragma once

#include "completion/completion.hpp"
#include "completion/premise.hpp"

namespace tacit::completion {

/// The premises start with the theory's equations. Unless the outcome is `modulo`, a note says why the
/// method does not apply.
Completion complete_modulo(const Theory& theory, std::span<const Premise> premises,
                           const std::shared_ptr<TermStore>& store, const Options& options, Budget& budget);

}  // namespace tacit::completion
