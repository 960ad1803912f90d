// What must hold of any bytes given to a reader: they are refused with a message, or they make a theory
// that is well formed and can be printed and exported. Anything else aborts, which libFuzzer reports.
#pragma once

#include <string_view>

#include "theory/theory.hpp"

namespace tacit::testing {

/// What follows a form feed is read as a term to evaluate.
void fuzz_reader(Language language, std::string_view bytes);

}  // namespace tacit::testing
