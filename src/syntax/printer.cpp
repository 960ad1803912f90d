// Names the variables of a term, and hands it to the notation of the theory's language.
#include "syntax/printer.hpp"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "syntax/formats.hpp"
#include "syntax/spec/lexicon.hpp"

namespace tacit::syntax {
namespace {

Notation notation_of(const Theory& theory) {
  switch (theory.language()) {
    case Language::smtlib: return smtlib_notation();
    case Language::tptp: return tptp_notation();
    case Language::trs: return trs_notation();
    case Language::ari: return ari_notation();
    case Language::spec: break;
  }
  return spec_notation();
}

/// In order of first occurrence, perhaps with repeats.
std::vector<Term> unnamed_variables(std::span<const Term> terms, const Names& names) {
  std::vector<Term> unnamed;
  for (const Term term : terms) {
    if (!term) continue;
    walk(term, [&](Term part) {
      if (part.is_variable() &&
          (part.index() >= names.variables.size() || names.variables[part.index()].empty())) {
        unnamed.push_back(part);
      }
      return !part.is_ground();
    });
  }
  return unnamed;
}

MarkedText show_with_names(const Theory& theory, Term term, const Path* mark, Names names, Budget* budget) {
  if (budget != nullptr) budget->spend(1 + names.variables.size());
  name_variables(theory, {&term, 1}, names);
  return notation_of(theory).term({theory, names, mark, budget}, term);
}

}  // namespace

std::string spelt_name(Language language, const std::string& name) {
  return language == Language::spec ? spec::spelt(name) : name;
}

void name_variables(const Theory& theory, std::span<const Term> terms, Names& names) {
  const std::vector<Term> unnamed = unnamed_variables(terms, names);
  if (unnamed.empty()) return;
  std::unordered_set<std::string> taken(names.variables.begin(), names.variables.end());
  const Notation notation = notation_of(theory);
  std::unordered_map<Sort, std::size_t> attempts;
  for (const Term variable : unnamed) {
    names.variables.resize(std::max(names.variables.size(), std::size_t{variable.index()} + 1));
    std::string& name = names.variables[variable.index()];
    while (name.empty()) {
      std::string choice = notation.variable_name(theory, variable.sort(), attempts[variable.sort()]++);
      if (theory.symbols_named(choice).empty() && taken.insert(choice).second) name = std::move(choice);
    }
  }
}

std::string show(const Theory& theory, Term term, const Names& names, Budget* budget) {
  return show_with_names(theory, term, nullptr, names, budget).text;
}

MarkedText show_marked(const Theory& theory, Term term, const Path& mark, const Names& names,
                       Budget* budget) {
  return show_with_names(theory, term, &mark, names, budget);
}

std::string show(const Theory& theory, Sort sort, const Names& names) {
  return notation_of(theory).sort(theory, sort, names);
}

std::string show(const Theory& theory, const Rule& rule) {
  Names names = rule.names;
  name_variables(theory, std::vector{rule.lhs, rule.rhs, rule.condition}, names);
  std::string text = show(theory, rule.lhs, names) + " -> " + show(theory, rule.rhs, names);
  if (rule.condition) text += " when " + show(theory, rule.condition, names);
  return text;
}

}  // namespace tacit::syntax
