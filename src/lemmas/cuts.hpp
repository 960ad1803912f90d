// The patterns about which a stuck clause asks for a law: the top few symbols of each stuck subterm, with
// variables for what lay below.
#pragma once

#include <vector>

#include "lemmas/workshop.hpp"

namespace tacit::lemmas {

struct Cut {
  Term pattern;  ///< over the bank's variables
  std::size_t symbols = 0;
  Term source;  ///< the term of the clause that it was cut from
};

/// The smallest first, as many as the workshop's breadth allows.
std::vector<Cut> cuts_of(const Clause& clause, Workshop& workshop);

}  // namespace tacit::lemmas
