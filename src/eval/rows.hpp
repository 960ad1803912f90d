// What the variables are in each row of a table of samples.
// Independent random values are hardly ever equal, permutations of each other or one element apart, so a
// relation such as these would look like `false`, or like another of them. In some rows all the variables
// of a sort therefore get variants of one value.
#pragma once

#include "eval/domains.hpp"

namespace tacit::eval {

/// Depends on the variable, the row and the seed alone. Empty if the sort has no value.
Term sample_value(Domains& domains, Term variable, std::size_t row, std::uint64_t seed);

}  // namespace tacit::eval
