// The definitions of the orderings as circuits, for `search`.
#pragma once

#include <map>
#include <memory>

#include "order/circuit.hpp"
#include "order/search.hpp"

namespace tacit::order {

class Encoding {
 public:
  /// `symbols` has all that occur in the search, but for variables, integers and `@n`.
  Encoding(const Search& search, std::vector<Symbol> symbols, Circuit& circuit, Budget& budget);
  Encoding(const Encoding&) = delete;
  Encoding& operator=(const Encoding&) = delete;
  virtual ~Encoding() = default;

  /// A bit that implies `s > t`, or `s >= t` unless `strict`.
  Bit relate(Term s, Term t, bool strict);
  /// The ordering in the circuit's model.
  [[nodiscard]] virtual std::shared_ptr<const TermOrdering> decode() const = 0;

 protected:
  struct Choice {
    Number rank;
    Bit reversed;
    Bit multiset;
  };

  /// `relate` on terms that differ.
  virtual Bit define(Term s, Term t, bool strict) = 0;
  /// Whether the root of `s` is above that of `t`; neither is a variable.
  Bit precedes(Term s, Term t);
  Bit precedes(Symbol f, Symbol g) { return circuit_.greater(choices_.at(f).rank, choices_.at(g).rank); }
  /// Compares the arguments in the order of their head's status. An argument counts where it is `kept`.
  Bit lexicographic(Term s, Term t, bool strict, std::span<const Bit> kept);
  /// The kind, the precedence and the status in the model.
  [[nodiscard]] OrderDeclaration decode_precedence() const;

  const Search& search_;
  const Parameters given_;
  const std::vector<Symbol> symbols_;
  Circuit& circuit_;
  Budget& budget_;
  std::map<Symbol, Choice> choices_;

 private:
  std::map<std::tuple<Term, Term, bool>, Bit> known_;
};

std::unique_ptr<Encoding> make_encoding(const Search& search, std::vector<Symbol> symbols, Circuit& circuit,
                                        Budget& budget);

}  // namespace tacit::order
