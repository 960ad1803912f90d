// Terms as text, within limits. A small graph can stand for gigabytes of text, so all printing spends from a
// budget, as a search does.
#pragma once

#include <string>

#include "term/budget.hpp"
#include "theory/theory.hpp"

namespace tacit::report {

/// The size, as a tree, up to which a term is written out where it only serves to explain.
inline constexpr std::uint32_t largest_shown_term = 1'100'000;
/// The same for a term that is itself the answer.
inline constexpr std::uint32_t largest_shown_value = 50'000'000;

/// The term's text, or only its size where sharing hides more symbols than `limit`.
std::string shown(const Theory& theory, Term term, const Names& names, Budget& budget,
                  std::uint32_t limit = largest_shown_term);
/// The same for a term that an answer can do without: its size also stands in once a limit is reached.
std::string sketched(const Theory& theory, Term term, const Names& names, Budget& budget);

inline double seconds_left(const Budget& budget) {
  return std::max(budget.limits().seconds - budget.seconds_used(), 0.0);
}
/// Pays for handling a text once.
void spend_on(std::string_view text, Budget& budget);
/// Throws `LimitReached` unless the time and the memory suffice to escape the text and to write it out,
/// which happens in single passes that cannot stop halfway.
void require_room_for(std::string_view text, Budget& budget);

}  // namespace tacit::report
