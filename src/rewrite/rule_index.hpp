// The rules, equations and lemmas that the prover may use, each turned into the rewrite rules that it
// allows and filed under the head of the left-hand side. A clause becomes a conditional rule for each
// literal that is large enough to be worth replacing by the others.
#pragma once

#include <deque>
#include <vector>

#include "rewrite/algebra.hpp"
#include "rewrite/orientation.hpp"

namespace tacit::rewrite {

struct RewriteRule {
  const kernel::Fact* fact = nullptr;
  std::size_t main = 0;  ///< the literal that states the rule; the others are its conditions
  Term lhs;
  Term rhs;
  bool ordered = false;  ///< applies only where it makes the term smaller
  bool guarded = false;  ///< a recursion that no pattern stops: applies only where its tests are decided
  /// A bit for each argument that those tests read. Numerals there decide them, with no premise.
  std::uint32_t counters = 0;
  bool modulo_algebra = false;  ///< the left-hand side has a commutative operation
  bool enabled = true;

  [[nodiscard]] bool is_definition() const { return fact->kind == kernel::FactKind::rule; }
  /// Whether the premises of a clause can bear on whether it applies.
  [[nodiscard]] bool needs_context() const { return guarded || fact->clause.size() > 1; }
};

class RuleIndex {
 public:
  /// Starts with the system's rules and equations.
  RuleIndex(const System& system, TermStore& store, const Orientation& orientation, Algebra& algebra);

  /// The fact's terms must be visible from the store. The result stays valid as long as the index.
  const kernel::Fact& add(kernel::Fact fact);
  /// The rules of one more symbol of the system.
  void define(std::span<const Rule> rules);
  /// Stops rewriting with the fact, and takes it from `lemmas`.
  void retire(const kernel::Fact& fact);

  [[nodiscard]] std::span<const RewriteRule> free_rules(Symbol head) const { return at(free_, head); }
  [[nodiscard]] std::span<const RewriteRule> context_rules(Symbol head) const {
    return at(contextual_, head);
  }
  /// The system's own rules for this symbol.
  [[nodiscard]] std::span<const RewriteRule> definitions(Symbol head) const { return at(definitions_, head); }
  /// All that was added and not retired, oldest first.
  [[nodiscard]] const std::vector<const kernel::Fact*>& lemmas() const { return lemmas_; }
  /// The rules that a lemma gives.
  [[nodiscard]] std::vector<RewriteRule> rules_of(const kernel::Fact& fact) const;
  /// Changes whenever normal forms may have.
  [[nodiscard]] std::size_t version() const { return version_; }

 private:
  using Table = std::vector<std::vector<RewriteRule>>;  // by slot

  [[nodiscard]] std::span<const RewriteRule> at(const Table& table, Symbol head) const {
    const auto slot = slots_.find(head);
    return slot == slots_.end() ? std::span<const RewriteRule>() : table[slot->second];
  }
  void file(RewriteRule rule);
  void adapt_to_algebra(RewriteRule& rule);
  template <class Change>
  void for_each_rule(const Change& change);

  TermStore& store_;
  const Orientation& orientation_;
  Algebra& algebra_;
  std::deque<kernel::Fact> facts_;
  std::vector<const kernel::Fact*> lemmas_;
  std::unordered_map<Symbol, std::size_t> slots_;
  Table free_;
  Table contextual_;
  Table definitions_;
  std::size_t version_ = 0;
};

}  // namespace tacit::rewrite
