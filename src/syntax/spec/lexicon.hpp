// What the spelling of a name says about it. The reader and the printer must agree on this.
#pragma once

#include <string>
#include <string_view>

#include "term/term.hpp"

namespace tacit::syntax::spec {

/// `not` binds tighter than the operators below this level, and looser than the rest.
inline constexpr int comparison_level = 4;
inline constexpr int tightest_level = 9;

/// Whether it is made of signs, such as `++`.
bool is_symbolic(std::string_view name);
bool starts_in_lower_case(std::string_view name);
/// What a token reads as: `->` for `→`, and most tokens as themselves.
std::string_view ascii_form(std::string_view text);
/// How a symbolic name with two arguments binds unless its declaration says otherwise.
Fixity default_fixity(std::string_view name);
/// The name itself, or in backquotes if it would not read as one name.
std::string spelt(const std::string& name);
/// Whether numerals can stand for terms of these two symbols, which are called `0` and `s`.
bool makes_numerals(Symbol zero, Symbol successor);
/// `a` to `z`, then `a1` and so on.
std::string sort_variable_name(std::size_t number);

}  // namespace tacit::syntax::spec
