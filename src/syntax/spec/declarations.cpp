#include "syntax/spec/declarations.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "syntax/spec/lexicon.hpp"

namespace tacit::syntax::spec {
namespace {

/// Reads the sorts of one declaration, numbering its sort variables as it meets them.
class SortReader {
 public:
  SortReader(Scope& scope, const Site& site) : scope_(scope), site_(site) {}

  Sort read(const Tree& tree) {
    scope_.budget().spend();
    if (tree.shape == Shape::field) return read(tree.children[0]);
    const SortConstructor* constructor = scope_.sort_named(tree, site_);
    if (constructor != nullptr) return scope_.store().sort(*constructor, read(tree.children));
    if (!owner_.empty() && !numbers_.contains(tree.word.text)) {
      throw site_.error(tree.word, fmt::format("the sort variable `{}` is not a parameter of `{}`",
                                               tree.word.text, owner_));
    }
    return scope_.store().sort_variable(numbers_.try_emplace(tree.word.text, numbers_.size()).first->second);
  }

  std::vector<Sort> read(std::span<const Tree> trees) {
    std::vector<Sort> sorts;
    sorts.reserve(trees.size());
    for (const Tree& tree : trees) sorts.push_back(read(tree));
    return sorts;
  }

  /// Allows no more sort variables, since those so far are the parameters of this data type.
  void close(std::string_view owner) { owner_ = owner; }

