#include "syntax/smtlib/emit.hpp"

#include <algorithm>

#include "syntax/surface.hpp"

namespace tacit::syntax::smtlib {
namespace {

class TheoryEmitter {
 public:
  TheoryEmitter(Draft& draft, Background background) : draft_(draft), background_(std::move(background)) {}

  Emitted emit(TheoryPlan plan, const Source& source) {
    gather(plan);
    theory_->source = source;
    declare();
    for (const Symbol symbol : symbols_) {
      for (const Rule& rule : rules_of(symbol)) {
        theory_->add_rule({copy(rule.lhs), copy(rule.rhs), {}, rule.names, rule.position});
      }
      if (const auto& quantifier = draft_.entry(symbol).quantifier)
        theory_->add_quantifier(copy(*quantifier));
      const Form form = draft_.entry(symbol).form;
      if (form == Form::declared || form == Form::opaque) add_parameter(symbol);
    }
    for (Axiom& axiom : background_.axioms) {
      if (axiom.formula) axiom.formula = copy(axiom.formula);
      for (std::vector<Term>& trigger : axiom.triggers) copy_each(trigger);
    }
    for (Goal& goal : plan.goals) {
      if (goal.term) goal.term = copy(goal.term);
      copy_each(goal.variables);
      goal.script.symbols = copy_of_symbols(goal.script);
    }
    theory_->axioms = std::move(background_.axioms);
    theory_->goals = std::move(plan.goals);
    return {theory_, {std::move(symbol_copies_), std::move(constructor_copies_)}};
  }

 private:
  using SharedSymbols = decltype(Declarations::symbols);

  SharedSymbols copy_of_symbols(const Declarations& script) {
    SharedSymbols& known = list_copies_[script.symbols];
    if (!known) {
      std::vector<Symbol> copies;
      for (const Symbol symbol : script.each_symbol()) copies.push_back(symbol_copies_.at(symbol));
      known = std::make_shared<const std::vector<Symbol>>(std::move(copies));
    }
    return known;
  }

  const std::vector<Rule>& rules_of(Symbol symbol) {
    const auto asserted = background_.rules.find(symbol);
    return asserted == background_.rules.end() ? draft_.rules_of(symbol) : asserted->second;
  }

  /// With the cases that the guards of its assertions leave out.
  void add_parameter(Symbol declared) {
    theory_->parameters.push_back(symbol_copies_.at(declared));
    for (const Rule& rule : rules_of(declared)) {
      for (const Term part : draft_.subterms(rule.rhs)) {
        if (draft_.is(part, Form::missing)) theory_->parameters.push_back(symbol_copies_.at(part.head()));
      }
    }
  }

  void need(Symbol symbol) {
    if (!symbol.is_builtin() && symbol_copies_.emplace(symbol, Symbol()).second) symbols_.push_back(symbol);
  }

  void need(Sort sort) {
    if (!sort_copies_.emplace(sort, Sort()).second) return;
    draft_.budget().spend();
    for (const Sort argument : sort.arguments()) need(argument);
    const bool declared = sort.kind() == SortKind::uninterpreted ||
                          (sort.kind() == SortKind::data && sort != draft_.store().bool_sort());
    if (!declared || !constructor_copies_.emplace(&sort.constructor(), nullptr).second) return;
    sorts_.push_back(&sort.constructor());
    for (const Symbol constructor : draft_.entry(sort.constructor()).constructors) need(constructor);
  }

  void need(Term root) {
    for (std::vector<Term> pending{root}; !pending.empty();) {
      const Term term = pending.back();
      pending.pop_back();
      if (!term || !term_copies_.emplace(term, Term()).second) continue;
      draft_.budget().spend();
      terms_.push_back(term);
      need(term.head());
      need(term.sort());
      pending.insert(pending.end(), term.arguments().begin(), term.arguments().end());
    }
  }

  void need(const std::vector<Term>& terms) {
    for (const Term term : terms) need(term);
  }

  void need(const Quantifier& quantifier) {
    need(quantifier.call);
    need(quantifier.body);
    for (const std::vector<Term>& trigger : quantifier.triggers) need(trigger);
  }

  void gather(TheoryPlan& plan) {
    need(plan.terms);
    for (const Goal& goal : plan.goals) {
      need(goal.term);
      need(goal.variables);
      if (!list_copies_.emplace(goal.script.symbols, nullptr).second) continue;
      for (const Symbol symbol : goal.script.each_symbol()) need(symbol);
    }
    for (const Axiom& axiom : background_.axioms) {
      need(axiom.formula);
      for (const std::vector<Term>& trigger : axiom.triggers) need(trigger);
    }
    for (const Sort sort : plan.sorts) need(sort);
    for (const Symbol symbol : plan.symbols) {
      if (symbol->role != Role::selector) need(symbol);
    }
    follow_definitions();
    std::vector<Goal> assumptions;
    for (const Term lemma : plan.lemmas) {
      if (!is_at_hand(lemma)) continue;
      need(lemma);
      assumptions.push_back({.kind = GoalKind::assumption,
                             .name = "lemma",
                             .term = lemma,
                             .variables = draft_.variables(lemma)});
    }
    plan.goals.insert(plan.goals.begin(), assumptions.begin(), assumptions.end());
    follow_definitions();
  }

