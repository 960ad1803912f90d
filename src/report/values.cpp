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
    if (!start(root)) return std::nullopt;
    while (!open_.empty()) {
      if (!go_on(open_.back())) return std::nullopt;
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

  bool write_numeral(Cell* cell, const std::string& opening) {
    std::size_t value = 0;
    for (const eval::Tag successor = cell->tag; cell->tag == successor;
         cell = eval::cell_of(cell->fields()[0]))
      ++value;
    count(value);
    if (cell->tag == eval::unspecified_tag) return false;
    const std::size_t calls = value - std::min(value, syntax::max_peano_numeral);
    for (std::size_t i = 0; i < calls; ++i) text_ += opening;
    const std::string digits = std::to_string(value - calls);
    text_.append(digits).append(calls, ')');
    return theory_.symbols_named(digits).empty();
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
    if (form->kind == FormKind::successor) return write_numeral(cell, form->opening);
    text_ += form->opening;
    if (form->kind != FormKind::constant) open_.push_back({cell, 0, form->kind == FormKind::list_cell});
    return true;
  }

  bool go_on(Open& top) {
    Cell* cell = top.cell;
    if (cell == nullptr) {
      text_.append(top.count, ')');
      open_.pop_back();
      return true;
    }
    if (top.is_list) return go_on_with_list(top);
    const std::uint32_t next = top.count++;
    if (next > 0) text_ += ", ";
    if (top.count == program_.head(cell->tag).arity) {
      open_.pop_back();
      close_later(1);
    }
    return start(cell->fields()[next]);
  }

  bool go_on_with_list(Open& top) {
    if (std::exchange(top.count, 1) == 0) return start(top.cell->fields()[0]);
    Cell* rest = eval::cell_of(top.cell->fields()[1]);
    count(1);
    if (rest->tag == top.cell->tag) {
      text_ += ", ";
      top = {rest, 0, true};
      return true;
    }
    text_ += ']';
    open_.pop_back();
    return rest->tag != eval::unspecified_tag;
  }

  eval::Program& program_;
  const Theory& theory_;
  std::uint64_t room_;
  std::vector<std::optional<syntax::PlainForm>> forms_;
  std::deque<Open> open_;
  std::string text_;
};

}  // namespace

std::optional<std::string> shown_plainly(eval::Program& program, Word value, Sort sort, std::uint32_t limit) {
  if (may_hold_abstract_values(program, sort)) return std::nullopt;
  return ValueWriter(program, limit).write(value);
}

}  // namespace tacit::report
