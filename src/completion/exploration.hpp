// Completion without a given ordering. Whether it ends depends on how a few early equations are turned,
// so many orderings get a short run, and those that keep the system small get longer ones. As in maximal
// completion, each new ordering comes from the SAT solver, which orients as many of the consequences
// found so far as it can; here it must also turn one of them round.
#pragma once

#include <random>
#include <set>

#include "completion/precedence.hpp"
#include "completion/saturation.hpp"

namespace tacit::completion {

struct Task {
  std::vector<Premise> premises;
  /// All symbols that terms may have, or at least those of the premises.
  std::vector<Symbol> symbols;
  /// Whether `symbols` are all that there are.
  bool closed = false;
  /// The kinds of ordering to try, with what is fixed of each.
  std::vector<OrderDeclaration> shapes;
  /// What every ordering must meet, and what the first should.
  std::vector<order::Constraint> constraints;
  /// How many more steps to seek a system without equations, once one with equations is known.
  std::uint64_t patience = 0;
};

struct Attempt {
  std::shared_ptr<const order::TermOrdering> ordering;
  std::unique_ptr<Saturation> run;
  Progress progress = Progress::running;
  /// The signature's least constant, if the run relied on one.
  Symbol least;
  std::uint64_t cost = 0;  ///< lower for a run that looks closer to its end
};

class Exploration {
 public:
  Exploration(const Task& task, const Options& options, TermStore& store, Budget& budget);

  /// A saturated attempt, or null if all have failed. Goes on until then, or until the budget throws.
  const Attempt* explore();
  /// The saturated attempt, or else the most advanced so far. Null if none has started.
  [[nodiscard]] const Attempt* best() const;
  [[nodiscard]] const Alphabet& alphabet() const { return alphabet_; }
  /// Whether some run derived that all values of a sort are equal.
  [[nodiscard]] bool has_collapsed() const { return collapsed_; }

 private:
  using AttemptPointer = std::shared_ptr<Attempt>;
  /// Runs that have had the same number of steps, best first, and what it cost to get them there.
  struct Rung {
    std::vector<AttemptPointer> waiting;
    std::uint64_t spent = 0;
  };
  /// What a first run has left to derive new orderings from.
  struct Parent {
    std::uint64_t cost = 0;
    std::vector<Equation> rules;  ///< in order of derivation
    std::vector<Equation> equations;
  };

  void seed();
  std::optional<std::size_t> next_rung() const;
  void start_another();
  void start(const order::TermOrdering& found);
  void advance(const AttemptPointer& attempt, std::size_t rung);
  bool remember(const Attempt& attempt);
  order::Search mutation();
  Letter least_under(Attempt& attempt);
  std::size_t below(std::size_t bound) { return random_() % bound; }

  const Task& task_;
  const Options& options_;
  Budget& budget_;
  Alphabet alphabet_;
  Axioms axioms_;
  std::mt19937 random_{1};  // NOLINT(cert-msc*): runs must repeat
  std::vector<std::shared_ptr<const order::TermOrdering>> seeds_;
  std::vector<Rung> rungs_;
  std::vector<Parent> parents_;
  std::set<std::uint64_t> seen_;
  std::size_t failures_ = 0;
  AttemptPointer current_;
  AttemptPointer saturated_;
  std::uint64_t saturated_at_ = 0;
  bool collapsed_ = false;
};

}  // namespace tacit::completion
