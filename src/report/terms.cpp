#include "report/terms.hpp"

#include <fmt/core.h>

#include "syntax/printer.hpp"

namespace tacit::report {
namespace {

constexpr std::size_t bytes_per_step = 16;
/// Cautious figures for the way out of a text. A shorter one than `brief_bytes` always gets there.
constexpr double bytes_per_second = 40e6;
constexpr std::size_t copies_on_the_way = 4;
constexpr std::size_t brief_bytes = 1U << 16U;

std::string stand_in_for(Term term) { return fmt::format("(a term of {} symbols)", term.size()); }

}  // namespace

std::string shown(const Theory& theory, Term term, const Names& names, Budget& budget, std::uint32_t limit) {
  if (term.size() > limit) return fmt::format("(a term of more than {} symbols)", limit);
  std::string text = syntax::show(theory, term, names, &budget);
  require_room_for(text, budget);
  return text;
}

std::string sketched(const Theory& theory, Term term, const Names& names, Budget& budget) {
  try {
    return shown(theory, term, names, budget);
  } catch (const LimitReached&) {
    return stand_in_for(term);
  } catch (const std::bad_alloc&) {
    return stand_in_for(term);
  }
}

void spend_on(std::string_view text, Budget& budget) { budget.spend(1 + text.size() / bytes_per_step); }

void require_room_for(std::string_view text, Budget& budget) {
  if (text.size() < brief_bytes) return;
  if (static_cast<double>(text.size()) > bytes_per_second * seconds_left(budget))
    throw LimitReached(Limit::time);
  if ((copies_on_the_way * text.size()) >> 20U >= budget.limits().memory_mib)
    throw LimitReached(Limit::memory);
}

}  // namespace tacit::report
