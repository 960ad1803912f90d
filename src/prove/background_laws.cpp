// The lemmas that are proved before any case calls for them: the laws of the goal's functions, of its
// numbers, and of the invariants that discovery defines.
#include "lemmas/canonical.hpp"
#include "lemmas/exploration.hpp"
#include "lemmas/sizes.hpp"
#include "lemmas/strategies.hpp"
#include "lemmas/tuning.hpp"
#include "prove/lemma_prover.hpp"
#include "prove/scoped.hpp"

namespace tacit::prove {

using lemmas::Candidate;

bool LemmaProver::settles(const Candidate& law, std::size_t level) {
  {
    const events::Span span(environment_.events, {events::Kind::task, "redundancy"});
    const Scratch scratch(environment_.normaliser);
    Attempt attempt(environment_, tuning::without_induction);
    const Draft draft = prove(attempt, law.clause);
    // Rewriting gains from an equation that only the solver knows.
    const bool is_equation = law.clause.size() == 1 && law.clause[0].atom.is(Builtin::equal);
    if (draft && !(is_equation && has_summary(*draft))) return report("follows at once", law.clause), true;
  }
  return prove_lemma(law.clause, level, law.source) != nullptr;
}

void LemmaProver::explore(std::size_t breadth, std::size_t level, const std::function<bool()>& goes_on) {
  if (!discovers()) return;
  const Setting wide(discovery_.breadth, breadth);
  std::vector<Candidate> postponed;
  const auto consider = [&](Candidate law) {
    law.clause = lemmas::canonical(environment_.store, law.clause).clause;
    if (!settles(law, 0)) postponed.push_back(std::move(law));
    return goes_on();
  };
  const rewrite::Derivations::Mark start = environment_.normaliser.derivations().mark();
  const auto retry = [&] {
    environment_.normaliser.rewind(start);
    // Each success may make the others easy, so the effort rises only when nothing falls.
    for (std::size_t at = 0, next = 0; at <= level && !postponed.empty();) {
      if (!goes_on()) return false;
      if (settles(postponed[next], at)) {
        postponed.erase(postponed.begin() + static_cast<std::ptrdiff_t>(next));
        at = next = 0;
      } else if (++next == postponed.size()) {
        ++at;
        next = 0;
      }
    }
    postponed.clear();
    learner_.interreduce();
    return true;
  };
  lemmas::explore(discovery_, {consider, retry});
}

std::vector<Candidate> LemmaProver::laws_for(const Clause& goal, const lemmas::Strategy& strategy) {
  std::vector<Candidate> laws;
  if (!discovers() || lemmas::size_of(goal) > lemmas::tuning::clause_size) return laws;
  for (const Clause& part : learner_.normal_clauses(goal))
    std::ranges::move(discovery_.run(strategy, {part}), std::back_inserter(laws));
  return laws;
}

bool LemmaProver::solve_recurrences(const Clause& goal, const std::function<bool()>& goes_on) {
  const std::size_t known = discovered_.size();
  for (const Candidate& law : laws_for(goal, lemmas::recurrences))
    strengthen({law.clause}, tuning::integer_strengthening, goes_on);
  return has_closed_forms_ || discovered_.size() > known;
}

void LemmaProver::invent(const Clause& goal, std::size_t breadth, const std::function<bool()>& goes_on) {
  if (!discovery_.invariants.empty()) return;
  const Setting wide(discovery_.breadth, breadth);
  for (const Candidate& law : laws_for(goal, lemmas::orders)) {
    if (prove_lemma(lemmas::canonical(environment_.store, law.clause).clause, 0, law.source) == nullptr)
      strengthen({law.clause}, tuning::strengthening_of_a_lemma, goes_on);
  }
  if (discovery_.invariants.empty()) return;
  learn_ranges();
  widen();
}

void LemmaProver::learn_arithmetic() {
  if (!discovers()) return;
  for (const Term subject : lemmas::numeric_subjects(discovery_)) {
    const Peano& peano = environment_.facts.peano();
    if (subject.is_variable() ? peano.is_numeric(subject.sort())
                              : peano.translation(subject.head()) != nullptr)
      continue;
    for (const Candidate& law :
         discovery_.run(lemmas::sizes, {{{environment_.store.equal(subject, subject), true}}})) {
      const Scratch scratch(environment_.normaliser);
      events::Span span(environment_.events, {events::Kind::attempt, law.source, &law.clause, 1});
      Attempt attempt(environment_, tuning::levels.at(1));
      const Draft draft = prove(attempt, law.clause);
      span.outcome = draft ? events::proved : "open";
      if (draft) learner_.learn(discovered_.emplace_back(certify(environment_, *draft)));
    }
  }
}

void LemmaProver::learn_ranges() {
  if (!discovers()) return;
  const auto learn = [&](const lemmas::Strategy& strategy) {
    bool has_proved = false;
    for (const Term call : lemmas::integer_subjects(discovery_)) {
      for (const Candidate& law :
           discovery_.run(strategy, {{{environment_.store.equal(call, call), true}}})) {
        if (prove_lemma(lemmas::canonical(environment_.store, law.clause).clause, 1, law.source) != nullptr)
          has_proved = true;
      }
    }
    return has_proved;
  };
  if (learn(lemmas::closed_forms)) has_closed_forms_ = true;
  learn(lemmas::ranges);
}

}  // namespace tacit::prove
