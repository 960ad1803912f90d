// A mutation that keeps parentheses balanced. Nearly all changes to single bytes end in a syntax error, and
// never reach sort inference or compilation.
#pragma once

#include <algorithm>
#include <random>
#include <string>
#include <string_view>

namespace tacit::testing {

/// The word or the parenthesised group at or around `at`.
inline std::string_view phrase_at(std::string_view text, std::size_t at) {
  constexpr std::string_view breaks = " \n(),";
  if (breaks.find(text[at]) == std::string_view::npos) {
    const std::size_t begin = text.find_last_of(breaks, at) + 1;
    return text.substr(begin, text.find_first_of(breaks, at) - begin);
  }
  const std::size_t begin = std::min(text.rfind('(', at), at);
  std::size_t end = begin;
  for (int depth = 0; end < text.size() && (end == begin || depth > 0); ++end) {
    depth += static_cast<int>(text[end] == '(') - static_cast<int>(text[end] == ')');
  }
  return text.substr(begin, end - begin);
}

/// Deletes one phrase, or puts a copy of another before it or in its place.
inline std::string with_phrase_moved(std::string_view text, unsigned seed) {
  if (text.empty()) return "(";
  std::minstd_rand random(seed);
  const std::string_view target = phrase_at(text, random() % text.size());
  const std::string copy(phrase_at(text, random() % text.size()));
  const auto begin = static_cast<std::size_t>(target.data() - text.data());
  switch (random() % 4) {
    case 0: return std::string(text).erase(begin, target.size());
    case 1: return std::string(text).insert(begin, copy + " ");
    default: return std::string(text).replace(begin, target.size(), copy);
  }
}

}  // namespace tacit::testing
