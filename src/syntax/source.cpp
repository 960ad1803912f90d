// The one place where bytes become text. Whatever an editor saved, readers see UTF-8 with `\n`.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <system_error>
#include <utility>

#include "syntax/files.hpp"
#include "syntax/formats.hpp"
#include "syntax/unicode.hpp"

namespace tacit::syntax {
namespace {

using namespace std::string_view_literals;

/// Collects characters, making line ends and spaces uniform and refusing control characters.
class TextBuilder {
 public:
  TextBuilder(const std::string& path, std::size_t size, Budget& budget) : file_{path, ""}, budget_(budget) {
    file_.text.reserve(size);
  }

  void add(char32_t code) {
    budget_.spend();
    const std::size_t before = file_.text.size();
    const bool after_return = std::exchange(after_return_, code == '\r');
    if (code >= ' ' && code < 0x7F) {
      file_.text += static_cast<char>(code);
    } else if (is_line_end(code)) {
      if (code != '\n' || !after_return) file_.text += '\n';
    } else if (is_space(code)) {
      file_.text += ' ';
    } else if (code < 0xA0 && code != '\t') {
      fail(code == 0 ? "this is not a text file: it contains a zero byte"
                     : fmt::format("the control character U+{:04X} cannot be read", std::uint32_t{code}));
    } else if (!is_invisible(code)) {
      return add_composed(code);
    }
    characters_ += file_.text.size() - before;
  }

  /// The error stands at the end of the text so far.
  [[noreturn]] void fail(std::string message) {
    const std::string_view text = file_.text;
    const std::string_view last_line = text.substr(text.rfind('\n') + 1);
    const auto line = static_cast<std::uint32_t>(std::ranges::count(text, '\n') + 1);
    const auto continuations =
        static_cast<std::size_t>(std::ranges::count_if(last_line, unicode::is_continuation));
    const auto column = static_cast<std::uint32_t>(last_line.size() - continuations + 1);
    throw InputError({finish(), line, column}, std::move(message));
  }

  [[nodiscard]] std::size_t characters() const { return characters_; }
  Source finish() { return std::make_shared<const SourceFile>(std::move(file_)); }

 private:
  void add_composed(char32_t code) {
    std::string& text = file_.text;
    if (!text.empty()) {
      std::size_t last = text.size() - 1;
      while (unicode::is_continuation(text[last])) --last;
      if (const auto composed =
              unicode::compose(unicode::first(std::string_view(text).substr(last)).code, code)) {
        text.resize(last);
        code = *composed;
        --characters_;
      }
    }
    unicode::append(text, code);
    ++characters_;
  }

  static bool is_line_end(char32_t code) {
    return code == '\n' || code == '\r' || code == 0x85 || code == 0x2028 || code == 0x2029;
  }
  /// 0x1A is the mark with which DOS ends a file.
  static bool is_space(char32_t code) {
    return code == '\v' || code == '\f' || code == 0x1A || code == 0xA0 || code == 0x1680 ||
           (code >= 0x2000 && code <= 0x200A) || code == 0x202F || code == 0x205F || code == 0x3000;
  }
  /// Soft hyphens, spaces without width, marks of direction, and the byte order marks of joined files.
  static bool is_invisible(char32_t code) {
    return code == 0xAD || code == 0x200B || code == 0x200E || code == 0x200F || code == 0x2060 ||
           code == 0xFEFF;
  }

  SourceFile file_;
  Budget& budget_;
  std::size_t characters_ = 0;
  bool after_return_ = false;
};

struct WideEncoding {
  std::size_t unit_bytes;
  bool big_endian;
};

std::optional<WideEncoding> wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return WideEncoding{4, false};
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return WideEncoding{4, true};
  if (bytes.starts_with("\xFF\xFE")) return WideEncoding{2, false};
  if (bytes.starts_with("\xFE\xFF")) return WideEncoding{2, true};
  // Without a mark, UTF-16 shows by the zero halves of its ASCII characters, which are all on one side.
  const std::size_t sample = std::min<std::size_t>(bytes.size(), 4096);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < sample; ++i) zeros.at(i % 2) += bytes[i] == '\0' ? 1 : 0;
  const auto [fewer, more] = std::minmax(zeros[0], zeros[1]);
  if (bytes.size() % 2 == 0 && more * 8 > sample && more > fewer * 8)
    return WideEncoding{2, zeros[0] > zeros[1]};
  return std::nullopt;
}

