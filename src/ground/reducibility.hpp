// Ground reducibility, and the inductive positions and cover sets that are computed with it.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "term/budget.hpp"
#include "theory/system.hpp"

namespace tacit::ground {

/// A case analysis of a term's irreducible ground substitutions, one variable at a time.
struct SplitTree {
  enum class Kind {
    split,     ///< `variable` is replaced by each of `patterns` that has its sort, with a child for each
    redex,     ///< a left-hand side matches the instance of `term`, at a position that was asked about
    excluded,  ///< `term` is reducible, and is part of the substitution, which was to be irreducible
    open,      ///< neither
  };
  Kind kind = Kind::open;
  Term variable;
  /// As `kernel::Step::split` wants them. Their variables are new along the path from the root.
  std::vector<Term> patterns;
  std::vector<SplitTree> children;
  Term term;  ///< with all the splits above applied

  [[nodiscard]] bool is_closed() const;
  /// The term of each open leaf: the instance of the first term that was asked about.
  [[nodiscard]] std::vector<Term> open_cases() const;
};

enum class Decision { yes, no, unknown };

struct Reducibility {
  Decision ground_reducible = Decision::unknown;
  SplitTree tree;        ///< for `yes`: closed, and its `redex` leaves name a subterm with no condition
  Substitution witness;  ///< for `no`: takes the term to an irreducible ground instance
};

class NormalForms;

/// Keeps what it has worked out about the normal forms of each sort, so make one for each system.
class Analysis {
 public:
  Analysis(const System& system, TermStore& store, Budget& budget);
  ~Analysis();

  /// New variables are numbered from `next_variable`, which is above all those of the term.
  Reducibility decide(Term term, std::uint32_t next_variable);

  /// Splits until a left-hand side, whatever its condition, matches one of `subterms` at the root, or
  /// no split can lead there. The tree is closed exactly where they form an inductive set of positions.
  SplitTree cover(std::span<const Term> subterms, std::uint32_t next_variable);

  /// Like `cover`, but only a rule without a condition closes a case. In an open one, the rules that can
  /// apply match already, unless they repeat a variable or have a pattern that no split yields.
  SplitTree cases(Term call, std::uint32_t next_variable);

  /// The patterns into which a variable of this sort splits; none if it cannot be split.
  std::optional<std::vector<Term>> patterns(Sort sort, std::uint32_t& next_variable);

  /// A ground substitution under which all of `terms` are irreducible and the two terms of each pair in
  /// `distinct`, which are among them, differ. It binds all their variables. None if none was found.
  std::optional<Substitution> irreducible_instance(std::span<const Term> terms,
                                                   std::span<const std::pair<Term, Term>> distinct);

  NormalForms& normal_forms();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace tacit::ground
