#include "prove/strengthening.hpp"

#include <algorithm>

#include "kernel/builtins.hpp"
#include "lemmas/canonical.hpp"
#include "lemmas/registry.hpp"
#include "lemmas/strategies.hpp"
#include "term/traversal.hpp"

namespace tacit::prove {
namespace {

struct Approach {
  enum class Kind : std::uint8_t {
    stronger,    ///< from a claim with fewer premises or constants
    summaries,   ///< from what they say of its calls
    relational,  ///< from a claim about any environments
    induction,
    smaller,  ///< from any smaller claims
  };
  Kind kind;
  std::shared_ptr<const Scheme> scheme;
};

struct Claim {
  enum class State : std::uint8_t { assumed, open, drafted, proved, dropped };

  Induction induction;               ///< once it is proved, its fact cites the theorem
  std::vector<Approach> approaches;  ///< that are left, the next one last
  std::size_t depth = 0;
  State state = State::assumed;
  std::size_t setbacks = 0;  ///< drafts by this approach that cited what was then dropped
  Draft draft;

  [[nodiscard]] const Approach& approach() const { return approaches.back(); }
  [[nodiscard]] bool inducts() const { return approach().kind == Approach::Kind::induction; }
  void give_up_approach() {
    approaches.pop_back();
    setbacks = 0;
  }
  [[nodiscard]] const Clause& clause() const { return induction.fact.clause; }
};
using State = Claim::State;

class Strengthening {
 public:
  Strengthening(Environment& environment, lemmas::Discovery& discovery, const LemmaTable& table,
                const tuning::Strengthening& effort)
      : environment_(environment),
        store_(environment.store),
        discovery_(discovery),
        table_(table),
        effort_(effort),
        attempt_(environment, {effort.steps_of_a_claim, {}, effort.solver},
                 {.refiner = [this](Subgoal& goal) { return refiner_for(goal); }}) {}

  /// The parts of one goal may need each other.
  void expect(std::span<const Clause> clauses) {
    for (const Clause& clause : clauses) {
      if (clauses.size() > 1 && table_.find(clause) == nullptr) siblings_.push_back(&claim_of(clause, 0));
    }
  }

  bool establish(const Clause& clause) {
    if (table_.find(clause) != nullptr) return true;
    Claim& root = claim_of(clause, 0);
    root.depth = 0;
    while (root.state != State::proved && root.state != State::dropped && has_patience() &&
           table_.goes_on()) {
      const std::vector<Claim*> needed = support_of(root);
      work_on(
          **std::ranges::find_if(needed, [](const Claim* claim) { return claim->state != State::drafted; }));
      for (Claim* claim : needed) certify_if_closed(*claim);
    }
    return root.state == State::proved;
  }

 private:
  [[nodiscard]] bool has_patience() const {
    return environment_.budget.spent() - last_success_ < effort_.patience;
  }

  Claim& claim_of(const Clause& clause, std::size_t depth) {
    const auto [entry, is_new] = numbers_.emplace(formula_of(store_, clause), claims_.size());
    if (!is_new) return claims_[entry->second];
    Claim claim{{{kernel::FactKind::hypothesis, clause, nullptr, static_cast<kernel::NodeId>(entry->second)}},
                {},
                depth};
    std::vector<Scheme> schemes;
    environment_.budget.outside_shares(
        [&] { schemes = environment_.schemes.of(clause, bound_of(clause).terms); });
    const auto ranks = static_cast<std::size_t>(
        std::ranges::count_if(schemes, [](const Scheme& scheme) { return static_cast<bool>(scheme.rank); }));
    schemes.resize(std::min(schemes.size(), tuning::schemes_tried + ranks / 2));
    if (depth == 0) claim.approaches.push_back({Approach::Kind::stronger});
    if (!schemes.empty() && !schemes.front().rank) claim.approaches.push_back({Approach::Kind::summaries});
    if (effort_.relates_environments) claim.approaches.push_back({Approach::Kind::relational});
    for (Scheme& scheme : schemes) {
      if (scheme.follows_recursion) claim.induction.measures.push_back(scheme.call);
      if (scheme.rank) claim.induction.ranks.push_back(scheme.rank);
      if (!claim.induction.rank) claim.induction.rank = scheme.rank;
      claim.approaches.push_back(
          {Approach::Kind::induction, std::make_shared<const Scheme>(std::move(scheme))});
    }
    claim.approaches.push_back({Approach::Kind::smaller});
    std::ranges::reverse(claim.approaches);
    return claims_.emplace_back(std::move(claim));
  }

  /// The claim, and all that its draft rests on which is not proved yet, depth first.
  std::vector<Claim*> support_of(Claim& claim) {
    std::vector<Claim*> found;
    for (std::vector<Claim*> pending{&claim}; !pending.empty();) {
      Claim* next = pending.back();
      pending.pop_back();
      if (next->state == State::proved || std::ranges::count(found, next) > 0) continue;
      found.push_back(next);
      if (!next->draft) continue;
      for (const kernel::SizeChangeGraph& edge : next->draft->edges) pending.push_back(&claims_[edge.to]);
    }
    return found;
  }

