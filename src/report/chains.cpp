#include "report/chains.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "kernel/builtins.hpp"

namespace tacit::report {
namespace {

using kernel::Equality;
using kernel::Reason;

/// More steps than this that only unfold definitions are given as one.
constexpr std::size_t longest_routine = 12;
/// Once a chain is this long, the rest is given in large strides.
constexpr std::size_t longest_chain = 300;

constexpr const char* plain_premise = "a premise";

struct Rewrite {
  Path path;
  Term replacement;
  std::string reason;
  bool routine = false;
};

class Flattener {
 public:
  Flattener(const kernel::Node& node, const Scene& scene, std::vector<Rewrite>& rewrites)
      : equalities_(node.equalities), scene_(scene), rewrites_(rewrites) {
    constexpr std::size_t countless = 1'000'000'000;
    for (const Equality& equality : equalities_) {
      Summary summary{.steps = is_compound(equality) ? 0U : 1U,
                      .routine = scene.citations.is_routine(equality)};
      for (const kernel::EqualityId part : equality.parts) {
        if (is_compound(equality))
          summary.steps = std::min(summary.steps + summaries_[part].steps, countless);
        summary.routine = summary.routine && summaries_[part].routine;
      }
      summaries_.push_back(summary);
    }
  }

  void flatten(std::size_t id, bool backwards) {
    scene_.budget.spend(1 + path_.size());
    const Equality& equality = equalities_[id];
    const auto [steps, routine] = summaries_[id];
    const Term result = backwards ? equality.from : equality.to;
    const bool keeps_sides =
        path_.empty() && equality.from.is(Builtin::equal) && rewrites_.size() < longest_chain;
    if (!is_compound(equality)) {
      const std::string reason = reason_for(equality);
      rewrites_.push_back(
          {path_, result, reason, (routine && equality.parts.empty()) || reason == plain_premise});
    } else if (!keeps_sides && steps > 1 &&
               ((routine && steps > longest_routine) || rewrites_.size() > longest_chain)) {
      rewrites_.push_back(
          {path_, result, fmt::format("{} steps of {}", steps, routine ? "evaluation" : "rewriting")});
    } else if (equality.reason == Reason::congruence) {
      auto part = equality.parts.begin();
      for (std::uint32_t i = 0; i < equality.from.arity(); ++i) {
        if (equality.from[i] == equality.to[i]) continue;
        path_.push_back(i);
        flatten(*part++, backwards);
        path_.pop_back();
      }
    } else {
      const std::size_t count = equality.parts.size();
      for (std::size_t i = 0; i < count; ++i) {
        flatten(equality.parts[backwards ? count - 1 - i : i],
                backwards != (equality.reason == Reason::symmetry));
      }
    }
  }

 private:
  struct Summary {
    std::size_t steps = 0;
    bool routine = false;
  };

  static bool is_compound(const Equality& equality) { return equality.reason <= Reason::symmetry; }

  /// A conditional fact comes with its conditions, and with what they rest on beyond the definitions.
  [[nodiscard]] std::string reason_for(const Equality& equality) const {
    if (equality.reason == Reason::premise) {
      return scene_.source_of(equality.to.is_truth_value() ? equality.from
                                                           : scene_.store.equal(equality.from, equality.to));
    }
    std::vector<std::string> conditions;
    std::vector<std::string> grounds;
    std::unordered_set<kernel::EqualityId> seen;
    for (const kernel::EqualityId part : equality.parts) {
      const Equality& condition = equalities_[part];
      conditions.push_back(scene_.text(Clause{{condition.from, condition.to.is(Builtin::true_)}}));
    }
    for (std::vector<kernel::EqualityId> pending = equality.parts; !pending.empty();) {
      const kernel::EqualityId id = pending.back();
      pending.pop_back();
      scene_.budget.spend();
      if (summaries_[id].routine || !seen.insert(id).second) continue;
      const Equality& inner = equalities_[id];
      pending.insert(pending.end(), inner.parts.begin(), inner.parts.end());
      if (scene_.citations.is_routine(inner)) continue;
      const std::string ground =
          inner.reason == Reason::premise ? reason_for(inner) : scene_.citations.of(inner);
      if (ground != plain_premise && std::ranges::count(grounds, ground) == 0) grounds.push_back(ground);
    }
    return scene_.citations.of(equality) + (conditions.empty() ? "" : ", since " + listed(conditions)) +
           (grounds.empty() ? "" : " by " + listed(grounds));
  }

  const std::vector<Equality>& equalities_;
  const Scene& scene_;
  std::vector<Rewrite>& rewrites_;
  std::vector<Summary> summaries_;
  Path path_;
};

/// A term and what it is rewritten to, step by step. Uses of one definition in a row count as one step,
/// and mere logic goes without saying after another step.
struct Descent {
  explicit Descent(Term start) : terms{start} {}

  void add(const Scene& scene, Rewrite rewrite) {
    scene.budget.spend(1 + rewrite.path.size());
    const Term next = replace_at(scene.store, terms.back(), rewrite.path, rewrite.replacement);
    if (!steps.empty() && rewrite.routine &&
        (rewrite.reason == by_logic || (steps.back().routine && steps.back().reason == rewrite.reason))) {
      Path& common = steps.back().path;
      common.erase(std::ranges::mismatch(common, rewrite.path).in1, common.end());
      terms.back() = next;
      return;
    }
    terms.push_back(next);
    steps.push_back(std::move(rewrite));
  }

