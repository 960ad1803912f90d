#include "completion/alphabet.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "term/traversal.hpp"

namespace tacit::completion {
namespace {

void collect_sort_variables(Sort sort, std::vector<Sort>& found) {
  if (sort.is_variable() && std::ranges::count(found, sort) == 0) found.push_back(sort);
  for (const Sort argument : sort.arguments()) collect_sort_variables(argument, found);
}

}  // namespace

struct Alphabet::Encoder {
  Alphabet& alphabet;
  /// In a goal, only these variables stay variables.
  std::optional<std::span<const Term>> existential;
  std::map<std::pair<bool, std::uint32_t>, std::size_t> numbers;
  Flat cells;

  template <class Key>
  void put_constant(std::map<Key, Letter>& known, Key key, LetterInfo info) {
    if (!known.contains(key)) known[key] = alphabet.add(std::move(info));
    cells.push_back({known[key], 1});
  }

  void put_variable(bool of_sorts, std::uint32_t id) {
    const std::size_t number = numbers.try_emplace({of_sorts, id}, numbers.size()).first->second;
    if (number >= max_variables) throw Oversized();
    cells.push_back(Cell::of_variable(number));
  }

  void close(std::size_t start) {
    if (cells.size() > max_cells) throw Oversized();
    cells[start].size = static_cast<std::uint16_t>(cells.size() - start);
  }

  void put(Sort sort) {
    const LetterInfo info{.kind = LetterKind::sort, .sort = sort};
    if (sort.is_variable()) {
      return existential ? put_constant(alphabet.sort_constants_, sort, info) : put_variable(true, sort.id());
    }
    const std::size_t start = cells.size();
    put_constant(alphabet.sort_constructors_, &sort.constructor(), info);
    for (const Sort argument : sort.arguments()) put(argument);
    close(start);
  }

  void put_sorts(Term term, Letter letter) {
    const std::vector<Sort> variables = alphabet[letter].sort_variables;
    if (variables.empty()) return;
    Substitution instance;
    match(term.head()->result, term.sort(), instance);
    for (std::size_t i = 0; i < term.arity(); ++i) match(term.head()->domain[i], term[i].sort(), instance);
    const std::size_t start = cells.size();
    cells.push_back({sorts, 1});
    for (const Sort variable : variables) put(instance.find(variable));
    close(start);
  }

  void put(Term term, bool by_definitions = false) {
    if (term.size() > max_cells) throw Oversized();
    if (by_definitions && alphabet.definitions_.contains(term)) {
      return cells.push_back({alphabet.definitions_[term], 1});
    }
    if (term.is_variable() && (!existential || std::ranges::count(*existential, term) > 0)) {
      return put_variable(false, term.id());
    }
    if (term.is_variable() || term.is(Builtin::integer) || term.is(Builtin::abstract)) {
      return put_constant(alphabet.constants_, term, {.kind = LetterKind::constant, .term = term});
    }
    const std::size_t start = cells.size();
    const Letter letter = alphabet.letter_of(term.head());
    cells.push_back({letter, 1});
    for (const Term argument : term.arguments()) put(argument, by_definitions);
    put_sorts(term, letter);
    close(start);
  }

