#include "syntax/spec/lexicon.hpp"

#include <algorithm>
#include <array>

#include "syntax/utf8.hpp"

namespace tacit::syntax::spec {
namespace {

// Sets of characters, as the first and the last of each range. The first two are LETTER and SIGN in
// grammar/Spec.g4.
constexpr std::u32string_view letter_ranges =
    U"azAZ09__''ªª²³µµ¹ºÀÖØöø\u1FFF\u200C\u200D\u2019\u2019\u2032\u2034\u2070\u218F\u2C00\u2DFF\u3005\u3007"
    U"\u3021\uD7FF\uF900\uFDFF\uFE70\uFEFC\uFF10\uFF19\uFF21\uFF3A\uFF41\uFF5A\uFF66\uFFDC\U00010000"
    U"\U0003FFFF";
constexpr std::u32string_view sign_ranges =
    U"!!#&*+-/::<?\\\\^^||~~±±··××÷÷\u2190\u2191\u2193\u21D1\u21D3\u2226\u2229\u225F\u2261\u2263\u2266\u27F5"
    U"\u27F7\u27F8\u27FA\u2BFF";
constexpr std::u32string_view lower_case_ranges = U"azßöøÿάώаџաֆ";

bool in_ranges(char32_t code, std::u32string_view ranges) {
  for (std::size_t i = 0; i < ranges.size(); i += 2) {
    if (code >= ranges[i] && code <= ranges[i + 1]) return true;
  }
  return false;
}

bool consists_of(std::string_view name, std::u32string_view ranges) {
  if (name.empty()) return false;
  while (!name.empty()) {
    const auto [code, bytes] = utf8::first(name);
    if (!in_ranges(code, ranges)) return false;
    name.remove_prefix(bytes);
  }
  return true;
}

}  // namespace

bool is_numeral(std::string_view name) { return consists_of(name, U"09"); }

bool is_symbolic(std::string_view name) { return consists_of(name, sign_ranges); }

bool starts_in_lower_case(std::string_view name) {
  return in_ranges(utf8::first(name).code, lower_case_ranges);
}

Fixity default_fixity(std::string_view name) {
  if (name == "<" || name == "<=" || name == ">" || name == ">=")
    return {comparison_level, Associativity::none};
  if (name == "++") return {5, Associativity::right};
  if (name == "+" || name == "-") return {6, Associativity::left};
  if (name == "*") return {7, Associativity::left};
  if (name == "^") return {8, Associativity::right};
  return {tightest_level, Associativity::left};
}

std::string spelt(const std::string& name) {
  static constexpr std::array<std::string_view, 13> reserved{
      "if", "then", "else", "when", "not", "and", "or", "==>", "->", "!=", "=", ":", "−"};
  const bool one_token = consists_of(name, letter_ranges) || (is_symbolic(name) && !name.starts_with("--"));
  return one_token && std::ranges::find(reserved, name) == reserved.end() ? name : '`' + name + '`';
}

bool makes_numerals(Symbol zero, Symbol successor) {
  return zero.arity() == 0 && successor.arity() == 1 && successor->result == zero->result &&
         successor->domain[0] == zero->result;
}

std::string sort_variable_name(std::size_t number) {
  constexpr std::size_t letters = 26;
  return static_cast<char>('a' + number % letters) +
         (number < letters ? "" : std::to_string(number / letters));
}

}  // namespace tacit::syntax::spec
