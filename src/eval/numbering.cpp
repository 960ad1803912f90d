#include "eval/numbering.hpp"

#include <algorithm>
#include <utility>

namespace tacit::eval {
namespace {

/// Also bounds the recursion.
constexpr std::size_t max_new_cells = 2048;
constexpr std::size_t cells_numbered_per_step = 2;
constexpr std::size_t first_slots = 256;

}  // namespace

Numbering::Numbering(const Program& program, const Machine& machine)
    : program_(program), values_{machine.unspecified()}, slots_(first_slots) {
  find_or_add(program.truth(false), {});
  find_or_add(program.truth(true), {});
}

ValueId Numbering::number(Word value) {
  if (is_short(value)) {
    const auto [entry, is_new] = short_numbers_.try_emplace(value, static_cast<ValueId>(values_.size()));
    if (is_new) values_.push_back(value);
    return entry->second;
  }
  cells_left_ = max_new_cells;
  fields_.clear();
  const Word found = canonical(value);
  program_.budget().spend((max_new_cells - cells_left_) / cells_numbered_per_step);
  return found == 0 ? ValueId::unknown : static_cast<ValueId>(cell_of(found)->id);
}

Word Numbering::canonical(Word value) {
  if (is_short(value) || cell_of(value)->id != 0) return value;
  Cell* cell = cell_of(value);
  if (cell->tag == unspecified_tag || cells_left_ == 0) return 0;
  --cells_left_;
  if (cell->tag == long_tag) return find_or_add(long_tag, fields_in(program_, cell));
  const std::size_t arity = program_.head(cell->tag).arity;
  for (std::size_t i = 0; i < arity; ++i) {
    const Word field = canonical(cell->fields()[i]);
    if (field == 0) return 0;
    fields_.push_back(field);
  }
  const Word found = find_or_add(cell->tag, std::span<const Word>(fields_).last(arity));
  fields_.resize(fields_.size() - arity);
  return found;
}

std::size_t Numbering::place_of(Tag tag, std::span<const Word> fields) const {
  std::uint64_t hash = mix(0, tag);
  for (const Word field : fields) hash = mix(hash, field);
  const std::size_t mask = slots_.size() - 1;
  std::size_t at = hash & mask;
  const auto is_wanted = [&](Cell* cell) {
    if (cell->tag != tag) return false;
    for (std::size_t i = 0; i < fields.size(); ++i) {
      if (cell->fields()[i] != fields[i]) return false;
    }
    return true;
  };
  while (slots_[at] != nullptr && !is_wanted(slots_[at])) at = (at + 1) & mask;
  return at;
}

Word Numbering::find_or_add(Tag tag, std::span<const Word> fields) {
  if (values_.size() * 2 > slots_.size()) {
    for (Cell* cell : std::exchange(slots_, std::vector<Cell*>(slots_.size() * 2))) {
      if (cell != nullptr) slots_[place_of(cell->tag, fields_in(program_, cell))] = cell;
    }
  }
  Cell*& slot = slots_[place_of(tag, fields)];
  if (slot == nullptr) {
    slot = cell_of(vault_.cell(tag, fields));
    slot->id = static_cast<std::uint32_t>(values_.size());
    values_.push_back(word_of(slot));
  }
  return word_of(slot);
}

}  // namespace tacit::eval
