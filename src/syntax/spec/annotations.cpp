#include "syntax/spec/annotations.hpp"

#include <algorithm>

#include "syntax/spec/lexicon.hpp"
#include "syntax/surface.hpp"
#include "syntax/words.hpp"
#include "term/traversal.hpp"

namespace tacit::syntax::spec {
namespace {

/// Whether the two could be the same sort, if each occurrence of a sort variable may be anything.
bool may_agree(Sort a, Sort b) {
  if (a == b || a.is_variable() || b.is_variable()) return true;
  return &a.constructor() == &b.constructor() && std::ranges::equal(a.arguments(), b.arguments(), may_agree);
}

/// The sort variables of one declaration that the reader will know the value of.
class FixedVariables {
 public:
  void fix(Sort declared) {
    if (!declared.is_polymorphic()) return;
    if (declared.is_variable()) fixed_.push_back(declared);
    for (const Sort argument : declared.arguments()) fix(argument);
  }

  /// Whether the reader can tell that `declared` stands for `actual`.
  [[nodiscard]] bool determine(Sort declared, Sort actual) const {
    if (!declared.is_polymorphic() || actual.is_variable()) return true;
    if (declared.is_variable()) return std::ranges::find(fixed_, declared) != fixed_.end();
    return std::ranges::equal(declared.arguments(), actual.arguments(),
                              [&](Sort a, Sort b) { return determine(a, b); });
  }

 private:
  std::vector<Sort> fixed_;
};

}  // namespace

std::vector<Symbol> Annotations::rivals_of(Symbol symbol) const {
  const Surface& surface = surface_of(theory_);
  const std::string& name = symbol.name();
  if (symbol->role >= Role::tester || surface.destructors.contains(symbol) ||
      surface.hidden_symbols.contains(symbol))
    return {};
  std::vector<Symbol> rivals(theory_.symbols_named(name).begin(), theory_.symbols_named(name).end());
  if (name == "true" || name == "false") rivals.push_back(theory_.store()->truth(name == "true").head());
  if (const IntegerOperator* built_in = surface.integers ? integer_operator(name) : nullptr)
    rivals.push_back(theory_.store()->symbol(built_in->builtin));
  std::erase_if(rivals,
                [&](Symbol rival) { return rival == symbol || surface.hidden_symbols.contains(rival); });
  return rivals;
}

/// Whether it is written as digits that could be both an `Int` and something else.
bool Annotations::is_ambiguous_numeral(Term term) const {
  if (!term.is(Builtin::integer))
    return surface_of(theory_).integers && term.arity() == 0 && is_numeral(term.head().name());
  const std::optional<std::int64_t> value = term.integer().abs().to_int64();
  return !theory_.symbols_named("0").empty() ||
         (value && !theory_.symbols_named(std::to_string(*value)).empty());
}

/// Without such names, the reader infers for a lambda the most general sort, which is that of its closure.
bool Annotations::has_overloaded_names(Symbol closure) const {
  bool found = false;
  for (const std::size_t rule : theory_.rules_of(closure)) {
    walk(theory_.rules()[rule].rhs, [&](Term part) {
      const Role role = part.head()->role;
      return !(found = found || role == Role::closure || role == Role::quantifier ||
                       role == Role::auxiliary || is_ambiguous_numeral(part) ||
                       !rivals_of(part.head()).empty());
    });
  }
  return found;
}

/// Whether another declaration of the head's name fits the sorts that are known.
bool Annotations::has_rival(Term term, bool result_known, const std::vector<bool>& arguments_known) const {
  const auto fits = [&](Symbol rival) {
    if (rival.arity() != term.arity()) return false;
    for (std::size_t i = 0; i < term.arity(); ++i) {
      if (arguments_known[i] && !may_agree(rival->domain[i], term[i].sort())) return false;
    }
    return !result_known || may_agree(rival->result, term.sort());
  };
  return (!result_known && is_ambiguous_numeral(term)) || std::ranges::any_of(rivals_of(term.head()), fits);
}

/// The arguments must have been decided.
bool Annotations::decide_self_evident(Term term) {
  if (term.is_variable()) return true;
  if (term.head()->role == Role::closure && has_overloaded_names(term.head())) return false;
  const bool may_be_numeral =
      surface_of(theory_).integers && term.is_ground() && term.arity() == 1 && term.head().name() == "s";
  if (may_be_numeral && !self_evident_.at(term[0])) return false;
  FixedVariables variables;
  std::vector<bool> known(term.arity());
  for (std::size_t i = 0; i < term.arity(); ++i) {
    known[i] = self_evident_.at(term[i]);
    if (known[i]) variables.fix(term.head()->domain[i]);
  }
  return !has_rival(term, false, known) && variables.determine(term.head()->result, term.sort());
}

bool Annotations::is_self_evident(Term term) {
  for (std::vector<Term> pending{term}; !self_evident_.contains(term);) {
    const Term next = pending.back();
    for (const Term argument : next.arguments()) {
      if (!self_evident_.contains(argument)) pending.push_back(argument);
    }
    if (pending.back() != next) continue;
    self_evident_.emplace(next, decide_self_evident(next));
    pending.pop_back();
  }
  return self_evident_.at(term);
}

bool Annotations::is_evident_in(Term variable, Term body) const {
  bool found = false;
  walk(body, [&](Term part) {
    for (std::size_t i = 0; i < part.arity() && !found; ++i) {
      const Role role = part.head()->role;
      found = part[i] == variable && (role == Role::operation || role == Role::constructor) &&
              FixedVariables().determine(part.head()->domain[i], variable.sort()) &&
              rivals_of(part.head()).empty();
    }
    return !found && !part.is_ground();
  });
  return found;
}

std::vector<bool> Annotations::of_arguments(Term term) {
  const std::vector<Sort>& domain = term.head()->domain;
  if (std::ranges::none_of(domain, &Sort::is_polymorphic) && rivals_of(term.head()).empty()) return {};
  std::vector<bool> known(term.arity());
  std::vector<bool> annotated(term.arity());
  FixedVariables variables;
  variables.fix(term.head()->result);
  const auto is_open = [&](std::size_t i) { return !variables.determine(domain[i], term[i].sort()); };
  const auto is_settled = [&] {
    for (std::size_t i = 0; i < term.arity(); ++i) {
      if (is_open(i)) return false;
    }
    return !has_rival(term, true, known);
  };
  if (is_settled()) return annotated;
  for (std::size_t i = 0; i < term.arity(); ++i) {
    known[i] = is_self_evident(term[i]);
    if (known[i]) variables.fix(domain[i]);
  }
  for (std::size_t i = 0; i < term.arity(); ++i) {
    if (known[i] || (!is_open(i) && !has_rival(term, true, known))) continue;
    known[i] = true;
    annotated[i] = true;
    variables.fix(domain[i]);
  }
  return annotated;
}

}  // namespace tacit::syntax::spec
