// The order in which symbols are checked: the strongly connected components of what needs what.
#pragma once

#include <vector>

#include "term/budget.hpp"
#include "theory/system.hpp"

namespace tacit::check {

/// Symbols that need each other: through their rules, or as generators of a sort that those mention.
struct Group {
  std::vector<Symbol> symbols;     ///< ascending
  std::vector<std::size_t> needs;  ///< earlier groups

  [[nodiscard]] bool contains(Symbol symbol) const;
  [[nodiscard]] bool occurs_in(Term term) const;
};

/// Callees first. The system has no equations, or completed ones, so no side of one is a variable.
std::vector<Group> groups_of(const System& system, Budget& budget);

}  // namespace tacit::check
