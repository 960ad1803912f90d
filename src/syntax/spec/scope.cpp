#include "syntax/spec/scope.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "syntax/spec/lexicon.hpp"

namespace tacit::syntax::spec {
namespace {

std::string count_arguments(std::size_t count) {
  return count == 0 ? "no arguments" : counted(count, "argument");
}

}  // namespace

InputError Site::error(const Word& word, std::string message, SourcePosition related,
                       std::string note) const {
  std::vector<Diagnostic> diagnostics{{Severity::error, at(word), std::move(message)}};
  if (related.file) diagnostics.push_back({Severity::note, std::move(related), std::move(note)});
  return InputError(std::move(diagnostics));
}

Scope::Scope(TermStore& store, Theory& theory, Budget& budget)
    : store_(store), theory_(theory), budget_(budget) {
  const SortConstructor& boolean = store.bool_sort().constructor();
  sorts_[boolean.name] = {&boolean, {}};
  for (const Symbol value : theory.generators(boolean)) symbols_[value.name()].push_back({value, {}});
}

const SortConstructor& Scope::add_sort(const Word& name, SortKind kind, std::size_t arity, const Site& site) {
  if (const auto known = sorts_.find(name.text); known != sorts_.end()) {
    const bool built_in = known->second.site.file == nullptr;
    throw site.error(
        name, fmt::format("the sort `{}` is {}", name.text, built_in ? "built in" : "already declared"),
        theory_.position_of(*known->second.what), "the first declaration is here");
  }
  const SortConstructor& sort =
      store_.declare_sort({std::string(name.text), kind, static_cast<std::uint32_t>(arity)});
  sorts_[sort.name] = {&sort, site};
  theory_.add_sort(sort, site.at(name));
  return sort;
}

void Scope::add_symbol(Symbol symbol, const Word& name, const Site& site) {
  symbols_[symbol.name()].push_back({symbol, site});
  theory_.add_symbol(symbol, site.at(name));
}

bool Scope::has_sort(std::string_view name, const Site& site) const {
  const auto known = sorts_.find(name);
  return known != sorts_.end() && known->second.is_visible_from(site);
}

const SortConstructor* Scope::sort_named(const Tree& sort, const Site& site) const {
  const std::string_view name = sort.word.text;
  if (has_sort(name, site)) {
    const SortConstructor& found = *sorts_.at(name).what;
    if (found.arity == sort.children.size()) return &found;
    throw site.error(sort.word,
                     fmt::format("the sort `{}` takes {}, but is given {}", name,
                                 count_arguments(found.arity), sort.children.size()),
                     theory_.position_of(found), "it is declared here");
  }
  if (starts_in_lower_case(name) && sort.children.empty()) return nullptr;
  require_sound(name);
  std::vector<std::string> known;
  for (const auto& [other, declared] : sorts_) {
    if (declared.is_visible_from(site)) known.emplace_back(other);
  }
  throw site.error(sort.word,
                   fmt::format("the sort `{}` is not declared{}", name, suggestion(name, known, budget_)));
}

Few<Symbol> Scope::declarations(std::string_view name) const {
  Few<Symbol> all;
  if (const auto known = symbols_.find(name); known != symbols_.end()) {
    for (const auto& declared : known->second) all.push_back(declared.what);
  }
  return all;
}

Few<Symbol> Scope::visible(std::string_view name, const Site& site) const {
  Few<Symbol> before;
  Few<Symbol> after;
  if (const auto known = symbols_.find(name); known != symbols_.end()) {
    for (const auto& declared : known->second) {
      if (declared.is_visible_from(site))
        (declared.site.rank <= site.rank ? before : after).push_back(declared.what);
    }
  }
  if (before.empty()) return after;
  return before;
}

Few<Meaning> Scope::meanings(const Word& name, std::size_t arity, const Site& site) const {
  require_sound(name.text);
  const Few<Symbol> symbols = visible(name.text, site);
  Few<Meaning> fitting;
  for (const Symbol symbol : symbols) {
    if (symbol.arity() == arity) fitting.push_back({symbol, {}});
  }
  if (!fitting.empty()) return fitting;
  if (symbols.empty()) {
    if (arity == 0 && is_numeral(name.text)) return numerals(name, site);
    throw undeclared(name, site);
  }
  std::vector<Diagnostic> diagnostics{{Severity::error, site.at(name),
                                       fmt::format("`{}` takes {}, but is given {}", name.text,
                                                   count_arguments(symbols.front().arity()), arity)}};
  for (const Symbol symbol : symbols) diagnostics.push_back(declaration_note(symbol));
  throw InputError(std::move(diagnostics));
}

Few<Meaning> Scope::numerals(const Word& name, const Site& site) const {
  require_sound("0");
  require_sound("s");
  Few<Meaning> found;
  const Few<Symbol> successors = visible("s", site);
  for (const Symbol zero : visible("0", site)) {
    for (const Symbol successor : successors) {
      if (makes_numerals(zero, successor)) found.push_back({zero, successor});
    }
  }
  if (found.empty()) {
    throw site.error(
        name,
        fmt::format("`{}` is not declared, and no sort has both `0` and a unary `s` to make it a numeral",
                    name.text));
  }
  if (!number_up_to(name.text, max_peano_numeral)) {
    throw site.error(name, fmt::format("this numeral is greater than the limit of {}", max_peano_numeral));
  }
  return found;
}

Fixity Scope::fixity(const Word& name, const Site& site) const {
  require_sound(name.text);
  const Few<Symbol> symbols = visible(name.text, site);
  for (const Symbol symbol : symbols) {
    if (symbol->fixity.level > 0) return symbol->fixity;
  }
  if (symbols.empty() && is_symbolic(name.text)) throw undeclared(name, site);
  throw site.error(name, fmt::format("`{}` follows a term but is no infix operator; arguments go in "
                                     "parentheses, with commas between them",
                                     name.text));
}

void Scope::require_sound(std::string_view name) const {
  if (!faulty_.empty() && faulty_.contains(name)) throw AlreadyReported();
}

InputError Scope::undeclared(const Word& name, const Site& site) const {
  if (site.file->variables.contains(name.text)) {
    return site.error(name, fmt::format("`{}` is a variable, and takes no arguments", name.text));
  }
  static const std::unordered_map<std::string_view, std::string_view> other_languages{
      {"==", "="},  {"/=", "!="},  {"<>", "!="},  {"&&", "and"}, {"/\\", "and"},
      {"||", "or"}, {"\\/", "or"}, {"=>", "==>"}, {"!", "not"}};
  if (const auto ours = other_languages.find(name.text); ours != other_languages.end()) {
    return site.error(name, fmt::format("`{}` is not declared; did you mean `{}`?", name.text, ours->second));
  }
  std::vector<std::string> known;
  for (const auto& [other, declared] : symbols_) {
    budget_.spend();
    if (!visible(other, site).empty()) known.emplace_back(other);
  }
  for (const auto& [other, variable] : site.file->variables) known.emplace_back(other);
  return site.error(name,
                    fmt::format("`{}` is not declared{}", name.text, suggestion(name.text, known, budget_)));
}

Diagnostic Scope::declaration_note(Symbol symbol) const {
  std::string profile;
  for (const Sort sort : symbol->domain) profile += (profile.empty() ? "" : ", ") + show(theory_, sort);
  profile += (profile.empty() ? "" : " -> ") + show(theory_, symbol->result);
  const SourcePosition position = theory_.position_of(symbol);
  return {
      Severity::note, position.file ? position : SourcePosition{theory_.source},
      fmt::format("`{} : {}` is {}", symbol.name(), profile, position.file ? "declared here" : "built in")};
}

}  // namespace tacit::syntax::spec
