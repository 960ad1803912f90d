// A declared function's definition in a model: the cases that assertions give it, and its table for the rest.
#include <fmt/core.h>

#include <algorithm>

#include "eval/domains.hpp"
#include "report/model.hpp"
#include "report/strings.hpp"
#include "report/terms.hpp"
#include "syntax/printer.hpp"
#include "term/traversal.hpp"
#include "theory/dependencies.hpp"

namespace tacit::report {
namespace {

class DefinitionWriter {
 public:
  DefinitionWriter(const Theory& theory, const models::Model& model, const System& system, TermStore& store,
                   Budget& budget)
      : theory_(theory),
        model_(model),
        system_(system),
        store_(store),
        budget_(budget),
        domains_(system, store, budget) {}

  /// Its name with its signature, and its body.
  std::pair<std::string, std::string> write(Term call) {
    const Symbol symbol = call.head();
    names_ = {};
    std::vector<std::string> parameters;
    for (const Term variable : call.arguments())
      parameters.push_back(fmt::format("({} {})", text(new_variable(variable.sort())),
                                       syntax::show(theory_, variable.sort())));
    fallback_ = by_table(call);
    std::vector<const Rule*> rules;
    for (const Rule& rule : system_.rules(symbol)) rules.push_back(&rule);
    return {fmt::format("{} ({}) {}", name_of(symbol), joined(parameters, " "),
                        syntax::show(theory_, call.sort())),
            by_rules(call, rules)};
  }

 private:
  [[nodiscard]] std::string name_of(Symbol symbol) const {
    if (symbol.is_builtin()) return symbol.name() + "0";  // as Z3 calls `div` and `mod` by zero
    return syntax::spelt_name(theory_.language(), symbol.name());
  }
  std::string text(Term term) { return shown(theory_, term, names_, budget_, largest_shown_value); }

  Term new_variable(Sort sort) {
    const auto index = static_cast<std::uint32_t>(names_.variables.size());
    std::string name = fmt::format("x!{}", index);
    while (!theory_.symbols_named(name).empty()) name += "!";
    names_.variables.push_back(std::move(name));
    return store_.variable(index, sort);
  }

  Term by_table(Term call) {
    const models::Table* table = model_.table_for(call);
    if (table == nullptr) return domains_.of(call.sort()).smallest;
    Term result = table->otherwise;
    for (auto row = table->rows.rbegin(); row != table->rows.rend(); ++row) {
      if (row->value == table->otherwise) continue;
      Term test;
      for (std::size_t i = call.arity(); i-- > 0;) {
        const Term same = store_.equal(call[i], row->arguments[i]);
        test = test ? store_.make(Builtin::and_, {same, test}) : same;
      }
      result = test ? store_.make(Builtin::ite, {test, row->value, result}) : row->value;
    }
    return result;
  }

  /// The variable of `call` at which `pattern` first has a constructor.
  static Term variable_to_split(Term call, Term pattern) {
    if (pattern.is_variable() || call.is_variable()) return pattern.is_variable() ? Term() : call;
    for (std::size_t i = 0; i < call.arity(); ++i) {
      if (const Term found = variable_to_split(call[i], pattern[i])) return found;
    }
    return {};
  }

  std::string by_rules(Term call, std::vector<const Rule*> rules) {
    budget_.spend(1 + rules.size());
    std::erase_if(rules, [&](const Rule* rule) { return !may_unify(rule->lhs, call); });
    if (rules.empty()) return text(fallback_);
    const Term subject = variable_to_split(call, rules[0]->lhs);
    if (!subject) {
      Substitution instance;
      match(rules[0]->lhs, call, instance);
      return text(instance.apply(store_, rules[0]->rhs));
    }
    const auto when = [&](Term pattern) {
      return by_rules(Substitution(subject, pattern).apply(store_, call), rules);
    };
    if (subject.sort() == store_.bool_sort()) {
      const std::string yes = when(store_.truth(true));
      return fmt::format("(ite {} {} {})", text(subject), yes, when(store_.truth(false)));
    }
    std::vector<std::string> cases;
    for (const Symbol constructor : system_.generators(subject.sort())) {
      std::vector<Term> fields;
      std::vector<std::string> words{name_of(constructor)};
      for (const Sort sort : domain_at(store_, constructor, subject.sort()).value_or(std::vector<Sort>()))
        words.push_back(text(fields.emplace_back(new_variable(sort))));
      const std::string pattern = fields.empty() ? words[0] : "(" + joined(words, " ") + ")";
      cases.push_back(
          fmt::format("({} {})", pattern, when(store_.make(constructor, subject.sort(), fields))));
    }
    return fmt::format("(match {} ({}))", text(subject), joined(cases, " "));
  }

