// How SMT-LIB writes sorts.
#pragma once

#include <functional>
#include <string>

#include "term/term.hpp"

namespace tacit::syntax::smtlib {

std::string sort_text(Sort sort, const std::function<std::string(Sort variable)>& name_of);

std::string integer_text(const Integer& value);

}  // namespace tacit::syntax::smtlib
