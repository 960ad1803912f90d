// The vocabulary of discovery: the operations that a goal reaches, at the sorts at which it reaches them.
#pragma once

#include <vector>

#include "rewrite/orientation.hpp"

namespace tacit::lemmas {

/// Each operation is given as its application to the variables 0, 1, ...
struct Signature {
  Signature(const System& system, TermStore& store, const rewrite::Orientation& orientation,
            std::span<const Term> roots);

  std::vector<Term> functions;     ///< those with rules, lowest in the precedence first
  std::vector<Term> constructors;  ///< closures, integer literals and truth values too
  std::vector<Term> builtins;      ///< the connectives, equality, and what the goal has of arithmetic
};

}  // namespace tacit::lemmas
