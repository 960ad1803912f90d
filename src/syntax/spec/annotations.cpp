#include "syntax/spec/annotations.hpp"

#include <algorithm>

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

/// Whether another declaration of the head's name fits the sorts that are known.
bool Annotations::has_rival(Term term, bool result_known, const std::vector<bool>& arguments_known) const {
  const auto fits = [&](Symbol rival) {
    if (rival == term.head() || rival.arity() != term.arity()) return false;
    for (std::size_t i = 0; i < term.arity(); ++i) {
      if (arguments_known[i] && !may_agree(rival->domain[i], term[i].sort())) return false;
    }
    return !result_known || may_agree(rival->result, term.sort());
  };
  const std::string& name = term.head().name();
  const bool names_truth_value = name == "true" || name == "false";
  return std::ranges::any_of(theory_.symbols_named(name), fits) ||
         (names_truth_value && fits(theory_.store()->truth(name == "true").head()));
}

/// The arguments must have been decided.
bool Annotations::decide_self_evident(Term term) {
  if (term.is_variable()) return true;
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

std::vector<bool> Annotations::of_arguments(Term term) {
  const std::vector<Sort>& domain = term.head()->domain;
  if (std::ranges::none_of(domain, &Sort::is_polymorphic) &&
      theory_.symbols_named(term.head().name()).size() <= 1)
    return {};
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
