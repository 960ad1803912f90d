#include "syntax/spec/generic_file.hpp"

#include <variant>

#include "term/traversal.hpp"
#include "theory/dependencies.hpp"

namespace tacit::syntax::spec {
namespace {

using Declaration = std::variant<const SortConstructor*, Symbol>;

/// Who needs whom, among the declarations that may be copied.
class Users {
 public:
  explicit Users(Draft& draft) : draft_(draft) {}

  void add(const Theory& theory, const SortConstructor* sort) {
    for (const Symbol generator : theory.generators(*sort)) users_[generator].emplace_back(sort);
  }

  void add(const Theory& theory, Symbol symbol) {
    for (const Sort sort : symbol->domain) add_use(symbol, sort);
    add_use(symbol, symbol->result);
    for (const Term term : Dependencies(theory).definition_of(symbol)) {
      walk(term, [&](Term part) {
        add_use(symbol, part.sort());
        if (!part.head().is_builtin()) users_[part.head()].emplace_back(symbol);
        // Each copy of an op has missing cases of its own.
        if (draft_.is(part, Form::missing)) users_[symbol].emplace_back(part.head());
        return true;
      });
    }
  }

  /// With itself.
  std::vector<Declaration> all_of(Declaration used) {
    std::vector<Declaration> found{used};
    std::unordered_set<Declaration> seen{used};
    for (std::size_t i = 0; i < found.size(); ++i) {
      for (const Declaration& user : users_[found[i]]) {
        draft_.budget().spend();
        if (seen.insert(user).second) found.push_back(user);
      }
    }
    return found;
  }

 private:
  void add_use(Symbol user, Sort sort) {
    draft_.budget().spend();
    users_[&sort.constructor()].emplace_back(user);
    for (const Sort argument : sort.arguments()) add_use(user, argument);
  }

  Draft& draft_;
  std::unordered_map<Declaration, std::vector<Declaration>> users_;
};

}  // namespace

GenericFile analyse(const Contents& contents, const File& file, Draft& draft) {
  GenericFile generic{assemble(contents, file, draft)};
  const Theory& theory = *generic.theory;
  generic.ops = theory.parameters.in_order();
  Users users(draft);
  for (const auto* sort : contents.sorts.seen_by(file)) {
    if (sort->value->kind == SortKind::uninterpreted) generic.sorts.push_back(sort->value);
    if (sort->site.is_generic()) users.add(theory, sort->value);
  }
  for (const auto* symbol : contents.symbols.seen_by(file)) {
    if (symbol->site.is_generic()) users.add(theory, symbol->value);
  }
  for (const Symbol symbol : theory.symbols()) {
    if (draft.entry(symbol).is_helper) users.add(theory, symbol);
  }
  std::vector<Declaration> parameters(generic.sorts.begin(), generic.sorts.end());
  parameters.insert(parameters.end(), generic.ops.begin(), generic.ops.end());
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    for (const Declaration& user : users.all_of(parameters[i])) {
      const Symbol* symbol = std::get_if<Symbol>(&user);
      (symbol != nullptr ? generic.needs_of_symbol[*symbol] : generic.needs_of_sort[std::get<0>(user)])
          .push_back(i);
    }
  }
  return generic;
}

}  // namespace tacit::syntax::spec