  void report(std::string_view fate, const Claim& claim) const {
    environment_.events.emit({events::Kind::candidate, fate, &claim.clause()});
  }

  void work_on(Claim& claim) {
    if (claim.state == State::assumed) {
      claim.state = State::open;
      if (settle(claim, table_.prove(claim.clause(), 0))) return;
      if (claim.depth > 0 && !discovery_.oracle().passes(claim.clause(), refute::TestSize::high))
        return drop(claim);
    }
    if (claim.approaches.empty()) {
      if (claim.depth == 0 || !settle(claim, table_.prove(claim.clause(), effort_.level))) drop(claim);
      return;
    }
    const rewrite::Derivations::Mark mark = environment_.normaliser.derivations().mark();
    if ((claim.draft = draft_of(claim))) return static_cast<void>(claim.state = State::drafted);
    environment_.normaliser.rewind(mark);
    claim.give_up_approach();
  }

  bool settle(Claim& claim, const kernel::Fact* lemma) {
    if (lemma == nullptr) return false;
    last_success_ = environment_.budget.spent();
    claim.induction.fact = *lemma;
    claim.state = State::proved;
    return true;
  }

  void drop(Claim& claim) {
    report("dropped", claim);
    claim.state = State::dropped;
    for (Claim& other : claims_) {
      if (other.state != State::drafted || std::ranges::count(other.draft->edges, claim.induction.fact.node,
                                                              &kernel::SizeChangeGraph::to) == 0)
        continue;
      other.state = State::open;
      other.draft = nullptr;
      if (++other.setbacks > effort_.setbacks) other.give_up_approach();
    }
  }

  Draft draft_of(Claim& claim) {
    events::Span span(environment_.events,
                      {events::Kind::attempt, claim.inducts() ? "claim by induction" : "claim",
                       &claim.clause(), claim.depth});
    at_hand_ = &claim;
    refinements_ = 0;
    Induction& induction = claim.induction;
    induction.rank = claim.inducts() ? claim.approach().scheme->rank : Term();
    attempt_.effort.solver.splits_recursion =
        (claim.inducts() || claim.approach().kind == Approach::Kind::relational) &&
        effort_.solver.splits_recursion;
    attempt_.effort.solver.refines_first = claim.approach().kind == Approach::Kind::stronger ||
                                           claim.approach().kind == Approach::Kind::relational;
    attempt_.effort.solver.folds_helpers = claim.inducts();
    attempt_.effort.steps = effort_.steps_of_a_claim / (claim.inducts() ? 1 : 3);
    Subgoal goal = attempt_.root_of(claim.clause());
    for (const Claim& other : claims_) {
      if (other.state != State::drafted) continue;
      for (const kernel::SizeChangeGraph& edge : other.draft->edges) {
        if (claims_[edge.to].state != State::proved) goal.descend({&edge, 1}, environment_.budget);
      }
    }
    goal.own_trail().enter(induction.fact.node, claim.clause(), induction.measures, induction.ranks);
    goal.hypotheses.push_back({.induction = &induction, .current = goal.root});
    if (claim.inducts()) {
      goal.pending = [scheme = claim.approach().scheme](Subgoal whole, Attempt& same) {
        return by_covering(std::move(whole), same, scheme);
      };
    }
    partners_.clear();
    for (Claim& other : claims_) {
      const bool is_sibling = claim.inducts() && induction.rank &&
                              (other.state == State::assumed || other.state == State::open) &&
                              std::ranges::count(siblings_, &other) > 0;
      if (other.state == State::drafted || is_sibling) partners_.push_back(&other);
    }
    const Draft draft = prove(attempt_, std::move(goal));
    span.outcome = draft ? events::proved : "open";
    return draft ? rooted_at(draft, claim.clause(),
                             {.induction = induction.fact.node,
                              .measures = induction.measures,
                              .ranks = induction.ranks})
                 : nullptr;
  }

  void join(Subgoal& goal, Claim& claim) {
    Induction& induction = claim.induction;
    if (std::ranges::count(goal.hypotheses, &induction, &Hypothesis::induction) > 0) return;
    goal.own_trail().join(induction.fact.node, claim.clause(), induction.measures, induction.ranks);
    const Term rank = at_hand_->induction.rank;
    goal.hypotheses.push_back({.induction = &induction,
                               .is_partner = true,
                               .rank_of_branch = rank ? goal.root.apply(store_, rank) : rank});
  }

