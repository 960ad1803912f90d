// Cuts a stream of bytes into commands, each as soon as its last parenthesis has come. It keeps one command
// at a time, and no more of it than the limits allow, so that endless input costs no memory.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "syntax/common/tree.hpp"

namespace tacit::solve {

/// Waits for more bytes, which stay valid until the next call. Gives none at the end.
using Input = std::function<std::string_view()>;

/// A command that may well be right, but is beyond a limit of Tacit's.
struct Refused : InputError {
  using InputError::InputError;
};

class Splitter {
 public:
  Splitter(Input input, syntax::Source file) : input_(std::move(input)), file_(std::move(file)) {}

  /// The text of the next command, valid until the next call. Empty at the end. Throws `InputError` as soon
  /// as it sees a fault; the next call skips what is left of the faulty command.
  std::optional<syntax::Cursor> next();
  /// The latest command, as far as it was kept.
  [[nodiscard]] std::string_view text() const { return text_; }

 private:
  enum class Within : std::uint8_t { code, comment, quotation };

  /// Tells whether the byte ends a command.
  bool take(char byte);
  bool take_code(char byte, syntax::Place place);
  /// Reports only the first fault of a command, or of a stretch of text between commands.
  void complain(syntax::Place place, const std::string& message);
  [[noreturn]] void stop(const std::string& message);

  Input input_;
  syntax::Source file_;
  std::string_view pending_;
  std::string text_;
  syntax::Place place_;
  syntax::Place start_;
  std::size_t length_ = 0;  // of the command, or else of the line
  std::size_t depth_ = 0;
  std::size_t mark_bytes_ = 0;  // of a byte order mark, at the very start
  Within within_ = Within::code;
  char quote_ = '"';
  bool is_faulty_ = false;
  bool has_ended_ = false;
};

}  // namespace tacit::solve
