// The letters of flat terms, and the translation to and from sorted terms.
// Flat terms have no sorts. That is exact for monomorphic symbols, since nothing is ever matched or
// unified with a lone variable. A polymorphic symbol gets one more argument, last, which lists the values
// of its sort variables, so that matching and unification treat sorts along with everything else.
#pragma once

#include <map>
#include <optional>

#include "completion/flat.hpp"
#include "term/substitution.hpp"

namespace tacit::completion {

/// Constants are listed in ascending order of precedence.
enum class LetterKind : std::uint8_t {
  sorts,  ///< the last argument of a polymorphic symbol
  sort,
  denial,      ///< `denial(s, t)` is the goal `s = t`, which is to be rewritten to `absurdity`
  absurdity,   ///< stands for `false`
  least,       ///< a new constant of every sort, below all other terms
  definition,  ///< names a subterm of the goal
  constant,    ///< a universal variable of the goal, or an integer
  symbol,
};

struct LetterInfo {
  LetterKind kind = LetterKind::symbol;
  Symbol symbol;
  Term term;  ///< that a constant or a definition stands for
  Sort sort;  ///< one with this constructor, or a sort variable of the goal
  std::vector<Sort> sort_variables;
};

class Alphabet {
 public:
  static constexpr Letter sorts = 0;
  static constexpr Letter denial = 1;
  static constexpr Letter absurdity = 2;
  static constexpr Letter least = 3;

  explicit Alphabet(TermStore& store);

  /// The two sides of an equation, with their variables numbered together.
  std::pair<Flat, Flat> encode(Term lhs, Term rhs);
  /// The denial of `equal(s, t)`. All but the `existential` variables become constants.
  Flat encode_goal(Term equation, std::span<const Term> existential);
  /// Equations `f(c...) = d` that give each compound ground subterm of the goal a constant of its own.
  std::vector<std::pair<Flat, Flat>> define_subterms(Term equation, std::span<const Term> existential);

  [[nodiscard]] const LetterInfo& operator[](Letter letter) const {
    return letters_[static_cast<std::size_t>(letter)];
  }
  [[nodiscard]] std::size_t size() const { return letters_.size(); }
  Letter letter_of(Symbol symbol);
  [[nodiscard]] TermStore& store() const { return store_; }
  /// Above the goal's variables.
  [[nodiscard]] VariableBound reserved() const { return reserved_; }

 private:
  struct Encoder;
  Letter add(LetterInfo info);

  TermStore& store_;
  std::vector<LetterInfo> letters_;
  std::map<Symbol, Letter> symbols_;
  std::map<Term, Letter> constants_;
  std::map<Term, Letter> definitions_;
  std::map<Sort, Letter> sort_constants_;
  std::map<const SortConstructor*, Letter> sort_constructors_;
  VariableBound reserved_;
};

/// Translates back the terms of one statement or proof. The least constant becomes a variable.
class Decoder {
 public:
  explicit Decoder(const Alphabet& alphabet) : alphabet_(alphabet), next_(alphabet.reserved()) {}

  /// The sort, where the root of the term tells it.
  std::optional<Sort> sort_of(Ref term);
  Term decode(Ref term, Sort sort);

 private:
  Sort decode_sort(Ref sort);
  Substitution sort_instance(Ref term);

  const Alphabet& alphabet_;
  VariableBound next_;
  std::map<std::pair<Letter, Sort>, Term> variables_;
  std::map<Letter, Sort> sort_variables_;
};

}  // namespace tacit::completion
