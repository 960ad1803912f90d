// JSON that nobody vouches for. Each accessor throws `kernel::Rejected` at a value of the wrong kind.
#pragma once

#include <nlohmann/json.hpp>
#include <streambuf>

#include "kernel/theorem.hpp"
#include "report/certificate/vocabulary.hpp"

namespace tacit::report::certificate {

using Json = nlohmann::json;

/// Far beyond any real proof, and small enough that it does not take long.
inline constexpr std::size_t most_digits = 100'000;

inline void demand(bool condition, std::string_view fault) {
  if (!condition) throw kernel::Rejected(std::string(fault));
}

inline std::uint32_t index_below(const Json& value, std::size_t bound) {
  demand(value.is_number_unsigned() && value.get<std::uint64_t>() < bound, "a number is out of range");
  return value.get<std::uint32_t>();
}

inline std::uint32_t any_index(const Json& value) {
  return index_below(value, std::numeric_limits<std::uint32_t>::max());
}

inline const std::string& text_of(const Json& value) {
  demand(value.is_string(), "a string is expected");
  return value.get_ref<const std::string&>();
}

inline const Json::array_t& elements_of(const Json& value) {
  demand(value.is_array(), "an array is expected");
  return value.get_ref<const Json::array_t&>();
}

inline const Json::array_t& pair_of(const Json& value) {
  demand(elements_of(value).size() == 2, "a pair is expected");
  return elements_of(value);
}

template <class Read>
auto list_of(const Json& value, Read read) {
  std::vector<decltype(read(value))> list;
  for (const Json& element : elements_of(value)) list.push_back(read(element));
  return list;
}

template <class Enum, std::size_t count>
Enum meaning_of(const std::array<Word<Enum>, count>& words, const Json& value) {
  const auto found = std::ranges::find(words, text_of(value), &Word<Enum>::second);
  demand(found != words.end(), "a word is not part of the format");
  return found->first;
}

inline Integer integer_of(const Json& value) {
  const auto number = text_of(value).size() <= most_digits ? Integer::parse(text_of(value)) : std::nullopt;
  if (!number) throw kernel::Rejected("an integer is expected");
  return *number;
}

/// Hands out a text block by block, and reads the limits in between.
class MeteredText final : public std::streambuf {
 public:
  MeteredText(std::string_view text, Budget& budget) : rest_(text), budget_(budget) {}

 private:
  int_type underflow() override {
    budget_.check();
    const std::size_t count = rest_.copy(block_.data(), block_.size());
    rest_.remove_prefix(count);
    setg(block_.data(), block_.data(), block_.data() + count);
    return count == 0 ? traits_type::eof() : traits_type::to_int_type(block_[0]);
  }

  std::string_view rest_;
  Budget& budget_;
  std::array<char, 1U << 14U> block_{};
};

/// An object, all of whose members must be read, each of them once.
class Fields {
 public:
  explicit Fields(const Json& value) : object_(value) { demand(value.is_object(), "an object is expected"); }

  [[nodiscard]] bool has(const char* key) const { return object_.contains(key); }
  const Json& operator[](const char* key) {
    if (!has(key)) throw kernel::Rejected("the field '" + std::string(key) + "' is missing");
    ++read_;
    return object_[key];
  }
  template <class Value>
  Value finish(Value value) const {
    demand(read_ == object_.size(), "an object has a field that does not belong there");
    return value;
  }

 private:
  const Json& object_;
  std::size_t read_ = 0;
};

}  // namespace tacit::report::certificate