  Refiner refiner_for(Subgoal& goal) {
    for (Claim* partner : partners_) join(goal, *partner);
    misses_ = 0;
    return [this, &goal](lemmas::Countermodel& model, bool is_last_resort, const auto& add) {
      if ((refinements_ >= effort_.refinements &&
           !(refinements_ == 0 && attempt_.effort.solver.refines_first)) ||
          (misses_ > 1 && !is_last_resort))
        return effort_.refinements == 0 || ++misses_ < effort_.misses;
      bool has_taken = false;
      model.take = [&](const lemmas::Candidate& candidate) {
        return take(goal, candidate, add) && (has_taken = true);
      };
      model.is_dropped = [&](const Clause& clause) {
        const auto number = numbers_.find(lemmas::canonical(store_, clause).key);
        return number != numbers_.end() && claims_[number->second].state == State::dropped;
      };
      model.wants_summaries_only = at_hand_->approach().kind == Approach::Kind::summaries;
      discovery_.model = &model;
      discovery_.breadth = effort_.breadth + (is_last_resort ? 1 : 0);
      const Approach::Kind kind = at_hand_->approach().kind;
      if (kind == Approach::Kind::stronger || kind == Approach::Kind::relational) {
        const auto claims_for =
            kind == Approach::Kind::stronger ? lemmas::stronger_claims : lemmas::relational_claims;
        for (lemmas::Candidate& other : refinements_ == 0 ? claims_for(at_hand_->clause(), discovery_)
                                                          : std::vector<lemmas::Candidate>()) {
          other.instance = composed(store_, *other.instance, goal.root);
          other.subject = store_.truth(true);
          model.take(other);
        }
        if (refinements_ == 0 && !has_taken) return false;
      }
      if (!has_taken) lemmas::proposals(lemmas::Occasion::countermodel, {}, discovery_);
      refinements_ += has_taken ? 1 : 0;
      misses_ = has_taken ? 0 : misses_ + (model.wants_summaries_only ? 0 : 1);
      return true;
    };
  }

  bool take(Subgoal& goal, const lemmas::Candidate& candidate,
            const std::function<bool(const Refinement&)>& add) {
    const lemmas::Canonical form = lemmas::canonical(store_, candidate.clause);
    const Substitution instance = composed(store_, form.back, candidate.instance.value());
    if (const kernel::Fact* lemma = table_.find(form.clause))
      return add({lemma, instance, candidate.subject});
    // Without induction, only smaller claims are any progress.
    if (clausify(form.clause) != std::vector<Clause>(1, form.clause) ||
        (!at_hand_->inducts() && !candidate.subject &&
         lemmas::size_of(form.clause) >= lemmas::size_of(at_hand_->clause())))
      return false;
    if (at_hand_->depth == effort_.depth && !numbers_.contains(form.key)) return false;
    // A claim that is the one at hand with more around it would only call for yet another.
    const Literal own = at_hand_->clause().back();
    const auto outgrows = [&](Literal other) {
      return other.positive == own.positive && other.atom.head() == own.atom.head() &&
             other.atom.size() > own.atom.size() && !is_flat(own.atom) &&
             lemmas::is_embedded(own.atom, other.atom, environment_.budget);
    };
    if (!candidate.subject && std::ranges::any_of(form.clause, outgrows)) return false;
    Claim& claim = claim_of(form.clause, at_hand_->depth + 1);
    if (claim.state == State::dropped) return false;
    claim.depth = std::min(claim.depth, at_hand_->depth + 1);
    join(goal, claim);
    if (!add({&claim.induction.fact, instance, candidate.subject})) return false;
    report("assumed", claim);
    if (std::ranges::count(partners_, &claim) == 0) partners_.push_back(&claim);
    return true;
  }

  /// Certifies the claims that need each other, once they need nothing else.
  void certify_if_closed(Claim& claim) {
    if (claim.state != State::drafted) return;
    std::vector<Claim*> group = support_of(claim);
    if (std::ranges::any_of(group, [](const Claim* each) { return each->state != State::drafted; })) return;
    for (Claim* other : group) {
      if (other->state == State::drafted && std::ranges::count(support_of(*other), &claim) == 0)
        certify_if_closed(*other);
    }
    group = support_of(claim);
    ProofDraft together{.step = kernel::Step::mutual};
    std::vector<Clause> clauses;
    for (const Claim* each : group) {
      clauses.push_back(each->clause());
      together.children.push_back(each->draft);
    }
    together.needed = {{kernel::conjunction_of(store_, clauses), true}};
    const TheoremPtr theorem = certify(environment_, group.size() == 1 ? *claim.draft : together);
    for (Claim* each : group) {
      report(events::proved, *each);
      settle(*each, table_.add(each->clause(), theorem));
    }
  }

  Environment& environment_;
  TermStore& store_;
  lemmas::Discovery& discovery_;
  const LemmaTable& table_;
  const tuning::Strengthening& effort_;
  Attempt attempt_;
  std::deque<Claim> claims_;
  std::unordered_map<Term, std::size_t> numbers_;

  std::uint64_t last_success_ = environment_.budget.spent();

  std::vector<Claim*> siblings_;
  Claim* at_hand_ = nullptr;
  std::vector<Claim*> partners_;  ///< that its cases start with
  std::size_t refinements_ = 0;
  std::size_t misses_ = 0;
};

}  // namespace

bool strengthen(Environment& environment, lemmas::Discovery& discovery, const LemmaTable& table,
                std::span<const Clause> claims, const tuning::Strengthening& effort) {
  Strengthening strengthening(environment, discovery, table, effort);
  strengthening.expect(claims);
  return std::ranges::all_of(claims, [&](const Clause& claim) { return strengthening.establish(claim); });
}

}  // namespace tacit::prove
