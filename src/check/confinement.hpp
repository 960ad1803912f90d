// What is left of an SMT-LIB function that can loop: its rules, for a set of calls that is closed under
// the recursion and on which the recursion ends. Every other call is an unspecified value.
#pragma once

#include <utility>
#include <vector>

#include "check/context.hpp"

namespace tacit::check {

struct Confinement {
  std::vector<std::pair<Symbol, std::vector<Rule>>> rules;  ///< for each symbol of the group
  bool assumed = false;  ///< the calls that remain were neither shown to end nor to loop
};

/// If no such set is found, only the calls that make no recursive call remain.
Confinement confine(Context& context, const Group& group, bool may_assume);

}  // namespace tacit::check
