// The order in which effort is spent on one goal: cheap attempts first, since most goals fall to them,
// then ever broader exploration with ever deeper attempts in between.
#pragma once

#include "prove/conjectures.hpp"

namespace tacit::prove {

/// `pause` is called between pieces of work, which lets a refuter take its turn; true ends the pursuit.
TheoremPtr pursue(Conjectures& conjectures, const Clause& goal, const std::string& name, const Names& names,
                  const std::function<bool()>& pause);

}  // namespace tacit::prove
