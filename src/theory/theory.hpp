// What every reader produces: a signature, rules, equations and goals, with their places in the source.
// Nothing of an input format's own shape reaches past this module. A theory is immutable once read.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "term/store.hpp"
#include "theory/symbol_table.hpp"

namespace tacit {

enum class Language { spec, smtlib, tptp, trs, ari };

struct SourceFile {
  std::string path;  ///< as the user named it
  std::string text;  ///< decoded to UTF-8, with `\n` between lines
};

struct SourcePosition {
  std::shared_ptr<const SourceFile> file;  ///< empty for what Tacit derived
  std::uint32_t line = 0;                  ///< from 1
  std::uint32_t column = 0;                ///< from 1, in characters
};

/// The user's names in one statement, by number. Within a statement a number has one sort.
struct Names {
  std::vector<std::string> variables;
  std::vector<std::string> sort_variables;
};

struct Rule {
  Term lhs;
  Term rhs;
  Term condition;  ///< empty where the rule has none
  Names names;
  SourcePosition position;

  /// The head of the left-hand side; for the rule of a lambda, its closure.
  [[nodiscard]] Symbol defined() const { return lhs.is(Builtin::apply) ? lhs[0].head() : lhs.head(); }
};

struct Equation {
  Term lhs;
  Term rhs;
  Names names;
  SourcePosition position;
  std::string name;        ///< where the input gives one
  bool attribute = false;  ///< stands for `assoc` or `comm` on the head of its left-hand side

  /// Whether it may rewrite a term that has `symbol` at its root, in one direction or the other.
  [[nodiscard]] bool can_head(Symbol symbol) const;
};

/// A quantified formula, lifted as a lambda is: terms stay first order, and have no binders.
/// To capture a sort variable alone, it has a further argument of that sort, which the body ignores.
struct Quantifier {
  Term call;  ///< its symbol, on distinct variables
  bool universal = true;
  std::vector<Term> bound;  ///< numbered after the variables of `call`
  Term body;
  std::vector<std::vector<Term>> triggers;  ///< where the input gives some
  Names names;
  SourcePosition position;
};

/// A symbol that a proof adds to a theory, with what it means: a quantified formula, or else rules.
struct Definition {
  Symbol symbol;
  std::optional<Quantifier> quantifier;
  std::vector<Rule> rules;
  std::shared_ptr<const TermStore> store;  ///< keeps the symbol and the terms alive

  [[nodiscard]] std::vector<Term> terms() const;
};

/// What the user suggests for a goal. It is tried first, and never changes what is true.
struct Hints {
  Term induction;                   ///< a variable of the goal, or a call whose recursion to follow
  std::vector<std::size_t> lemmas;  ///< indices of earlier goals
};

/// What an SMT-LIB script has declared and defined where it states a goal. `sat` claims a model of it all.
struct Declarations {
  /// Ascending, and shared by the goals that are stated at one place. Null where there are none.
  std::shared_ptr<const std::vector<Symbol>> symbols;
  std::string unsupported;      ///< the feature that keeps a recursive definition from being read
  bool asks_for_model = false;  ///< the goal is a `check-sat`, so that to refute it is to say `sat`

  [[nodiscard]] std::span<const Symbol> each_symbol() const {
    return symbols ? std::span(*symbols) : std::span<const Symbol>();
  }
};

enum class GoalKind { lemma, conjecture, assumption, identity, reducible, evaluation };

/// Its variables are numbered from 0 and are all universal, except those listed as existential.
struct Goal {
  GoalKind kind = GoalKind::conjecture;
  std::string name;
  Term term;                      ///< a formula; for an identity `equal(s, t)`; otherwise any term
  std::vector<Term> variables;    ///< all that the user quantified, even those that do not occur
  std::vector<Term> existential;  ///< of an identity from TPTP
  Names names;
  SourcePosition position;
  bool imported = false;    ///< gets no answer of its own
  bool denied = false;      ///< the input states its negation, and asks for a contradiction
  std::string unsupported;  ///< the feature that keeps it from being read; `term` is then empty
  Hints hints;
  Declarations script;
};

/// An SMT-LIB assertion that is no definition. Unlike an assumption, it limits what may refute a goal.
struct Axiom {
  std::string name;
  Term formula;  ///< empty where it uses an unsupported feature
  Names names;
  SourcePosition position;
  std::string unsupported;
  std::vector<std::vector<Term>> triggers;  ///< where the input gives some
};

enum class OrderKind { lpo, mpo, rpo, kbo, polynomial };
enum class Status { left_to_right, right_to_left, multiset };

/// An `order` statement. What it leaves out is searched for.
struct OrderDeclaration {
  struct Monomial {
    std::uint64_t coefficient = 1;
    std::vector<std::uint32_t> arguments;  ///< the factors, as argument numbers from 0
  };
  OrderKind kind = OrderKind::lpo;
  std::vector<std::pair<Symbol, Symbol>> precedence;  ///< the first is above the second
  std::vector<std::pair<Symbol, Status>> status;
  std::vector<std::pair<Symbol, std::uint64_t>> weights;
  std::vector<std::pair<Symbol, std::vector<Monomial>>> polynomials;
  SourcePosition position;
};

/// What the rules of a theory are meant as, and so what the checks make of a fault in them.
enum class Reading {
  definitions,  ///< evaluated arguments first; a loop, a conflict or a missing case is bad input
  assertions,   ///< they constrain functions that are total anyway, and may leave them open or have no model
  rewriting,    ///< applied anywhere, in any order
};

struct Instantiation;  // in theory/instantiation.hpp
/// What a reader notes of how a theory was written, for its printer. No verdict rests on it.
struct Surface;

/// Symbols in the order in which they were added, with a quick test for each.
class SymbolList {
 public:
  void push_back(Symbol symbol) {
    in_order_.push_back(symbol);
    members_.insert(symbol);
  }
  [[nodiscard]] bool contains(Symbol symbol) const { return members_.contains(symbol); }
  [[nodiscard]] bool empty() const { return in_order_.empty(); }
  [[nodiscard]] const std::vector<Symbol>& in_order() const { return in_order_; }

