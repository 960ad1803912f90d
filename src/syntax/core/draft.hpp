// The workspace in which both front ends compile. Its terms may still hold matches and quantifiers, as
// symbols of their own, and what it knows of a symbol may still change. A reader takes the finished parts
// into a theory.
#pragma once

#include <deque>
#include <map>
#include <unordered_map>

#include "syntax/common/tree.hpp"
#include "term/substitution.hpp"

namespace tacit::syntax {

/// Ends the command at hand. What it declares or states is then unsupported, and so is whatever uses that.
struct Unsupported {
  std::string feature;
};

inline constexpr const char* too_deep = "a term that is too deep";
inline constexpr const char* too_large_a_sort = "a sort of more than 20,000 parts";
inline constexpr const char* too_large_a_pattern = "a pattern of more than 20,000 parts, numerals included";

enum class Form : std::uint8_t {
  plain,
  declared,  ///< by `declare-fun` or `declare-const`: assertions may define it
  opaque,    ///< an operator of a theory that Tacit does not know
  missing,   ///< the value of a case that a match or a guard leaves out
  choice,    ///< `choice(subject, branch..., default)`: a match whose branches use selectors on the subject
  forall,    ///< `forall(variable, body)`
  exists,
  trigger,  ///< `trigger(body, pattern...)`, directly below a quantifier or another trigger
};

struct SymbolEntry {
  Form form = Form::plain;
  SourcePosition position;
  std::vector<Rule> rules;
  bool partial = false;
  bool is_helper = false;
  bool fixed = false;             ///< a constant that a definition mentions, so that no goal may vary it
  std::vector<Symbol> selectors;  ///< of a constructor; that of an unnamed field once it is needed
  Symbol tester;                  ///< of a constructor, once it is needed
  Term generic;                   ///< a constructor applied to variables, once it is needed
  Symbol constructor;             ///< of a selector or a tester
  std::uint32_t field = 0;        ///< of a selector
  std::vector<Symbol> cases;      ///< of a choice: the constructor of each branch but the default
  std::shared_ptr<const Quantifier> quantifier;  ///< what a symbol with that role stands for
};

struct SortEntry {
  std::size_t number = 0;  ///< in order of declaration
  SourcePosition position;
  std::vector<Symbol> constructors;
  bool holds_functions = false;
  bool is_tuple = false;
  /// Whether its constructors are taken to be free. A front end in which they need not be must check that.
  bool is_free = false;
  SourcePosition matched_at;  ///< the first place that needs them to be
};

/// What a statement's variables are called and where it stands. Variables are numbered across the whole
/// statement, so no binder captures another's.
struct Enclosure {
  std::string owner;  ///< auxiliary symbols are named after it
  SourcePosition position;
  Names names;
  std::unordered_map<Term, std::string> field_names;  ///< what patterns call `selector(subject)`
  std::size_t source_size = 0;

  Term add_variable(TermStore& store, std::string_view name, Sort sort);
};

/// A lambda or a quantified formula, with its variables numbered from 0.
struct Abstraction {
  Form form = Form::plain;  ///< `plain` for a lambda
  std::vector<Term> variables;
  std::size_t bound = 0;  ///< how many it binds: the first of a lambda, the last of a quantifier
  Term body;
  auto operator<=>(const Abstraction&) const = default;
};

class Draft {
 public:
  /// With `builtins`, which holds nothing else, it and its theories share the built-in sorts and symbols.
  Draft(Budget& budget, Language language, std::shared_ptr<const TermStore> builtins = {});

  /// For a theory.
  [[nodiscard]] std::shared_ptr<TermStore> new_store() const {
    return builtins_ ? std::make_shared<TermStore>(builtins_) : std::make_shared<TermStore>();
  }

  [[nodiscard]] TermStore& store() { return store_; }
  [[nodiscard]] const std::shared_ptr<TermStore>& shared_store() const { return shared_store_; }
  [[nodiscard]] Language language() const { return language_; }
  [[nodiscard]] std::string_view anonymous_name() const { return language_ == Language::spec ? "" : "x"; }
  [[nodiscard]] Budget& budget() { return budget_; }

  const SortConstructor& declare_sort(SortConstructor declaration, SourcePosition position);
  SortEntry& entry(const SortConstructor& sort) { return sorts_[&sort]; }
  Symbol declare(SymbolInfo declaration, SourcePosition position, Form form = Form::plain);
  SymbolEntry& entry(Symbol symbol) {
    const bool is_made = symbol.id() < symbols_.size() && symbols_[symbol.id()].entry;
    return is_made ? *symbols_[symbol.id()].entry : make_entry(symbol);
  }
  // These two make no entry. Most symbols of a large `.spec` never need one.
  [[nodiscard]] const SourcePosition& position_of(Symbol declared) const {
    return symbols_[declared.id()].position;
  }
  [[nodiscard]] bool is_helper(Symbol symbol) const {
    return symbol.id() < symbols_.size() && symbols_[symbol.id()].entry &&
           symbols_[symbol.id()].entry->is_helper;
  }
  bool is(Term term, Form form) { return entry(term.head()).form == form; }
  bool is_quantifier(Term term) { return is(term, Form::forall) || is(term, Form::exists); }
  /// A declared constant of one sort, which a goal may treat as a variable.
  bool is_constant(Symbol symbol);
  /// Makes those of a selector or a tester on demand.
  const std::vector<Rule>& rules_of(Symbol symbol);

