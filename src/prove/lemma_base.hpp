// The lemmas that the search may use, and how a theorem becomes one: as its clauses, each restated in
// normal form where rewriting could otherwise never meet its left side.
#pragma once

#include <memory>
#include <unordered_set>
#include <vector>

#include "kernel/theorem.hpp"
#include "prove/search.hpp"

namespace tacit::prove {

using TheoremPtr = std::shared_ptr<const kernel::Theorem>;

class LemmaBase {
 public:
  explicit LemmaBase(Toolbox& tools);

  /// Has the kernel check a plan. `name` and `names` are for the reader.
  TheoremPtr certify(const Plan& plan, std::string name = {}, Names names = {});

  /// The fact that states the theorem; none if it was learnt before.
  const kernel::Fact* learn(const TheoremPtr& theorem);
  /// An axiom or an assumption.
  void take_on_trust(kernel::FactKind kind, Term formula);
  /// Restates the lemmas that later ones have made reducible.
  void interreduce();

 private:
  const kernel::Fact* add(kernel::Fact fact);
  bool is_usable(const kernel::Fact& fact, bool is_filed);
  void restate(const kernel::Fact& fact);

  Toolbox& tools_;
  std::unordered_set<const kernel::Theorem*> known_;
  std::deque<kernel::Fact> unfiled_;
  std::size_t reduced_version_ = 0;
};

}  // namespace tacit::prove
