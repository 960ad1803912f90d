#include "lemmas/workshop.hpp"

#include <algorithm>

#include "lemmas/tuning.hpp"

namespace tacit::lemmas {

Workshop::Workshop(rewrite::Normaliser& shared, std::vector<Term> roots, bool testing,
                   std::vector<std::string> without)
    : normaliser(shared),
      store(shared.store()),
      roots_(std::move(roots)),
      testing_(testing),
      without_(std::move(without)) {}

std::vector<Candidate> Workshop::run(const Strategy& strategy, const Candidate& from) {
  std::vector<Candidate> proposals;
  if (std::ranges::find(without_, strategy.name) == without_.end()) strategy.propose(from, *this, proposals);
  return proposals;
}

eval::Evaluator& Workshop::evaluator() {
  return evaluator_ ? *evaluator_ : evaluator_.emplace(normaliser.system(), store, normaliser.budget());
}

Oracle& Workshop::oracle() { return oracle_ ? *oracle_ : oracle_.emplace(evaluator(), store); }

const Signature& Workshop::signature() {
  return signature_ ? *signature_
                    : signature_.emplace(normaliser.system(), store, normaliser.orientation(), roots_);
}

TermBank& Workshop::bank() { return bank_ ? *bank_ : bank_.emplace(signature(), normaliser, evaluator()); }

eval::Samples& Workshop::long_samples() {
  return long_samples_ ? *long_samples_ : long_samples_.emplace(evaluator(), tuning::implication_rows, 2);
}

}  // namespace tacit::lemmas
