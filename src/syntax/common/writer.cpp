#include "syntax/common/writer.hpp"

#include <algorithm>

#include "syntax/common/binders.hpp"

namespace tacit::syntax {
namespace {

class ApplicativeWriter : public TermWriter {
 public:
  using TermWriter::TermWriter;

 private:
  void lay_out(Term term, bool /*hint*/) override {
    if (term.is_variable()) return text(names().variables.at(term.index()));
    if (term.is(Builtin::abstract)) return text("@" + std::to_string(term.index()));
    const bool infix = term.is(Builtin::equal);
    if (!infix) text(term.head().name());
    for (std::size_t i = 0; i < term.arity(); ++i) {
      text(infix ? (i == 0 ? "" : " = ") : (i == 0 ? "(" : ", "));
      argument(i);
    }
    if (!infix && term.arity() > 0) text(")");
  }
};

}  // namespace

MarkedText TermWriter::write(Term term) {
  MarkedText result;
  pending_ = {{.term = term, .depth = printing_.mark != nullptr ? 0 : off_path}};
  repeats_.emplace(printing_, term);
  std::size_t marked_depth = 0;
  while (!pending_.empty()) {
    current_ = std::move(pending_.back());
    pending_.pop_back();
    if (current_.ends_repeat) repeats_->end(result.text);
    if (current_.may_repeat) {
      if (repeats_->copy({current_.term, current_.hint}, result.text)) continue;
      pending_.push_back({.ends_repeat = true});
    }
    if (!current_.term) {
      result.text += current_.text;
      if (current_.depth == marked_depth) result.end = result.text.size();
      if (printing_.allows_more(result.text, result.text.size() - current_.text.size())) continue;
      return {result.text + "..."};
    }
    if (current_.depth != off_path) {
      marked_depth = current_.depth;
      result.begin = result.text.size();
      pending_.push_back({.depth = current_.depth});
    }
    if (is_binder(printing_.theory, current_.term)) repeats_->stop();
    const auto first = static_cast<std::ptrdiff_t>(pending_.size());
    lay_out(current_.term, current_.hint);
    std::reverse(pending_.begin() + first, pending_.end());
  }
  return result;
}

void TermWriter::text(std::string_view text) { pending_.push_back({.text = std::string(text)}); }

void TermWriter::argument(std::size_t index, bool hint) {
  const std::size_t depth = current_.depth;
  const bool on_path =
      depth != off_path && depth < printing_.mark->size() && (*printing_.mark)[depth] == index;
  pending_.push_back({.term = current_.term[index],
                      .depth = on_path ? depth + 1 : off_path,
                      .hint = hint,
                      .may_repeat = repeats_->is_wanted(current_.term, current_.term[index])});
}

void TermWriter::subterm(Term term, bool hint) { pending_.push_back({.term = term, .hint = hint}); }

MarkedText write_applicative(const Printing& printing, Term term) {
  return ApplicativeWriter(printing).write(term);
}

}  // namespace tacit::syntax
