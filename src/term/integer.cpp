#include "term/integer.hpp"

#include <algorithm>
#include <bit>
#include <boost/multiprecision/cpp_int.hpp>
#include <limits>
#include <numeric>
#include <utility>

#include "term/watch.hpp"

namespace tacit {
namespace {

using Number =
    boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>, boost::multiprecision::et_off>;

/// One operation cannot be interrupted, and a division of this size takes some tenths of a second.
constexpr std::size_t most_product_bits = std::size_t{1} << 20U;

std::size_t length_of(std::size_t bits) { return bits / 64 + 1; }

void count_division(const Integer& dividend, const Integer& divisor) {
  const std::size_t bits = dividend.bits();
  watch::count(length_of(bits) * length_of(bits - std::min(bits, divisor.bits())));
}

/// Appends at least `width` digits, by halves, since the library's own way is slow for a long number.
/// `powers` are 10, 100, 10,000 and so on, and the value is below the square of the last.
void append_digits(const Number& value, std::span<const Number> powers, std::size_t width,
                   std::string& text) {
  constexpr std::size_t most_limbs_at_once = 32;
  if (value.backend().size() <= most_limbs_at_once) {
    const std::string digits = value.str();
    text.append(width - std::min(width, digits.size()), '0').append(digits);
    return;
  }
  const std::span<const Number> lower = powers.first(powers.size() - 1);
  if (value < powers.back()) return append_digits(value, lower, width, text);
  const std::size_t low_width = std::size_t{1} << lower.size();
  Number high;
  Number low;
  divide_qr(value, powers.back(), high, low);
  append_digits(high, lower, width - std::min(width, low_width), text);
  append_digits(low, lower, low_width, text);
}

}  // namespace

struct Integer::Big {
  Number value;
};

Integer::Integer(Big value) {
  using Word = std::numeric_limits<std::int64_t>;
  if (value.value >= Word::min() && value.value <= Word::max()) {
    small_ = value.value.convert_to<std::int64_t>();
  } else {
    big_ = std::make_shared<const Big>(std::move(value));
  }
}

Integer::Big Integer::widened() const { return big_ ? *big_ : Big{small_}; }

std::optional<Integer> Integer::parse(std::string_view text) {
  const bool negative = text.starts_with('-');
  text.remove_prefix(negative ? 1 : 0);
  if (text.empty() || !std::ranges::all_of(text, [](char c) { return c >= '0' && c <= '9'; })) {
    return std::nullopt;
  }
  constexpr std::size_t digits_in_a_word = 18;
  Integer value;
  for (std::size_t at = 0; at < text.size(); at += digits_in_a_word) {
    std::int64_t chunk = 0;
    std::int64_t scale = 1;
    for (const char digit : text.substr(at, digits_in_a_word)) {
      chunk = chunk * 10 + (digit - '0');
      scale *= 10;
    }
    value = value * scale + chunk;
  }
  return negative ? -value : value;
}

std::string Integer::to_string() const {
  if (!big_) return std::to_string(small_);
  std::vector<Number> powers{10};
  while (2 * msb(powers.back()) < bits()) powers.push_back(powers.back() * powers.back());
  std::string text = sign() < 0 ? "-" : "";
  append_digits(boost::multiprecision::abs(big_->value), powers, 0, text);
  return text;
}

Integer Integer::from_words(std::span<const std::uint64_t> words, bool negative) {
  Big big;
  if (!words.empty()) import_bits(big.value, words.data(), words.data() + words.size(), 64, false);
  if (negative) big.value = -big.value;
  return Integer(std::move(big));
}

std::vector<std::uint64_t> Integer::words() const {
  std::vector<std::uint64_t> result;
  export_bits(widened().value, std::back_inserter(result), 64, false);
  return result;
}

std::size_t Integer::hash() const {
  return big_ ? hash_value(big_->value) : static_cast<std::size_t>(small_);
}

std::size_t Integer::bits() const {
  if (big_) {
    const auto& limbs = big_->value.backend();
    constexpr std::size_t limb_bits = std::numeric_limits<boost::multiprecision::limb_type>::digits;
    return (limbs.size() - 1) * limb_bits + std::bit_width(limbs.limbs()[limbs.size() - 1]);
  }
  const auto word = static_cast<std::uint64_t>(small_);
  return std::bit_width(small_ < 0 ? 0 - word : word);
}

int Integer::big_sign() const { return big_->value.sign(); }

Integer Integer::big_sum(const Integer& other) const {
  watch::count(length_of(bits() + other.bits()));
  return Integer(Big{widened().value + other.widened().value});
}

Integer Integer::big_difference(const Integer& other) const {
  watch::count(length_of(bits() + other.bits()));
  return Integer(Big{widened().value - other.widened().value});
}

Integer Integer::big_product(const Integer& other) const {
  if (std::min(bits(), other.bits()) > 1 && bits() + other.bits() > most_product_bits) throw Abandoned();
  watch::count(length_of(bits()) * length_of(other.bits()));
  return Integer(Big{widened().value * other.widened().value});
}

Integer Integer::mod(const Integer& divisor) const {
  if (!big_ && !divisor.big_ && divisor.small_ > 0) {
    const std::int64_t rest = small_ % divisor.small_;
    return rest < 0 ? rest + divisor.small_ : rest;
  }
  if (big_) count_division(*this, divisor);
  const Integer size = divisor.abs();
  if (!big_ && !size.big_) return mod(size);
  const Integer rest(Big{widened().value % size.widened().value});
  return rest.sign() < 0 ? rest + size : rest;
}

Integer Integer::div(const Integer& divisor) const {
  if (!big_ && !divisor.big_ && divisor.small_ != -1) {
    const std::int64_t quotient = small_ / divisor.small_;
    return small_ % divisor.small_ < 0 ? quotient - divisor.sign() : quotient;
  }
  const Integer exact = *this - mod(divisor);
  count_division(exact, divisor);
  return Integer(Big{exact.widened().value / divisor.widened().value});
}

std::strong_ordering Integer::big_order(const Integer& other) const {
  return widened().value.compare(other.widened().value) <=> 0;
}

Integer gcd(Integer a, Integer b) {
  for (; b.sign() != 0; a = std::exchange(b, a.mod(b))) {
    const std::optional<std::int64_t> x = a.abs().to_int64();
    const std::optional<std::int64_t> y = b.abs().to_int64();
    if (x && y) return *x == 1 || *y == 1 ? 1 : std::gcd(*x, *y);
  }
  return a.abs();
}

}  // namespace tacit
