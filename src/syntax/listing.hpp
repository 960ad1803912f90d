// A rewrite system as a whole TPTP, TPDB or ARI file, which Tacit reads back.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "term/budget.hpp"
#include "theory/theory.hpp"

namespace tacit::syntax {

/// Uses the language of `theory`, which must be one of those three. `remark`, such as the ordering,
/// becomes a comment. TPDB and ARI have no equations, so there they follow the rules, written as rules.
std::string list_system(const Theory& theory, std::span<const Rule> rules,
                        std::span<const Equation> equations, std::string_view remark, Budget& budget);

}  // namespace tacit::syntax