 private:
  std::vector<Symbol> in_order_;
  std::unordered_set<Symbol> members_;
};

class Theory {
 public:
  /// `store` holds every term of the theory, and must not grow once the theory is in use.
  Theory(std::shared_ptr<const TermStore> store, Language language);

  [[nodiscard]] const std::shared_ptr<const TermStore>& store() const { return store_; }
  [[nodiscard]] Language language() const { return language_; }

  void add_sort(const SortConstructor& sort, SourcePosition position);
  /// Also makes it a generator, if it is a constructor or an op into a sort without constructors.
  void add_symbol(Symbol symbol, SourcePosition position);
  void add_rule(Rule rule);
  void expect_rules(std::size_t count) { rules_.reserve(count); }
  void add_equation(Equation equation);
  void add_quantifier(Quantifier quantifier);

  /// The theory as it was read, of which this one may be an extension by `System::define`.
  [[nodiscard]] const Theory& origin() const { return origin_ != nullptr ? *origin_ : *this; }
  /// What the extension adds, each after those that it mentions. Their terms are not in `store`.
  [[nodiscard]] const std::vector<std::shared_ptr<const Definition>>& definitions() const {
    return definitions_;
  }
  [[nodiscard]] const Definition* definition_of(Symbol symbol) const;

  /// In order of declaration, without the built-in ones.
  [[nodiscard]] const std::vector<const SortConstructor*>& sorts() const { return sorts_; }
  [[nodiscard]] const std::vector<Symbol>& symbols() const { return symbols_; }
  [[nodiscard]] const std::vector<Rule>& rules() const { return rules_; }
  /// Includes those that attributes stand for.
  [[nodiscard]] const std::vector<Equation>& equations() const { return equations_; }

  [[nodiscard]] std::span<const Symbol> symbols_named(std::string_view name) const;
  /// Indices into `rules()` of those that define the symbol.
  [[nodiscard]] std::span<const std::size_t> rules_of(Symbol symbol) const;
  /// The symbols whose ground terms make up a sort. A generator of `S(a)` may yield only `S(Nat)`.
  [[nodiscard]] std::span<const Symbol> generators(const SortConstructor& sort) const;
  /// What a symbol with `Role::quantifier` stands for; null for any other.
  [[nodiscard]] const Quantifier* quantifier_of(Symbol symbol) const;
  /// Whether a declared symbol that is no generator occurs in an equation, or in an argument of a left-hand
  /// side.
  [[nodiscard]] bool is_matched_on(Symbol symbol) const { return matched_.contains(symbol); }
  [[nodiscard]] SourcePosition position_of(Symbol symbol) const;
  [[nodiscard]] SourcePosition position_of(const SortConstructor& sort) const;

  std::shared_ptr<const SourceFile> source;
  std::vector<Goal> goals;  ///< in order, imported ones and assumptions among them
  std::vector<Axiom> axioms;
  /// The functions that a counterexample may choose where their rules give no value, as long as the axioms
  /// hold: each `parameter op`, and what SMT-LIB declares. Any other missing case stays unspecified.
  SymbolList parameters;
  std::optional<OrderDeclaration> order;
  Reading reading = Reading::definitions;
  std::vector<std::shared_ptr<const Instantiation>> instantiations;
  std::shared_ptr<const Surface> surface;  ///< may be null

 private:
  friend class System;
  struct SymbolEntry {
    SourcePosition position;
    std::vector<std::size_t> rules;
  };
  struct SortEntry {
    SourcePosition position;
    std::vector<Symbol> generators;
  };

  void note_pattern(Term pattern);

  std::shared_ptr<const TermStore> store_;
  Language language_;
  const Theory* origin_ = nullptr;
  std::vector<std::shared_ptr<const Definition>> definitions_;
  std::vector<const SortConstructor*> sorts_;
  std::vector<Symbol> symbols_;
  std::vector<Rule> rules_;
  std::vector<Equation> equations_;
  std::unordered_set<Symbol> matched_;
  std::unordered_map<Symbol, Quantifier> quantifiers_;
  SymbolTable<SymbolEntry> symbol_entries_;
  std::unordered_map<const SortConstructor*, SortEntry> sort_entries_;
};

}  // namespace tacit
