#include "syntax/spec/scope.hpp"

#include <fmt/format.h>

#include <array>

#include "syntax/spec/lexicon.hpp"

namespace tacit::syntax::spec {
namespace {

constexpr std::size_t most_tuple_parts = 100;

/// Whether some use would fit both declarations, so that no annotation could choose between them.
bool profiles_overlap(Symbol ours, Symbol theirs, Budget& budget) {
  if (ours.arity() != theirs.arity()) return false;
  Unifier sorts(budget);
  Unifier::Instance left;
  Unifier::Instance right;
  const auto unify = [&](Sort a, Sort b) {
    return sorts.unify(sorts.instantiate(a, left), sorts.instantiate(b, right));
  };
  return unify(ours->result, theirs->result) && std::ranges::equal(ours->domain, theirs->domain, unify);
}

/// Whether what an import brings in may hide the earlier declaration.
template <class Declared>
bool may_hide(const Declared& later, const Declared& earlier) {
  const File* origin = earlier.site.file;
  return later.is_imported &&
         (earlier.is_imported || (origin != nullptr && origin->is_generic && origin != later.site.file));
}

template <class Namesakes>
bool hides_any(const Namesakes& namesakes) {
  return std::ranges::any_of(namesakes, [](const auto& declared) { return !declared.hidden.empty(); });
}

std::string numbered(std::string_view name, std::size_t index) {
  return fmt::format("{}'{}", name, index + 1);
}

}  // namespace

Scope::Scope(const Source& source, const ReadOptions& options, Budget& budget)
    : options_(options),
      budget_(budget),
      draft_(budget, Language::spec),
      notation_(draft_.shared_store(), Language::spec) {
  notation_.source = source;
  notation_.surface = contents_.surface;
  const SortConstructor& boolean = store().bool_sort().constructor();
  sorts_[boolean.name].push_back({&boolean});
  for (const Symbol value : draft_.entry(boolean).constructors) symbols_[value.name()].push_back({value});
}

void Scope::enter(Declared<const SortConstructor*> sort, const Word& at) {
  Namesakes<const SortConstructor*>& known = sorts_[sort.what->name];
  for (const auto& other : known) {
    budget_.spend();
    if (other.what == sort.what || !other.site.is_seen_by(*reader_)) continue;
    if (!may_hide(sort, other)) {
      throw sort.site.error(at,
                            fmt::format("the sort `{}` is {}", sort.what->name,
                                        other.site.file == nullptr ? "built in" : "already declared"),
                            draft_.entry(*other.what).position, "the first declaration is here");
    }
    sort.hidden.push_back(other.what);
    hides_sorts_ = true;
  }
  const auto identity = sort_identities_.emplace(sort.what, contents_.sorts.all().size()).first->second;
  contents_.sorts.add(sort.what, sort.site, identity);
  known.push_back(std::move(sort));
}

void Scope::enter(Declared<Symbol> symbol, const Word& at) {
  const std::string& name = symbol.what.name();
  const auto clash = [&](Symbol other) {
    return InputError(
        {{Severity::error, symbol.site.at(at), fmt::format("`{}` is already declared at these sorts", name)},
         declaration_note(other)});
  };
  if (const IntegerOperator* built_in = symbol.site.file->has_integers ? integer_operator(name) : nullptr) {
    if (profiles_overlap(symbol.what, store().symbol(built_in->builtin), budget_))
      throw clash(store().symbol(built_in->builtin));
  }
  Namesakes<Symbol>& known = symbols_[name];
  for (const auto& other : known) {
    budget_.spend();
    if (other.what == symbol.what || !other.site.is_seen_by(*reader_) ||
        !profiles_overlap(symbol.what, other.what, budget_))
      continue;
    if (!may_hide(symbol, other)) throw clash(other.what);
    symbol.hidden.push_back(other.what);
  }
  symbol_identities_.resize(store().symbol_count());
  std::uint32_t& identity = symbol_identities_[symbol.what.id()];
  if (identity == 0) identity = static_cast<std::uint32_t>(contents_.symbols.all().size() + 1);
  contents_.symbols.add(symbol.what, symbol.site, identity - 1);
  known.push_back(std::move(symbol));
}

const Theory& Scope::notation() {
  for (const auto& symbols = contents_.symbols.all(); noted_symbols_ < symbols.size(); ++noted_symbols_) {
    const auto& item = symbols[noted_symbols_];
    if (item.identity == noted_symbols_ && item.site.file != nullptr) notation_.add_symbol(item.value, {});
  }
  return notation_;
}

void Scope::forget_names() {
  sorts_ = {};
  symbols_ = {};
  sort_identities_ = {};
}

const SortConstructor& Scope::add_sort(const Word& name, SortKind kind, std::size_t arity, const Site& site) {
  const SortConstructor& sort =
      draft_.declare_sort({std::string(name.text), kind, static_cast<std::uint32_t>(arity)}, site.at(name));
  enter({&sort, site}, name);
  return sort;
}

void Scope::add_symbol(Symbol symbol, const Word& name, const Site& site) {
  enter(Declared<Symbol>{symbol, site}, name);
}

void Scope::import_sort(const SortConstructor& sort, const Word& path, const Site& site) {
  enter({&sort, site, true}, path);
}

void Scope::import_symbol(Symbol symbol, const Word& path, const Site& site) {
  enter(Declared<Symbol>{symbol, site, true}, path);
}

Symbol Scope::application(const Word& at, std::size_t arity, const Site& site) {
  if (arity > TermStore::max_function_arity) {
    throw site.error(
        at, fmt::format("a function value can have at most {} arguments", TermStore::max_function_arity));
  }
  has_function_sorts_ = true;
  return store().symbol(Builtin::apply, arity);
}

Symbol Scope::tuple(const Word& at, std::size_t parts, const Site& site) {
  if (parts > most_tuple_parts)
    throw site.error(at, fmt::format("a tuple can have at most {} parts", most_tuple_parts));
  Symbol& constructor = tuples_[parts];
  if (constructor) return constructor;
  const SortConstructor& sort =
      draft_.declare_sort({tuple_name(parts), SortKind::data, static_cast<std::uint32_t>(parts)}, {});
  std::vector<Sort> variables;
  for (std::uint32_t i = 0; i < parts; ++i) variables.push_back(store().sort_variable(i));
  constructor = draft_.declare({.name = sort.name,
                                .domain = variables,
                                .result = store().sort(sort, variables),
                                .role = Role::constructor},
                               {});
  SortEntry& entry = draft_.entry(sort);
  entry.constructors = {constructor};
  entry.is_tuple = true;
  contents_.sorts.add(&sort, {});
  contents_.symbols.add(constructor, {});
  return constructor;
}

template <class T>
Few<T> Scope::every_visible(const Table<T>& table, std::string_view name, const File& file) {
  Few<T> all;
  const Namesakes<T>* known = table.find(name);
  if (known == nullptr) return all;
  for (const Declared<T>& declared : *known) {
    if (declared.site.is_seen_by(file) &&
        (!declared.is_imported || std::ranges::count(all, declared.what) == 0))
      all.push_back(declared.what);
  }
  return all;
}

/// Where one `f` hides another, `f'2` is the second of them, unless a declaration has that name.
template <class T>
Few<T> Scope::lookup(const Table<T>& table, std::string_view name, const Site& site) {
  const Namesakes<T>* known = table.find(name);
  if (known != nullptr && known->size() == 1 && known->front().site.is_seen_by(*site.file))
    return {known->front().what};
  std::array<Few<T>, 2> found;  // before the site, and after it
  if (known != nullptr) {
    for (const Declared<T>& declared : *known) {
      if (!declared.site.is_seen_by(*site.file)) continue;
      Few<T>& side = found.at(declared.site.rank <= site.rank ? 0 : 1);
      if (declared.is_imported) {
        const auto gives_way = [&](T other) {
          return other == declared.what || std::ranges::count(declared.hidden, other) > 0;
        };
        side.erase(std::remove_if(side.begin(), side.end(), gives_way), side.end());
      }
      side.push_back(declared.what);
    }
  }
  const std::size_t mark = name.rfind('\'');
  if (!found[0].empty() || !found[1].empty() || mark == std::string_view::npos)
    return found.at(found[0].empty() ? 1 : 0);
  const Namesakes<T>* base = table.find(name.substr(0, mark));
  if (base == nullptr || !hides_any(*base)) return {};
  const Few<T> all = every_visible(table, name.substr(0, mark), *site.file);
  const std::uint64_t number = number_up_to(name.substr(mark + 1), all.size()).value_or(0);
  return number > 0 && all.size() > 1 ? Few<T>{all[number - 1]} : Few<T>();
}

void Scope::name_hidden(const Site& end) {
  const auto name_all = [&](const auto& table, auto& hidden) {
    for (const auto& [name, declarations] : table) {
      if (!hides_any(declarations)) continue;
      const auto all = every_visible(table, name, *end.file);
      const auto shown = lookup(table, name, end);
      for (std::size_t i = 0; i < all.size(); ++i) {
        if (std::ranges::count(shown, all[i]) == 0) hidden[all[i]] = numbered(name, i);
      }
    }
  };
  name_all(sorts_, contents_.surface->hidden_sorts);
  name_all(symbols_, contents_.surface->hidden_symbols);
}

const SortConstructor* Scope::find_sort(std::string_view name, const Site& site) const {
  const Few<const SortConstructor*> found = lookup(sorts_, name, site);
  return found.empty() ? nullptr : found.back();
}

const SortConstructor* Scope::sort_named(const Tree& sort, const Site& site) {
  const std::string_view name = sort.word.text;
  const std::size_t count = sort.children.size();
  if (sort.shape == Shape::tuple) return &tuple(sort.word, count, site)->result.constructor();
  if (sort.shape == Shape::function) return &application(sort.word, count - 1, site)->domain[0].constructor();
  if (sort.shape != Shape::call) throw site.error(sort.word, "expected a sort");
  const SortConstructor* found = find_sort(name, site);
  if (found == nullptr && name == "Int" && !site.file->declares_int)
    found = &store().int_sort().constructor();
  if (found != nullptr) {
    if (options_.on_reference) note_reference(sort.word, site, draft_.entry(*found).position);
    if (found->arity == count) return found;
    throw site.error(
        sort.word,
        fmt::format("the sort `{}` takes {}, but is given {}", name, count_arguments(found->arity), count),
        draft_.entry(*found).position, "it is declared here");
  }
  if (starts_in_lower_case(name) && count == 0) return nullptr;
  require_sound(name);
  std::vector<std::string> known{"Int"};
  for (const auto& entry : sorts_) {
    if (has_sort(entry.first, site)) known.emplace_back(entry.first);
  }
  throw site.error(sort.word,
                   fmt::format("the sort `{}` is not declared{}", name, suggestion(name, known, budget_)));
}

Few<Symbol> Scope::declarations(std::string_view name) const {
  return every_visible(symbols_, name, *reader_);
}

Few<Symbol> Scope::visible(std::string_view name, const Site& site) const {
  return lookup(symbols_, name, site);
}

Fixity Scope::fixity(const Word& name, const Site& site) const {
  require_sound(name.text);
  const Few<Symbol> symbols = visible(name.text, site);
  for (const Symbol symbol : symbols) {
    if (symbol->fixity.level > 0) return symbol->fixity;
  }
  if (site.file->has_integers && integer_operator(name.text) != nullptr) return default_fixity(name.text);
  if (symbols.empty() && is_symbolic(name.text)) throw undeclared(name, site);
  throw site.error(name, fmt::format("`{}` follows a term but is no infix operator; arguments go in "
                                     "parentheses, with commas between them",
                                     name.text));
}

Term Scope::numeral(Symbol zero, Symbol successor, Sort sort, std::size_t value) {
  std::vector<Term>& made = numerals_[{successor, sort}];
  if (made.empty()) made.push_back(store().make(zero, sort));
  while (made.size() <= value) {
    budget_.spend();
    made.push_back(store().make(successor, sort, {made.back()}));
  }
  return made[value];
}

void Scope::require_sound(std::string_view name) const {
  if (!faulty_.empty() && faulty_.contains(name)) throw AlreadyReported();
}

InputError Scope::undeclared(const Word& name, const Site& site, std::vector<std::string> locals) const {
  static const std::unordered_map<std::string_view, std::string_view> other_languages{
      {"==", "="},   {"/=", "!="},  {"<>", "!="}, {"&&", "and"},  {"/\\", "and"}, {"||", "or"},
      {"\\/", "or"}, {"=>", "==>"}, {"!", "not"}, {"<->", "<=>"}, {"<==>", "<=>"}};
  if (const auto ours = other_languages.find(name.text); ours != other_languages.end()) {
    return site.error(name, fmt::format("`{}` is not declared; did you mean `{}`?", name.text, ours->second));
  }
  for (const auto& [other, declared] : symbols_) {
    budget_.spend();
    if (!visible(other, site).empty()) locals.emplace_back(other);
  }
  for (const auto& [other, variable] : site.file->variables) locals.emplace_back(other);
  return site.error(name,
                    fmt::format("`{}` is not declared{}", name.text, suggestion(name.text, locals, budget_)));
}

Diagnostic Scope::declaration_note(Symbol symbol) {
  if (symbol->builtin == Builtin::integer)
    return {Severity::note, {notation_.source}, "a numeral of `Int` is built in"};
  std::string profile;
  for (const Sort sort : symbol->domain) profile += (profile.empty() ? "" : ", ") + show(notation(), sort);
  profile += (profile.empty() ? "" : " -> ") + show(notation(), symbol->result);
  const SourcePosition& position = draft_.entry(symbol).position;
  return {
      Severity::note, position.file ? position : SourcePosition{notation_.source},
      fmt::format("`{} : {}` is {}", symbol.name(), profile, position.file ? "declared here" : "built in")};
}

}  // namespace tacit::syntax::spec
