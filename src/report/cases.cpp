#include "report/cases.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace tacit::report {
namespace {

using kernel::Node;
using kernel::Step;

/// A call that has the variable where the function's rules tell cases apart.
Term inductive_position(const Theory& theory, const Node& node) {
  Term found;
  const auto is_inspected = [&](Term call, std::size_t argument) {
    return call[argument] == node.term &&
           std::ranges::any_of(theory.rules_of(call.head()), [&](std::size_t rule) {
             const Term lhs = theory.rules()[rule].lhs;
             return lhs.head() == call.head() && !lhs[argument].is_variable();
           });
  };
  for (const Literal literal : node.clause) {
    walk(literal.atom, [&](Term part) {
      for (std::size_t i = 0; i < part.arity() && !found; ++i) found = is_inspected(part, i) ? part : found;
      return !found;
    });
  }
  return found;
}

void add_cases(const kernel::Proof& proof, const Case& outer, const Scene& scene, std::vector<Case>& cases) {
  const Node& node = proof.nodes[outer.node];
  auto child = node.children.begin();
  for (const Term pattern : node.patterns) {
    scene.budget.spend();
    if (pattern.sort() != node.term.sort()) continue;
    Case inner{*child++, outer.values};
    bool refines = false;
    for (auto& binding : inner.values) {
      refines = refines || contains(binding.second, node.term);
      binding.second = Substitution(node.term, pattern).apply(scene.store, binding.second);
    }
    if (!refines) inner.values.emplace_back(node.term, pattern);
    if (proof.nodes[inner.node].step == Step::split && scene.citations.induction_number(inner.node) == 0) {
      add_cases(proof, inner, scene, cases);
    } else {
      cases.push_back(std::move(inner));
    }
  }
}

}  // namespace

std::vector<Case> cases_of(const kernel::Proof& proof, kernel::NodeId split, const Scene& scene) {
  std::vector<Case> cases;
  add_cases(proof, {.node = split}, scene, cases);
  return cases;
}

std::string induction_sentence(const kernel::Proof& proof, kernel::NodeId induction, const Scene& scene) {
  const Node& node = proof.nodes[induction];
  std::vector<std::string> subjects;
  for (const Case& each :
       node.step == Step::split ? cases_of(proof, induction, scene) : std::vector<Case>()) {
    for (const auto& binding : each.values) {
      const std::string variable = scene.text(binding.first);
      if (std::ranges::count(subjects, variable) == 0) subjects.push_back(variable);
    }
  }
  std::vector<std::string> calls;
  for (const Term measure : node.measures) calls.push_back(scene.text(measure));
  const Term position = node.step == Step::split ? inductive_position(scene.theory, node) : Term();
  std::string sentence = "By induction" + (subjects.empty() ? "" : " on " + listed(subjects));
  if (!calls.empty()) {
    sentence += (subjects.empty() ? " along" : ", along") + (" the recursion of " + listed(calls));
  } else if (position) {
    sentence += ", at " + scene.text(position);
  }
  if (scene.citations.numbers_inductions())
    sentence += fmt::format(" (hypothesis {})", scene.citations.induction_number(induction));
  return sentence + ".";
}

}  // namespace tacit::report
