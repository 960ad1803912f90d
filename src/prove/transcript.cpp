#include "prove/transcript.hpp"

#include <algorithm>
#include <unordered_map>

#include "kernel/builtins.hpp"

namespace tacit::prove {
namespace {

using kernel::Reason;
using kernel::Step;
using rewrite::Why;

class Transcript {
 public:
  Transcript(const Theory& theory, Budget& budget)
      : target_(std::make_shared<TermStore>(theory.store())), budget_(budget) {
    proof_.store = target_;
  }

  kernel::Proof write(const Plan& plan, Term subject) {
    if (subject) {
      proof_.claim = kernel::Claim::reducible;
      proof_.subject = copy(subject);
    }
    add(plan);
    return std::move(proof_);
  }

 private:
  using Numbering = std::unordered_map<Why, kernel::EqualityId>;

  Term copy(Term term) {
    constexpr std::uint32_t shallow = 1000;
    if (const auto known = terms_.find(term); known != terms_.end()) return known->second;
    budget_.spend();
    if (term.arity() == 0 || (term.depth() > shallow && !terms_.contains(term.arguments().back()))) {
      return terms_[term] = target_->import(term);
    }
    ArgumentBuffer arguments(term.arity());
    for (std::size_t i = 0; i < term.arity(); ++i) arguments[i] = copy(term[i]);
    return terms_[term] = target_->make(term.head(), target_->import(term.sort()), arguments.span());
  }

  Clause copy(Clause clause) {
    for (Literal& literal : clause) literal.atom = copy(literal.atom);
    return clause;
  }

  Substitution copy(std::span<const Substitution::Binding> terms,
                    std::span<const Substitution::SortBinding> sorts) {
    Substitution result;
    for (const auto& [variable, sort] : sorts) {
      if (variable != sort) result.bind(target_->import(variable), target_->import(sort));
    }
    for (const auto& [variable, term] : terms) result.bind(copy(variable), copy(term));
    return result;
  }

  kernel::FactId add(const kernel::Fact& fact) {
    const auto [entry, is_new] = facts_.try_emplace(&fact, static_cast<kernel::FactId>(proof_.facts.size()));
    if (is_new) {
      const kernel::NodeId node = fact.kind == kernel::FactKind::hypothesis ? inductions_.at(fact.node) : 0;
      proof_.facts.push_back({fact.kind, copy(fact.clause), fact.theorem, node});
    }
    return entry->second;
  }

  /// The links of a chain, which the search nests in pairs.
  static std::vector<Why> links_of(Why chain) {
    std::vector<Why> links;
    for (std::vector<Why> pending{chain}; !pending.empty();) {
      const Why next = pending.back();
      pending.pop_back();
      if (next->reason == Reason::chain) {
        pending.insert(pending.end(), next->parts.rbegin(), next->parts.rend());
      } else {
        links.push_back(next);
      }
    }
    return links;
  }

  kernel::EqualityId add(Why why, std::vector<kernel::Equality>& equalities, Numbering& numbers) {
    if (const auto known = numbers.find(why); known != numbers.end()) return known->second;
    budget_.spend();
    kernel::Equality equality{.reason = why->reason};
    for (const Why part :
         why->reason == Reason::chain ? links_of(why) : std::vector(why->parts.begin(), why->parts.end())) {
      equality.parts.push_back(add(part, equalities, numbers));
    }
    equality.from = copy(why->from);
    equality.to = copy(why->to);
    if (why->fact != nullptr) equality.fact = add(*why->fact);
    if (why->second_fact != nullptr) equality.second_fact = add(*why->second_fact);
    equality.substitution = copy(why->terms, why->sorts);
    equalities.push_back(std::move(equality));
    return numbers[why] = static_cast<kernel::EqualityId>(equalities.size() - 1);
  }

  kernel::NodeId add(const Plan& plan) {
    budget_.spend();
    const auto id = static_cast<kernel::NodeId>(proof_.nodes.size());
    proof_.nodes.emplace_back();
    if (plan.induction) inductions_[*plan.induction] = id;
    kernel::Node node{
        .clause = copy(plan.needed), .step = plan.step, .induction = plan.induction.has_value()};
    for (const Term measure : plan.measures) node.measures.push_back(copy(measure));
    if (plan.literal.atom) {
      node.literal =
          static_cast<std::uint32_t>(std::ranges::find(plan.needed, plan.literal) - plan.needed.begin());
    }
    if (plan.term) node.term = copy(plan.term);
    for (const Term pattern : plan.patterns) node.patterns.push_back(copy(pattern));
    if (plan.derivation != nullptr) {
      Numbering numbers;
      add(plan.derivation, node.equalities, numbers);
    }
    if (plan.fact != nullptr) node.fact = add(*plan.fact);
    node.substitution = copy(plan.substitution.terms(), plan.substitution.sorts());
    node.coefficients = plan.coefficients;
    for (std::size_t i = 0; i < plan.children.size(); ++i) {
      if (plan.step != Step::use || !kernel::has_literal(plan.needed, plan.cases[i])) {
        node.children.push_back(add(*plan.children[i]));
      }
    }
    proof_.nodes[id] = std::move(node);
    return id;
  }

  std::shared_ptr<TermStore> target_;
  Budget& budget_;
  kernel::Proof proof_;
  std::unordered_map<Term, Term> terms_;
  std::unordered_map<const kernel::Fact*, kernel::FactId> facts_;
  std::unordered_map<kernel::NodeId, kernel::NodeId> inductions_;
};

}  // namespace

kernel::Proof transcribe(const Plan& plan, const Theory& theory, Budget& budget, Term subject) {
  return Transcript(theory, budget).write(plan, subject);
}

}  // namespace tacit::prove
