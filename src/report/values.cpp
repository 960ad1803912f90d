#include "report/values.hpp"

#include <algorithm>
#include <deque>

#include "report/terms.hpp"
#include "syntax/formats.hpp"
#include "syntax/printer.hpp"
#include "term/substitution.hpp"

namespace tacit::report {
namespace {

using eval::Cell;
using eval::Word;
using FormKind = syntax::PlainForm::Kind;

constexpr std::size_t most_sorts = 256;

/// The machine holds a value of an abstract sort as a number, which only its sort tells from an integer.
bool may_hold_abstract_values(eval::Program& program, Sort root) {
  std::vector<Sort> sorts{root};
  for (std::size_t i = 0; i < sorts.size(); ++i) {
    const Sort sort = sorts[i];
    if (sort.is_integer() || sort == program.store().bool_sort()) continue;
    if (sort.kind() != SortKind::data || sorts.size() > most_sorts) return true;
    for (const Symbol generator : program.system().generators(sort)) {
      for (const Sort field : domain_at(program.store(), generator, sort).value_or(std::vector<Sort>())) {
        if (std::ranges::count(sorts, field) == 0) sorts.push_back(field);
      }
    }
  }
  return false;
}

class ValueWriter {
 public:
  ValueWriter(eval::Program& program, std::uint32_t limit)
      : program_(program), theory_(program.system().theory()), room_(limit) {}

  std::optional<std::string> write(Word root) {
    for (next_ = root; next_ || !open_.empty();) {
      if (!next_) go_on(open_.back());
      if (next_ && !start(*std::exchange(next_, std::nullopt))) return std::nullopt;
    }
    require_room_for(text_, program_.budget());
    return std::move(text_);
  }

 private:
  /// What is left of a call or a list. Without a cell, that is `count` closing parentheses.
  struct Open {
    Cell* cell;
    std::uint32_t count;  ///< of the arguments that are written
    bool is_list = false;
  };

  const syntax::PlainForm* form_of(const Cell* cell) {
    if (cell->tag == eval::unspecified_tag) return nullptr;
    if (cell->tag >= forms_.size()) forms_.resize(std::size_t{cell->tag} + 1);
    std::optional<syntax::PlainForm>& form = forms_[cell->tag];
    if (!form) form = syntax::plain_form_of(theory_, program_.head(cell->tag).symbol);
    return form ? &*form : nullptr;
  }

  void count(std::uint64_t symbols) {
    if (symbols > room_) throw Abandoned();
    room_ -= symbols;
    program_.budget().spend(symbols);
  }

  void close_later(std::uint32_t parentheses) {
    if (open_.empty() || open_.back().cell != nullptr) open_.push_back({nullptr, 0});
    open_.back().count += parentheses;
  }

  /// Moves on to what the row of equal constructors ends in, and gives their number.
  std::size_t skip_row(Word& value) {
    const eval::Tag tag = eval::cell_of(value)->tag;
    std::size_t length = 0;
    for (; !eval::is_short(value) && eval::cell_of(value)->tag == tag; ++length)
      value = eval::cell_of(value)->fields()[0];
    count(length - 1);
    return length;
  }

  /// Each turn doubles what is written.
  void repeat(const std::string& piece, std::size_t times) {
    const std::size_t begin = text_.size();
    const std::size_t end = begin + times * piece.size();
    if (times > 0) text_ += piece;
    while (text_.size() < end) text_.append(text_, begin, std::min(text_.size() - begin, end - text_.size()));
  }

  bool write_numeral(Word value, const std::string& opening) {
    const std::size_t number = skip_row(value);
    const std::size_t calls = number - std::min(number, syntax::max_peano_numeral);
    const std::string digits = std::to_string(number - calls);
    count(1);
    repeat(opening, calls);
    text_.append(digits).append(calls, ')');
    return eval::cell_of(value)->tag != eval::unspecified_tag && theory_.symbols_named(digits).empty();
  }

  bool start(Word value) {
    count(1);
    if (eval::is_number(value)) {
      text_ += eval::is_short(value)
                   ? std::to_string(eval::to_short(value))
                   : syntax::show(theory_, program_.store().integer(eval::to_integer(value)), {},
                                  &program_.budget());
      return true;
    }
    Cell* cell = eval::cell_of(value);
    const syntax::PlainForm* form = form_of(cell);
    if (form == nullptr) return false;
    if (form->kind == FormKind::successor) return write_numeral(value, form->opening);
    if (program_.head(cell->tag).arity == 1) {
      const std::size_t length = skip_row(value);
      repeat(form->opening, length);
      close_later(static_cast<std::uint32_t>(length));
      next_ = value;
      return true;
    }
    text_ += form->opening;
    if (form->kind != FormKind::constant) open_.push_back({cell, 0, form->kind == FormKind::list_cell});
    return true;
  }

  void go_on(Open& top) {
    Cell* cell = top.cell;
    if (cell == nullptr) {
      text_.append(top.count, ')');
      return open_.pop_back();
    }
    if (top.is_list) return go_on_with_list(top);
    if (top.count > 0) text_ += ", ";
    next_ = cell->fields()[top.count++];
    if (top.count == program_.head(cell->tag).arity) {
      open_.pop_back();
      close_later(1);
    }
  }

  void go_on_with_list(Open& top) {
    if (std::exchange(top.count, 1) == 0) return static_cast<void>(next_ = top.cell->fields()[0]);
    Cell* rest = eval::cell_of(top.cell->fields()[1]);
    count(1);
    if (rest->tag == top.cell->tag) {
      text_ += ", ";
      top = {rest, 0, true};
      return;
    }
    text_ += ']';
    open_.pop_back();
    // An unspecified rest has no form, and so ends the writing.
    if (rest->tag == eval::unspecified_tag) next_ = eval::word_of(rest);
  }

  eval::Program& program_;
  const Theory& theory_;
  std::uint64_t room_;
  std::vector<std::optional<syntax::PlainForm>> forms_;
  std::optional<Word> next_;  ///< the value to be written before anything that is open
  std::deque<Open> open_;
  std::string text_;
};

}  // namespace

std::optional<std::string> shown_plainly(eval::Program& program, Word value, Sort sort, std::uint32_t limit) {
  if (may_hold_abstract_values(program, sort)) return std::nullopt;
  return ValueWriter(program, limit).write(value);
}

}  // namespace tacit::report
