#include "solve/valuation.hpp"

#include <algorithm>

#include "models/verifier.hpp"
#include "report/model.hpp"
#include "report/terms.hpp"
#include "solve/guesses.hpp"

namespace tacit::solve {
namespace {

using syntax::smtlib::Translation;

Term required(Term translated) { return translated ? translated : throw Abandoned(); }

models::Model translated(const models::Model& model, const Translation& translation, TermStore& store,
                         Budget& budget) {
  const auto copy = [&](Term term) { return required(translation(term, store, budget)); };
  models::Model result{.tables = model.tables};
  for (const auto& [sort, size] : model.sizes) {
    if (const Sort own = translation(sort, store)) result.sizes[own] = size;
  }
  for (models::Table& table : result.tables) {
    table.call = copy(table.call);
    table.otherwise = copy(table.otherwise);
    for (models::Table::Row& row : table.rows) {
      std::ranges::transform(row.arguments, row.arguments.begin(), copy);
      row.value = copy(row.value);
    }
  }
  return result;
}

}  // namespace

Valuation::Valuation(Scope& scope, const Solution& solution)
    : scope_(scope), draft_(scope.draft()), solution_(solution) {
  const Translation back = solution.emitted->copies.inverse();
  model_ = translated(solution.model, back, draft_.store(), draft_.budget());
  for (const auto& [constant, found] : solution.values) {
    const Term value = required(back(found, draft_.store(), draft_.budget()));
    model_.table_for(draft_.store(), constant, value).otherwise = value;
  }
  for (const models::Table& table : model_.tables) {
    model_.make_room_for(table.otherwise);
    if (!scope_.opaque_theories().is_canonical(table.call.head())) continue;
    std::vector<std::string>& texts = literals_[table.call.sort()];
    texts.resize(std::max<std::size_t>(texts.size(), table.otherwise.index() + 1));
    texts[table.otherwise.index()] = table.call.head().name();
  }
}

std::vector<std::string>& Valuation::literals_of(Sort sort) {
  std::vector<std::string>& texts = literals_[sort];
  texts.resize(std::max<std::size_t>({texts.size(), model_.sizes[sort], 1}));
  std::uint64_t next = 0;
  for (std::string& text : texts) {
    while (text.empty()) {
      draft_.budget().spend(texts.size());
      const std::optional<std::string> fresh = scope_.opaque_theories().value(sort.constructor(), next++);
      if (!fresh) return texts = {};
      if (std::ranges::count(texts, *fresh) == 0) text = *fresh;
    }
  }
  return texts;
}

/// One that the model has not met is the value that is already written so, or else a new one.
void Valuation::place_literal(Term literal) {
  if (model_.table_for(literal) != nullptr) return;
  std::vector<std::string>& texts = literals_of(literal.sort());
  const auto index =
      static_cast<std::uint32_t>(std::ranges::find(texts, literal.head().name()) - texts.begin());
  if (index == texts.size()) texts.push_back(literal.head().name());
  const Term value = draft_.store().abstract_value(index, literal.sort());
  model_.table_for(draft_.store(), literal, value);
  model_.make_room_for(value);
}

Valuation::Workspace Valuation::workspace_for(std::vector<Term> terms) {
  TermStore& store = draft_.store();
  syntax::smtlib::TheoryPlan plan{.symbols = solution_.symbols, .terms = std::move(terms)};
  for (const Symbol symbol : plan.symbols) {
    if (symbol->role == Role::selector) plan.terms.push_back(generic_term(store, symbol));
  }
  for (const models::Table& table : model_.tables) plan.terms.push_back(table.call);
  Workspace made{syntax::smtlib::emit_theory(scope_, std::move(plan), solution_.background, scope_.source())};
  Theory& theory = *made.emitted.theory;
  const Translation& copies = made.emitted.copies;
  std::set<Symbol> literals;
  for (const auto& entry : copies.symbols) {
    if (scope_.opaque_theories().is_canonical(entry.first)) literals.insert(entry.first);
  }
  for (const Symbol literal : literals) place_literal(store.make(literal, literal->result));
  Surface surface = surface_of(theory);
  surface.is_for_solvers = true;
  for (const auto& [sort, copy] : copies.sorts) {
    if (sort->kind != SortKind::uninterpreted || sort->arity > 0) continue;
    if (!scope_.opaque_theories().feature_of(sort).empty())
      surface.literals[copy] = literals_of(store.sort(*sort));
    std::uint32_t& size = model_.sizes[store.sort(*sort)];
    size = std::max(size, 1U);
  }
  theory.surface = std::make_shared<const Surface>(std::move(surface));
  made.store = std::make_shared<TermStore>(theory.store());
  made.model = translated(model_, copies, *made.store, draft_.budget());
  return made;
}

std::string Valuation::definitions() {
  std::vector<Symbol> declared = scope_.symbols(syntax::smtlib::Opaque::included);
  std::erase_if(declared, [&](Symbol symbol) { return draft_.entry(symbol).form != syntax::Form::declared; });
  std::ranges::sort(declared);
  std::vector<Term> calls;
  for (const Symbol symbol : declared) calls.push_back(generic_term(draft_.store(), symbol));
  Workspace work = workspace_for(calls);
  const Theory& theory = *work.emitted.theory;
  const auto copies = std::make_shared<std::vector<Symbol>>();
  for (const Symbol symbol : declared) copies->push_back(work.emitted.copies.symbols.at(symbol));
  Goal goal{.script = {.symbols = copies}};
  const Translation back = work.emitted.copies.inverse();
  std::erase_if(work.model.sizes, [&](const auto& entry) {
    return entry.first.is_variable() ||
           !scope_.opaque_theories().feature_of(back.sorts.at(&entry.first.constructor())).empty();
  });
  const std::string text = report::smtlib_definitions(theory, goal, work.model, *work.store, draft_.budget());
  return "(\n" + text + report::smtlib_gaps(theory, work.model, *work.store, draft_.budget()) + ")";
}

std::vector<std::string> Valuation::values(const std::vector<Term>& terms) {
  Budget& budget = draft_.budget();
  const Workspace work = workspace_for(terms);
  const Theory& theory = *work.emitted.theory;
  const models::Freedom freedom(theory, models::Freedom::Kind::gaps);
  std::vector<Term> roots;
  for (const Term term : terms) roots.push_back(required(work.emitted.copies(term, *work.store, budget)));
  const System system(theory, theory.symbols());
  models::Verifier verifier(system, *work.store, budget, freedom, work.model);
  std::vector<std::string> texts;
  for (const Term root : roots) {
    const Term value = verifier.normal_form(root);
    const bool is_known = verifier.is_value(value) && value.size() <= report::largest_shown_value &&
                          guessed_feature(scope_, work.emitted, {&root, 1}, {}, verifier.consulted()).empty();
    texts.push_back(is_known ? report::shown(theory, value, {}, budget, report::largest_shown_value) : "");
  }
  return texts;
}

}  // namespace tacit::solve