  /// Goes on, backwards, through a descent that ends where this one does. Their common end is a detour.
  void ascend(Descent other) {
    while (!steps.empty() && !other.steps.empty() &&
           terms[steps.size() - 1] == other.terms[other.steps.size() - 1]) {
      for (Descent* each : {this, &other}) {
        each->terms.pop_back();
        each->steps.pop_back();
      }
    }
    terms.insert(terms.end(), other.terms.rbegin() + 1, other.terms.rend());
    steps.insert(steps.end(), other.steps.rbegin(), other.steps.rend());
  }

  [[nodiscard]] Passage passage(const Scene& scene) const {
    Passage result{.sign = terms[0].sort() == scene.store.bool_sort() ? "<=>" : "="};
    for (std::size_t i = 0; i < terms.size(); ++i) {
      const bool is_marked = i < steps.size() && terms[i].size() <= largest_shown_term;
      result.chain.push_back(
          {is_marked ? syntax::show_marked(scene.theory, terms[i], steps[i].path, scene.names, &scene.budget)
                     : syntax::MarkedText{scene.text(terms[i])},
           i > 0 ? "by " + steps[i - 1].reason : ""});
    }
    return result;
  }

  std::vector<Term> terms;
  std::vector<Rewrite> steps;
};

/// Follows the rewriting of an equation in its two sides. Where the prover has peeled a constructor off
/// both, the chain keeps it, and `context` leads to the parts that are still compared.
class Sides {
 public:
  Sides(Term equation, const Scene& scene) : scene_(scene), left_(equation[0]), right_(equation[1]) {}

  /// Tells whether the rewrite could be expressed in the sides.
  bool follow(const Rewrite& rewrite) {
    if (!rewrite.path.empty()) {
      Path path = context_;
      path.insert(path.end(), rewrite.path.begin() + 1, rewrite.path.end());
      (rewrite.path[0] == 0 ? left_ : right_)
          .add(scene_, {path, rewrite.replacement, rewrite.reason, rewrite.routine});
      return true;
    }
    const Term a = subterm_at(left_.terms.back(), context_);
    const Term b = subterm_at(right_.terms.back(), context_);
    const Term next = rewrite.replacement;
    if (next.is(Builtin::true_)) {
      left_.add(scene_, {context_, b, rewrite.reason});
      return true;
    }
    for (std::uint32_t i = 0; next.is(Builtin::equal) && a.head() == b.head() && i < a.arity(); ++i) {
      if (a[i] == next[0] && b[i] == next[1] && scene_.store.with_argument(a, i, b[i]) == b) {
        context_.push_back(i);
        return true;
      }
    }
    return false;
  }

  [[nodiscard]] bool have_met() const { return left_.terms.back() == right_.terms.back(); }

  [[nodiscard]] std::vector<Passage> passages() const {
    if (have_met()) {
      Descent whole = left_;
      whole.ascend(right_);
      if (whole.steps.empty()) return {{.text = "Both sides are " + scene_.text(whole.terms[0]) + "."}};
      return {whole.passage(scene_)};
    }
    std::vector<Passage> result;
    if (!left_.steps.empty()) result.insert(result.end(), {{.text = "On the left:"}, left_.passage(scene_)});
    if (!right_.steps.empty())
      result.insert(result.end(), {{.text = "On the right:"}, right_.passage(scene_)});
    return result;
  }

 private:
  const Scene& scene_;
  Descent left_;
  Descent right_;
  Path context_;
};

}  // namespace

std::string Scene::source_of(Term atom) const {
  for (const auto& [premise, source] : instances) {
    if (kernel::same_atom(premise, atom)) return source;
  }
  return plain_premise;
}

std::vector<Passage> chains_of(std::span<const kernel::Node* const> steps, const std::string& closing,
                               const Scene& scene) {
  std::vector<Rewrite> rewrites;
  for (const kernel::Node* step : steps)
    Flattener(*step, scene, rewrites).flatten(step->equalities.size() - 1, false);
  auto [atom, positive] = steps[0]->clause[steps[0]->literal];
  if (!closing.empty()) rewrites.push_back({{}, scene.store.truth(positive), closing});
  std::vector<Passage> passages;
  auto next = rewrites.begin();
  if (positive && atom.is(Builtin::equal)) {
    Sides sides(atom, scene);
    for (; next != rewrites.end() && !sides.have_met() && sides.follow(*next); ++next) {
      atom = replace_at(scene.store, atom, next->path, next->replacement);
    }
    passages = sides.passages();
    if (sides.have_met() || next == rewrites.end()) return passages;
    if (!passages.empty()) passages.push_back({.text = "Then:"});
  }
  Descent descent(atom);
  for (; next != rewrites.end(); ++next) descent.add(scene, *next);
  if (!positive) passages.push_back({.text = "In the premises:"});
  passages.push_back(descent.passage(scene));
  return passages;
}

}  // namespace tacit::report
