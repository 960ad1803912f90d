// What the readers of all languages do with single words: numerals, counts, and suggestions for misspellings.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "term/budget.hpp"

namespace tacit::syntax {

bool is_numeral(std::string_view text);
/// The value of a row of digits, unless it is greater than `limit`.
std::optional<std::uint64_t> number_up_to(std::string_view digits, std::uint64_t limit);
/// "1 argument", "2 arguments".
std::string counted(std::size_t count, std::string_view noun);

/// The candidate that `name` is most likely a misspelling of, if any is close enough.
std::optional<std::string> nearest_name(std::string_view name, std::span<const std::string> candidates,
                                        Budget& budget);
/// That candidate as the end of a message, "; did you mean `x`?", or nothing.
std::string suggestion(std::string_view name, std::span<const std::string> candidates, Budget& budget);

}  // namespace tacit::syntax
