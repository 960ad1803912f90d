#include "completion/saturation.hpp"

#include <algorithm>
#include <utility>

namespace tacit::completion {

using order::Relation;

namespace {

/// Pruning before every confirmation could undo for ever what the confirmation adds.
constexpr std::size_t confirmations_with_pruning = 2;
constexpr std::uint32_t most_splits = 2;

bool has_variables_of(Ref term, Ref other) {
  return std::all_of(other, after(other),
                     [&](Cell cell) { return !cell.is_variable() || occurs(cell.letter, term); });
}

void turn(Fact& fact) {
  std::swap(fact.lhs, fact.rhs);
  std::swap(fact.left, fact.right);
}

}  // namespace

Saturation::Saturation(const Alphabet& alphabet, const Axioms& axioms,
                       std::shared_ptr<const order::TermOrdering> ordering, const Strategy& strategy,
                       Budget& budget, Observer observer)
    : axioms_(axioms),
      strategy_(strategy),
      budget_(budget),
      observer_(std::move(observer)),
      modulo_(!axioms.laws.empty()),
      in_facts_{.least = strategy.uses_least ? strategy.least : Letter{-1}},
      in_tests_{.least = strategy.least},
      order_(alphabet, std::move(ordering), budget),
      rewriter_(alphabet, order_, budget),
      joiner_(rewriter_, budget),
      unifier_(budget),
      passive_(strategy.selection.oldest_every),
      stated_(alphabet.size()),
      complete_(alphabet.size()) {
  for (const auto& [lhs, rhs] : axioms.equations) {
    const FactId id = keep({.lhs = lhs, .rhs = rhs});
    if (modulo_ && axioms.is_attribute[id]) {
      install(id, Use::never);
      active_.push_back(id);
    } else {
      passive_.push({id, PassiveSet::whole_fact}, 0);
    }
  }
}

Progress Saturation::run(std::uint64_t steps) {
  const std::uint64_t start = budget_.spent();
  try {
    while (progress_ == Progress::running && budget_.spent() - start < steps) step();
  } catch (const Oversized&) {
    progress_ = Progress::stuck;
  }
  return progress_;
}

void Saturation::step() {
  budget_.spend(4);
  rewriter_.tape().clear();
  if (!urgent_.empty()) {
    Fact next = std::move(urgent_.back());
    urgent_.pop_back();
    return consider(std::move(next));
  }
  if (const std::optional<Overlap> next = passive_.pop()) {
    if (next->inner == PassiveSet::whole_fact) return consider(restated(next->outer));
    if (!rewriter_[next->outer].alive || !rewriter_[next->inner].alive) return;  // an orphan
    Fact pair = critical_pair(*next);
    report_deduction(*next, pair);
    return consider(std::move(pair));
  }
  if (!postponed_.empty()) {
    const std::size_t before = rewriter_.size();
    for (const FactId id : std::exchange(postponed_, {})) consider(restated(id));
    if (rewriter_.size() == before && !postponed_.empty()) progress_ = Progress::stuck;
    return;
  }
  if (confirmations_++ < confirmations_with_pruning) prune_equations();
  if (confirm_saturation()) progress_ = Progress::saturated;
}

FactId Saturation::keep(Fact fact) {
  facts_.push_back(std::move(fact));
  return static_cast<FactId>(facts_.size() - 1);
}

Fact Saturation::restated(FactId id) const {
  const Fact& fact = facts_[id];
  return {.lhs = fact.lhs,
          .rhs = fact.rhs,
          .peak = fact.lhs,
          .right = {{id, {}, fact.rhs}},
          .generation = fact.generation};
}

void Saturation::report(InferenceRule rule, Ref lhs, Ref rhs, Ref like, bool oriented) const {
  if (observer_) observer_(rule, lhs, rhs, oriented, like);
}

/// The terms are normal.
bool Saturation::is_redundant(Ref s, Ref t) {
  if (same(s, t)) return true;
  if (modulo_) return equal_modulo(s, t, axioms_.laws, budget_);
  if (!rewriter_.has_equations() || s->letter == Alphabet::denial) return false;
  return (complete_letters_ > 0 && equal_modulo(s, t, complete_, budget_)) || joiner_.joins(s, t, in_tests_);
}

void Saturation::consider(Fact candidate) {
  const Ref s = rewriter_.normalise(candidate.lhs.data(), &in_facts_);
  const Ref t = rewriter_.normalise(candidate.rhs.data(), &in_facts_);
  const bool simplified = !same(s, candidate.lhs.data()) || !same(t, candidate.rhs.data());
  if (simplified) report(InferenceRule::simplification, s, t, candidate.peak.data());
  if (is_redundant(s, t)) return report(InferenceRule::deletion, s, t, candidate.peak.data());
  if (simplified) {  // few get this far, so only now are the steps recorded
    candidate.lhs = copy_of(rewriter_.normalise(candidate.lhs.data(), &in_facts_, &candidate.left));
    candidate.rhs = copy_of(rewriter_.normalise(candidate.rhs.data(), &in_facts_, &candidate.right));
  }
  passive_.count_use();
  activate(keep(std::move(candidate)));
}

/// Replaces `l = r`, where `r` has variables that `l` lacks, by `r = r'` and `l = r'`, where `r'` has the
/// least constant for them. The first can be used with no comparison.
bool Saturation::split(const Fact& fact) {
  if (!strategy_.uses_least || fact.splits >= most_splits) return false;
  const bool on_right = !has_variables_of(fact.lhs.data(), fact.rhs.data());
  if (!on_right && has_variables_of(fact.rhs.data(), fact.lhs.data())) return false;
  const Flat& narrow = on_right ? fact.lhs : fact.rhs;
  const Flat& wide = on_right ? fact.rhs : fact.lhs;
  Flat least = wide;
  for (Cell& cell : least) {
    if (cell.is_variable() && !occurs(cell.letter, narrow.data())) cell.letter = strategy_.least;
  }
  const auto id = static_cast<FactId>(facts_.size() - 1);
  Fact part{narrow, least, narrow, {}, {{id, {}, least}}, fact.generation, fact.splits + 1};
  urgent_.push_back(part);
  part.lhs = wide;
  part.left = {{id, {}, wide}};
  urgent_.push_back(std::move(part));
  return true;
}

void Saturation::activate(FactId id) {
  Fact& fact = facts_[id];
  const auto descent = [&](const Flat& from, const Flat& to) {
    return has_variables_of(from.data(), to.data()) ? order_.relate(from.data(), to.data(), in_facts_)
                                                    : Relation::none;
  };
  if (fact.rhs.front().letter == Alphabet::denial) turn(fact);
  const bool is_goal = fact.lhs.front().letter == Alphabet::denial;
  if (is_goal && closes_goal(fact.lhs.data())) {
    const Flat instance = copy_of(unifier_.write(rewriter_.tape(), {fact.lhs.data(), 0}));
    keep({.lhs = instance, .rhs = fact.rhs, .peak = instance, .right = {{id, {}, fact.rhs}}});
    progress_ = Progress::proved;
    return;
  }
  Relation relation = is_goal ? Relation::greater : descent(fact.lhs, fact.rhs);
  if (relation == Relation::none && (relation = descent(fact.rhs, fact.lhs)) != Relation::none) turn(fact);
  if (fact.lhs.front().is_variable() || (relation == Relation::none && fact.rhs.front().is_variable())) {
    progress_ = Progress::collapsed;
    return;
  }
  if (relation == Relation::none && modulo_) return postponed_.push_back(id);
  if (relation == Relation::none && split(fact)) return;
  fact.oriented = relation == Relation::greater;
  if (fact.oriented)
    report(InferenceRule::orientation, fact.lhs.data(), fact.rhs.data(), fact.lhs.data(), true);
  install(id, fact.oriented                    ? Use::always
              : relation == Relation::at_least ? Use::unless_same
                                               : Use::if_smaller);
  interreduce(id);
  active_.push_back(id);
  for (const ArrowId arrow : fact.arrows) superpose(arrow);
  if (rewriter_.size() >= next_pruning_) {
    next_pruning_ = rewriter_.size() + rewriter_.size() / 4 + 4;
    prune_equations();
  }
}

void Saturation::install(FactId id, Use use) {
  Fact& fact = facts_[id];
  const Arrow forwards(fact.lhs.data(), fact.rhs.data(), id, use);
  fact.arrows = {rewriter_.add(forwards)};
  if (use == Use::if_smaller || use == Use::never) {
    Arrow backwards(fact.rhs.data(), fact.lhs.data(), id, use);
    if (backwards.lhs != forwards.lhs || backwards.rhs != forwards.rhs) {
      fact.arrows.push_back(rewriter_.add(std::move(backwards)));
    }
  }
  fact.lhs = forwards.lhs;
  fact.rhs = forwards.rhs;
  budget_.spend(20 + fact.lhs.size() + fact.rhs.size());
  set_alive(id, true);
}

void Saturation::set_alive(FactId id, bool alive) {
  const Fact& fact = facts_[id];
  for (const ArrowId arrow : fact.arrows) rewriter_.set_alive(arrow, alive);
  const unsigned law = Laws::stated_by(fact.lhs, fact.rhs);
  if (law == 0 || !order_.is_left_to_right(fact.lhs.front().letter)) return;
  const auto letter = static_cast<std::size_t>(fact.lhs.front().letter);
  stated_[letter] = alive ? stated_[letter] | law : stated_[letter] & ~law;
  complete_letters_ -= complete_[letter] / Laws::all;
  complete_[letter] = stated_[letter] == Laws::all ? Laws::all : 0;
  complete_letters_ += complete_[letter] / Laws::all;
}

void Saturation::interreduce(FactId by) {
  const auto rewrites = [&](const Flat& term) {
    return std::ranges::any_of(facts_[by].arrows, [&](ArrowId arrow) {
      return rewriter_.rewrites_part_of(rewriter_[arrow], term.data(), in_facts_);
    });
  };
  std::erase_if(active_, [&](FactId id) {
    const Fact& fact = facts_[id];
    if (rewriter_[fact.arrows.front()].use == Use::never) return false;
    if (!rewrites(fact.lhs) && (fact.oriented || !rewrites(fact.rhs))) return false;
    set_alive(id, false);
    Cell* s = rewriter_.normalise(fact.lhs.data(), &in_facts_);
    const Ref t = rewriter_.normalise(fact.rhs.data(), &in_facts_);
    report(fact.oriented ? InferenceRule::collapse : InferenceRule::simplification, s, t, fact.lhs.data());
    if (same(s, t)) {
      report(InferenceRule::deletion, s, t, fact.lhs.data());
    } else {
      const bool is_first = fact.generation == 0 || (s->letter == Alphabet::denial && closes_goal(s));
      passive_.push({id, PassiveSet::whole_fact}, is_first ? 0 : strategy_.selection.weight(s, t, 0));
    }
    rewriter_.tape().rewind(s);
    return true;
  });
  for (FactId& id : active_) {
    if (facts_[id].oriented && rewrites(facts_[id].rhs)) id = compose(id);
  }
}

/// The rule keeps its arrow, and so the critical pairs that wait for it.
FactId Saturation::compose(FactId id) {
  Fact composed = restated(id);
  Cell* rhs = rewriter_.normalise(composed.rhs.data(), &in_facts_, &composed.right);
  composed.rhs = copy_of(rhs);
  rewriter_.tape().rewind(rhs);
  composed.arrows = facts_[id].arrows;
  composed.oriented = true;
  report(InferenceRule::composition, composed.lhs.data(), composed.rhs.data(), composed.lhs.data(), true);
  set_alive(id, false);
  Arrow& arrow = rewriter_[composed.arrows.front()];
  arrow.rhs = composed.rhs;
  arrow.fact = keep(std::move(composed));
  set_alive(arrow.fact, true);
  return arrow.fact;
}

/// Deletes the equations that the others have made ground joinable, the newest first.
void Saturation::prune_equations() {
  for (std::size_t i = active_.size(); i-- > 0;) {
    const FactId id = active_[i];
    const Fact& fact = facts_[id];
    if (rewriter_[fact.arrows.front()].use != Use::if_smaller || Laws::stated_by(fact.lhs, fact.rhs) != 0)
      continue;
    set_alive(id, false);
    if (is_redundant(fact.lhs.data(), fact.rhs.data())) {
      report(InferenceRule::deletion, fact.lhs.data(), fact.rhs.data(), fact.lhs.data());
      active_.erase(active_.begin() + static_cast<std::ptrdiff_t>(i));
    } else {
      set_alive(id, true);
    }
  }
}

}  // namespace tacit::completion
