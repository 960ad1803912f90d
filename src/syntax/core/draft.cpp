#include "syntax/core/draft.hpp"

#include <algorithm>
#include <array>
#include <unordered_set>
#include <utility>

namespace tacit::syntax {
namespace {

/// With more constructors than this, a rule for each of them in each tester would be too many.
constexpr std::size_t wide_data_type = 64;

/// Appends those that are not yet `seen`.
void gather_sort_variables(Sort sort, std::unordered_set<Sort>& seen, std::vector<Sort>& found) {
  if (!sort.is_polymorphic() || !seen.insert(sort).second) return;
  if (sort.is_variable()) found.push_back(sort);
  for (const Sort argument : sort.arguments()) gather_sort_variables(argument, seen, found);
}

}  // namespace

Term Enclosure::add_variable(TermStore& store, std::string_view name, Sort sort) {
  names.variables.emplace_back(name);
  return store.variable(static_cast<std::uint32_t>(names.variables.size() - 1), sort);
}

Draft::Draft(Budget& budget, Language language, std::shared_ptr<const TermStore> builtins)
    : budget_(budget), language_(language), builtins_(std::move(builtins)) {
  SortEntry& boolean = entry(store_.bool_sort().constructor());
  boolean.constructors = {store_.symbol(Builtin::false_), store_.symbol(Builtin::true_)};
  boolean.is_free = true;
}

const SortConstructor& Draft::declare_sort(SortConstructor declaration, SourcePosition position) {
  const SortConstructor& sort = store_.declare_sort(std::move(declaration));
  const std::size_t number = sorts_.size();
  sorts_[&sort] = {.number = number, .position = std::move(position)};
  return sort;
}

Symbol Draft::declare(SymbolInfo declaration, SourcePosition position, Form form) {
  const Symbol symbol = store_.declare(std::move(declaration));
  symbols_.resize(symbol.id() + 1);
  symbols_.back().position = std::move(position);
  if (form == Form::plain) return symbol;
  entry(symbol).form = form;
  entry(symbol).partial = form == Form::declared || form == Form::opaque || symbol->partial;
  return symbol;
}

SymbolEntry& Draft::make_entry(Symbol symbol) {
  if (symbol.id() >= symbols_.size()) symbols_.resize(symbol.id() + 1);
  Declared& own = symbols_[symbol.id()];
  own.entry =
      std::make_unique<SymbolEntry>(SymbolEntry{.position = own.position, .partial = symbol->partial});
  return *own.entry;
}

bool Draft::is_constant(Symbol symbol) {
  return symbol.arity() == 0 && entry(symbol).form == Form::declared && !symbol->result.is_polymorphic();
}

Term Draft::generic_instance(Symbol constructor) {
  Term& known = entry(constructor).generic;
  std::uint32_t next_variable = 0;
  if (!known) known = generic_term(store_, constructor, constructor->result, next_variable);
  return known;
}

void Draft::add_tester_rules(Symbol tester) {
  SymbolEntry& own = entry(tester);
  const Sort sort = own.constructor->result;
  const std::vector<Symbol>& constructors = entry(sort.constructor()).constructors;
  if (constructors.size() > wide_data_type) {
    const Term subject = store_.variable(0, sort);
    std::vector<Term> fields;
    for (std::size_t i = 0; i < own.constructor.arity(); ++i)
      fields.push_back(field(own.constructor, i, subject));
    const Term rhs = store_.equal(subject, store_.make(own.constructor, sort, fields));
    own.rules.push_back({test(own.constructor, subject), rhs, {}, {{"x"}}, own.position});
    return;
  }
  for (const Symbol constructor : constructors) {
    const Term lhs = test(own.constructor, generic_instance(constructor));
    own.rules.push_back({lhs, store_.truth(constructor == own.constructor), {}, {}, own.position});
  }
}

const std::vector<Rule>& Draft::rules_of(Symbol symbol) {
  SymbolEntry& own = entry(symbol);
  if (own.rules.empty() && symbol->role == Role::tester) add_tester_rules(symbol);
  if (own.rules.empty() && symbol->role == Role::selector) {
    const Term subject = generic_instance(own.constructor);
    own.rules.push_back(
        {store_.make(symbol, symbol->result, {subject}), subject[own.field], {}, {}, own.position});
  }
  return own.rules;
}

Symbol Draft::as_helper(Symbol symbol) {
  has_helpers_ = entry(symbol).is_helper = true;
  return symbol;
}

Symbol Draft::declare_selector(std::string name, Symbol constructor, std::size_t index,
                               SourcePosition position) {
  const Sort result = constructor->domain[index];
  // A total op into a sort without constructors would be taken for one of its generators.
  const bool partial = entry(constructor->result.constructor()).constructors.size() > 1 ||
                       result.kind() == SortKind::generated;
  const Symbol selector = declare({.name = std::move(name),
                                   .domain = {constructor->result},
                                   .result = result,
                                   .role = Role::selector,
                                   .partial = partial},
                                  std::move(position));
  entry(selector).constructor = constructor;
  entry(selector).field = static_cast<std::uint32_t>(index);
  entry(constructor).selectors.resize(constructor.arity());
  return entry(constructor).selectors[index] = selector;
}

void Draft::require_free(Sort sort, SourcePosition position) {
  SortEntry& own = entry(sort.constructor());
  if (!std::exchange(own.is_free, true)) own.matched_at = std::move(position);
}

Term Draft::field(Symbol constructor, std::size_t index, Term subject) {
  if (subject.head() == constructor && is_tuple(constructor)) return subject[index];
  SymbolEntry& own = entry(constructor);
  if (own.selectors.empty() || !own.selectors[index]) {
    as_helper(declare_selector("field " + std::to_string(index + 1) + " of " + constructor.name(),
                               constructor, index, own.position));
  }
  const Symbol selector = own.selectors[index];
  Substitution instance;
  match(selector->domain[0], subject.sort(), instance);
  return store_.make(selector, instance.apply(store_, selector->result), {subject});
}

Term Draft::test(Symbol constructor, Term subject) {
  SymbolEntry& own = entry(constructor);
  if (!own.tester) {
    own.tester = declare({.name = language_ == Language::spec ? "case " + constructor.name()
                                                              : "(_ is " + constructor.name() + ")",
                          .domain = {constructor->result},
                          .result = store_.bool_sort(),
                          .role = Role::tester},
                         own.position);
    entry(as_helper(own.tester)).constructor = constructor;
  }
  return store_.make(own.tester, store_.bool_sort(), {subject});
}

Term Draft::choose(const std::vector<Symbol>& cases, std::span<const Term> parts) {
  Symbol& choice = choices_[{cases, parts.size()}];
  if (!choice) {
    const Sort data = cases.front()->result;
    const Sort result = store_.sort_variable(data.constructor().arity);
    std::vector<Sort> domain(parts.size(), result);
    domain.front() = data;
    choice = declare({.name = "match", .domain = std::move(domain), .result = result}, {}, Form::choice);
    entry(choice).cases = cases;
    for (std::size_t i = 0; i < cases.size(); ++i) branches_[{choice, cases[i]}] = i + 1;
  }
  return store_.make(choice, parts.back().sort(), parts);
}

Term Draft::branch_of(Term choice, Symbol constructor) {
  const auto found = branches_.find({choice.head(), constructor});
  return found == branches_.end() ? choice.arguments().back() : choice[found->second];
}

Term Draft::binder(Form form, std::span<const Term> arguments) {
  Symbol& symbol = binders_[{form, arguments.size()}];
  if (!symbol) {
    SymbolInfo info{.result = store_.bool_sort()};
    for (std::uint32_t i = 0; i < arguments.size(); ++i) info.domain.push_back(store_.sort_variable(i));
    symbol = declare(std::move(info), {}, form);
  }
  return store_.make(symbol, store_.bool_sort(), arguments);
}

Term Draft::quantify(Form quantifier, Term variable, Term body) {
  return binder(quantifier, std::array{variable, body});
}

Term Draft::with_trigger(Term body, std::span<const Term> patterns) {
  std::vector<Term> arguments{body};
  arguments.insert(arguments.end(), patterns.begin(), patterns.end());
  return binder(Form::trigger, arguments);
}

Term Draft::witness_of(Sort sort) {
  if (!witness_) {
    witness_ = as_helper(declare(
        {.name = "!any", .result = store_.sort_variable(0), .role = Role::auxiliary, .partial = true}, {}));
  }
  return store_.make(witness_, sort);
}

/// No term of a `.spec` is printed with such a name, but the argument of a check may have to cite one.
std::string Draft::invented_name(const Enclosure& context, Role role, Form form) {
  const bool is_spec = language_ == Language::spec;
  const char* const kind = role == Role::closure      ? (is_spec ? "fun" : "lambda")
                           : role == Role::quantifier ? "quantifier"
                           : form == Form::missing    ? (is_spec ? "case" : "missing")
                                                      : "let";
  return is_spec ? kind + (" in " + context.owner)
                 : suffixed(context.owner, "!" + (kind + std::to_string(++inventions_)));
}

Term Draft::invent(const Enclosure& context, Role role, Form form, std::span<const Term> arguments,
                   Sort result) {
  SymbolInfo info{
      .name = invented_name(context, role, form),
      .result = result,
      .role = role,
      .partial = form == Form::missing || role == Role::quantifier || result.kind() == SortKind::generated};
  for (const Term argument : arguments) info.domain.push_back(argument.sort());
  return store_.make(as_helper(declare(std::move(info), context.position, form)), result, arguments);
}

std::vector<Term> Draft::subterms(Term root) {
  std::vector<Term> order;
  order.reserve(std::min(root.size(), Term::small_size));
  if (++walks_ == 0) {
    met_in_walk_.clear();
    walks_ = 1;
  }
  if (met_in_walk_.size() <= root.id()) met_in_walk_.resize(root.id() + 1);  // arguments are older
  for (std::vector<std::pair<Term, std::size_t>> path{{root, 0}}; !path.empty();) {
    budget_.spend();
    const Term term = path.back().first;
    const std::size_t next = path.back().second++;
    if (next == term.arity()) {
      order.push_back(term);
      path.pop_back();
    } else if (std::exchange(met_in_walk_[term[next].id()], walks_) != walks_) {
      path.emplace_back(term[next], 0);
    }
  }
  return order;
}

std::vector<Term> Draft::all_subterms(Term root) {
  std::vector<Term> found = subterms(root);
  std::unordered_set<Symbol> entered;
  for (std::size_t i = 0; i < found.size(); ++i) {
    const Symbol head = found[i].head();
    if (head->role != Role::quantifier || !entered.insert(head).second) continue;
    const std::vector<Term> inner = subterms(entry(head).quantifier->body);
    found.insert(found.end(), inner.begin(), inner.end());
  }
  return found;
}

std::vector<Term> Draft::variables(Term root) {
  std::vector<Term> found = subterms(root);
  std::erase_if(found, [](Term term) { return !term.is_variable(); });
  return found;
}

std::vector<Sort> Draft::sorts_beyond(Term root, std::span<const Sort> sorts) {
  if (!root.is_polymorphic()) return {};
  std::unordered_set<Sort> seen;
  std::vector<Sort> found;
  for (const Sort sort : sorts) gather_sort_variables(sort, seen, found);
  found.clear();
  for (const Term term : subterms(root)) gather_sort_variables(term.sort(), seen, found);
  return found;
}

Names Draft::renumber(std::span<Term> terms, const Enclosure& context) {
  Enclosure renamed{.names = {.sort_variables = context.names.sort_variables}};
  std::unordered_map<Term, Term> variables;
  for (Term& root : terms) {
    root = rebuild(root, [&](Term term, std::span<const Term> arguments) {
      if (!term.is_variable()) return store_.remake(term, arguments);
      Term& own = variables[term];
      if (!own) own = renamed.add_variable(store_, context.names.variables[term.index()], term.sort());
      return own;
    });
  }
  make_distinct(renamed.names.variables);
  return std::move(renamed.names);
}

Rule Draft::make_rule(Term lhs, Term rhs, const Enclosure& context) {
  std::array sides{lhs, rhs};
  Names names = renumber(sides, context);
  return {sides[0], sides[1], {}, std::move(names), context.position};
}

}  // namespace tacit::syntax