  /// Whether the term has no existential variable.
  bool define(Term term, std::vector<std::pair<Flat, Flat>>& equations) {
    if (term.arity() == 0) return std::ranges::count(*existential, term) == 0;
    if (alphabet.definitions_.contains(term)) return true;
    bool closed = true;
    for (const Term argument : term.arguments()) closed = define(argument, equations) && closed;
    if (!closed) return false;
    put(term, true);
    const Letter name = alphabet.add({.kind = LetterKind::definition, .term = term});
    alphabet.definitions_[term] = name;
    equations.emplace_back(std::exchange(cells, {}), Flat{{name, 1}});
    return true;
  }
};

Alphabet::Alphabet(TermStore& store) : store_(store) {
  for (const LetterKind kind :
       {LetterKind::sorts, LetterKind::denial, LetterKind::absurdity, LetterKind::least}) {
    add({.kind = kind});
  }
}

Letter Alphabet::add(LetterInfo info) {
  if (letters_.size() >= std::numeric_limits<Letter>::max()) throw Oversized();
  letters_.push_back(std::move(info));
  return static_cast<Letter>(letters_.size() - 1);
}

Letter Alphabet::letter_of(Symbol symbol) {
  if (const auto found = symbols_.find(symbol); found != symbols_.end()) return found->second;
  LetterInfo info{.symbol = symbol};
  collect_sort_variables(symbol->result, info.sort_variables);
  for (const Sort sort : symbol->domain) collect_sort_variables(sort, info.sort_variables);
  const Letter letter = add(std::move(info));
  return symbols_[symbol] = letter;
}

std::pair<Flat, Flat> Alphabet::encode(Term lhs, Term rhs) {
  Encoder encoder{*this};
  encoder.put(lhs);
  Flat left = std::exchange(encoder.cells, {});
  encoder.put(rhs);
  return {std::move(left), std::move(encoder.cells)};
}

Flat Alphabet::encode_goal(Term equation, std::span<const Term> existential) {
  Encoder encoder{*this, existential};
  encoder.cells.push_back({denial, 1});
  encoder.put(equation[0]);
  encoder.put(equation[1]);
  encoder.close(0);
  reserved_.include(equation);
  letters_[denial].term = equation;
  return std::move(encoder.cells);
}

std::vector<std::pair<Flat, Flat>> Alphabet::define_subterms(Term equation,
                                                             std::span<const Term> existential) {
  Encoder encoder{*this, existential};
  std::vector<std::pair<Flat, Flat>> equations;
  for (const Term side : equation.arguments()) encoder.define(side, equations);
  return equations;
}

Sort Decoder::decode_sort(Ref sort) {
  TermStore& store = alphabet_.store();
  if (sort->is_variable() || sort->letter == Alphabet::least) {
    Sort& variable = sort_variables_[sort->letter];
    if (!variable) variable = store.sort_variable(next_.sorts++);
    return variable;
  }
  const Sort example = alphabet_[sort->letter].sort;
  if (example.arguments().empty()) return example;
  std::vector<Sort> arguments;
  for (Ref part = sort + 1; part != after(sort); part = after(part)) arguments.push_back(decode_sort(part));
  return store.sort(example.constructor(), arguments);
}

Substitution Decoder::sort_instance(Ref term) {
  const LetterInfo& info = alphabet_[term->letter];
  Substitution instance;
  if (info.sort_variables.empty()) return instance;
  Ref part = term + 1;
  while (part->letter != Alphabet::sorts) part = after(part);
  ++part;
  for (const Sort variable : info.sort_variables) {
    instance.bind(variable, decode_sort(part));
    part = after(part);
  }
  return instance;
}

std::optional<Sort> Decoder::sort_of(Ref term) {
  if (term->is_variable() || term->letter == Alphabet::least) return std::nullopt;
  const LetterInfo& info = alphabet_[term->letter];
  if (info.kind == LetterKind::symbol)
    return sort_instance(term).apply(alphabet_.store(), info.symbol->result);
  return info.term ? info.term.sort() : alphabet_.store().bool_sort();
}

Term Decoder::decode(Ref term, Sort sort) {
  TermStore& store = alphabet_.store();
  if (term->is_variable() || term->letter == Alphabet::least) {
    Term& variable = variables_[{term->letter, sort}];
    if (!variable) variable = store.variable(next_.terms++, sort);
    return variable;
  }
  const LetterInfo& info = alphabet_[term->letter];
  if (info.kind == LetterKind::absurdity) return store.truth(false);
  if (info.kind == LetterKind::denial) {
    const Term left = decode(term + 1, info.term[0].sort());
    return store.equal(left, decode(after(term + 1), left.sort()));
  }
  if (info.kind != LetterKind::symbol) return info.term;
  const Substitution instance = sort_instance(term);
  ArgumentBuffer arguments(info.symbol.arity());
  Ref part = term + 1;
  for (std::size_t i = 0; i < info.symbol.arity(); ++i, part = after(part)) {
    arguments[i] = decode(part, instance.apply(store, info.symbol->domain[i]));
  }
  return store.make(info.symbol, sort, arguments.span());
}

}  // namespace tacit::completion
