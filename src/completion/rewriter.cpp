#include "completion/rewriter.hpp"

#include <algorithm>

namespace tacit::completion {
namespace {

constexpr std::size_t binding_capacity = std::size_t{1} << 16U;

}  // namespace

Arrow::Arrow(Ref from, Ref to, FactId source, Use when)
    : fact(source), use(when), letters(letter_mask(from)) {
  Renumbering renumber;
  lhs = renumber(from);
  bound = renumber.count();
  rhs = renumber(to);
  variables = renumber.count();
  constexpr std::size_t compared_sites = 64;
  for (std::size_t at = 0; at < lhs.size(); ++at) {
    if (lhs[at].letter == Alphabet::sorts) {
      at += lhs[at].size - 1U;
      continue;
    }
    const auto is_repeated = [&](std::uint16_t earlier) { return same(&lhs[earlier], &lhs[at]); };
    if (lhs[at].is_variable() || (sites.size() < compared_sites && std::ranges::any_of(sites, is_repeated)))
      continue;
    sites.push_back(static_cast<std::uint16_t>(at));
  }
}

Rewriter::Rewriter(const Alphabet& alphabet, FlatOrder& order, Budget& budget)
    : order_(order),
      budget_(budget),
      rules_(alphabet.size()),
      equations_(alphabet.size()),
      bindings_(std::make_unique_for_overwrite<Ref[]>(binding_capacity + max_variables)) {}

ArrowId Rewriter::add(Arrow arrow) {
  arrows_.push_back(std::move(arrow));
  return static_cast<ArrowId>(arrows_.size() - 1);
}

void Rewriter::set_alive(ArrowId id, bool alive) {
  Arrow& arrow = arrows_[id];
  arrow.alive = alive;
  if (arrow.use == Use::never) return;
  Index& index = arrow.use == Use::if_smaller ? equations_ : rules_;
  alive ? index.insert(arrow.lhs.data(), id) : index.erase(arrow.lhs.data(), id);
}

/// A variable that the left side does not bind gets the least constant, which descends if anything does.
bool Rewriter::applies(const Arrow& arrow, Ref term, Ref* bindings) {
  if (arrow.use == Use::always) return true;
  if (arrow.variables > arrow.bound) {
    if (assumed_ == nullptr || assumed_->least < 0) return false;
    least_ = {assumed_->least, 1};
    std::fill(bindings + arrow.bound, bindings + arrow.variables, &least_);
  }
  Cell* result = tape_.append_instance(arrow.rhs.data(), bindings);
  budget_.spend(1 + result->size / 8U);
  const bool descends =
      !same(term, result) &&
      (arrow.use == Use::unless_same || order_.relate(term, result, *assumed_) != order::Relation::none);
  tape_.rewind(result);
  return descends;
}

/// The term is the last on the tape, and its arguments are normal.
void Rewriter::reduce(Cell* term) {
  budget_.spend();
  Ref* bindings = &bindings_[frames_end_];
  const Arrow* arrow = nullptr;
  const auto accept = [&](ArrowId id) { return applies(*(arrow = &arrows_[id]), term, bindings); };
  if (!rules_.find(term, bindings, accept) &&
      (assumed_ == nullptr || !equations_.find(term, bindings, accept))) {
    return;
  }
  Cell* result = tape_.top();
  if (steps_ != nullptr) {
    steps_->push_back({arrow->fact, path_, copy_of(tape_.append_instance(arrow->rhs.data(), bindings))});
    tape_.rewind(result);
    budget_.spend(steps_->back().to.size() + path_.size());
  }
  frames_end_ += arrow->variables;
  if (frames_end_ > binding_capacity) throw Oversized();
  build(arrow->rhs.data(), bindings);
  frames_end_ -= arrow->variables;
  budget_.spend(1 + result->size / 32U);
  tape_.rewind(term);
  tape_.append(result);
}

void Rewriter::build(Ref pattern, const Ref* bindings) {
  if (pattern->is_variable()) {
    tape_.append(bindings != nullptr ? bindings[pattern->variable()] : pattern);
    return;
  }
  Cell* start = tape_.open(pattern->letter);
  if (steps_ != nullptr) path_.push_back(0);
  for (Ref part = pattern + 1; part != after(pattern); part = after(part)) {
    build(part, bindings);
    if (steps_ != nullptr) ++path_.back();
  }
  if (steps_ != nullptr) path_.pop_back();
  tape_.close(start);
  reduce(start);
}

Cell* Rewriter::normalise(Ref term, const Assumptions* assumed, std::vector<Step>* steps) {
  assumed_ = assumed;
  steps_ = steps;
  path_.clear();
  frames_end_ = 0;
  Cell* result = tape_.top();
  build(term, nullptr);
  return result;
}

bool Rewriter::has_inner_redex(Ref term) {
  budget_.spend(term->size / 2U);
  const auto is_rule = [&](ArrowId id) { return arrows_[id].use == Use::always; };
  for (Ref part = term + 1; part != after(term); ++part) {
    if (rules_.find(part, bindings_.get(), is_rule)) return true;
  }
  return false;
}

bool Rewriter::rewrites_part_of(const Arrow& arrow, Ref term, const Assumptions& assumed) {
  budget_.spend(1 + term->size / 8U);
  assumed_ = &assumed;
  const Cell root = arrow.lhs.front();
  for (Ref part = term; after(term) - part >= root.size; ++part) {
    if (part->letter != root.letter || part->size < root.size) continue;
    std::fill_n(bindings_.get(), arrow.bound, nullptr);
    if (match_flat(arrow.lhs.data(), part, bindings_.get()) && applies(arrow, part, bindings_.get()))
      return true;
  }
  return false;
}

bool Rewriter::is_subsumed(Ref s, Ref t) {
  Ref* bindings = bindings_.get();
  const auto leads_to_t = [&](ArrowId id) {
    const Arrow& arrow = arrows_[id];
    std::fill(bindings + arrow.bound, bindings + arrow.variables, nullptr);
    return match_flat(arrow.rhs.data(), t, bindings);
  };
  budget_.spend();
  if (same(s, t) || equations_.find(s, bindings, leads_to_t)) return true;
  if (s->letter != t->letter) return false;
  Ref left = nullptr;
  Ref right = nullptr;
  for (Ref a = s + 1, b = t + 1; a != after(s); a = after(a), b = after(b)) {
    if (same(a, b)) continue;
    if (left != nullptr) return false;
    left = a;
    right = b;
  }
  return is_subsumed(left, right);
}

}  // namespace tacit::completion