  const Theory& theory_;
  const models::Model& model_;
  const System& system_;
  TermStore& store_;
  Budget& budget_;
  eval::Domains domains_;
  Names names_;
  Term fallback_;
};

bool has_one_profile(Symbol symbol) {
  return !symbol->result.is_polymorphic() && std::ranges::none_of(symbol->domain, &Sort::is_polymorphic);
}

/// The declared symbols that the goal's variables do not stand for, and those that the reader made for their
/// cases.
std::vector<Symbol> symbols_to_define(const Theory& theory, const Goal& goal, Budget& budget) {
  const std::unordered_set<std::string_view> variables(goal.names.variables.begin(),
                                                       goal.names.variables.end());
  std::vector<Symbol> found;
  std::ranges::copy_if(goal.script.each_symbol(), std::back_inserter(found), [&](Symbol symbol) {
    return theory.parameters.contains(symbol) && has_one_profile(symbol) &&
           !variables.contains(symbol.name());
  });
  std::unordered_set<Symbol> seen;
  for (std::size_t i = 0; i < found.size(); ++i) {
    for (const Term definition : Dependencies(theory).definition_of(found[i])) {
      walk(definition, [&](Term part) {
        budget.spend();
        const Symbol head = part.head();
        if (head->role == Role::auxiliary && has_one_profile(head) && seen.insert(head).second)
          found.push_back(head);
        return true;
      });
    }
  }
  return found;
}

}  // namespace

std::string smtlib_definitions(const Theory& theory, const Goal& goal, const models::Model& model,
                               TermStore& store, Budget& budget) {
  std::string text;
  for (const auto& [sort, size] : model.sizes)
    text += fmt::format("  ; cardinality of {} is {}\n", on_one_line(syntax::show(theory, sort, goal.names)),
                        size);
  const std::vector<Symbol> wanted = symbols_to_define(theory, goal, budget);
  const std::unordered_set<Symbol> is_wanted(wanted.begin(), wanted.end());
  std::vector<Term> roots;
  for (const Symbol symbol : wanted) roots.push_back(generic_term(store, symbol));
  const System system(theory, Dependencies(theory).closure(roots).symbols);
  DefinitionWriter writer(theory, model, system, store, budget);
  for (const Component& component : Dependencies(system).components(budget)) {
    std::vector<std::string> headings;
    std::vector<std::string> bodies;
    bool recurs = component.symbols.size() > 1;
    for (const Symbol symbol : component.symbols) {
      if (!is_wanted.contains(symbol)) continue;
      std::tie(headings.emplace_back(), bodies.emplace_back()) = writer.write(generic_term(store, symbol));
      recurs = recurs || std::ranges::any_of(system.rules(symbol),
                                             [&](const Rule& rule) { return component.occurs_in(rule.rhs); });
    }
    if (headings.size() == 1)
      text += fmt::format("  (define-fun{} {} {})\n", recurs ? "-rec" : "", headings[0], bodies[0]);
    if (headings.size() > 1)
      text += fmt::format("  (define-funs-rec (({})) ({}))\n", joined(headings, ") ("), joined(bodies, " "));
  }
  return text;
}

std::string smtlib_gaps(const Theory& theory, const models::Model& model, TermStore& store, Budget& budget) {
  const System system(theory, theory.symbols());
  DefinitionWriter writer(theory, model, system, store, budget);
  std::string text;
  for (const models::Table& table : model.tables) {
    const Symbol symbol = table.call.head();
    const bool is_free = symbol->role == Role::operation && theory.rules_of(symbol).empty();
    if (!symbol.is_builtin() && symbol->role != Role::selector && (!is_free || has_one_profile(symbol)))
      continue;
    const auto [heading, body] = writer.write(table.call);
    text += fmt::format("  (define-fun {} {})\n", heading, body);
  }
  return text;
}

}  // namespace tacit::report
