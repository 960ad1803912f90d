#include "completion/flat.hpp"

#include <algorithm>

namespace tacit::completion {

bool occurs(Letter letter, Ref term) {
  return std::any_of(term, after(term), [&](Cell cell) { return cell.letter == letter; });
}

std::uint64_t letter_mask(Ref term) {
  std::uint64_t mask = 0;
  for (Ref at = term; at != after(term); ++at) {
    if (!at->is_variable()) mask |= std::uint64_t{1} << (static_cast<unsigned>(at->letter) % 64U);
  }
  return mask;
}

bool match_flat(Ref pattern, Ref target, Ref* bindings) {
  for (const Ref end = after(pattern); pattern != end; ++pattern) {
    if (!pattern->is_variable()) {
      if (pattern->letter != target->letter || pattern->size > target->size) return false;
      ++target;
      continue;
    }
    Ref& value = bindings[pattern->variable()];
    if (value != nullptr && !same(value, target)) return false;
    value = target;
    target = after(target);
  }
  return true;
}

Flat Renumbering::operator()(Ref term) {
  Flat result = copy_of(term);
  for (Cell& cell : result) {
    if (!cell.is_variable()) continue;
    const auto number = static_cast<std::size_t>(std::ranges::find(seen_, cell.letter) - seen_.begin());
    if (number == seen_.size()) seen_.push_back(cell.letter);
    if (number >= max_variables) throw Oversized();
    cell = Cell::of_variable(number);
  }
  return result;
}

Cell* Tape::append_instance(Ref pattern, const Ref* bindings) {
  if (pattern->is_variable()) {
    const Ref value = bindings[pattern->variable()];
    return append(value != nullptr ? value : pattern);
  }
  Cell* start = open(pattern->letter);
  for (Ref part = pattern + 1; part != after(pattern); part = after(part)) append_instance(part, bindings);
  close(start);
  return start;
}

Unifier::Shifted Unifier::resolved(Shifted term) const {
  while (term.term->is_variable()) {
    const Shifted& value = bindings_[term.term->variable() + term.shift];
    if (value.term == nullptr) break;
    term = value;
  }
  return term;
}

bool Unifier::contains(Shifted term, std::size_t variable) const {
  budget_.spend();
  return std::any_of(term.term, after(term.term), [&](Cell cell) {
    if (!cell.is_variable()) return false;
    const std::size_t number = cell.variable() + term.shift;
    return number == variable || (bindings_[number].term != nullptr && contains(bindings_[number], variable));
  });
}

bool Unifier::extend(Shifted a, Shifted b) {
  a = resolved(a);
  b = resolved(b);
  if (b.term->is_variable()) std::swap(a, b);
  if (a.term->is_variable()) {
    const std::size_t variable = a.term->variable() + a.shift;
    if (b.term->is_variable() && b.term->variable() + b.shift == variable) return true;
    if (b.term->size > 1 && contains(b, variable)) return false;
    bindings_[variable] = b;
    bound_.push_back(variable);
    return true;
  }
  if (a.term->letter != b.term->letter) return false;
  budget_.spend();
  for (Ref s = a.term + 1, t = b.term + 1; s != after(a.term); s = after(s), t = after(t)) {
    if (!extend({s, a.shift}, {t, b.shift})) return false;
  }
  return true;
}

bool Unifier::unify(Shifted a, Shifted b) {
  for (const std::size_t variable : bound_) bindings_[variable] = {};
  bound_.clear();
  return extend(a, b);
}

Cell* Unifier::write(Tape& tape, Shifted source, Ref hole, Shifted replacement) const {
  if (source.term == hole) return write(tape, replacement);
  if (source.term->is_variable()) {
    const std::size_t variable = source.term->variable() + source.shift;
    if (bindings_[variable].term != nullptr) return write(tape, bindings_[variable]);
    return tape.open(Cell::of_variable(variable).letter);
  }
  Cell* start = tape.open(source.term->letter);
  for (Ref part = source.term + 1; part != after(source.term); part = after(part)) {
    write(tape, {part, source.shift}, hole, replacement);
  }
  tape.close(start);
  return start;
}

}  // namespace tacit::completion
