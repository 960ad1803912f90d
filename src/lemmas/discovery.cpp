#include "lemmas/discovery.hpp"

#include <algorithm>

#include "lemmas/tuning.hpp"
#include "refute/environment.hpp"
#include "refute/valuations.hpp"

namespace tacit::lemmas {

Discovery::Discovery(rewrite::Normaliser& shared, Vocabulary vocabulary, bool testing,
                     std::vector<std::string> without, events::Stream events)
    : normaliser(shared),
      store(shared.store()),
      vocabulary_(std::move(vocabulary)),
      testing_(testing),
      without_(std::move(without)),
      events_(events) {}

std::vector<Candidate> Discovery::run(const Strategy& strategy, const Candidate& from) {
  std::vector<Candidate> proposals;
  if (std::ranges::count(without_, strategy.name) > 0) return proposals;
  events::Span span(events_, {events::Kind::strategy, strategy.name});
  strategy.propose(from, *this, proposals);
  if (!proposals.empty()) span.outcome = events::proposed;
  for (Candidate& proposal : proposals) {
    if (proposal.source.empty() || strategy.occasion == Occasion::generalisation)
      proposal.source = strategy.name;
  }
  return proposals;
}

eval::Evaluator& Discovery::evaluator() {
  if (!evaluator_)
    refute::interpret(evaluator_.emplace(normaliser.system(), store, normaliser.budget()), vocabulary_.roots);
  return *evaluator_;
}

Oracle& Discovery::oracle() { return oracle_ ? *oracle_ : oracle_.emplace(evaluator(), store); }

Term Discovery::cheap_value_of(Term ground) {
  std::optional<Term> value;
  normaliser.budget().within(tuning::steps_for_a_numeral, [&] { value = evaluator().evaluate(ground); });
  return value.value_or(Term());
}

const Signature& Discovery::signature() {
  return signature_
             ? *signature_
             : signature_.emplace(normaliser.system(), store, normaliser.orientation(), vocabulary_.roots);
}

const Signature& Discovery::wide_signature() {
  if (wide_signature_) return *wide_signature_;
  std::vector<Term> all = vocabulary_.roots;
  for (const auto* more : {&vocabulary_.neighbours, &vocabulary_.observers})
    all.insert(all.end(), more->begin(), more->end());
  return wide_signature_.emplace(normaliser.system(), store, normaliser.orientation(), all);
}

void Discovery::widen() {
  if (vocabulary_.neighbours.empty()) return;
  std::ranges::copy(std::exchange(vocabulary_.neighbours, {}), std::back_inserter(vocabulary_.roots));
  bank_.reset();
  signature_.reset();
}

Symbol Discovery::declare(SymbolInfo declaration) {
  const std::string stem = declaration.name;
  for (int number = 2; !normaliser.system().theory().symbols_named(declaration.name).empty(); ++number)
    declaration.name = stem + std::to_string(number);
  return store.declare(std::move(declaration));
}

bool Discovery::define(Definition definition) {
  const Symbol symbol = definition.symbol;
  if (!vocabulary_.define || !vocabulary_.define(std::move(definition))) return false;
  if (symbol->role == Role::quantifier) return true;
  vocabulary_.neighbours.push_back(generic_term(store, symbol));
  wide_signature_.reset();
  summaries.clear();
  return true;
}

TermBank& Discovery::bank() { return bank_ ? *bank_ : bank_.emplace(signature(), normaliser, evaluator()); }

eval::Samples& Discovery::long_samples() {
  return long_samples_ ? *long_samples_ : long_samples_.emplace(evaluator(), tuning::implication_rows, 2);
}

std::shared_ptr<eval::Samples> Discovery::samples_under(const Clause& premises) {
  constexpr std::size_t kept = 24;
  for (const auto& [literals, samples] : conditioned_) {
    if (literals == premises) return samples;
  }
  std::vector<Substitution> rows;
  rows = oracle().rows_within_invariants(premises, tuning::inhabited_rows);
  if (!premises.empty() && (rows.empty() || rows[0].terms().size() < premises.size()))
    std::ranges::move(
        refute::valuations(evaluator(), premises, tuning::premise_rows, tuning::steps_for_premise_rows),
        std::back_inserter(rows));
  rows.resize(rows.size() + tuning::random_rows);
  if (conditioned_.size() == kept) conditioned_.pop_front();
  return conditioned_.emplace_back(premises, std::make_shared<eval::Samples>(evaluator(), std::move(rows), 3))
      .second;
}

}  // namespace tacit::lemmas
