// Attempts at a goal and at the lemmas that it calls for, over one system. It keeps the table of candidates:
// what has been proved, found false, or tried in vain at some level of effort is remembered up to renaming,
// and not done twice.
#pragma once

#include <array>

#include "lemmas/discovery.hpp"
#include "prove/facts/learning.hpp"
#include "prove/options.hpp"
#include "prove/suggestions.hpp"
#include "prove/waterfall.hpp"

namespace tacit::prove {

/// A clause to be proved, with what the reader and the user have to say of it.
struct Conjecture {
  Clause clause;
  std::string name;
  Names names;
  Term hint;  ///< a variable or a call for the first induction
};

class LemmaProver {
 public:
  LemmaProver(const System& system, TermStore& store, Budget& budget, lemmas::Vocabulary vocabulary,
              const Options& options, events::Stream events = {});

  /// One attempt at the goal at this level of effort.
  TheoremPtr attempt(const Conjecture& goal, std::size_t level);
  /// One long attempt without induction.
  TheoremPtr calculate(const Conjecture& goal);
  /// Proves what it can of the signature's laws, each at no more than `level`. `goes_on` is asked after each.
  void explore(std::size_t breadth, std::size_t level, const std::function<bool()>& goes_on);
  /// Whether the goal is best proved by an induction on integers.
  bool has_rank(const Clause& goal);
  /// A proof by `strengthen`, at one of its levels.
  TheoremPtr strengthen(const Conjecture& goal, std::size_t level, const std::function<bool()>& goes_on);
  /// Proves what it can of how the signature's numbers and their operations are integers.
  void learn_arithmetic();
  /// Proves what it can of the closed form and the least value of each recursive function into the integers.
  void learn_ranges();
  /// Proves what it can of how the goal's calls on integers depend on each other.
  /// Tells whether any of them has such a law now, or a closed form.
  bool solve_recurrences(const Clause& goal, const std::function<bool()>& goes_on);
  /// Defines the invariants of order that the goal's values have, and proves their laws.
  void invent(const Clause& goal, std::size_t breadth, const std::function<bool()>& goes_on);
  /// Lets enumeration use the neighbours, if there are any.
  void widen() { discovery_.widen(); }
  /// Of the lemmas that the goal called for in vain, keeps some that would have closed its proof.
  void find_suggestions(const Clause& goal);

  /// Drops the premises of the stuck clause without which it still passes testing.
  void trim_stuck_clause();

  std::optional<Clause> next_wanted() { return suggestions_.next_wanted(); }

  Environment& environment() { return environment_; }
  Learner& learner() { return learner_; }
  /// The lemmas proved so far, in order.
  [[nodiscard]] const std::vector<TheoremPtr>& discovered() const { return discovered_; }
  [[nodiscard]] const std::optional<Clause>& stuck() const { return stuck_; }
  [[nodiscard]] std::vector<Clause> suggestions() const { return suggestions_.found(); }
  /// Values of the goal's variables at which a subgoal was false. They are not confirmed.
  std::optional<Substitution> take_doubt() { return std::exchange(doubt_, std::nullopt); }

 private:
  using Taker = std::function<bool(const ProvedCandidate&)>;
  struct Record {
    const kernel::Fact* lemma = nullptr;
    bool is_open = false;  ///< an attempt at it is under way
    bool is_false = false;
    struct Failure {
      std::size_t version = 0;
      int count = 0;
    };
    std::array<Failure, tuning::levels.size()> failures{};
  };
  struct Outcome {
    TheoremPtr theorem;
    std::optional<Substitution> doubt;
    std::optional<Clause> stuck;
  };

  [[nodiscard]] bool discovers() const { return options_.discovery && options_.testing; }
  Outcome run(const Conjecture& conjecture, std::size_t level, std::string_view source);
  LemmaSource source_for(const Clause& conjecture, std::size_t level);
  /// With its equations in the direction in which a reader would use them.
  Clause as_it_rewrites(Clause clause);
  /// The clause must be canonical.
  const kernel::Fact* prove_lemma(const Clause& clause, std::size_t level, std::string_view source);
  void report(std::string_view fate, const Clause& clause) const;
  void find_lemmas(const Subgoal& stuck, std::size_t level, const Taker& take);
  bool offer(const lemmas::Candidate& candidate, std::size_t level, const Taker& take);
  /// Without those that are just what is being proved.
  std::vector<lemmas::Candidate> proposals(lemmas::Occasion occasion, const Subgoal& stuck,
                                           std::size_t level);
  std::vector<lemmas::Candidate> laws_for(const Clause& goal, const lemmas::Strategy& strategy);
  /// Whether a law needs no proof of its own, or has one now.
  bool settles(const lemmas::Candidate& law, std::size_t level);

  Environment environment_;
  Learner learner_;
  lemmas::Discovery discovery_;
  Options options_;
  std::unordered_map<Term, Record> records_;
  std::vector<TheoremPtr> discovered_;
  std::size_t depth_ = 0;  ///< of attempts within attempts
  bool has_closed_forms_ = false;
  bool is_at_goal_ = false;
  bool has_attempted_goal_ = false;
  std::optional<Clause> stuck_;
  bool is_stuck_trimmed_ = false;
  std::optional<Substitution> doubt_;
  Suggestions suggestions_;
};

}  // namespace tacit::prove
