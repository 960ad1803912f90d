// The half of `Saturation` that deduces: ordered critical pairs, and the criteria that skip some.
#include <algorithm>

#include "completion/saturation.hpp"

namespace tacit::completion {
namespace {

Path path_to(Ref term, Ref part) {
  Path path;
  while (term != part) {
    path.push_back(0);
    for (++term; after(term) <= part; term = after(term)) ++path.back();
  }
  return path;
}

}  // namespace

/// Visits the overlaps of two arrows on each other whose roots agree; one at the top only once.
template <class Visit>
void Saturation::for_overlaps(ArrowId first, ArrowId second, Visit visit) {
  const auto on = [&](ArrowId outer_id, ArrowId inner_id, bool at_top) {
    const Arrow& outer = rewriter_[outer_id];
    const Letter root = rewriter_[inner_id].lhs.front().letter;
    if (root == Alphabet::denial || (outer.letters >> (static_cast<unsigned>(root) % 64U) & 1U) == 0) return;
    for (const std::uint16_t site : outer.sites) {
      if (outer.lhs[site].letter == root && (site > 0 || at_top)) visit(Overlap{outer_id, inner_id, site});
    }
  };
  budget_.spend();
  if (rewriter_[first].use == Use::never && rewriter_[second].use == Use::never) return;
  on(first, second, first != second || rewriter_[first].variables > rewriter_[first].bound);
  if (first != second) on(second, first, false);
}

/// Empty if there is no unifier, or no ground instance is a peak that needs a proof of its own: a step
/// ascends, or the inner redex contains another, which makes the pair composite.
std::optional<Saturation::Peak> Saturation::peak_of(Overlap overlap) {
  const Arrow& outer = rewriter_[overlap.outer];
  const Arrow& inner = rewriter_[overlap.inner];
  const Ref site = &outer.lhs[overlap.site];
  const Unifier::Shifted redex{inner.lhs.data(), outer.variables};
  const Unifier::Shifted reduct{inner.rhs.data(), outer.variables};
  if (!unifier_.unify({site, 0}, redex)) return std::nullopt;
  Tape& tape = rewriter_.tape();
  tape.clear();
  const auto ascends = [&](Ref from, Ref to) {
    return order_.relate(to, from, in_facts_) != order::Relation::none;
  };
  if (!modulo_) {
    const Ref instance = unifier_.write(tape, redex);
    if (rewriter_.has_inner_redex(instance)) return std::nullopt;
    if (inner.use == Use::if_smaller && ascends(instance, unifier_.write(tape, reduct))) return std::nullopt;
  }
  const Ref by_outer = unifier_.write(tape, {outer.rhs.data(), 0});
  if (outer.use == Use::if_smaller && ascends(unifier_.write(tape, {outer.lhs.data(), 0}), by_outer)) {
    return std::nullopt;
  }
  const Ref by_inner = unifier_.write(tape, {outer.lhs.data(), 0}, site, reduct);
  budget_.spend((by_outer->size + by_inner->size) / 4U);
  return Peak{by_outer, by_inner};
}

Fact Saturation::critical_pair(Overlap overlap) {
  const Arrow& outer = rewriter_[overlap.outer];
  const Arrow& inner = rewriter_[overlap.inner];
  const Ref site = &outer.lhs[overlap.site];
  const Unifier::Shifted reduct{inner.rhs.data(), outer.variables};
  unifier_.unify({site, 0}, {inner.lhs.data(), outer.variables});
  Tape& tape = rewriter_.tape();
  Fact pair{.lhs = copy_of(unifier_.write(tape, {outer.lhs.data(), 0}, site, reduct)),
            .rhs = copy_of(unifier_.write(tape, {outer.rhs.data(), 0})),
            .peak = copy_of(unifier_.write(tape, {outer.lhs.data(), 0})),
            .generation = 1 + std::max(facts_[outer.fact].generation, facts_[inner.fact].generation)};
  pair.left.push_back({inner.fact, path_to(outer.lhs.data(), site), copy_of(unifier_.write(tape, reduct))});
  pair.right.push_back({outer.fact, {}, pair.rhs});
  budget_.spend(10 + pair.peak.size() / 2);
  return pair;
}

void Saturation::report_deduction(Overlap overlap, const Fact& pair) {
  const bool is_cliff =
      rewriter_[overlap.outer].use == Use::never || rewriter_[overlap.inner].use == Use::never;
  report(is_cliff ? InferenceRule::extension : InferenceRule::deduction, pair.lhs.data(), pair.rhs.data(),
         pair.peak.data());
}

bool Saturation::closes_goal(Ref term) { return unifier_.unify({term + 1, 0}, {after(term + 1), 0}); }

void Saturation::enqueue(Overlap overlap) {
  const std::optional<Peak> peak = peak_of(overlap);
  if (!peak) return;
  const Ref s = rewriter_.normalise(peak->inner, nullptr);
  const Ref t = rewriter_.normalise(peak->outer, nullptr);
  if (same(s, t)) {
    if (observer_) {
      const Fact pair = critical_pair(overlap);
      report_deduction(overlap, pair);
      if (pair.lhs != pair.rhs) report(InferenceRule::simplification, s, t, pair.peak.data());
      report(InferenceRule::deletion, s, t, pair.peak.data());
    }
    return;
  }
  const std::uint32_t generation = 1 + std::max(facts_[rewriter_[overlap.outer].fact].generation,
                                                facts_[rewriter_[overlap.inner].fact].generation);
  const bool closes = s->letter == Alphabet::denial && closes_goal(s);
  budget_.spend(2 + (s->size + t->size) / 4U);
  passive_.push(overlap, closes ? 0 : strategy_.selection.weight(s, t, generation));
}

void Saturation::superpose(ArrowId id) {
  for (const FactId fact : active_) {
    for (const ArrowId other : facts_[fact].arrows) {
      if (other > id) continue;  // the other direction of the same equation, whose turn comes next
      for_overlaps(id, other, [&](Overlap overlap) {
        try {
          enqueue(overlap);
        } catch (const Oversized&) {
          // Dropping the pair is safe: the confirmation would meet it again.
        }
      });
    }
  }
  rewriter_.tape().clear();
}

/// Whatever it cannot show joinable becomes passive again.
bool Saturation::confirm_saturation() {
  bool confirmed = true;
  const auto require = [&](Ref s, Ref t, Overlap source) {
    const Ref left = rewriter_.normalise(s, &in_facts_);
    const Ref right = rewriter_.normalise(t, &in_facts_);
    if (is_redundant(left, right)) return;
    confirmed = false;
    passive_.push(source, strategy_.selection.weight(left, right, 0));
  };
  for (FactId id = 0; id < axioms_.equations.size(); ++id) {
    rewriter_.tape().clear();
    require(axioms_.equations[id].first.data(), axioms_.equations[id].second.data(),
            {id, PassiveSet::whole_fact});
  }
  std::vector<ArrowId> arrows;
  for (const FactId fact : active_) {
    for (const ArrowId arrow : facts_[fact].arrows) {
      arrows.push_back(arrow);
      for (const ArrowId other : arrows) {
        for_overlaps(arrow, other, [&](Overlap overlap) {
          if (const auto peak = peak_of(overlap)) require(peak->inner, peak->outer, overlap);
        });
      }
    }
  }
  return confirmed;
}

}  // namespace tacit::completion
