// What the strategies of discovery share, and the one interface that they have. A strategy only proposes:
// nothing that it says is believed until the prover has proved it and the kernel has checked that.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "events/events.hpp"
#include "lemmas/candidate.hpp"
#include "lemmas/oracle.hpp"
#include "lemmas/term_bank.hpp"

namespace tacit::lemmas {

class Discovery;
struct Countermodel;

/// When a strategy is asked, and so what it is given.
enum class Occasion : std::uint8_t {
  generalisation,  ///< a generalisation of a stuck clause, to make a more general one that passes testing
  consequence,     ///< a stuck clause, for what follows from the conjectures; asked even without discovery
  stuck_clause,    ///< a stuck clause, for lemmas that would let its proof go on
  countermodel,    ///< nothing; `Discovery::model` is what it is to contradict
  pattern,         ///< what the exploration or another strategy has a question about
};

/// Adds what it makes of a candidate to a list.
struct Strategy {
  std::string_view name;
  Occasion occasion;
  void (*propose)(const Candidate& from, Discovery& discovery, std::vector<Candidate>& proposals);
};

enum class SummaryForm : std::uint8_t { leaf, short_tree, tree, one_case, commuting };

/// The terms that steer discovery.
struct Vocabulary {
  std::vector<Term> roots;
  std::vector<Term> neighbours;  ///< for enumeration, once it is widened
  std::vector<Term> observers;   ///< for summaries alone
  /// Extends the system, as `System::define` does. It may be empty.
  std::function<bool(Definition)> define;
};

class Discovery {
 public:
  /// Without `testing`, no sample value is ever computed.
  Discovery(rewrite::Normaliser& shared, Vocabulary vocabulary, bool testing,
            std::vector<std::string> without, events::Stream events = {});

  /// Applies the strategy, unless it is left out.
  std::vector<Candidate> run(const Strategy& strategy, const Candidate& from);

  [[nodiscard]] bool can_test() const { return testing_; }
  bool passes(const Clause& clause) { return oracle().passes(clause, effort); }
  eval::Evaluator& evaluator();
  /// Of a ground term; empty if it has none, or takes long.
  Term cheap_value_of(Term ground);
  Oracle& oracle();
  [[nodiscard]] const std::vector<Term>& roots() const { return vocabulary_.roots; }
  const Signature& signature();
  /// With the neighbours and the observers.
  const Signature& wide_signature();
  /// Takes the neighbours into the signature.
  void widen();
  /// Whether no lemma should have a variable in place of this term.
  bool is_fixed(Term term) { return term.head()->role == Role::closure && signature().is_only_lambda(term); }
  /// A new symbol, under a name that the theory does not have.
  Symbol declare(SymbolInfo declaration);
  /// False if it is refused. A function becomes one of the neighbours.
  bool define(Definition definition);
  TermBank& bank();
  /// A longer table than the bank's, for guessing implications.
  eval::Samples& long_samples();
  /// A table in which many rows meet these literals.
  std::shared_ptr<eval::Samples> samples_under(const Clause& premises);

  rewrite::Normaliser& normaliser;
  TermStore& store;
  std::size_t breadth = 0;  ///< an index into the arrays of `tuning`
  refute::TestSize effort = refute::TestSize::low;
  std::vector<Clause> hypotheses;  ///< of the stuck clause at hand
  Countermodel* model = nullptr;
  std::unordered_map<Term, Term>
      inventions;  ///< the calls of what has been defined, by what it was defined for
  std::size_t folds_begun = 0;
  std::map<Sort, Term> invariants;  ///< that have been defined, each over variable 0
  /// By the pattern with its premises, and by the form that was sought.
  std::map<std::pair<Term, SummaryForm>, std::optional<Clause>> summaries;

 private:
  Vocabulary vocabulary_;
  bool testing_;
  std::vector<std::string> without_;
  events::Stream events_;
  // Made when first needed, since most goals are proved without them.
  std::optional<eval::Evaluator> evaluator_;
  std::optional<Oracle> oracle_;
  std::optional<Signature> signature_;
  std::optional<Signature> wide_signature_;
  std::optional<TermBank> bank_;
  std::optional<eval::Samples> long_samples_;
  std::deque<std::pair<Clause, std::shared_ptr<eval::Samples>>> conditioned_;  ///< the latest few
};

}  // namespace tacit::lemmas
