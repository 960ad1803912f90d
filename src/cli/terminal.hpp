// Standard output and standard error, unbuffered, with a progress line that keeps out of their way.
#pragma once

#include <string_view>

namespace tacit::cli {

/// The values are the file descriptors.
enum class Stream { out = 1, err = 2 };

/// On a terminal, unless `NO_COLOR` is set.
bool wants_colour(Stream stream);

/// For one thread at a time.
class Terminal {
 public:
  /// If standard output cannot be written the process ends: quietly where its reader has gone.
  void write(Stream stream, std::string_view text);
  /// Replaces the progress line, or removes it. Does nothing unless standard error is a terminal.
  void show_progress(std::string_view line);

 private:
  bool has_progress_ = false;
};

}  // namespace tacit::cli
