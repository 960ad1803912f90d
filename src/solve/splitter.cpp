#include "solve/splitter.hpp"

#include <fmt/core.h>

#include <utility>

#include "syntax/unicode.hpp"
#include "term/budget.hpp"

namespace tacit::solve {
namespace {

constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

bool is_blank(char byte) { return byte == ' ' || (byte >= '\t' && byte <= '\r'); }
bool is_control(char byte) { return static_cast<unsigned char>(byte) < ' ' || byte == '\x7F'; }

}  // namespace

std::optional<syntax::Cursor> Splitter::next() {
  while (!has_ended_) {
    if (pending_.empty()) pending_ = input_();
    if (pending_.empty()) {
      has_ended_ = true;
      if (depth_ > 0) complain(start_, "this `(` is never closed");
      break;
    }
    const char byte = pending_.front();
    pending_.remove_prefix(1);
    try {
      if (take(byte)) return syntax::Cursor(file_, text_, start_);
    } catch (const std::bad_alloc&) {
      stop(LimitReached(Limit::memory).what());  // without that byte, it would be another command
    }
  }
  return std::nullopt;
}

void Splitter::complain(syntax::Place place, const std::string& message) {
  if (!std::exchange(is_faulty_, true)) throw InputError({file_, place.line, place.column}, message);
}

void Splitter::stop(const std::string& message) {
  has_ended_ = true;
  const syntax::Place place = depth_ > 0 ? start_ : syntax::Place{place_.line, 1};
  throw InputError({file_, place.line, place.column}, message);
}

bool Splitter::take(char byte) {
  if (mark_bytes_ < byte_order_mark.size() && byte == byte_order_mark[mark_bytes_++]) return false;
  mark_bytes_ = byte_order_mark.size();
  const syntax::Place place = place_;
  if (byte == '\n') {
    place_ = {place.line + 1, 1};
  } else if (!syntax::unicode::is_continuation(byte)) {
    ++place_.column;
  }
  if (++length_ > syntax::max_file_bytes) {
    stop(fmt::format("this {} is longer than the limit of {} MiB", depth_ > 0 ? "command" : "line",
                     syntax::max_file_bytes >> 20U));
  }
  if (within_ == Within::comment && (byte == '\n' || byte == '\r')) within_ = Within::code;
  if (within_ == Within::code) return take_code(byte, place);
  if (within_ == Within::quotation && depth_ > 0 && !is_faulty_) text_ += byte;
  if (within_ == Within::quotation && (byte == quote_ || (depth_ == 0 && byte == '\n')))
    within_ = Within::code;
  return false;
}

bool Splitter::take_code(char byte, syntax::Place place) {
  if (depth_ == 0 && (byte == '(' || byte == '\n')) {
    text_.clear();
    start_ = place;
    length_ = 0;
    is_faulty_ = false;
  }
  if (byte == ';') {
    within_ = Within::comment;
    return false;
  }
  if (byte == '"' || byte == '|') {
    within_ = Within::quotation;
    quote_ = byte;
  }
  if (byte == '(') ++depth_;
  if (depth_ == 0) {
    if (!is_blank(byte))
      complain(place, byte == ')' ? "this `)` closes nothing" : "expected a command, such as `(assert ...)`");
    return false;
  }
  if (!is_faulty_) text_ += is_blank(byte) && byte != '\n' ? ' ' : byte;
  if (depth_ > syntax::max_nesting && !std::exchange(is_faulty_, true))
    throw Refused({file_, place.line, place.column}, "nesting is deeper than the limit of 10,000");
  if (is_control(byte) && !is_blank(byte) && !is_faulty_)
    complain(place, fmt::format("the control character U+{:04X} cannot be read", int{byte}));
  if (byte != ')' || --depth_ > 0) return false;
  length_ = 0;
  return !std::exchange(is_faulty_, false);
}

}  // namespace tacit::solve
