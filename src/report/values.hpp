// A value of the evaluator as text, straight from its cells. As a term, a value without equal parts takes ten
// times the memory and the time.
#pragma once

#include "eval/value.hpp"

namespace tacit::report {

/// What `shown` gives for its term, or nothing if some part of it may have no plain form. Throws `Abandoned`
/// past `limit` symbols.
std::optional<std::string> shown_plainly(eval::Program& program, eval::Word value, Sort sort,
                                         std::uint32_t limit);

}  // namespace tacit::report
