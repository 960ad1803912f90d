#include "report/diagnostics.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace tacit::report {
namespace {

std::string_view line_of(std::string_view text, std::uint32_t line) {
  for (; line > 1; --line) {
    const std::size_t end = text.find('\n');
    if (end == std::string_view::npos) return {};
    text.remove_prefix(end + 1);
  }
  return text.substr(0, text.find('\n'));
}

std::string_view after_characters(std::string_view text, std::size_t count) {
  std::size_t at = 0;
  for (; at < text.size() && (width_of(text.substr(at, 1)) == 0 || count-- > 0);) ++at;
  return text.substr(at);
}

/// Of a long line, only the part around the column.
std::string excerpt(const SourcePosition& position, const Style& style) {
  constexpr std::size_t reach = 100;
  if (!position.file || position.line == 0) return {};
  std::string line(line_of(position.file->text, position.line));
  std::size_t before = std::max(position.column, 1U) - 1;
  if (before > reach) {
    line = "..." + std::string(after_characters(line, before - reach / 2));
    before = reach / 2 + 3;
  }
  line = shortened(line, before + reach);
  std::ranges::replace(line, '\t', ' ');
  return fmt::format("  {}\n  {}{}\n", printable(line), std::string(before, ' '),
                     style.paint(Ink::green, "^"));
}

std::string severity_text(Severity severity, const Style& style) {
  switch (severity) {
    case Severity::error: return style.paint(Ink::red, "error:");
    case Severity::warning: return style.paint(Ink::yellow, "warning:");
    case Severity::note: break;
  }
  return style.paint(Ink::cyan, "note:");
}

}  // namespace

std::string place_text(const SourcePosition& position, std::string_view path) {
  const std::string file = position.file ? position.file->path : std::string(path);
  return position.line == 0 ? file : fmt::format("{}:{}:{}", file, position.line, position.column);
}

std::string diagnostics_text(std::span<const Diagnostic> diagnostics, std::string_view path,
                             const Style& style) {
  std::string text;
  for (const Diagnostic& diagnostic : diagnostics) {
    text += fmt::format("{} {} {}\n{}", style.paint(Ink::bold, place_text(diagnostic.position, path) + ":"),
                        severity_text(diagnostic.severity, style), printable(diagnostic.message),
                        excerpt(diagnostic.position, style));
  }
  return text;
}

}  // namespace tacit::report
