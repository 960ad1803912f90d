// From the steps that a saturation recorded to theorems of the kernel. Only the facts that a result
// rests on are looked at. One that is used once is written out in place; the others become lemmas.
#pragma once

#include <map>

#include "completion/premise.hpp"
#include "completion/saturation.hpp"

namespace tacit::completion {

class Replay {
 public:
  using TheoremPointer = std::shared_ptr<const kernel::Theorem>;

  /// The premises are the saturation's first axioms. Its others are definitions and the goal.
  Replay(const Saturation& saturation, const Alphabet& alphabet, std::span<const Premise> premises,
         const System& system, std::shared_ptr<const TermStore> store, Budget& budget);

  /// Has the kernel check each fact, and returns its statement.
  std::vector<Equation> certify_all(std::span<const FactId> facts);
  /// The saturation has ended as `proved`.
  TheoremPointer prove_goal(const Goal& goal);
  /// It has ended as `collapsed`. Null unless that makes the goal's sides equal.
  TheoremPointer prove_by_collapse(const Goal& goal);

 private:
  /// `from` at `path` becomes `to`, by a fact that is an axiom or a lemma.
  struct Link {
    Path path;
    Term from;
    Term to;
    FactId fact = 0;
  };
  struct Chain {
    Term start;
    Term end;
    std::vector<Link> links;
  };
  class ProofWriter;

  void replay(std::span<const FactId> roots, bool as_lemmas);
  Chain chain_of(const Fact& fact);
  Term follow(Term term, std::span<const Step> steps, Decoder& decoder, std::vector<Link>& links);
  void expand(const Link& link, std::vector<Link>& links);
  TheoremPointer certify(Term atom, const std::vector<Link>& links, const Goal* goal = nullptr);
  void make_lemma(FactId id, const Chain& chain);

  const std::deque<Fact>& facts_;
  const Alphabet& alphabet_;
  const System& system_;
  std::shared_ptr<const TermStore> owner_;
  TermStore& store_;
  Budget& budget_;
  std::map<FactId, Premise> citable_;
  std::map<FactId, Chain> written_out_;
};

}  // namespace tacit::completion
