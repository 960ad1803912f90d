#include "report/strings.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "syntax/unicode.hpp"

namespace tacit::report {
namespace {

namespace unicode = syntax::unicode;

constexpr char32_t replacement_character = 0xFFFD;

/// The first character. A byte that is not UTF-8, as a file's name may have, stands for one of its own.
unicode::Character next_character(std::string_view text) {
  const unicode::Character next = unicode::first(text);
  return next.bytes > 0 ? next : unicode::Character{replacement_character, 1};
}

/// The longest start of the text that fits so many columns, with the columns that it takes.
std::pair<std::string_view, std::size_t> within_columns(std::string_view text, std::size_t most) {
  std::size_t end = 0;
  std::size_t width = 0;
  while (end < text.size()) {
    const auto [code, bytes] = next_character(text.substr(end));
    if (width + unicode::columns(code) > most) break;
    width += unicode::columns(code);
    end += bytes;
  }
  return {text.substr(0, end), width};
}

bool is_control(char32_t code) {
  return (code < 0x20 && code != '\n' && code != '\t') || (code >= 0x7F && code < 0xA0);
}

bool is_noncharacter(char32_t code) {
  return (code & 0xFFFEU) == 0xFFFEU || (code >= 0xFDD0 && code <= 0xFDEF);
}

}  // namespace

std::size_t width_of(std::string_view text) { return within_columns(text, 2 * text.size()).second; }

std::string padded(std::string_view text, std::size_t width) {
  return std::string(text).append(width - std::min(width, width_of(text)), ' ');
}

std::string shortened(std::string_view text, std::size_t width) {
  if (within_columns(text, width).first.size() == text.size()) return std::string(text);
  return std::string(within_columns(text, width - std::min<std::size_t>(width, 3)).first) + "...";
}

std::string printable(std::string_view text) {
  std::string result;
  result.reserve(text.size() + 1);  // callers end the line
  while (!text.empty()) {
    const auto plain =
        std::ranges::find_if(text, [](char byte) { return byte < ' ' || byte > '~'; }) - text.begin();
    const auto [code, bytes] =
        plain > 0 ? unicode::Character{' ', static_cast<std::size_t>(plain)} : next_character(text);
    result += is_control(code) ? "?" : is_noncharacter(code) ? "\uFFFD" : text.substr(0, bytes);
    text.remove_prefix(bytes);
  }
  return result;
}

std::string well_formed(std::string_view text) {
  if (std::ranges::all_of(text, [](char byte) { return static_cast<unsigned char>(byte) < 0x80U; }))
    return printable(text);
  std::string result;
  while (!text.empty()) {
    const auto [code, bytes] = next_character(text);
    unicode::append(result, code);
    text.remove_prefix(bytes);
  }
  return printable(result);
}

std::string xml_text(std::string_view text) {
  std::string result;
  for (const char c : well_formed(text)) {
    switch (c) {
      case '&': result += "&amp;"; break;
      case '<': result += "&lt;"; break;
      case '>': result += "&gt;"; break;
      case '"': result += "&quot;"; break;
      default: result += c;
    }
  }
  return result;
}

std::string joined(const std::vector<std::string>& parts, std::string_view separator) {
  std::string text;
  for (std::size_t i = 0; i < parts.size(); ++i) text.append(i > 0 ? separator : "").append(parts[i]);
  return text;
}

std::string listed(const std::vector<std::string>& parts) {
  if (parts.size() < 2) return joined(parts, "");
  return joined({parts.begin(), parts.end() - 1}, ", ") + " and " + parts.back();
}

std::string duration_text(double seconds) {
  if (seconds >= 0.9995) return fmt::format("{:.1f} s", seconds);
  return fmt::format("{:.{}f} ms", seconds * 1000, seconds < 0.00995 ? 1 : 0);
}

std::string on_one_line(std::string text) {
  std::ranges::replace(text, '\n', ' ');
  return text;
}

}  // namespace tacit::report
