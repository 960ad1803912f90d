// Colour for a terminal. Text passes through `paint` whether or not it is coloured.
#pragma once

#include <string>
#include <string_view>

#include "report/strings.hpp"

namespace tacit::report {

/// The values are those of ECMA-48's graphic renditions.
enum class Ink { bold = 1, faint = 2, underlined = 4, red = 31, green = 32, yellow = 33, cyan = 36 };

struct Style {
  bool colour = false;
  bool verbose = false;

  [[nodiscard]] std::string paint(Ink ink, std::string_view text) const {
    if (!colour || text.empty()) return printable(text);
    return "\x1b[" + std::to_string(static_cast<int>(ink)) + "m" + printable(text) + "\x1b[0m";
  }
};

}  // namespace tacit::report