  bool is_at_hand(Term lemma) {
    return std::ranges::all_of(draft_.subterms(lemma), [&](Term part) {
      return part.head().is_builtin() || symbol_copies_.contains(part.head());
    });
  }

  void follow_definitions() {
    while (followed_ < symbols_.size()) {
      const Symbol symbol = symbols_[followed_++];
      for (const Sort sort : symbol->domain) need(sort);
      need(symbol->result);
      for (const Rule& rule : rules_of(symbol)) {
        need(rule.lhs);
        need(rule.rhs);
      }
      if (const auto& quantifier = draft_.entry(symbol).quantifier) need(*quantifier);
    }
  }

  void declare() {
    std::ranges::sort(sorts_, {}, [&](const SortConstructor* sort) { return draft_.entry(*sort).number; });
    for (const SortConstructor* sort : sorts_) {
      constructor_copies_[sort] = &store_->declare_sort(*sort);
      theory_->add_sort(*constructor_copies_[sort], draft_.entry(*sort).position);
    }
    std::ranges::sort(symbols_, {}, &Symbol::id);
    for (const Symbol symbol : symbols_) {
      const SymbolEntry& entry = draft_.entry(symbol);
      SymbolInfo info{.name = symbol.name(),
                      .result = copy(symbol->result),
                      .role = symbol->role,
                      .partial = entry.partial && !background_.complete.contains(symbol)};
      for (const Sort sort : symbol->domain) info.domain.push_back(copy(sort));
      symbol_copies_[symbol] = store_->declare(std::move(info));
      theory_->add_symbol(symbol_copies_[symbol], entry.position);
    }
    std::ranges::sort(terms_, {}, &Term::id);  // arguments are older than their parents
    for (const Term term : terms_) term_copies_[term] = copy_node(term);
  }

  Sort copy(Sort sort) {
    if (const Sort known = sort_copies_[sort]) return known;
    std::vector<Sort> arguments;
    for (const Sort argument : sort.arguments()) arguments.push_back(copy(argument));
    return sort_copies_[sort] = copy_node(sort, arguments);
  }

  Sort copy_node(Sort sort, std::span<const Sort> arguments) {
    if (sort.is_variable()) return store_->sort_variable(sort.index());
    if (sort.kind() == SortKind::function) return store_->function_sort(arguments);
    if (sort.is_integer()) return store_->int_sort();
    if (sort == draft_.store().bool_sort()) return store_->bool_sort();
    return store_->sort(*constructor_copies_.at(&sort.constructor()), arguments);
  }

  Term copy(Term term) { return term_copies_.at(term); }

  void copy_each(std::vector<Term>& terms) {
    for (Term& term : terms) term = copy(term);
  }

  Quantifier copy(Quantifier quantifier) {
    quantifier.call = copy(quantifier.call);
    quantifier.body = copy(quantifier.body);
    copy_each(quantifier.bound);
    for (std::vector<Term>& trigger : quantifier.triggers) copy_each(trigger);
    return quantifier;
  }

  Term copy_node(Term term) {
    draft_.budget().spend();
    if (term.is_variable()) return store_->variable(term.index(), copy(term.sort()));
    if (term.is(Builtin::abstract)) return store_->abstract_value(term.index(), copy(term.sort()));
    if (term.is(Builtin::integer)) return store_->integer(term.integer());
    ArgumentBuffer arguments(term.arity());
    for (std::size_t i = 0; i < term.arity(); ++i) arguments[i] = copy(term[i]);
    if (term.head().is_builtin()) return store_->make(term.builtin(), arguments.span());
    return store_->make(symbol_copies_.at(term.head()), copy(term.sort()), arguments.span());
  }

  Draft& draft_;
  Background background_;
  std::shared_ptr<TermStore> store_ = draft_.new_store();
  std::shared_ptr<Theory> theory_ = std::make_shared<Theory>(store_, draft_.language());
  std::vector<const SortConstructor*> sorts_;
  std::vector<Symbol> symbols_;
  std::unordered_map<SharedSymbols, SharedSymbols> list_copies_;
  std::size_t followed_ = 0;
  std::vector<Term> terms_;
  std::unordered_map<const SortConstructor*, const SortConstructor*> constructor_copies_;
  std::unordered_map<Sort, Sort> sort_copies_;
  std::unordered_map<Symbol, Symbol> symbol_copies_;
  std::unordered_map<Term, Term> term_copies_;
};

}  // namespace

Emitted emit_theory(Scope& scope, TheoryPlan plan, Background background, const Source& source) {
  Emitted emitted = TheoryEmitter(scope.draft(), std::move(background)).emit(std::move(plan), source);
  const auto copy_of = [&](Symbol symbol) {
    const auto found = symbol ? emitted.copies.symbols.find(symbol) : emitted.copies.symbols.end();
    return found == emitted.copies.symbols.end() ? Symbol() : found->second;
  };
  const Scope* sequences = scope.sequences();
  emitted.theory->surface = std::make_shared<const Surface>(
      Surface{.functions = scope.function_style(),
              .sequence_cell =
                  sequences != nullptr ? copy_of(sequences->find_function("seq.cons")->symbol) : Symbol(),
              .array_update = copy_of(scope.draft().array_update)});
  return emitted;
}

}  // namespace tacit::syntax::smtlib
