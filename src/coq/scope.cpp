// Binders and terms. Propositions are in propositions.cpp.
#include "coq/scope.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "coq/development.hpp"
#include "coq/limits.hpp"
#include "term/traversal.hpp"

namespace tacit::coq {
namespace {

constexpr int level_of_application = 10;
constexpr int level_of_relation = 70;
constexpr int level_of_binder = 200;

struct Operator {
  Builtin builtin;
  std::string_view function;
  std::string_view sign = {};
  int level = 0;
};

constexpr std::array operators{Operator{Builtin::true_, "true"},
                               Operator{Builtin::false_, "false"},
                               Operator{Builtin::not_, "negb"},
                               Operator{Builtin::implies, "implb"},
                               Operator{Builtin::and_, "andb", "&&", 40},
                               Operator{Builtin::or_, "orb", "||", 50},
                               Operator{Builtin::add, "Z.add", "+", 50},
                               Operator{Builtin::subtract, "Z.sub", "-", 50},
                               Operator{Builtin::multiply, "Z.mul", "*", 40},
                               Operator{Builtin::less, "Z.ltb", "<?", level_of_relation},
                               Operator{Builtin::less_equal, "Z.leb", "<=?", level_of_relation}};

const Operator* operator_of(Term term) {
  const auto* found = std::ranges::find(operators, term.builtin(), &Operator::builtin);
  return found == operators.end() ? nullptr : found;
}

std::string_view wish_in(const std::vector<std::string>& names, std::uint32_t index) {
  return index < names.size() ? names[index] : std::string_view();
}

}  // namespace

Telescope::Telescope(const Clause& clause) {
  for (const Literal literal : clause) include(literal.atom);
}

void Telescope::include(Term term) {
  collect_variables(term, variables);
  walk(term, [&](Term part) {
    collect_sort_variables(part.sort(), sorts);
    return part.is_polymorphic();
  });
}

std::string by_zero(Development& development, Builtin which) {
  const std::string wish = which == Builtin::div ? "div_by_zero" : "mod_by_zero";
  return development.script.once(wish, [&] {
    std::string name = development.names.fresh(wish);
    development.script.add(fmt::format("Variable {} : Z -> Z.", name));
    return name;
  });
}

std::string Scope::fresh(std::string_view stem) { return fmt::format("_{}{}", stem, ++next_); }

std::string Scope::name_for(std::string_view wish, std::string_view stem) {
  if (style_ == Style::for_coq) return fresh(stem);
  return *names_.insert(development_->names.local(wish.empty() ? stem : wish, names_)).first;
}

std::string Scope::bind(Term variable, std::string_view wish) {
  return terms_[variable] = name_for(wish, "x");
}

Words Scope::bind(std::span<const Term> variables, const Names& names) {
  Words binders;
  for (const Term variable : variables) {
    const std::string name = bind(variable, wish_in(names.variables, variable.index()));
    binders.push_back(typed(name, development_->sorts.type(variable.sort(), sorts_, false)));
  }
  return binders;
}

Words Scope::bind(const Telescope& telescope, const Names& names) {
  Words binders;
  const auto add = [&](const std::string& name, const std::string& type) {
    binders.push_back(style_ == Style::for_reader ? "{" + name + " : " + type + "}" : typed(name, type));
    return name;
  };
  for (std::size_t i = 0; i < telescope.sorts.size(); ++i)
    sorts_[telescope.sorts[i].index()] = {add(name_for(letter_of_sort(i), "A"), "Type")};
  for (const Sort sort : telescope.sorts) {
    SortText& text = sorts_[sort.index()];
    if (telescope.has_instances)
      text.instance = add(name_for(text.type + "_value", "v"), "Tacit.Value " + text.type);
    if (telescope.has_weights) text.weight = add(fresh("w"), text.type + " -> Datatypes.nat");
  }
  return binders + bind(telescope.variables, names);
}

void Scope::abbreviate(Symbol symbol, std::string head, std::vector<std::size_t> arguments) {
  abbreviations_[symbol] = {std::move(head), std::move(arguments)};
}

Words Scope::arguments(const Telescope& telescope, const Substitution& instance) const {
  Sorts& all = development_->sorts;
  Words words;
  for (const Sort sort : telescope.sorts) words.push_back(type(instance.apply(*store_, sort)));
  for (const Sort variable : telescope.sorts) {
    const Sort sort = instance.apply(*store_, variable);
    if (telescope.has_instances) words.push_back(all.instance(sort, sorts_));
    if (telescope.has_weights) words.push_back(all.weight(sort, sorts_));
  }
  for (const Term variable : telescope.variables) words.push_back(term(instance.apply(*store_, variable)));
  return words;
}

Scope Scope::instantiated(const Telescope& telescope, const Substitution& instance) const {
  Sorts& all = development_->sorts;
  Scope inner = *this;
  inner.terms_.clear();
  for (const Sort variable : telescope.sorts) {
    const Sort sort = instance.apply(*store_, variable);
    inner.sorts_[variable.index()] = {type(sort), telescope.has_instances ? all.instance(sort, sorts_) : "",
                                      telescope.has_weights ? all.weight(sort, sorts_) : ""};
  }
  for (const Term variable : telescope.variables)
    inner.define(variable, term(instance.apply(*store_, variable)));
  return inner;
}

std::string Scope::type(Sort sort) const { return development_->sorts.type(sort, sorts_); }

Words Scope::value(Sort sort) const { return {type(sort), development_->sorts.instance(sort, sorts_)}; }

std::string Scope::term(Term term) const { return phrase(term, false).within(0); }

std::string Scope::body(Term term) const { return phrase(term, true).text; }

std::string Scope::holding(Literal literal) const {
  return phrase(literal.atom, true).within(level_of_application) +
         (literal.positive ? " = true" : " = false");
}

std::string Scope::equation(Term left, Term right) const { return sides(left, "=", right).text; }

Words Scope::sort_arguments(Term term) const {
  const Symbol symbol = term.head();
  Telescope telescope;
  telescope.sorts = sort_variables_of(symbol);
  if (telescope.sorts.empty()) return {};
  telescope.has_instances = development_->functions.declared(symbol).has_instances;
  Substitution instance;
  match(symbol->result, term.sort(), instance);
  for (std::size_t i = 0; i < term.arity(); ++i) match(symbol->domain[i], term[i].sort(), instance);
  return arguments(telescope, instance);
}

std::string Scope::division(Builtin which) const {
  return applied(which == Builtin::div ? "Tacit.div" : "Tacit.modulo", {by_zero(*development_, which)});
}

std::string Scope::head(Term term) const {
  if (const Operator* found = operator_of(term)) return std::string(found->function);
  switch (term.builtin()) {
    case Builtin::none: break;
    case Builtin::equal: return applied("@Tacit.eqb", value(term[0].sort()));
    case Builtin::ite: return applied("Tacit.ite", {type(term.sort())});
    case Builtin::div:
    case Builtin::mod: return division(term.builtin());
    case Builtin::size: return development_->sorts.size(term[0].sort(), sorts_);
    default: throw Inexpressible("a value that only counterexamples have is part of the proof");
  }
  const std::string& name = development_->functions.declared(term.head()).name;
  const Words sorts = sort_arguments(term);
  return sorts.empty() ? name : applied("@" + name, sorts);
}

bool Scope::are_sorts_evident(Term call, bool is_typed, bool only_of_result) const {
  const Symbol symbol = call.head();
  std::vector<Sort> wanted = only_of_result ? std::vector<Sort>() : sort_variables_of(symbol);
  collect_sort_variables(symbol->result, wanted);
  std::vector<Sort> known;
  const auto is_known = [&](Sort sort) { return std::ranges::count(known, sort) > 0; };
  if (is_typed) collect_sort_variables(symbol->result, known);
  for (std::size_t i = 0; i < call.arity() && !std::ranges::all_of(wanted, is_known); ++i) {
    if (symbol->domain[i].is_polymorphic() && shows_its_type(call[i]))
      collect_sort_variables(symbol->domain[i], known);
  }
  return std::ranges::all_of(wanted, is_known);
}

bool Scope::shows_its_type(Term term) const {
  development_->budget.spend();
  if (term.is(Builtin::ite)) return shows_its_type(term[1]);
  return term.head().is_builtin() || terms_.contains(term) || are_sorts_evident(term, false, true);
}

Scope::Phrase Scope::sides(Term left, std::string_view sign, Term right) const {
  const int limit = level_of_relation - 1;
  const bool is_typed = style_ == Style::for_reader && shows_its_type(right);
  return {
      fmt::format("{} {} {}", phrase(left, is_typed).within(limit), sign, phrase(right, true).within(limit)),
      level_of_relation};
}

Scope::Phrase Scope::binder(Term call, const Declared::Binding& binding) const {
  Substitution instance;
  const Term own = store_->import(binding.call);
  const Term body = store_->import(binding.body);
  std::vector<Term> variables;
  for (const Term variable : binding.bound) variables.push_back(store_->import(variable));
  match(own, store_->import(call), instance);
  Telescope captured({{own, true}});
  captured.has_instances = development_->functions.declared(call.head()).has_instances;
  Scope inner = instantiated(captured, instance);
  const std::string bound = joined(inner.bind(variables, binding.names));
  return {binding.keyword == "fun" ? fmt::format("fun {} => {}", bound, inner.phrase(body, false).text)
                                   : fmt::format("{} {}, {}", binding.keyword, bound, inner.claim(body).text),
          level_of_binder};
}

std::optional<Scope::Phrase> Scope::operation(Term term, bool is_typed) const {
  if (const Operator* found = operator_of(term); found != nullptr && !found->sign.empty()) {
    const int left = found->level == level_of_relation ? found->level - 1 : found->level;
    return Phrase{fmt::format("{} {} {}", phrase(term[0], true).within(left), found->sign,
                              phrase(term[1], true).within(found->level - 1)),
                  found->level};
  }
  if (style_ == Style::for_coq) return std::nullopt;
  if (term.is(Builtin::equal)) {
    development_->sorts.instance(term[0].sort(), sorts_);
    return sides(term[0], "==", term[1]);
  }
  if (term.is(Builtin::ite)) {
    return Phrase{
        fmt::format("if {} then {} else {}", phrase(term[0], true).within(level_of_binder - 1),
                    phrase(term[1], is_typed).within(level_of_binder - 1), phrase(term[2], is_typed).text),
        level_of_binder};
  }
  if (term.head().is_builtin()) return std::nullopt;
  const std::optional<Declared::Binding>& binding = development_->functions.declared(term.head()).binding;
  if (!binding) return std::nullopt;
  if (binding->keyword == "fun") return binder(term, *binding);
  development_->sorts.classical();
  return Phrase{"Tacit.holds " + binder(term, *binding).within(0), level_of_application};
}

Scope::Phrase Scope::application(Term term, bool is_typed) const {
  Words words;
  const auto add = [&](Term argument) { words.push_back(phrase(argument, true).within(0)); };
  if (const auto shorter = abbreviations_.find(term.head()); shorter != abbreviations_.end()) {
    words.push_back(shorter->second.head);
    for (const std::size_t i : shorter->second.arguments) add(term[i]);
    return {joined(words), level_of_application};
  }
  std::span<const Term> rest = term.arguments();
  if (term.is(Builtin::apply)) {
    words.push_back(phrase(term[0], false).within(level_of_application));
    rest = rest.subspan(1);
  } else if (std::string full = head(term);  // which declares the instances, too
             style_ == Style::for_reader && !term.head().is_builtin() &&
             are_sorts_evident(term, is_typed, false)) {
    words.push_back(development_->functions.declared(term.head()).name);
  } else {
    words.push_back(full.starts_with('(') && !full.starts_with("(fun") && !rest.empty()
                        ? full.substr(1, full.size() - 2)
                        : full);
  }
  for (const Term argument : rest) add(argument);
  return {joined(words), rest.empty() ? 0 : level_of_application};
}

void Scope::check_size(Term term) {
  if (term.depth() > limits::nesting || term.size() > limits::bytes_of_a_command / 4)
    throw Inexpressible("a term is too large for Coq");
}

Scope::Phrase Scope::phrase(Term term, bool is_typed) const {
  development_->budget.spend(4);
  if (const auto known = terms_.find(term); known != terms_.end()) return {known->second};
  check_size(term);
  if (term.is_variable()) return {development_->sorts.inhabitant(term.sort(), sorts_, *store_)};
  if (term.is(Builtin::integer)) {
    const std::string digits = term.integer().to_string();
    development_->budget.spend(digits.size() / 16);
    return {term.integer().sign() < 0 ? "(" + digits + ")" : digits};
  }
  std::optional<Phrase> special = operation(term, is_typed);
  return special ? std::move(*special) : application(term, is_typed);
}

}  // namespace tacit::coq
