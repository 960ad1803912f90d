// Attempts at a goal and at the lemmas that it calls for, over one system. What has been proved, found
// false, or tried in vain at some level of effort is remembered up to renaming, and not done twice.
#pragma once

#include <functional>
#include <optional>
#include <unordered_map>

#include "lemmas/discovery.hpp"
#include "prove/lemma_base.hpp"
#include "prove/prover.hpp"
#include "prove/suggestions.hpp"

namespace tacit::prove {

class Conjectures {
 public:
  /// `roots` steer discovery.
  Conjectures(const System& system, TermStore& store, Budget& budget, std::vector<Term> roots,
              const Options& options);

  /// One attempt at the goal at this level of effort.
  TheoremPtr attempt(const Clause& goal, std::size_t level, const std::string& name = {},
                     const Names& names = {});
  /// Proves what it can of the signature's laws, each at no more than `level`. `between` runs after each.
  void explore(std::size_t breadth, std::size_t level, const std::function<void()>& between);
  /// Of the lemmas that the goal called for in vain, keeps some that would have closed its proof.
  void find_suggestions(const Clause& goal);

  Toolbox& tools() { return tools_; }
  LemmaBase& base() { return base_; }
  /// The lemmas proved so far, in order.
  [[nodiscard]] const std::vector<TheoremPtr>& discovered() const { return discovered_; }
  [[nodiscard]] const std::optional<Clause>& stuck() const { return stuck_; }
  [[nodiscard]] std::vector<Clause> suggestions() const { return suggestions_.found(); }
  /// Values of the goal's variables at which a subgoal was false. They are not confirmed.
  std::optional<Substitution> take_doubt() { return std::exchange(doubt_, std::nullopt); }

 private:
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

  Outcome run(const Clause& clause, std::size_t level, const std::string& name, const Names& names);
  /// With its equations in the direction in which a reader would use them.
  Clause as_it_rewrites(Clause clause);
  /// The clause must be canonical.
  const kernel::Fact* prove_lemma(const Clause& clause, std::size_t level);
  void advise(const Clause& conjecture, const Subgoal& stuck, std::size_t level,
              const std::function<bool(const Advice&)>& take);
  bool offer(const lemmas::Candidate& candidate, std::size_t level,
             const std::function<bool(const Advice&)>& take);
  bool offer_an_exchange(const Subgoal& stuck, std::size_t level,
                         const std::function<bool(const Advice&)>& take);
  /// Without those that are just what is being proved.
  std::vector<lemmas::Candidate> proposals(lemmas::Source source, const Subgoal& stuck, std::size_t level);
  bool follows_directly(const Clause& clause);

  Toolbox tools_;
  LemmaBase base_;
  lemmas::Workshop workshop_;
  Options options_;
  std::unordered_map<Term, Record> records_;
  std::vector<TheoremPtr> discovered_;
  std::size_t depth_ = 0;  ///< of attempts within attempts
  bool is_at_goal_ = false;
  bool has_attempted_goal_ = false;
  std::optional<Clause> stuck_;
  std::optional<Substitution> doubt_;
  Suggestions suggestions_;
};

}  // namespace tacit::prove
