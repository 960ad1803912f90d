#include "syntax/spec/contents.hpp"

#include <malloc.h>

#include "term/traversal.hpp"

namespace tacit::syntax::spec {
namespace {

class Assembler {
 public:
  Assembler(const Contents& contents, const File& file, Draft& draft)
      : contents_(contents),
        file_(file),
        draft_(draft),
        theory_(std::make_shared<Theory>(draft.shared_store(), Language::spec)) {}

  /// `own` is null, or else the contents, which it then takes from.
  std::shared_ptr<Theory> assemble(Contents* own) {
    theory_->source = file_.source;
    theory_->surface = contents_.surface;
    for (const auto* sort : contents_.sorts.seen_by(file_))
      theory_->add_sort(*sort->value, draft_.entry(*sort->value).position);
    if (own != nullptr) {
      own->symbols.drain(file_, false, [&](Items<Symbol>::Item&& symbol) { add_symbol(symbol.value); });
      theory_->expect_rules(contents_.rules.all().size());
      own->rules.drain(file_, false, [&](Items<Rule>::Item&& rule) { add_rule(std::move(rule.value)); });
    }
    for (const auto* symbol : contents_.symbols.seen_by(file_)) add_symbol(symbol->value);
    for (const auto* rule : contents_.rules.seen_by(file_)) add_rule(rule->value);
    for (const auto* equation : contents_.equations.seen_by(file_)) theory_->add_equation(equation->value);
    for (const auto* requirement : contents_.requirements.seen_by(file_)) {
      const Goal& stated = requirement->value;
      theory_->axioms.push_back(
          {.name = stated.name, .formula = stated.term, .names = stated.names, .position = stated.position});
      need(stated.term);
    }
    numbers_.resize(contents_.goals.all().size());
    if (own != nullptr) {
      theory_->goals.reserve(numbers_.size());
      own->goals.drain(file_, true, [&](Items<Goal>::Item&& goal) { add_goal(std::move(goal)); });
    }
    for (const auto* goal : contents_.goals.seen_by(file_, true)) add_goal(*goal);
    for (const auto* instance : contents_.instantiations.seen_by(file_)) add_instantiation(instance->value);
    for (std::size_t done = 0; done < helpers_.size();) add_helper(helpers_[done++]);
    return theory_;
  }

 private:
  void need(Term term) {
    if (!term || !draft_.has_helpers()) return;
    seen_.resize(draft_.store().term_count());
    walk(term, [&](Term part) {
      draft_.budget().spend();
      if (seen_[part.id()]) return false;
      seen_[part.id()] = true;
      if (draft_.is_helper(part.head()) && needed_.insert(part.head()).second)
        helpers_.push_back(part.head());
      return true;
    });
  }

  void add_symbol(Symbol symbol) {
    theory_->add_symbol(symbol, draft_.position_of(symbol));
    if (contents_.parameters.contains(symbol)) theory_->parameters.push_back(symbol);
  }

  void add_rule(Rule rule) {
    draft_.budget().spend();
    need(rule.rhs);
    need(rule.condition);
    theory_->add_rule(std::move(rule));
  }

  void add_goal(Items<Goal>::Item item) {
    draft_.budget().spend();
    Goal& goal = item.value;
    goal.imported = goal.imported || item.site.file->number != file_.number;
    if (goal.imported && (goal.kind == GoalKind::evaluation || goal.kind == GoalKind::reducible)) return;
    std::erase_if(goal.hints.lemmas, [&](std::size_t identity) { return !numbers_[identity]; });
    for (std::size_t& lemma : goal.hints.lemmas) lemma = numbers_[lemma].value();
    need(goal.term);
    need(goal.hints.induction);
    numbers_[item.identity] = theory_->goals.size();
    theory_->goals.push_back(std::move(goal));
  }

  void add_instantiation(Instantiation instance) {
    for (auto& entry : instance.goals) entry.second = numbers_.at(entry.second).value();
    for (std::size_t& goal : instance.requirements) goal = numbers_.at(goal).value();
    theory_->instantiations.push_back(std::make_shared<const Instantiation>(std::move(instance)));
  }

  void add_helper(Symbol helper) {
    const SymbolEntry& entry = draft_.entry(helper);
    theory_->add_symbol(helper, entry.position);
    for (const Rule& rule : draft_.rules_of(helper)) add_rule(rule);
    if (entry.constructor) {
      const bool is_selector = helper->role == Role::selector;
      contents_.surface->destructors[helper] = {
          entry.constructor, is_selector ? std::optional<std::size_t>(entry.field) : std::nullopt};
    }
    if (!entry.quantifier) return;
    theory_->add_quantifier(*entry.quantifier);
    need(entry.quantifier->body);
  }

  const Contents& contents_;
  const File& file_;
  Draft& draft_;
  std::shared_ptr<Theory> theory_;
  std::vector<std::optional<std::size_t>> numbers_;  // of the goals, by identity
  std::vector<bool> seen_;                           // by a term's id
  std::unordered_set<Symbol> needed_;
  std::vector<Symbol> helpers_;
};

}  // namespace

void return_free_memory() { malloc_trim(0); }

std::shared_ptr<Theory> assemble(const Contents& contents, const File& file, Draft& draft) {
  return Assembler(contents, file, draft).assemble(nullptr);
}

std::shared_ptr<Theory> assemble(Contents&& contents, const File& file, Draft& draft) {
  return Assembler(contents, file, draft).assemble(&contents);
}

std::span<const std::size_t> Contents::goals_named(std::string_view name) {
  for (; indexed_goals_ < goals.all().size(); ++indexed_goals_)
    goals_by_name_[goals.all()[indexed_goals_].value.name].push_back(indexed_goals_);
  const std::vector<std::size_t>* found = goals_by_name_.find(name);
  return found == nullptr ? std::span<const std::size_t>() : *found;
}

}  // namespace tacit::syntax::spec
