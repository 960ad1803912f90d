#include "prove/conjectures.hpp"

#include <algorithm>

#include "lemmas/canonical.hpp"
#include "lemmas/discovery.hpp"
#include "lemmas/tuning.hpp"

namespace tacit::prove {
namespace {

using lemmas::Candidate;

/// Ends an attempt whose conjecture is false, as a false subgoal shows.
struct Falsified : std::exception {
  explicit Falsified(Substitution at) : values(std::move(at)) {}
  Substitution values;
};

/// Gives a variable a value for as long as it lives.
template <class T>
class Setting {
 public:
  Setting(T& variable, T value) : variable_(variable), before_(std::exchange(variable, value)) {}
  Setting(const Setting&) = delete;
  Setting& operator=(const Setting&) = delete;
  ~Setting() { variable_ = before_; }

 private:
  T& variable_;
  T before_;
};

/// Frees the derivations of an attempt, however it ends.
class Scratch {
 public:
  explicit Scratch(rewrite::Normaliser& normaliser)
      : normaliser_(normaliser), mark_(normaliser.derivations().mark()) {}
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() { normaliser_.rewind(mark_); }

 private:
  rewrite::Normaliser& normaliser_;
  rewrite::Derivations::Mark mark_;
};

}  // namespace

Conjectures::Conjectures(const System& system, TermStore& store, Budget& budget, std::vector<Term> roots,
                         const Options& options)
    : tools_(system, store, budget),
      base_(tools_),
      workshop_(tools_.normaliser, std::move(roots), options.testing, options.without),
      options_(options),
      suggestions_(tools_, workshop_, [this](const Clause& clause) {
        const Record& record = records_[formula_of(tools_.store, clause)];
        return record.lemma != nullptr || record.is_false;
      }) {}

Conjectures::Outcome Conjectures::run(const Clause& clause, std::size_t level, const std::string& name,
                                      const Names& names) {
  const Scratch scratch(tools_.normaliser);
  const Setting deeper(depth_, depth_ + 1);
  Effort effort = tuning::levels.at(level);
  // Without speculation, a further induction under the first is the only way past a stuck case.
  if (!options_.discovery || !options_.testing) effort.allowance.inductions += static_cast<int>(level);
  // The goal's very first attempt may call for one lemma: where that is enough, it makes the shortest proof.
  if (is_at_goal_ && !std::exchange(has_attempted_goal_, true))
    effort.allowance.speculations = std::max(effort.allowance.speculations, 1);
  Search search(tools_, effort,
                [&](const Subgoal& stuck, const auto& take) { advise(clause, stuck, level, take); });
  Outcome outcome;
  PlanPtr plan;
  try {
    tools_.budget.within(effort.steps, [&] { plan = search.prove(clause); });
  } catch (const Falsified& falsified) {
    outcome.doubt = falsified.values;
  }
  if (plan) outcome.theorem = base_.certify(*plan, name, names);
  outcome.stuck = search.stuck();
  return outcome;
}

TheoremPtr Conjectures::attempt(const Clause& goal, std::size_t level, const std::string& name,
                                const Names& names) {
  base_.interreduce();
  // The goal is not to be found again as a lemma, and then proved from itself in one line.
  if (const std::vector<Clause> parts = clausify(goal);
      parts.size() == 1 && !has_attempted_goal_ && lemmas::size_of(goal) <= lemmas::tuning::clause_size) {
    records_[lemmas::canonical(tools_.store, parts[0]).key].is_open = true;
  }
  for (auto& entry : records_) {
    for (Record::Failure& failure : entry.second.failures) failure.count = std::min(failure.count, 1);
  }
  const Setting at_goal(is_at_goal_, true);
  Outcome outcome = run(goal, level, name, names);
  if (outcome.stuck && (level <= 1 || !stuck_)) stuck_ = std::move(outcome.stuck);
  doubt_ = std::move(outcome.doubt);
  return outcome.theorem;
}

Clause Conjectures::as_it_rewrites(Clause clause) {
  for (Literal& literal : clause) {
    const Term atom = literal.atom;
    if (atom.is(Builtin::equal) && tools_.normaliser.orientation().greater(atom[1], atom[0]))
      literal.atom = tools_.store.equal(atom[1], atom[0]);
  }
  return clause;
}

const kernel::Fact* Conjectures::prove_lemma(const Clause& clause, std::size_t level) {
  Record& record = records_[formula_of(tools_.store, clause)];
  if (record.is_open) return nullptr;
  const Setting open(record.is_open, true);
  for (std::size_t at = 0; at <= level && record.lemma == nullptr && !record.is_false; ++at) {
    Record::Failure& failure = record.failures.at(at);
    if (failure.count > tuning::retries ||
        (failure.count > 0 && failure.version == tools_.normaliser.rules().version()))
      continue;
    // The first attempt costs less than a harder test would.
    if (at > 0 && options_.testing &&
        !workshop_.oracle().passes(clause, at > 1 ? refute::Effort::high : refute::Effort::medium)) {
      record.is_false = true;
      break;
    }
    const Outcome outcome = run(as_it_rewrites(clause), at, {}, {});
    if (outcome.theorem) {
      record.lemma = base_.learn(discovered_.emplace_back(outcome.theorem));
    } else if (outcome.doubt) {
      record.is_false = true;
      workshop_.oracle().reject(clause);
    } else {
      tools_.budget.spend();  // if it was the caller's share that ran out, this was no fair attempt
      failure = {tools_.normaliser.rules().version(), failure.count + 1};
    }
  }
  return record.lemma;
}

bool Conjectures::offer(const Candidate& candidate, std::size_t level,
                        const std::function<bool(const Advice&)>& take) {
  const lemmas::Canonical form = lemmas::canonical(tools_.store, candidate.clause);
  const bool was_known = records_[form.key].lemma != nullptr;
  const kernel::Fact* lemma = prove_lemma(form.clause, level);
  if (lemma == nullptr && depth_ == 1 && is_at_goal_) suggestions_.want(form.clause);
  if (lemma == nullptr || (was_known && !candidate.instance)) return false;
  if (!candidate.instance) return take({lemma, std::nullopt});
  return take({lemma, composed(tools_.store, form.back, *candidate.instance), candidate.exchange});
}

std::vector<Candidate> Conjectures::proposals(lemmas::Source source, const Subgoal& stuck,
                                              std::size_t level) {
  const Setting breadth(workshop_.breadth,
                        std::clamp<std::size_t>(level, 1, lemmas::tuning::bank_terms.size() - 1));
  std::vector<Candidate> candidates;
  const auto propose = [&] { candidates = source(stuck.clause, workshop_); };
  if (depth_ == 1 && is_at_goal_ && level > 0) {
    // What the goal itself calls for is worth finding, so that does not use up the attempt's steps.
    tools_.budget.outside_shares([&] { tools_.budget.within(tuning::levels.at(level).steps * 2, propose); });
  } else {
    propose();
  }
  std::vector<Term> keys;
  if (stuck.is_whole) keys.push_back(lemmas::canonical(tools_.store, stuck.clause).key);
  for (const Hypothesis& hypothesis : stuck.hypotheses)
    keys.push_back(lemmas::canonical(tools_.store, hypothesis.fact->clause).key);
  std::erase_if(candidates, [&](const Candidate& candidate) {
    return std::ranges::count(keys, lemmas::canonical(tools_.store, candidate.clause).key) > 0;
  });
  return candidates;
}

void Conjectures::advise(const Clause& conjecture, const Subgoal& stuck, std::size_t level,
                         const std::function<bool(const Advice&)>& take) {
  if (options_.testing) {
    if (const auto values = workshop_.oracle().counterexample(stuck.clause, refute::Effort::low)) {
      // A subgoal that has been generalised may be false though the conjecture is not.
      Substitution at_root = composed(tools_.store, stuck.root, *values);
      if (workshop_.oracle().passes(instantiate(tools_.store, conjecture, at_root), refute::Effort::low))
        return;
      throw Falsified(std::move(at_root));
    }
  }
  workshop_.hypotheses.clear();
  for (const Hypothesis& hypothesis : stuck.hypotheses)
    workshop_.hypotheses.push_back(hypothesis.fact->clause);
  const std::vector<Candidate> pairs = lemmas::superpositions(stuck.clause, workshop_);
  std::vector<Candidate> candidates;
  if (options_.discovery) {
    candidates = proposals(lemmas::generalisations, stuck, level);
    candidates.resize(std::min(candidates.size(), tuning::candidates_tried));
    // Most stuck clauses fall to their first generalisation, and then nothing need be enumerated.
    if (!candidates.empty() && offer(candidates.front(), 0, take)) return;
    if (level == 0 && stuck.hypotheses.empty()) return;
  }
  const bool enumerates = options_.discovery && level > 0;
  if (enumerates) {
    if (stuck.allowance.exchanges > 0 && offer_an_exchange(stuck, level, take)) return;
    for (const auto source : {lemmas::missing_equations, lemmas::conditional_equations})
      std::ranges::move(proposals(source, stuck, level), std::back_inserter(candidates));
  }
  std::ranges::stable_sort(candidates, {},
                           [](const Candidate& candidate) { return lemmas::size_of(candidate.clause); });
  candidates.insert(candidates.end(), pairs.begin(), pairs.end());
  for (std::size_t at = 0; at < std::max<std::size_t>(level, 1); ++at) {
    for (const Candidate& candidate : candidates) {
      if (offer(candidate, at, take)) return;
    }
  }
}

bool Conjectures::offer_an_exchange(const Subgoal& stuck, std::size_t level,
                                    const std::function<bool(const Advice&)>& take) {
  const std::vector<Candidate> candidates = proposals(lemmas::exchanges, stuck, level);
  // Exchanges mostly commute, so only the first that can be justified is followed.
  bool is_taken = false;
  const auto follow = [&](const Advice& advice) {
    is_taken = take(advice);
    return true;
  };
  for (std::size_t at = 0; at < level; ++at) {
    for (const Candidate& candidate : candidates) {
      if (offer(candidate, at, follow)) return is_taken;
    }
  }
  return false;
}

bool Conjectures::follows_directly(const Clause& clause) {
  const Scratch scratch(tools_.normaliser);
  bool follows = false;
  tools_.budget.within(tuning::levels.front().steps, [&] {
    follows = Search(tools_, {0, tuning::direct_proof}).prove(clause) != nullptr;
  });
  return follows;
}

void Conjectures::explore(std::size_t breadth, std::size_t level, const std::function<void()>& between) {
  if (!options_.discovery || !options_.testing) return;
  const Setting wide(workshop_.breadth, breadth);
  std::vector<Clause> postponed;
  const auto consider = [&](const Clause& law) {
    const Clause clause = lemmas::canonical(tools_.store, law).clause;
    if (!follows_directly(clause) && prove_lemma(clause, 0) == nullptr) postponed.push_back(clause);
    between();
  };
  const rewrite::Derivations::Mark start = tools_.normaliser.derivations().mark();
  const auto retry = [&] {
    tools_.normaliser.rewind(start);
    // Each success may make the others easy, so the effort rises only when nothing falls.
    for (std::size_t at = 0; at <= level && !postponed.empty();) {
      const auto falls = [&](const Clause& clause) {
        between();
        return follows_directly(clause) || prove_lemma(clause, at) != nullptr;
      };
      const auto fallen = std::find_if(postponed.begin(), postponed.end(), falls);
      at = fallen == postponed.end() ? at + 1 : 0;
      if (fallen != postponed.end()) postponed.erase(fallen);
    }
    postponed.clear();
    base_.interreduce();
  };
  lemmas::explore(workshop_, consider, retry);
}

void Conjectures::find_suggestions(const Clause& goal) {
  if (!options_.discovery || !options_.testing) return;
  const Setting breadth(workshop_.breadth, std::size_t{1});
  suggestions_.look_for(goal);
}

}  // namespace tacit::prove
