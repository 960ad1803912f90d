// Orderings to start from: one that suits most equations, and the one that the user declared.
#pragma once

#include "completion/premise.hpp"
#include "order/search.hpp"

namespace tacit::completion {

/// LPO or KBO with unit weights. A symbol that an equation defines lies above those that define it,
/// constants lie lowest, and otherwise the rarer symbol is the greater.
OrderDeclaration default_order(OrderKind kind, std::span<const Premise> premises,
                               std::span<const Symbol> symbols);

/// The theory's `order`, made total, with what it leaves out chosen to orient the premises. Null if the
/// search fails.
std::shared_ptr<const order::TermOrdering> declared_ordering(const Theory& theory,
                                                             std::span<const Premise> premises,
                                                             Budget& budget);

/// Soft constraints that orient each premise, and if possible as it is written.
std::vector<order::Constraint> orienting(std::span<const Premise> premises);

}  // namespace tacit::completion
