// The lexer of grammar/Spec.g4: the longest match, by the table that the build makes of its rules.
#pragma once

#include <spec_lexer_table.hpp>

#include <algorithm>
#include <string_view>

#include "syntax/unicode.hpp"

namespace tacit::syntax::spec {

struct Match {
  TokenType type = TokenType::end;
  std::size_t bytes = 0;
  std::size_t bytes_seen = 0;  ///< more, where a longer token was tried
  bool is_ascii = true;        ///< all that was seen
};

/// The first token of a UTF-8 text.
inline Match longest_match(std::string_view text) {
  using namespace lexer_table;
  Match match;
  for (std::uint8_t state = 1; state != 0 && match.bytes_seen < text.size();) {
    if (const auto lead = static_cast<unsigned char>(text[match.bytes_seen]);
        lead < std::size(ascii_classes)) {
      state = moves[ascii_classes[lead]][state];
      ++match.bytes_seen;
    } else {
      const auto [code, bytes] = unicode::first(text.substr(match.bytes_seen));
      const auto range = std::ranges::upper_bound(range_starts, code) - range_starts - 1;
      state = bytes > 0 ? moves[range_classes[range]][state] : 0;
      match.bytes_seen += bytes;
      match.is_ascii = false;
    }
    if (accepted[state] == 0) continue;
    match.type = static_cast<TokenType>(accepted[state]);
    match.bytes = match.bytes_seen;
  }
  return match;
}

inline bool is_keyword(TokenType type) { return type >= TokenType::IMPORT && type <= TokenType::EVAL; }

/// Whether it has a meaning of its own only in some places and files.
inline bool is_contextual(TokenType type) { return type >= TokenType::PARAMETER && type <= TokenType::DOT; }

/// What a token is where it has no such meaning.
inline TokenType plain_type(TokenType type, std::string_view text) {
  if (!is_contextual(type)) return type;
  return type >= TokenType::IFF || text == "∀" || text == "∃" ? TokenType::OPERATOR : TokenType::NAME;
}

}  // namespace tacit::syntax::spec
