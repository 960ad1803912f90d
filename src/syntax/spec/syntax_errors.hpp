// The message for a statement that the parser has stopped in.
#pragma once

#include <functional>

#include "syntax/spec/tokens.hpp"

namespace tacit::syntax::spec {

/// `tokens` end with the one at which it stopped; the inner tokens of earlier terms may be missing.
/// `is_expected` tells the types that could have stood there.
InputError syntax_error(const Source& source, std::span<const Token> tokens,
                        const std::function<bool(TokenType)>& is_expected, Budget& budget);

}  // namespace tacit::syntax::spec
