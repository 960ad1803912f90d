// What the strategies of discovery share, and the one interface that they have. A strategy only proposes:
// nothing that it says is believed until the prover has proved it and the kernel has checked that.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lemmas/candidate.hpp"
#include "lemmas/oracle.hpp"
#include "lemmas/term_bank.hpp"

namespace tacit::lemmas {

class Workshop;

/// Adds what it makes of a candidate to a list. What it takes and gives is said where it is declared.
struct Strategy {
  std::string_view name;
  void (*propose)(const Candidate& from, Workshop& workshop, std::vector<Candidate>& proposals);
};

class Workshop {
 public:
  /// `roots` are the terms that steer discovery. Without `testing`, no sample value is ever computed.
  Workshop(rewrite::Normaliser& shared, std::vector<Term> roots, bool testing,
           std::vector<std::string> without);

  /// Applies the strategy, unless it is left out.
  std::vector<Candidate> run(const Strategy& strategy, const Candidate& from);

  [[nodiscard]] bool can_test() const { return testing_; }
  bool passes(const Clause& clause) { return oracle().passes(clause, effort); }
  Oracle& oracle();
  const Signature& signature();
  /// Whether no lemma should have a variable in place of this term.
  bool is_fixed(Term term) { return term.head()->role == Role::closure && signature().is_only_lambda(term); }
  TermBank& bank();
  /// A longer table than the bank's, for guessing implications.
  eval::Samples& long_samples();

  rewrite::Normaliser& normaliser;
  TermStore& store;
  std::size_t breadth = 0;  ///< an index into the arrays of `tuning`
  refute::Effort effort = refute::Effort::low;
  std::vector<Clause> hypotheses;  ///< of the stuck clause at hand

 private:
  eval::Evaluator& evaluator();

  std::vector<Term> roots_;
  bool testing_;
  std::vector<std::string> without_;
  // Made when first needed, since most goals are proved without them.
  std::optional<eval::Evaluator> evaluator_;
  std::optional<Oracle> oracle_;
  std::optional<Signature> signature_;
  std::optional<TermBank> bank_;
  std::optional<eval::Samples> long_samples_;
};

}  // namespace tacit::lemmas