 private:
  Scope& scope_;
  const Site& site_;
  std::unordered_map<std::string_view, std::uint32_t> numbers_;
  std::string_view owner_;
};

Fixity read_fixity(std::span<const Word> attributes, std::size_t at, const Site& site) {
  const Word& word = attributes[at];
  const std::uint64_t level =
      at + 1 < attributes.size() ? number_up_to(attributes[at + 1].text, tightest_level).value_or(0) : 0;
  if (level == 0)
    throw site.error(word, fmt::format("`{}` needs a level from 1 to {}", word.text, tightest_level));
  return {static_cast<int>(level), word.text == "infixl"   ? Associativity::left
                                   : word.text == "infixr" ? Associativity::right
                                                           : Associativity::none};
}

void read_attributes(std::span<const Word> attributes, const Site& site, SymbolInfo& info, Budget& budget) {
  static const std::vector<std::string> known{"assoc", "comm", "infix", "infixl", "infixr"};
  for (std::size_t i = 0; i < attributes.size(); ++i) {
    const Word& word = attributes[i];
    if (std::ranges::find(known, word.text) == known.end()) {
      const std::string hint = suggestion(word.text, known, budget);
      throw site.error(word, fmt::format("`{}` is no attribute{}", word.text,
                                         hint.empty() ? ", and no statement starts with it here" : hint));
    }
    if (info.domain.size() != 2)
      throw site.error(word, fmt::format("`{}` needs an op with 2 arguments", word.text));
    if (word.text == "assoc") {
      info.associative = true;
      if (info.domain[0] != info.result || info.domain[1] != info.result) {
        throw site.error(word, "`assoc` needs both arguments and the result to have the same sort");
      }
    } else if (word.text == "comm") {
      info.commutative = true;
      if (info.domain[0] != info.domain[1])
        throw site.error(word, "`comm` needs both arguments to have the same sort");
    } else {
      if (info.fixity.level > 0) throw site.error(word, "an op can bind in one way only");
      info.fixity = read_fixity(attributes, i++, site);
    }
  }
}

/// Text is grouped before its sorts are known, so all the infix ops of one name must bind alike.
void settle_fixity(Scope& scope, const Word& name, const Site& site, SymbolInfo& info) {
  if (info.domain.size() != 2) return;
  for (const Symbol other : scope.declarations(name.text)) {
    scope.budget().spend();
    if (other->fixity.level == 0) continue;
    if (info.fixity.level == 0) info.fixity = other->fixity;
    if (info.fixity.level != other->fixity.level ||
        info.fixity.associativity != other->fixity.associativity) {
      throw InputError({{Severity::error, site.at(name),
                         fmt::format("`{}` is already declared to bind in another way", name.text)},
                        scope.declaration_note(other)});
    }
  }
  if (info.fixity.level == 0 && is_symbolic(name.text)) info.fixity = default_fixity(name.text);
}

void add_attribute_equations(Scope& scope, Symbol symbol, const Word& name, const Site& site) {
  if (!symbol->associative && !symbol->commutative) return;
  if (scope.contents().parameters.contains(symbol))
    throw site.error(name, "a parameter cannot be `assoc` or `comm`; state that with `require`");
  if (!can_be_quotiented(symbol->result)) {
    throw site.error(name, fmt::format("an op into `{}` cannot be `assoc` or `comm`; state that as a lemma",
                                       show(scope.notation(), symbol->result)));
  }
  TermStore& store = scope.store();
  const auto op = [&](Term a, Term b) { return store.make(symbol, symbol->result, {a, b}); };
  const auto add = [&](Term lhs, Term rhs) {
    scope.contents().equations.add({.lhs = lhs, .rhs = rhs, .position = site.at(name), .attribute = true},
                                   site);
  };
  const Term x = store.variable(0, symbol->domain[0]);
  const Term y = store.variable(1, symbol->domain[0]);
  const Term z = store.variable(2, symbol->domain[0]);
  if (symbol->associative) add(op(op(x, y), z), op(x, op(y, z)));
  if (symbol->commutative) add(op(x, y), op(y, x));
}

Symbol declare(Scope& scope, SymbolInfo info, const Word& name, const Site& site) {
  scope.budget().spend(1 + info.domain.size());
  info.name = name.text;
  settle_fixity(scope, name, site, info);
  const Symbol symbol = scope.draft().declare(std::move(info), site.at(name));
  scope.add_symbol(symbol, name, site);
  if (symbol.is_generator()) scope.draft().entry(symbol->result.constructor()).constructors.push_back(symbol);
  return symbol;
}

struct Field {
  Word name;
  Symbol constructor;
  std::size_t index;
};

/// A name that several constructors give to fields of one sort is an op with a rule for each.
void declare_field(Scope& scope, std::span<const Field> fields, const Site& site) {
  Draft& draft = scope.draft();
  const auto& [name, constructor, index] = fields.front();
  if (is_numeral(name.text)) throw site.error(name, fmt::format("`{}` cannot name a field", name.text));
  const Sort sort = constructor->domain[index];
  const bool is_partial =
      fields.size() < draft.entry(constructor->result.constructor()).constructors.size() ||
      sort.kind() == SortKind::generated;
  const Symbol selector =
      fields.size() == 1 ? draft.declare_selector(std::string(name.text), constructor, index, site.at(name))
                         : draft.declare({.name = std::string(name.text),
                                          .domain = {constructor->result},
                                          .result = sort,
                                          .partial = is_partial},
                                         site.at(name));
  scope.add_symbol(selector, name, site);
  for (std::size_t i = 0; i < fields.size(); ++i) {
    const Field& field = fields[i];
    if ((i > 0 && field.constructor == fields[i - 1].constructor) ||
        field.constructor->domain[field.index] != sort) {
      throw site.error(
          field.name,
          fmt::format("the field `{}` is repeated in one constructor, or at another sort", field.name.text),
          site.at(fields[0].name), "the first one is here");
    }
    const Term subject = generic_term(scope.store(), field.constructor);
    scope.contents().rules.add({.lhs = scope.store().make(selector, sort, {subject}),
                                .rhs = subject[field.index],
                                .position = site.at(field.name)},
                               site);
  }
}

void declare_data(Scope& scope, const Statement& statement, const Site& site) {
  const Tree& head = statement.trees[0];
  for (const Tree& parameter : head.children) {
    if (scope.has_sort(parameter.word.text, site)) {
      throw site.error(parameter.word, fmt::format("`{}` is a declared sort, and cannot be a parameter",
                                                   parameter.word.text));
    }
  }
  SortReader sorts(scope, site);
  const Sort result = sorts.read(head);
  sorts.close(head.word.text);
  std::vector<std::vector<Field>> fields;
  std::unordered_map<std::string_view, std::size_t> numbers;
  for (const Profile& profile : statement.profiles) {
    SymbolInfo info{.domain = sorts.read(profile.sorts), .result = result, .role = Role::constructor};
    read_attributes(profile.attributes, site, info, scope.budget());
    const Symbol constructor = declare(scope, std::move(info), profile.names[0], site);
    add_attribute_equations(scope, constructor, profile.names[0], site);
    for (std::size_t i = 0; i < profile.sorts.size(); ++i) {
      if (profile.sorts[i].shape != Shape::field) continue;
      const auto [number, is_new] = numbers.emplace(profile.sorts[i].word.text, fields.size());
      if (is_new) fields.emplace_back();
      fields[number->second].push_back({profile.sorts[i].word, constructor, i});
    }
  }
  for (const std::vector<Field>& namesakes : fields) declare_field(scope, namesakes, site);
}

std::span<const Tree> copy_of(std::span<const Tree> trees, Arena& arena, Budget& budget) {
  if (trees.empty()) return {};
  budget.spend(trees.size());
  Tree* const copies = room_for<Tree>(arena, trees.size());
  for (std::size_t i = 0; i < trees.size(); ++i)
    new (copies + i) Tree{trees[i].shape, trees[i].word, copy_of(trees[i].children, arena, budget)};
  return {copies, trees.size()};
}

void check_parameters(const Tree& head, const Site& site) {
  if (head.shape != Shape::call) throw site.error(head.word, "expected the name of the new sort");
  std::unordered_set<std::string_view> seen;
  for (const Tree& parameter : head.children) {
    const Word& name = parameter.word;
    if (!parameter.children.empty() || !starts_in_lower_case(name.text)) {
      throw site.error(
          name,
          fmt::format("a parameter must be a sort variable, in lower case, and `{}` is none", name.text));
    }
    if (!seen.insert(name.text).second)
      throw site.error(name, fmt::format("the parameter `{}` is repeated", name.text));
  }
}

}  // namespace

void declare_sorts(Scope& scope, const Statement& statement, const Site& site) {
  const bool is_parameter = statement.keyword == Keyword::parameter;
  const SortKind kind = is_parameter                         ? SortKind::uninterpreted
                        : statement.keyword == Keyword::data ? SortKind::data
                                                             : SortKind::generated;
  for (const Tree& head : statement.trees) {
    scope.budget().spend(1 + head.children.size());
    check_parameters(head, site);
    if (is_parameter && !head.children.empty())
      throw site.error(head.word, "a sort that is a parameter takes no arguments");
    scope.add_sort(head.word, kind, head.children.size(), site);
  }
}

void declare_symbols(Scope& scope, const Statement& statement, const Site& site) {
  if (statement.keyword == Keyword::data) return declare_data(scope, statement, site);
  for (const Profile& profile : statement.profiles) {
    SymbolInfo info{.domain = SortReader(scope, site).read(profile.sorts),
                    .partial = statement.keyword != Keyword::op};
    info.result = info.domain.back();
    info.domain.pop_back();
    read_attributes(profile.attributes, site, info, scope.budget());
    for (const Word& name : profile.names) {
      const Symbol symbol =
          declare(scope, &name == &profile.names.back() ? std::exchange(info, {}) : info, name, site);
      if (statement.keyword == Keyword::parameter) scope.contents().parameters.insert(symbol);
      add_attribute_equations(scope, symbol, name, site);
    }
  }
}

void declare_variables(Scope& scope, const Statement& statement, const Site& site, Arena& arena) {
  const Profile& profile = statement.profiles[0];
  for (const Word& name : profile.names) {
    scope.budget().spend();
    site.file->variables[name.text] = {nullptr, name};
  }
  const Sort sort = read_sort(scope, profile.sorts[0], site);
  const Tree* written = copy_of(profile.sorts, arena, scope.budget()).data();
  for (const Word& name : profile.names) {
    scope.budget().spend();
    if (site.file->variables[name.text].sort == written)
      throw site.error(name, fmt::format("the variable `{}` is repeated", name.text));
    check_variable_name(scope, name, site);
    site.file->variables[name.text] = {written, name,
                                       sort.is_polymorphic() || scope.hides_sorts() ? Sort() : sort};
  }
}

Sort read_sort(Scope& scope, const Tree& tree, const Site& site) {
  return SortReader(scope, site).read(tree);
}

void check_variable_name(Scope& scope, const Word& name, const Site& site) {
  if (is_numeral(name.text) || is_symbolic(name.text))
    throw site.error(name, fmt::format("`{}` cannot name a variable", name.text));
  for (const Symbol symbol : scope.visible(name.text, site)) {
    if (symbol.arity() > 0) continue;
    throw InputError({{Severity::error, site.at(name),
                       fmt::format("`{}` is a constant, and cannot also name a variable", name.text)},
                      scope.declaration_note(symbol)});
  }
}

bool can_be_quotiented(Sort sort) { return sort.is_inductive() || sort.is_variable(); }

}  // namespace tacit::syntax::spec
