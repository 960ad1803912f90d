// The record of why a term was rewritten to another, kept while the search runs.
// Most of it is thrown away with a failed attempt, so it lives in an arena that is wound back at once.
// What a proof needs is later copied into `kernel::Equality` steps, which it mirrors.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "kernel/proof.hpp"

namespace tacit::rewrite {

struct Derivation {
  Term from;
  Term to;
  kernel::Reason reason = kernel::Reason::chain;
  std::span<const Derivation* const> parts;
  const kernel::Fact* fact = nullptr;
  const kernel::Fact* second_fact = nullptr;
  std::span<const Substitution::Binding> terms;
  std::span<const Substitution::SortBinding> sorts;
  Literal premise;  ///< for `Reason::premise`: the literal of the clause
};

/// Why a term equals the result; empty where the result is the term itself.
using Why = const Derivation*;

inline Term result_of(Why why, Term term) { return why != nullptr ? why->to : term; }

class Derivations {
 public:
  struct Mark {
    std::size_t chunk = 0;
    std::size_t used = 0;
  };

  /// A step whose reason needs no fact.
  Why step(Term from, Term to, kernel::Reason reason);
  Why by_premise(Term from, Term to, Literal premise);
  Why by_fact(Term from, Term to, const kernel::Fact& fact, const Substitution& instance,
              std::span<const Why> conditions = {});
  Why by_rearranging(Term from, Term to, const kernel::Fact& associativity,
                     const kernel::Fact& commutativity);
  Why then(Why first, Why second);
  Why reversed(Why why);
  /// Rewrites each argument of `term` as `arguments` says.
  Why inside(TermStore& store, Term term, std::span<const Why> arguments);
  Why inside(TermStore& store, Term term, std::size_t index, Why argument);

  [[nodiscard]] Mark mark() const { return end_; }
  /// Forgets every derivation made since the mark.
  void rewind(Mark mark) { end_ = mark; }

 private:
  template <class T>
  std::span<const T> keep(std::span<const T> items);
  Why keep(const Derivation& derivation);

  std::vector<std::pair<std::unique_ptr<std::byte[]>, std::size_t>> chunks_;
  Mark end_;
};

/// Room for one `Why` for each argument of a term.
using WhyBuffer = Buffer<Why>;

}  // namespace tacit::rewrite
