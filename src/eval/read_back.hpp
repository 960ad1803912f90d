// From the machine's values back to terms, restoring the sorts that compilation erased.
#pragma once

#include "eval/value.hpp"

namespace tacit::eval {

/// An empty handle if part of the value is unspecified, or if its sort does not settle those of its parts.
/// Without a sort, each symbol gets the one that it was declared with. Empty too after `most_cells`, where
/// one that is shared may count just once.
Term read_back(Program& program, Word value, Sort sort,
               std::size_t most_cells = std::numeric_limits<std::size_t>::max());

}  // namespace tacit::eval
