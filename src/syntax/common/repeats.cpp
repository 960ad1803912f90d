#include "syntax/common/repeats.hpp"

namespace tacit::syntax {
namespace {

constexpr std::uint32_t least_size_with_repeats = 100'000;
constexpr std::size_t bytes_copied_at_once = std::size_t{1} << 16U;

}  // namespace

Repeats::Repeats(const Printing& printing, Term whole)
    : budget_(printing.budget),
      is_on_(budget_ != nullptr && printing.mark == nullptr && whole.is_ground() &&
             whole.size() >= least_size_with_repeats) {}

bool Repeats::copy(Key key, std::string& text) {
  const auto [entry, is_new] = places_.try_emplace(key);
  Place& place = entry->second;
  if (is_new || !is_on_) {
    place.begin = text.size();
    open_.push_back(&place);
    return false;
  }
  for (std::size_t done = 0; done < place.length; done += bytes_copied_at_once) {
    const std::size_t length = std::min(bytes_copied_at_once, place.length - done);
    budget_->spend(length / bytes_per_step);
    text.append(text, place.begin + done, length);
  }
  return true;
}

void Repeats::end(const std::string& text) {
  open_.back()->length = text.size() - open_.back()->begin;
  open_.pop_back();
}

}  // namespace tacit::syntax
