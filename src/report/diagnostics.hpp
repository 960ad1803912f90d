// Errors and warnings as compilers write them, so that editors can jump to them.
#pragma once

#include <span>

#include "report/style.hpp"
#include "theory/diagnostic.hpp"

namespace tacit::report {

/// `file:line:column`, or as much of it as is known. `path` stands in where the position has no file.
std::string place_text(const SourcePosition& position, std::string_view path);

/// Each as `file:line:column: error: message`, then the source line and a caret.
std::string diagnostics_text(std::span<const Diagnostic> diagnostics, std::string_view path,
                             const Style& style = {});

}  // namespace tacit::report