  /// Also records it as the constructor's. It is partial unless that is the only one of its sort.
  Symbol declare_selector(std::string name, Symbol constructor, std::size_t index, SourcePosition position);
  void require_free(Sort sort, SourcePosition position);
  bool is_tuple(Symbol symbol) {
    return symbol.is_constructor() && entry(symbol->result.constructor()).is_tuple;
  }
  /// The symbols that no declaration names: those of `invent`, testers, and the selectors of unnamed fields.
  [[nodiscard]] bool has_helpers() const { return has_helpers_; }

  /// A field of the subject, where that has the constructor.
  Term field(Symbol constructor, std::size_t index, Term subject);
  Term test(Symbol constructor, Term subject);
  /// `parts` is the subject, a branch for each of `cases`, and a default unless those are all there are.
  Term choose(const std::vector<Symbol>& cases, std::span<const Term> parts);
  /// The argument of a choice that serves this constructor.
  Term branch_of(Term choice, Symbol constructor);
  Term quantify(Form quantifier, Term variable, Term body);
  Term with_trigger(Term body, std::span<const Term> patterns);
  [[nodiscard]] bool has_quantifiers() const { return !binders_.empty(); }
  /// The symbol that an abstraction has been lifted to, or an empty one to be set.
  Symbol& lifted(const Abstraction& abstraction) { return lifted_[abstraction]; }
  /// Some value of the sort, as an argument that only makes a call depend on the sort.
  Term witness_of(Sort sort);
  /// A new symbol, applied to `arguments`.
  Term invent(const Enclosure& context, Role role, Form form, std::span<const Term> arguments, Sort result);

  /// Each subterm once, arguments first and from the left.
  std::vector<Term> subterms(Term root);
  /// Also those in the bodies of the quantifiers that it calls, once these are lifted.
  std::vector<Term> all_subterms(Term root);
  /// Rebuilds from the leaves up, by `make(subterm, new arguments)`, once for each subterm.
  template <class Make>
  Term rebuild(Term root, Make&& make) {
    std::unordered_map<Term, Term> results;
    for (const Term term : subterms(root)) {
      ArgumentBuffer arguments(term.arity());
      for (std::size_t i = 0; i < term.arity(); ++i) arguments[i] = results[term[i]];
      results[term] = make(term, arguments.span());
    }
    return results[root];
  }
  std::vector<Term> variables(Term root);
  /// The sort variables in the term that occur in none of these sorts, in order of occurrence.
  std::vector<Sort> sorts_beyond(Term root, std::span<const Sort> sorts);
  bool has_sorts_within(Term root, std::span<const Sort> sorts) { return sorts_beyond(root, sorts).empty(); }
  /// Numbers the variables from 0, in order of occurrence, and gives them distinct names.
  Names renumber(std::span<Term> terms, const Enclosure& context);
  Rule make_rule(Term lhs, Term rhs, const Enclosure& context);

  Symbol array_update;  ///< the closure of SMT-LIB's `store`, once there is one

 private:
  struct Declared {
    SourcePosition position;
    std::unique_ptr<SymbolEntry> entry;
  };

  SymbolEntry& make_entry(Symbol symbol);
  Term generic_instance(Symbol constructor);
  std::string invented_name(const Enclosure& context, Role role, Form form);
  Symbol as_helper(Symbol symbol);
  void add_tester_rules(Symbol tester);
  Term binder(Form form, std::span<const Term> arguments);

  Budget& budget_;
  Language language_;
  std::shared_ptr<const TermStore> builtins_;
  std::shared_ptr<TermStore> shared_store_ = new_store();
  TermStore& store_ = *shared_store_;
  std::deque<Declared> symbols_;  // by id
  std::unordered_map<const SortConstructor*, SortEntry> sorts_;
  std::map<std::pair<std::vector<Symbol>, std::size_t>, Symbol> choices_;
  std::map<std::pair<Symbol, Symbol>, std::size_t> branches_;
  std::map<std::pair<Form, std::size_t>, Symbol> binders_;  // by arity
  std::map<Abstraction, Symbol> lifted_;
  std::vector<std::uint32_t> met_in_walk_;  // by a term's id: the latest call of `subterms` that has met it
  std::uint32_t walks_ = 0;
  Symbol witness_;
  std::size_t inventions_ = 0;
  bool has_helpers_ = false;
};

}  // namespace tacit::syntax
