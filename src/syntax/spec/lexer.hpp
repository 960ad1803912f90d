// The lexer of grammar/Spec.g4: the longest match, by the table that the build makes of its rules.
#pragma once

#include <spec_lexer_table.hpp>

#include <algorithm>
#include <string_view>
#include <utility>

#include "syntax/unicode.hpp"

namespace tacit::syntax::spec {

struct Match {
  TokenType type = TokenType::end;
  std::size_t bytes = 0;
  std::size_t bytes_seen = 0;  ///< more, where a longer token was tried
  bool is_ascii = true;        ///< all that was seen
};

/// The automaton's moves by state and ASCII character, and the states that have none at all.
inline constexpr auto short_cuts = [] {
  using namespace lexer_table;
  struct {
    std::uint8_t ascii_moves[std::size(accepted)][std::size(ascii_classes)];
    bool is_last[std::size(accepted)];
  } table{};
  for (std::size_t state = 0; state < std::size(accepted); ++state) {
    for (std::size_t code = 0; code < std::size(ascii_classes); ++code)
      table.ascii_moves[state][code] = moves[ascii_classes[code]][state];
    table.is_last[state] = std::ranges::all_of(moves, [&](const auto& row) { return row[state] == 0; });
  }
  return table;
}();

/// The first token of a UTF-8 text.
[[gnu::always_inline]] inline Match longest_match(std::string_view text) {
  using namespace lexer_table;
  Match match;
  std::size_t at = 0;
  const auto ascii_at = [&] {
    return at < text.size() && static_cast<unsigned char>(text[at]) < std::size(ascii_classes);
  };
  for (std::size_t state = 1; !short_cuts.is_last[state] && at < text.size();) {
    if (ascii_at()) {
      const std::uint8_t* row = short_cuts.ascii_moves[state];
      const std::size_t before = std::exchange(state, row[static_cast<unsigned char>(text[at++])]);
      // Most of a name stays in one state, and then no move has to wait for the one before.
      while (state == before && ascii_at() && row[static_cast<unsigned char>(text[at])] == state) ++at;
    } else {
      const auto [code, bytes] = unicode::first(text.substr(at));
      const auto range = std::ranges::upper_bound(range_starts, code) - range_starts - 1;
      state = bytes > 0 ? moves[range_classes[range]][state] : 0;
      at += bytes;
      match.is_ascii = false;
    }
    if (accepted[state] == 0) continue;
    match.type = static_cast<TokenType>(accepted[state]);
    match.bytes = at;
  }
  match.bytes_seen = at;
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
