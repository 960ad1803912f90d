#include "syntax/common/unsorted.hpp"

namespace tacit::syntax {

UnsortedTheory::UnsortedTheory(const Source& source, Language language, SortConstructor sort, Budget& budget)
    : theory_(std::make_shared<Theory>(store_, language)),
      sort_(store_->sort(store_->declare_sort(std::move(sort)))),
      budget_(budget) {
  theory_->source = source;
  theory_->add_sort(sort_.constructor(), {source});
}

bool UnsortedTheory::has_symbol(std::string_view name) const { return symbols_.contains(without_bars(name)); }

Symbol UnsortedTheory::symbol(std::string_view name, std::size_t arity, const SourcePosition& position) {
  const auto known = symbols_.find(without_bars(name));
  if (known == symbols_.end()) {
    budget_.spend(arity);
    const Symbol made =
        store_->declare({.name = std::string(name), .domain = std::vector(arity, sort_), .result = sort_});
    theory_->add_symbol(made, position);
    return symbols_[without_bars(made.name())] = made;
  }
  const Symbol found = known->second;
  if (found.arity() == arity) return found;
  throw InputError({{Severity::error, position,
                     "`" + found.name() + "` takes " + counted(found.arity(), "argument") + ", but has " +
                         std::to_string(arity) + " here"},
                    {Severity::note, theory_->position_of(found), "it first appears here"}});
}

Term UnsortedTheory::add_variable(std::string_view name, Names& names) {
  names.variables.emplace_back(name);
  return store_->variable(static_cast<std::uint32_t>(names.variables.size() - 1), sort_);
}

Term UnsortedTheory::term(const Tree& tree, const Cursor& cursor, const Variables& variables) {
  budget_.spend();
  if (tree.is_list() && tree.head().empty())
    cursor.fail(tree.place(), "expected a function symbol after `(`");
  const Tree& name = tree.is_list() ? tree[0] : tree;
  if (const Term variable = variables(name)) {
    if (!tree.is_list()) return variable;
    cursor.fail(name.place(), "`" + std::string(name.text()) + "` is a variable, and takes no arguments");
  }
  const std::size_t arity = tree.is_list() ? tree.size() - 1 : 0;
  const Symbol head = symbol(name.text(), arity, cursor.position(name.place()));
  ArgumentBuffer arguments(arity);
  for (std::size_t i = 0; i < arity; ++i) arguments[i] = term(tree[i + 1], cursor, variables);
  return store_->make(head, sort_, arguments.span());
}

void UnsortedTheory::add_evaluation(Term term, Names names, SourcePosition position) {
  Goal goal{
      .kind = GoalKind::evaluation, .term = term, .names = std::move(names), .position = std::move(position)};
  for (std::uint32_t i = 0; i < goal.names.variables.size(); ++i) {
    goal.variables.push_back(store_->variable(i, sort_));
  }
  theory_->goals.push_back(std::move(goal));
}

}  // namespace tacit::syntax
