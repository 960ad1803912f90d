// Writes JSON on one line, with members in the order given.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace tacit::report {

/// Bytes that are not UTF-8, as a path may have, become replacement characters.
std::string json_string(std::string_view text);
/// The elements are JSON already.
std::string json_array(const std::vector<std::string>& elements);

class JsonObject {
 public:
  /// The value is JSON already.
  JsonObject& raw(std::string_view key, std::string_view value);
  JsonObject& text(std::string_view key, std::string_view value) { return raw(key, json_string(value)); }
  JsonObject& texts(std::string_view key, const std::vector<std::string>& values);
  JsonObject& number(std::string_view key, std::size_t value) { return raw(key, std::to_string(value)); }
  JsonObject& seconds(double value);

  [[nodiscard]] std::string str() const { return "{" + members_ + "}"; }
  [[nodiscard]] std::string line() const { return str() + "\n"; }

 private:
  std::string members_;
};

}  // namespace tacit::report
