#include "eval/program.hpp"

#include "eval/expressions.hpp"
#include "eval/matching.hpp"

namespace tacit::eval {
namespace {

/// `apply` on a table looks the arguments up, and on a closure goes on in that closure's function.
const Expression* compile_application(Program& program, Expressions& make, Function& function) {
  const std::uint32_t count = function.arity - 1;
  const Symbol constant = program.head(program.store().symbol(Builtin::constant_function, count)).symbol;
  const Symbol updated = program.head(program.store().symbol(Builtin::updated_function, count)).symbol;
  const Expression* table = make.argument(0);
  std::vector<const Expression*> again{make.field(table, 0)};
  for (std::uint32_t i = 1; i <= count; ++i) again.push_back(make.argument(i));
  const Expression* miss = make.call(function, again);
  const Expression* hit = make.field(table, count + 1);
  for (std::uint32_t i = count; i > 0; --i) {
    hit = make.choice(make.operation(Op::equal, make.field(table, i), make.argument(i)), hit, miss);
  }
  return make.select(table, {{constant.id(), make.field(table, 0)}, {updated.id(), hit}}, make.dispatch());
}

/// One more than the sizes of the fields of a constructor's own data type, and 0 where it has none.
const Expression* compile_size(Program& program, Expressions& make, Function& function) {
  Expressions::Cases cases;
  for (const Symbol symbol : program.system().symbols()) {
    if (!program.head(symbol).is_free) continue;
    const Expression* sum = nullptr;
    for (std::uint32_t i = 0; i < symbol.arity(); ++i) {
      if (&symbol->domain[i].constructor() != &symbol->result.constructor()) continue;
      sum = make.operation(Op::arithmetic, sum != nullptr ? sum : make.term(program.store().integer(1)),
                           make.call(function, {make.field(make.argument(0), i)}), Builtin::add);
    }
    cases.emplace_back(symbol.id(), sum != nullptr ? sum : make.term(program.store().integer(0)));
  }
  return cases.empty() ? make.unspecified() : make.select(make.argument(0), cases, make.unspecified());
}

}  // namespace

Program::Program(const System& system, TermStore& store, Budget& budget)
    : system_(system),
      store_(store),
      budget_(budget),
      false_(store.truth(false).head().id()),
      true_(store.truth(true).head().id()) {
  head(store.truth(false).head());
  head(store.truth(true).head());
}

const Program::Head& Program::head(Symbol symbol) {
  Head& entry = heads_[symbol.id()];
  if (!entry.symbol) {
    entry = {.symbol = symbol,
             .arity = static_cast<std::uint32_t>(symbol.arity()),
             .is_free = system_.is_free(symbol),
             .is_function = symbol->role == Role::closure || symbol->builtin > Builtin::apply};
  }
  return entry;
}

Function& Program::function(Symbol symbol) {
  if (Function* known = head(symbol).function) return *known;
  Function& made = functions_.emplace_back();
  made.symbol = symbol;
  made.arity = static_cast<std::uint32_t>(symbol->role == Role::closure ? symbol->result.arguments().size()
                                                                        : symbol.arity());
  heads_[symbol.id()].function = &made;
  return made;
}

Function& Program::function(Term ground) {
  Function*& known = ground_functions_[ground];
  if (known == nullptr) {
    known = &functions_.emplace_back();
    known->term = ground;
  }
  return *known;
}

const Expression* Program::compile(Function& function) {
  Expressions make(*this, function);
  if (function.term) return make.finish(make.term(function.term));
  if (function.symbol->builtin == Builtin::apply)
    return make.finish(compile_application(*this, make, function));
  if (function.symbol->builtin == Builtin::size) return make.finish(compile_size(*this, make, function));
  if (!function.symbol.is_builtin()) return make.finish(compile_rules(*this, make, function));
  return make.finish(make.application(function.symbol, make.arguments()));
}

std::unique_ptr<Function> Program::tuple(std::span<const Term> variables, std::span<const Term> terms) {
  auto function = std::make_unique<Function>();
  function->arity = static_cast<std::uint32_t>(variables.size());
  Expressions make(*this, *function);
  make.bind_arguments(variables);
  std::vector<const Expression*> parts;
  for (const Term term : terms) parts.push_back(make.term(term));
  make.finish(make.tuple(std::move(parts)));
  return function;
}

std::unique_ptr<Function> Program::abstraction(std::span<const Term> variables, Term term) {
  auto function = std::make_unique<Function>();
  function->arity = static_cast<std::uint32_t>(variables.size());
  Expressions make(*this, *function);
  make.bind_arguments(variables);
  make.finish(make.term(term));
  return function;
}

bool Program::is_constant(Term term) {
  if (!term.is_ground()) return false;
  for (std::vector<Term> pending{term}; !pending.empty();) {
    budget_.spend();
    const Term next = pending.back();
    bool constant = next.is(Builtin::integer) || next.is(Builtin::abstract) || head(next.head()).is_free;
    for (std::size_t i = 0; constant && i < next.arity(); ++i) {
      const std::optional<bool> known = is_constant_.get(next[i].id());
      if (!known) pending.push_back(next[i]);
      constant = known.value_or(false);
    }
    if (pending.back() != next) continue;
    pending.pop_back();
    is_constant_[next.id()] = constant;
  }
  return is_constant_.get(term.id()).value_or(false);
}

std::uint32_t Program::number_constant(Term term) {
  const auto [entry, is_new] = constant_numbers_.emplace(term, constants_.size());
  if (is_new) {
    constants_.push_back(term);
    if (const auto small = term.is(Builtin::integer) ? term.integer().to_int64() : std::nullopt) {
      literals_.push_back(*small);
    }
  }
  return entry->second;
}

bool Program::consults(Symbol symbol) const {
  const SymbolList& parameters = system_.theory().parameters;
  if (!symbol->partial) return false;
  budget_.spend(parameters.in_order().size() / 16);
  return symbol->role == Role::quantifier || parameters.contains(symbol);
}

std::optional<bool> Program::greater(Term s, Term t) {
  budget_.spend(std::min(s.size(), s.depth() * 4));
  if (system_.ordering()->greater(s, t)) return true;
  return s == t || system_.ordering()->greater(t, s) ? std::optional(false) : std::nullopt;
}

}  // namespace tacit::eval
