// Reads values and tables off a branch that the e-graph solver has left open. The branch need not have
// decided everything, so this is a guess, and nothing rests on it until the verifier has evaluated the
// assertions.
#pragma once

#include "eval/domains.hpp"
#include "models/model.hpp"
#include "prove/egraph/arithmetic.hpp"

namespace tacit::solve {

/// How far apart the values are of the classes that the branch leaves open: all the least, the next in turn,
/// or so far that no constructors of the branch lead from one to another.
enum class Spacing : std::uint8_t { none, close, wide };

class Candidate {
 public:
  Candidate(prove::Environment& environment, const models::Freedom& freedom, const prove::EGraph& graph,
            prove::Arithmetic& arithmetic, Spacing spacing);

  /// The same whenever it is asked for. Empty if none was found.
  Term value_of(Term variable);
  /// For the free functions, and for the gaps in the others, that the branch has calls of.
  models::Model tables();
  /// Whether another spacing would give other values.
  [[nodiscard]] bool has_made_choices() const { return has_made_choices_; }

 private:
  using Node = prove::Node;

  Term value_of(Node node);
  Term value_of_class(Node root);
  /// The head of the node on the values of its arguments.
  Term call_at(Node node);
  Term from_selectors(Node root, std::span<const Node> selections);
  Term from_applications(Sort sort, std::span<const Node> applications);
  Term least_value(Sort sort);
  /// Different numbers give different values, as far as that is easily done.
  Term numbered_value(Sort sort, std::uint32_t number, int depth);
  [[nodiscard]] bool is_open(Term call) const;

  const System& system_;
  TermStore& store_;
  Budget& budget_;
  const models::Freedom& freedom_;
  const prove::EGraph& graph_;
  prove::Arithmetic& arithmetic_;
  eval::Domains domains_;
  std::uint32_t stride_;
  std::vector<Term> values_;                           // by the root of a class
  std::vector<bool> is_entered_;                       // likewise
  std::unordered_map<Node, std::vector<Node>> users_;  // of a class: the selections and applications of it
  std::unordered_map<Sort, std::uint32_t> taken_;      // how many open classes have had a value
  bool has_made_choices_ = false;
};

}  // namespace tacit::solve
