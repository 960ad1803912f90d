#include "report/json.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "report/strings.hpp"

namespace tacit::report {

std::string json_string(std::string_view text) {
  const auto is_plain = [](char byte) { return byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\'; };
  if (std::ranges::all_of(text, is_plain)) return std::string(1, '"').append(text) + '"';
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

std::string json_array(const std::vector<std::string>& elements) {
  return "[" + joined(elements, ", ") + "]";
}

JsonObject& JsonObject::raw(std::string_view key, std::string_view value) {
  members_.append(members_.empty() ? "" : ", ").append(json_string(key)).append(": ").append(value);
  return *this;
}

JsonObject& JsonObject::texts(std::string_view key, const std::vector<std::string>& values) {
  std::vector<std::string> elements;
  elements.reserve(values.size());
  for (const std::string& value : values) elements.push_back(json_string(value));
  return raw(key, json_array(elements));
}

JsonObject& JsonObject::seconds(double value) { return raw("seconds", fmt::format("{:.6f}", value)); }

}  // namespace tacit::report