void decode_wide(std::string_view bytes, WideEncoding encoding, TextBuilder& text) {
  const std::size_t width = encoding.unit_bytes;
  const auto next_unit = [&] {
    if (bytes.size() < width) text.fail(fmt::format("the file ends within a UTF-{} character", width * 8));
    char32_t unit = 0;
    for (std::size_t i = 0; i < width; ++i) {
      unit = unit << 8U | static_cast<unsigned char>(bytes[encoding.big_endian ? i : width - 1 - i]);
    }
    bytes.remove_prefix(width);
    return unit;
  };
  while (!bytes.empty()) {
    char32_t code = next_unit();
    if (width == 2 && code >= 0xD800 && code < 0xDC00) {
      const char32_t low = next_unit();
      if (low >= 0xDC00 && low < 0xE000) code = 0x10000 + ((code - 0xD800) << 10U) + (low - 0xDC00);
    }
    if (!unicode::is_scalar(code)) text.fail(fmt::format("this is not valid UTF-{}", width * 8));
    text.add(code);
  }
}

/// Windows-1252 is Latin-1 with printable characters in place of these control characters.
char32_t windows_1252(char byte) {
  static constexpr std::u16string_view from_0x80 =
      u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
  static_assert(from_0x80.size() == 32);
  const auto code = static_cast<unsigned char>(byte);
  return code >= 0x80 && code < 0xA0 ? from_0x80[code - 0x80U] : code;
}

/// Either kind of file may have a few bytes that look like the other kind, so the majority decides.
bool is_mostly_utf8(std::string_view bytes) {
  std::ptrdiff_t lead = 0;
  while (!bytes.empty()) {
    const std::size_t length = unicode::first(bytes).bytes;
    lead += length == 0 ? -1 : static_cast<std::ptrdiff_t>(length) - 1;
    bytes.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return lead >= 0;
}

void decode_narrow(std::string_view bytes, TextBuilder& text) {
  const bool is_utf8 = bytes.starts_with("\xEF\xBB\xBF") || is_mostly_utf8(bytes);
  while (!bytes.empty()) {
    const unicode::Character next = is_utf8 ? unicode::first(bytes) : unicode::Character();
    text.add(next.bytes > 0 ? next.code : windows_1252(bytes.front()));
    bytes.remove_prefix(std::max<std::size_t>(next.bytes, 1));
  }
}

/// Whether decoding would change nothing, as in most files. The compiler takes a block at a time.
bool is_plain(std::string_view bytes) {
  const auto is_odd = [](char byte) {
    return static_cast<std::uint8_t>((byte < ' ' || byte >= 0x7F) && byte != '\n' && byte != '\t');
  };
  constexpr std::size_t block = 64;
  for (; bytes.size() >= block; bytes.remove_prefix(block)) {
    std::uint8_t odd = 0;
    for (std::size_t i = 0; i < block; ++i) odd |= is_odd(bytes[i]);
    if (odd != 0) return false;
  }
  return std::ranges::none_of(bytes, is_odd);
}

}  // namespace

Source decode_source(const std::string& path, std::string_view bytes, Budget& budget) {
  if (bytes.size() > max_file_bytes) {
    throw InputError(whole_file(path),
                     fmt::format("the file is larger than the limit of {} MiB", max_file_bytes >> 20U));
  }
  if (is_plain(bytes)) return std::make_shared<const SourceFile>(SourceFile{path, std::string(bytes)});
  TextBuilder text(path, bytes.size(), budget);
  if (const std::optional<WideEncoding> encoding = wide_encoding(bytes)) {
    decode_wide(bytes, *encoding, text);
  } else {
    decode_narrow(bytes, text);
  }
  return text.finish();
}

std::vector<std::uint32_t> origins_of(std::string_view bytes, Budget& budget) {
  std::vector<std::uint32_t> origins;
  origins.reserve(bytes.size() + 1);
  TextBuilder text({}, bytes.size(), budget);
  std::uint32_t at = 0;
  try {
    while (at < bytes.size()) {
      const unicode::Character next = unicode::first(bytes.substr(at));
      text.add(next.bytes > 0 ? next.code : windows_1252(bytes[at]));
      if (text.characters() > origins.size()) origins.push_back(at);
      at += static_cast<std::uint32_t>(std::max<std::size_t>(next.bytes, 1));
    }
  } catch (const InputError&) {
    // Decoding ends at a control character.
  }
  origins.push_back(at);
  return origins;
}

Source load_source(const std::string& path, Budget& budget, const SourcePosition& wanted_at, Files* files) {
  try {
    std::string bytes = files != nullptr ? files->bytes(path, max_file_bytes, budget)
                                         : file_bytes(path, max_file_bytes, budget);
    if (bytes.size() > max_file_bytes || !is_plain(bytes)) return decode_source(path, bytes, budget);
    return std::make_shared<const SourceFile>(SourceFile{path, std::move(bytes)});
  } catch (const std::system_error& failure) {
    const std::string cause = failure.code().message();
    if (wanted_at.file) throw InputError(wanted_at, fmt::format("cannot read `{}`: {}", path, cause));
    throw InputError(whole_file(path), "cannot read the file: " + cause);
  }
}

}  // namespace tacit::syntax
