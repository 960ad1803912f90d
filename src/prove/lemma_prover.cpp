#include "prove/lemma_prover.hpp"

#include <algorithm>

#include "lemmas/canonical.hpp"
#include "lemmas/registry.hpp"
#include "lemmas/strategies.hpp"
#include "lemmas/tuning.hpp"
#include "prove/scoped.hpp"
#include "prove/strengthening.hpp"

namespace tacit::prove {
namespace {

using lemmas::Candidate;
using lemmas::Occasion;

/// With each definition taken in by the environment too.
lemmas::Vocabulary adopting(lemmas::Vocabulary vocabulary, Environment& environment) {
  if (!vocabulary.define) return vocabulary;
  vocabulary.define = [define = std::move(vocabulary.define), &environment](Definition definition) {
    const Symbol symbol = definition.symbol;
    if (!define(std::move(definition))) return false;
    if (symbol->role != Role::quantifier) environment.normaliser.adopt(symbol);
    environment.facts.adopt(symbol);
    return true;
  };
  return vocabulary;
}

}  // namespace

LemmaProver::LemmaProver(const System& system, TermStore& store, Budget& budget,
                         lemmas::Vocabulary vocabulary, const Options& options, events::Stream events)
    : environment_(system, store, budget, events),
      learner_(environment_),
      discovery_(environment_.normaliser, adopting(std::move(vocabulary), environment_), options.testing,
                 options.without, events),
      options_(options),
      suggestions_(environment_, discovery_, [this](const Clause& clause) {
        const Record& record = records_[formula_of(environment_.store, clause)];
        return record.lemma != nullptr || record.is_false;
      }) {}

LemmaSource LemmaProver::source_for(const Clause& conjecture, std::size_t level) {
  LemmaSource source{
      .lemmas = [this, level](const Subgoal& stuck, const Taker& take) { find_lemmas(stuck, level, take); }};
  if (!options_.testing) return source;
  source.counterexample = [this](const Subgoal& stuck) {
    return discovery_.oracle().counterexample(stuck.clause, refute::TestSize::low);
  };
  source.carried_back = [this, &conjecture](Substitution values) {
    const bool holds = discovery_.oracle().passes(instantiate(environment_.store, conjecture, values),
                                                  refute::TestSize::low);
    return holds ? std::nullopt : std::optional(std::move(values));
  };
  return source;
}

LemmaProver::Outcome LemmaProver::run(const Conjecture& conjecture, std::size_t level,
                                      std::string_view source) {
  events::Span span(environment_.events, {events::Kind::attempt, source, &conjecture.clause, level});
  const Scratch scratch(environment_.normaliser);
  const Setting deeper(depth_, depth_ + 1);
  Effort effort = tuning::levels.at(level);
  // Without speculation, a further induction under the first is the only way past a stuck case.
  if (!discovers()) effort.allowance.inductions += static_cast<int>(level);
  // The goal's very first attempt may call for one lemma: where that is enough, it makes the shortest proof.
  if (is_at_goal_ && !std::exchange(has_attempted_goal_, true))
    effort.allowance.speculations = std::max(effort.allowance.speculations, 1);
  Attempt attempt(environment_, effort, source_for(conjecture.clause, level));
  attempt.hint = conjecture.hint;
  Draft draft;
  if (is_at_goal_ && depth_ == 1 && learner_.has_reducible_facts() && level > 0)
    draft = prove_as_written(attempt, conjecture.clause);
  if (!draft) draft = prove(attempt, conjecture.clause);
  span.outcome = draft ? events::proved : attempt.counterexample ? "false" : "open";
  return {draft ? certify(environment_, *draft, conjecture.name, conjecture.names) : nullptr,
          std::move(attempt.counterexample), std::move(attempt.stuck)};
}

TheoremPtr LemmaProver::attempt(const Conjecture& goal, std::size_t level) {
  learner_.interreduce();
  // The goal is not to be found again as a lemma, and then proved from itself in one line.
  if (const std::vector<Clause> parts = clausify(goal.clause);
      parts.size() == 1 && !has_attempted_goal_ &&
      lemmas::size_of(goal.clause) <= lemmas::tuning::clause_size) {
    records_[lemmas::canonical(environment_.store, parts[0]).key].is_open = true;
  }
  for (auto& entry : records_) {
    for (Record::Failure& failure : entry.second.failures) failure.count = std::min(failure.count, 1);
  }
  const Setting at_goal(is_at_goal_, true);
  Outcome outcome = run(goal, level, "goal");
  if (outcome.stuck && ((level <= 1 && !is_stuck_trimmed_) || !stuck_)) stuck_ = std::move(outcome.stuck);
  doubt_ = std::move(outcome.doubt);
  return outcome.theorem;
}

TheoremPtr LemmaProver::calculate(const Conjecture& goal) {
  const Scratch scratch(environment_.normaliser);
  Attempt attempt(environment_, tuning::calculation);
  const Draft draft = prove(attempt, goal.clause);
  return draft ? certify(environment_, *draft, goal.name, goal.names) : nullptr;
}

Clause LemmaProver::as_it_rewrites(Clause clause) {
  for (Literal& literal : clause) {
    const Term atom = literal.atom;
    if (atom.is(Builtin::equal) && environment_.normaliser.orientation().greater(atom[1], atom[0]))
      literal.atom = environment_.store.equal(atom[1], atom[0]);
  }
  return clause;
}

void LemmaProver::report(std::string_view fate, const Clause& clause) const {
  environment_.events.emit({events::Kind::candidate, fate, &clause});
}

const kernel::Fact* LemmaProver::prove_lemma(const Clause& clause, std::size_t level,
                                             std::string_view source) {
  Record& record = records_[formula_of(environment_.store, clause)];
  if (record.is_open) return nullptr;
  const Setting open(record.is_open, true);
  for (std::size_t at = 0; at <= level && record.lemma == nullptr && !record.is_false; ++at) {
    Record::Failure& failure = record.failures.at(at);
    if (failure.count > tuning::retries ||
        (failure.count > 0 && failure.version == environment_.facts.version()))
      continue;
    // The first attempt costs less than a harder test would.
    if (at > 0 && options_.testing &&
        !discovery_.oracle().passes(clause, at > 1 ? refute::TestSize::high : refute::TestSize::medium)) {
      record.is_false = true;
      report("failed a test", clause);
      break;
    }
    const Outcome outcome = run({as_it_rewrites(clause)}, at, source);
    report(outcome.theorem ? events::proved : outcome.doubt ? "has a false case" : "stayed open", clause);
    if (outcome.theorem) {
      record.lemma = learner_.learn(discovered_.emplace_back(outcome.theorem));
    } else if (outcome.doubt) {
      record.is_false = true;
      discovery_.oracle().reject(clause);
    } else {
      environment_.budget.spend();  // if it was the caller's share that ran out, this was no fair attempt
      failure = {environment_.facts.version(), failure.count + 1};
    }
  }
  return record.lemma;
}

bool LemmaProver::offer(const Candidate& candidate, std::size_t level, const Taker& take) {
  const lemmas::Canonical form = lemmas::canonical(environment_.store, candidate.clause);
  const bool was_known = records_[form.key].lemma != nullptr;
  const kernel::Fact* lemma = prove_lemma(form.clause, level, candidate.source);
  if (lemma == nullptr && depth_ == 1 && is_at_goal_) suggestions_.want(form.clause);
  if (lemma == nullptr || (was_known && !candidate.instance)) return false;
  if (!candidate.instance) return take({lemma, std::nullopt});
  return take({lemma, composed(environment_.store, form.back, *candidate.instance)});
}

std::vector<Candidate> LemmaProver::proposals(Occasion occasion, const Subgoal& stuck, std::size_t level) {
  const Setting breadth(discovery_.breadth,
                        std::clamp<std::size_t>(level, 1, lemmas::tuning::bank_terms.size() - 1));
  std::vector<Candidate> candidates;
  const auto propose = [&] { candidates = lemmas::proposals(occasion, stuck.clause, discovery_); };
  if (depth_ == 1 && is_at_goal_ && level > 0) {
    // What the goal itself calls for is worth finding, so that does not use up the attempt's steps.
    environment_.budget.outside_shares(
        [&] { environment_.budget.within(tuning::levels.at(level).steps * 2, propose); });
  } else {
    propose();
  }
  std::vector<Term> keys;
  if (stuck.is_whole) keys.push_back(lemmas::canonical(environment_.store, stuck.clause).key);
  for (const Hypothesis& hypothesis : stuck.hypotheses)
    keys.push_back(lemmas::canonical(environment_.store, hypothesis.fact->clause).key);
  std::erase_if(candidates, [&](const Candidate& candidate) {
    return std::ranges::count(keys, lemmas::canonical(environment_.store, candidate.clause).key) > 0;
  });
  return candidates;
}

void LemmaProver::find_lemmas(const Subgoal& stuck, std::size_t level, const Taker& take) {
  discovery_.hypotheses.clear();
  for (const Hypothesis& hypothesis : stuck.hypotheses)
    discovery_.hypotheses.push_back(hypothesis.fact->clause);
  const std::vector<Candidate> pairs = lemmas::proposals(Occasion::consequence, stuck.clause, discovery_);
  std::vector<Candidate> candidates;
  if (options_.discovery) {
    candidates = proposals(Occasion::generalisation, stuck, level);
    candidates.resize(std::min(candidates.size(), tuning::candidates_tried));
    // Most stuck clauses fall to their first generalisation, and then nothing need be enumerated.
    if (!candidates.empty() && offer(candidates.front(), 0, take)) return;
    if (level == 0 && stuck.hypotheses.empty()) return;
  }
  if (options_.discovery && level > 0)
    std::ranges::move(proposals(Occasion::stuck_clause, stuck, level), std::back_inserter(candidates));
  std::ranges::stable_sort(candidates, {},
                           [](const Candidate& candidate) { return lemmas::size_of(candidate.clause); });
  candidates.insert(candidates.end(), pairs.begin(), pairs.end());
  for (std::size_t at = 0; at < std::max<std::size_t>(level, 1); ++at) {
    for (const Candidate& candidate : candidates) {
      if (offer(candidate, at, take)) return;
    }
  }
}

bool LemmaProver::has_rank(const Clause& goal) {
  if (!discovers() || lemmas::size_of(goal) > lemmas::tuning::clause_size) return false;
  return std::ranges::any_of(learner_.normal_clauses(goal), [&](const Clause& part) {
    const std::vector<Scheme> schemes = environment_.schemes.of(part, bound_of(part).terms);
    return !schemes.empty() && schemes.front().rank;
  });
}

TheoremPtr LemmaProver::strengthen(const Conjecture& goal, std::size_t level,
                                   const std::function<bool()>& goes_on) {
  if (!discovers() || lemmas::size_of(goal.clause) > lemmas::tuning::clause_size) return nullptr;
  const tuning::Strengthening& effort = tuning::strengthenings.at(level);
  TermStore& store = environment_.store;
  learner_.interreduce();
  const Scratch scratch(environment_.normaliser);
  const Setting breadth(discovery_.breadth, discovery_.breadth);
  const Setting summaries(learner_.keeps_summaries, true);
  const auto record_of = [&](const Clause& clause) -> Record& { return records_[formula_of(store, clause)]; };
  const LemmaTable table{
      [&](const Clause& clause) { return record_of(clause).lemma; },
      [&](const Clause& clause, std::size_t at) { return prove_lemma(clause, at, "claim"); },
      [&](const Clause& clause, const TheoremPtr& theorem) {
        if (std::ranges::count(discovered_, theorem) == 0) learner_.learn(discovered_.emplace_back(theorem));
        return record_of(clause).lemma = learner_.cite(clause, theorem);
      },
      [&, known = environment_.system.theory().definitions().size()]() mutable {
        const std::size_t now = environment_.system.theory().definitions().size();
        if (std::exchange(known, now) != now) learn_ranges();
        return goes_on();
      }};
  std::vector<Clause> claims;
  std::vector<Use> uses;
  for (const Clause& part : learner_.normal_clauses(goal.clause)) {
    lemmas::Canonical form = lemmas::canonical(store, part);
    claims.push_back(std::move(form.clause));
    uses.push_back({nullptr, std::move(form.back)});
  }
  bool has_all = false;
  environment_.budget.within(
      effort.steps, [&] { has_all = prove::strengthen(environment_, discovery_, table, claims, effort); });
  if (!has_all) return nullptr;
  for (std::size_t i = 0; i < uses.size(); ++i) uses[i].fact = table.find(claims[i]);
  Attempt attempt(environment_, tuning::levels.at(1));
  const Draft draft = prove_from(attempt, goal.clause, std::move(uses));
  return draft ? certify(environment_, *draft, goal.name, goal.names) : nullptr;
}

void LemmaProver::trim_stuck_clause() {
  if (!stuck_ || !discovers() || lemmas::size_of(*stuck_) > lemmas::tuning::clause_size ||
      stuck_->size() <= tuning::premises_shown + 1)
    return;
  if (std::exchange(is_stuck_trimmed_, true)) return;
  Clause kept = *stuck_;
  environment_.budget.within(tuning::levels.at(1).steps, [&] {
    for (const Literal literal : Clause(stuck_->rbegin(), stuck_->rend())) {
      Clause fewer = kept;
      std::erase(fewer, literal);
      if (!literal.positive && discovery_.oracle().passes(fewer, refute::TestSize::low) &&
          discovery_.oracle().passes(fewer, refute::TestSize::medium))
        kept = std::move(fewer);
    }
  });
  stuck_ = std::move(kept);
}

void LemmaProver::find_suggestions(const Clause& goal) {
  if (!discovers()) return;
  const Setting breadth(discovery_.breadth, std::size_t{1});
  trim_stuck_clause();
  suggestions_.look_for(goal);
}

}  // namespace tacit::prove
