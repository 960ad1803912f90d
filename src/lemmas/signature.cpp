#include "lemmas/signature.hpp"

#include <algorithm>

#include "lemmas/sizes.hpp"
#include "lemmas/tuning.hpp"
#include "term/traversal.hpp"

namespace tacit::lemmas {
namespace {

class Collector {
 public:
  Collector(const System& system, TermStore& store, Signature& signature)
      : system_(system), store_(store), signature_(signature) {}

  void collect(std::span<const Term> roots) {
    for (const Term root : roots) visit(root);
    for (std::size_t i = 0; i < unfolded_.size() && i < tuning::operations; ++i) unfold(unfolded_[i]);
    const Term p = store_.variable(0, store_.bool_sort());
    const Term q = store_.variable(1, store_.bool_sort());
    for (const Term connective : {store_.make(Builtin::not_, {p}), store_.make(Builtin::and_, {p, q}),
                                  store_.make(Builtin::or_, {p, q})}) {
      add(signature_.builtins, connective);
    }
    visit(store_.bool_sort());
  }

 private:
  bool add(std::vector<Term>& list, Term operation) {
    if (!seen_.insert(operation).second) return false;
    list.push_back(operation);
    return true;
  }

  Term generic(Term term) {
    ArgumentBuffer variables(term.arity());
    for (std::uint32_t i = 0; i < term.arity(); ++i) variables[i] = store_.variable(i, term[i].sort());
    return store_.remake(term, variables.span());
  }

  void visit(Sort sort) {
    if (sorts_.size() == tuning::operations || !sorts_.insert(sort).second) return;
    const Term x = store_.variable(0, sort);
    const Term y = store_.variable(1, sort);
    if (sort != store_.bool_sort() && sort.kind() != SortKind::function)
      add(signature_.builtins, store_.equal(x, y));
    if (sort.is_integer()) add(signature_.builtins, store_.make(Builtin::less_equal, {x, y}));
    for (const Symbol generator : system_.generators(sort)) {
      std::uint32_t next = 0;
      if (system_.admits(generator)) visit(generic_term(store_, generator, sort, next));
    }
  }

  void visit(Term root) {
    walk(root, [&](Term term) {
      visit(term.sort());
      const Symbol head = term.head();
      if (term.is(Builtin::add) || term.is(Builtin::multiply) || term.is(Builtin::apply))
        add(signature_.builtins, generic(term));
      if (term.is(Builtin::integer) && term.integer().sign() >= 0 && term.integer() <= 1)
        add(signature_.constructors, term);
      if (head.is_builtin() && !term.is_truth_value()) return true;
      if (head->role == Role::quantifier && seen_.insert(generic(term)).second)
        unfolded_.push_back(generic(term));
      const bool builds = head.is_constructor() || head->role == Role::closure || system_.is_free(head);
      const bool is_wanted =
          builds || (head->role != Role::tester && !(head->role == Role::selector && head->partial) &&
                     !system_.rules(head).empty());
      if (is_wanted && add(builds ? signature_.constructors : signature_.functions, generic(term)))
        unfolded_.push_back(generic(term));
      return true;
    });
  }

  void unfold(Term operation) {
    Substitution instance;
    if (const Quantifier* quantifier = system_.theory().quantifier_of(operation.head());
        quantifier != nullptr && match(quantifier->call, operation, instance)) {
      instance.undo({0, instance.sorts().size()});
      visit(instance.apply(store_, quantifier->body));
    }
    for (const Rule& rule : system_.rules(operation.head())) {
      Substitution sorts;
      if (!match(generic(rule.lhs.is(Builtin::apply) ? rule.lhs[0] : rule.lhs), operation, sorts)) continue;
      sorts.undo({0, sorts.sorts().size()});
      visit(sorts.apply(store_, rule.rhs));
      if (rule.condition) visit(sorts.apply(store_, rule.condition));
    }
  }

  const System& system_;
  TermStore& store_;
  Signature& signature_;
  std::unordered_set<Term> seen_;
  std::unordered_set<Sort> sorts_;
  std::vector<Term> unfolded_;
};

}  // namespace

Signature::Signature(const System& system, TermStore& store, const rewrite::Orientation& orientation,
                     std::span<const Term> roots) {
  Collector(system, store, *this).collect(roots);
  std::ranges::stable_sort(functions, {}, [&](Term function) { return orientation.rank(function.head()); });
  std::vector<Term> rivals = constructors;
  for (const Term root : roots) std::ranges::copy(variables_of(root), std::back_inserter(rivals));
  std::ranges::copy_if(constructors, std::back_inserter(only_lambdas_), [&](Term term) {
    return term.head()->role == Role::closure && term.arity() == 0 &&
           std::ranges::count(rivals, term.sort(), &Term::sort) == 1;
  });
}

bool is_recursive(const Theory& theory, Sort sort) {
  std::vector<const SortConstructor*> seen{&sort.constructor()};
  const auto leads_back = [&](const auto& self, Sort field) -> bool {
    if (std::ranges::count(seen, &field.constructor()) == 0) seen.push_back(&field.constructor());
    return &field.constructor() == seen.front() ||
           std::ranges::any_of(field.arguments(), [&](Sort inner) { return self(self, inner); });
  };
  for (std::size_t i = 0; i < seen.size(); ++i) {
    for (const Symbol generator : theory.generators(*seen[i])) {
      if (std::ranges::any_of(generator->domain, [&](Sort field) { return leads_back(leads_back, field); }))
        return true;
    }
  }
  return false;
}

bool is_structure(const System& system, Sort sort) {
  return is_recursive(system.theory(), sort) && !is_number(system, sort);
}

bool is_environment(const System& system, Symbol function, std::size_t place) {
  bool changes = false;
  for (const Rule& rule : system.rules(function)) {
    if (rule.lhs.head() != function || !rule.lhs[place].is_variable()) return false;
    for (const Call& call : calls_of(rule))
      changes = changes || (call.term.head() == function && call.term[place] != rule.lhs[place]);
  }
  return changes;
}

bool is_projection(const System& system, Symbol function) {
  const std::span<const Rule> rules = system.rules(function);
  if (function.arity() != 1 || rules.size() != 1 || rules[0].condition) return false;
  const Term tuple = rules[0].lhs[0];
  return system.generators(tuple.sort()).size() == 1 && tuple.sort() != rules[0].rhs.sort() &&
         std::ranges::count(tuple.arguments(), rules[0].rhs) == 1;
}

std::vector<Term> applications_to(TermStore& store, Term operation, std::span<const Term> terms) {
  std::vector<Term> calls{operation};
  for (std::size_t i = 0; i < operation.arity(); ++i) {
    for (const Term call : std::exchange(calls, {})) {
      for (const Term term : terms) {
        if (term.sort() == operation[i].sort() && calls.size() < tuning::operations)
          calls.push_back(store.with_argument(call, i, term));
      }
    }
  }
  return calls;
}

bool Signature::is_only_lambda(Term term) const { return std::ranges::count(only_lambdas_, term) > 0; }

Term Signature::specialised(TermStore& store, Term call) const {
  for (std::size_t i = 0; i < call.arity(); ++i) {
    const auto lambda = std::ranges::find(only_lambdas_, call[i].sort(), &Term::sort);
    if (lambda != only_lambdas_.end()) call = store.with_argument(call, i, *lambda);
  }
  return call;
}

}  // namespace tacit::lemmas
