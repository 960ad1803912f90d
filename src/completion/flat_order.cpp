#include "completion/flat_order.hpp"

#include <algorithm>
#include <utility>

namespace tacit::completion {

using order::Relation;

namespace {

/// The last tie-break: ground sorts in some well-founded order.
Relation relate_sorts(Ref s, Ref t) {
  const auto is_ground = [](Ref sort) {
    return std::none_of(sort, after(sort), [](Cell cell) { return cell.is_variable(); });
  };
  const bool greater = is_ground(s) && is_ground(t) && std::lexicographical_compare(t, after(t), s, after(s));
  return greater ? Relation::greater : Relation::none;
}

bool is_lexicographic(const order::Parameters& parameters) {
  const auto is_multiset = [](const auto& entry) { return entry.second == Status::multiset; };
  return (parameters.kind() == OrderKind::lpo || parameters.kind() == OrderKind::rpo) &&
         std::ranges::none_of(parameters.declaration().status, is_multiset);
}

}  // namespace

FlatOrder::FlatOrder(const Alphabet& alphabet, std::shared_ptr<const order::TermOrdering> ordering,
                     Budget& budget)
    : alphabet_(alphabet),
      ordering_(std::move(ordering)),
      budget_(budget),
      weighted_(ordering_->parameters().kind() == OrderKind::kbo),
      foreign_(!weighted_ && !is_lexicographic(ordering_->parameters())),
      balance_(2 * max_variables) {
  const order::Parameters& parameters = ordering_->parameters();
  for (std::size_t i = 0; i < alphabet.size(); ++i) {
    const LetterInfo& info = alphabet[static_cast<Letter>(i)];
    Entry& added = entries_.emplace_back(Entry{.rank = static_cast<std::uint64_t>(info.kind) << 48U});
    if (info.kind != LetterKind::symbol) {
      added.rank += i;
      continue;
    }
    added.rank += parameters.rank(info.symbol);
    added.weight = static_cast<std::int64_t>(parameters.weight(info.symbol));
    added.reversed = parameters.status(info.symbol) == Status::right_to_left;
  }
}

Relation FlatOrder::relate(Ref s, Ref t, const Assumptions& assumed) {
  assumed_ = &assumed;
  if (foreign_) {
    if (same(s, t)) return Relation::at_least;
    budget_.spend(std::uint64_t{20} * (s->size + t->size));
    const Term left = unsorted(s);
    return ordering_->greater(left, unsorted(t)) ? Relation::greater : Relation::none;
  }
  return weighted_ ? by_weight(s, t) : by_path(s, t);
}

/// Orderings take no notice of sorts, so one sort serves for all terms.
Term FlatOrder::unsorted(Ref term) {
  TermStore& store = alphabet_.store();
  if (term->is_variable())
    return store.variable(static_cast<std::uint32_t>(term->variable()), store.bool_sort());
  const LetterInfo& info = alphabet_[term->letter];
  if (info.kind != LetterKind::symbol) {
    return store.abstract_value(static_cast<std::uint32_t>(term->letter), store.bool_sort());
  }
  ArgumentBuffer arguments(info.symbol.arity());
  Ref part = term + 1;
  for (std::size_t i = 0; i < info.symbol.arity(); ++i, part = after(part)) arguments[i] = unsorted(part);
  return store.make(info.symbol, store.bool_sort(), arguments.span());
}

Relation FlatOrder::from_variable(Ref s, Ref t) const {
  if (t->is_variable()) return reaches(s, t->letter) ? Relation::greater : Relation::none;
  return t->letter == assumed_->least ? Relation::at_least : Relation::none;
}

/// Whether `s` has the variable, or one that is assumed greater.
bool FlatOrder::reaches(Ref s, Letter variable) const {
  const std::size_t place = assumed_->place(variable);
  return std::any_of(s, after(s), [&](Cell cell) {
    return cell.letter == variable ||
           (place > 0 && cell.is_variable() && assumed_->place(cell.letter) > place);
  });
}

/// Compares the arguments of two terms with one head, in the order of its status, up to the first pair
/// that `visit` finds greater or unrelated.
template <class Visit>
Relation FlatOrder::in_turn(Ref s, Ref t, Visit visit) {
  const bool reversed = entry(s->letter).reversed;
  const auto from = [&](const auto& rest, Ref a, Ref b) -> Relation {
    if (a == after(s) || a->letter == Alphabet::sorts) return Relation::at_least;
    const Relation first = reversed ? rest(rest, after(a), after(b)) : visit(a, b);
    if (first != Relation::at_least) return first;
    return reversed ? visit(a, b) : rest(rest, after(a), after(b));
  };
  const Relation result = from(from, s + 1, t + 1);
  if (result != Relation::at_least || alphabet_[s->letter].sort_variables.empty()) return result;
  for (++s, ++t; s->letter != Alphabet::sorts; s = after(s)) t = after(t);
  return same(s, t) ? result : relate_sorts(s, t);
}

std::int64_t FlatOrder::weigh(Ref term, int sign) {
  std::int64_t weight = 0;
  for (Ref at = term, end = after(term); at != end; ++at) {
    if (at->is_variable()) {
      balance_[at->variable()] += sign;
      variables_ = std::max(variables_, at->variable() + 1);
      ++weight;
    } else if (at->letter == Alphabet::sorts) {
      at += at->size - 1;
    } else {
      weight += entry(at->letter).weight;
    }
  }
  return weight;
}

/// Whether the variables cannot make the left term lighter. A surplus of one variable makes up for a
/// lack of a smaller one.
bool FlatOrder::take_balance() {
  bool enough = true;
  int surplus = 0;
  for (std::size_t i = assumed_->ordered; i-- > 0;) {
    surplus += std::exchange(balance_[Cell{assumed_->ascending[i], 1}.variable()], 0);
    enough = enough && surplus >= 0;
  }
  while (variables_ > 0) enough = std::exchange(balance_[--variables_], 0) >= 0 && enough;
  return enough;
}

Relation FlatOrder::by_weight(Ref s, Ref t) {
  if (same(s, t)) return Relation::at_least;
  if (s->is_variable()) return from_variable(s, t);
  budget_.spend(1 + (s->size + t->size) / 8U);
  const std::int64_t excess = weigh(s, 1) - weigh(t, -1);
  if (!take_balance() || excess < 0) return Relation::none;
  if (excess > 0 || t->is_variable()) return Relation::greater;
  if (s->letter != t->letter)
    return entry(s->letter).rank > entry(t->letter).rank ? Relation::greater : Relation::none;
  return in_turn(s, t, [&](Ref a, Ref b) { return by_weight(a, b); });
}

bool FlatOrder::some_argument_reaches(Ref s, Ref t) {
  for (Ref part = s + 1; part != after(s) && part->letter != Alphabet::sorts; part = after(part)) {
    if (by_path(part, t) != Relation::none) return true;
  }
  return false;
}

bool FlatOrder::is_above_arguments(Ref s, Ref t) {
  for (Ref part = t + 1; part != after(t) && part->letter != Alphabet::sorts; part = after(part)) {
    if (by_path(s, part) != Relation::greater) return false;
  }
  return true;
}

Relation FlatOrder::by_path(Ref s, Ref t) {
  const auto greater_if = [](bool holds) { return holds ? Relation::greater : Relation::none; };
  if (same(s, t)) return Relation::at_least;
  if (s->is_variable()) return from_variable(s, t);
  if (t->is_variable()) return greater_if(reaches(s, t->letter));
  if (t->letter == assumed_->least) return Relation::greater;
  budget_.spend();
  if (entry(s->letter).rank > entry(t->letter).rank) return greater_if(is_above_arguments(s, t));
  if (s->letter != t->letter) return greater_if(some_argument_reaches(s, t));
  // No argument is compared twice with the same term, or the cost would be exponential.
  Relation settled = Relation::at_least;
  bool by_subterm = false;
  bool above_rest = true;
  const Relation tie = in_turn(s, t, [&](Ref a, Ref b) {
    if (settled == Relation::at_least) {
      settled = by_path(a, b);
      return Relation::at_least;
    }
    if (settled == Relation::greater) above_rest = above_rest && by_path(s, b) == Relation::greater;
    if (settled == Relation::none) by_subterm = by_subterm || by_path(a, t) != Relation::none;
    return Relation::at_least;
  });
  if (settled == Relation::at_least) return tie;
  return greater_if(settled == Relation::greater ? above_rest : by_subterm);
}

}  // namespace tacit::completion
