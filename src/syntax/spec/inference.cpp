#include "syntax/spec/inference.hpp"

#include <algorithm>

#include "syntax/spec/lexicon.hpp"

namespace tacit::syntax::spec {
namespace {

/// Choosing between overloaded names is NP-hard. Past this many steps the user is asked for a sort.
constexpr std::uint64_t overload_search_steps = 2'000'000;
constexpr std::uint64_t max_abstract_value = 1'000'000'000;

}  // namespace

NodeId Inference::add(const Tree& term) {
  const auto first = static_cast<NodeId>(nodes_.size());
  const FixityOf fixity_of = [&](const Word& name) { return scope_.fixity(name, site_); };
  const NodeId root = flatten(term, fixity_of, site_, scope_.store(), nodes_, budget_);
  facts_.resize(nodes_.size());
  for (NodeId node = first; node <= root; ++node) infer(node);
  return root;
}

void Inference::infer(NodeId node) {
  const Expression& expression = nodes_[node];
  if (expression.kind == Expression::Kind::name && infer_variable(node)) return;
  facts_[node].type = sorts_.unknown();
  switch (expression.kind) {
    case Expression::Kind::abstract: return;
    case Expression::Kind::built_in:
      adopt_or_fail(node, {scope_.store().symbol(expression.builtin), {}});
      return;
    case Expression::Kind::annotation:
      facts_[node].type = written_sort(*expression.sort);
      require(expression.arguments[0], facts_[node].type, "it is said to have", std::nullopt);
      return;
    case Expression::Kind::name: break;
  }
  Choice choice{node, scope_.meanings(expression.word, expression.arguments.size(), site_)};
  if (choice.meanings.size() > 1) {
    Few<Meaning> left = fitting(choice);
    if (left.empty()) throw no_meaning(choice);
    choice.meanings = std::move(left);
  }
  if (choice.meanings.size() == 1) {
    adopt_or_fail(node, choice.meanings[0]);
  } else {
    choices_.push_back(std::move(choice));
  }
}

bool Inference::infer_variable(NodeId node) {
  if (!nodes_[node].arguments.empty()) return false;
  const std::string_view name = nodes_[node].word.text;
  const auto declared = site_.file->variables.find(name);
  if (declared == site_.file->variables.end()) return false;
  if (declared->second.sort == nullptr) throw AlreadyReported();
  const auto [number, is_new] = variable_numbers_.try_emplace(name, variables_.size());
  if (is_new) variables_.push_back({declared->second.name, written_sort(*declared->second.sort)});
  facts_[node].variable = number->second;
  facts_[node].type = variables_[number->second].type;
  return true;
}

Type Inference::written_sort(const Tree& sort) {
  budget_.spend();
  const SortConstructor* constructor = scope_.sort_named(sort, site_);
  if (constructor == nullptr) return sorts_.named(sort.word.text);
  std::vector<Type> arguments;
  for (const Tree& child : sort.children) arguments.push_back(written_sort(child));
  return sorts_.known(*constructor, std::move(arguments));
}

bool Inference::adopt(NodeId node, Meaning meaning) {
  Unifier::Instance instance;
  const Few<NodeId>& arguments = nodes_[node].arguments;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    if (!sorts_.unify(sorts_.instantiate(meaning.symbol->domain[i], instance), facts_[arguments[i]].type))
      return false;
  }
  return sorts_.unify(sorts_.instantiate(meaning.symbol->result, instance), facts_[node].type);
}

void Inference::adopt_or_fail(NodeId node, Meaning meaning) {
  const Unifier::Mark mark = sorts_.mark();
  if (!adopt(node, meaning)) {
    sorts_.undo(mark);
    throw mismatch(node, meaning);
  }
  facts_[node].meaning = meaning;
}

Few<Meaning> Inference::fitting(const Choice& choice) {
  Few<Meaning> left;
  const Unifier::Mark mark = sorts_.mark();
  for (const Meaning meaning : choice.meanings) {
    if (adopt(choice.node, meaning)) left.push_back(meaning);
    sorts_.undo(mark);
  }
  return left;
}

void Inference::require_formula(NodeId node, std::string_view what) {
  require(node, sorts_.known(scope_.store().bool_sort().constructor(), {}), std::string(what) + " must have",
          std::nullopt);
}

void Inference::require_same_sort(NodeId left, NodeId right) {
  require(right, facts_[left].type, "the left-hand side has", left);
}

/// Makes every choice that is forced, and gives one that has become impossible, if there is one.
/// It sweeps up and down in turn, since sorts flow both ways.
std::optional<Inference::Choice> Inference::propagate(std::vector<Choice>& choices) {
  for (std::size_t before = 0; before != choices.size();) {
    before = choices.size();
    std::vector<Choice> open;
    for (; !choices.empty(); choices.pop_back()) {
      const NodeId node = choices.back().node;
      Few<Meaning> left = fitting(choices.back());
      if (left.empty()) return choices.back();
      if (left.size() == 1) {
        adopt_or_fail(node, left[0]);
      } else {
        open.push_back({node, std::move(left)});
      }
    }
    choices = std::move(open);
  }
  return std::nullopt;
}

/// Adds the ways to make all the choices, and stops at the second.
void Inference::search(std::vector<Choice> choices, std::vector<Reading>& readings) {
  if (propagate(choices)) return;
  if (choices.empty()) {
    Reading& reading = readings.emplace_back();
    for (const Choice& choice : choices_) reading.push_back(facts_[choice.node].meaning);
    return;
  }
  const Choice choice = std::move(choices.back());
  choices.pop_back();
  const Unifier::Mark mark = sorts_.mark();
  for (std::size_t i = 0; i < choice.meanings.size() && readings.size() < 2; ++i) {
    adopt_or_fail(choice.node, choice.meanings[i]);
    search(choices, readings);
    sorts_.undo(mark);
  }
}

void Inference::resolve() {
  if (const std::optional<Choice> impossible = propagate(choices_)) throw no_meaning(*impossible);
  if (choices_.empty()) return;
  std::ranges::sort(choices_, {}, &Choice::node);
  std::vector<Reading> readings;
  if (!budget_.within(overload_search_steps, [&] { search(choices_, readings); })) {
    throw ambiguous(choices_.front().node, choices_.front().meanings);
  }
  if (readings.empty()) throw no_meaning(choices_.back());
  for (std::size_t i = 0; i < choices_.size(); ++i) {
    const Meaning first = readings.front()[i];
    const Meaning second = readings.back()[i];
    if (first.symbol != second.symbol) throw ambiguous(choices_[i].node, {first, second});
    adopt_or_fail(choices_[i].node, first);
  }
}

Term Inference::build(NodeId root) {
  for (; built_ <= root; ++built_) facts_[built_].term = build_node(built_);
  return facts_[root].term;
}

Term Inference::build_node(NodeId node) {
  const Expression& expression = nodes_[node];
  const Facts& facts = facts_[node];
  TermStore& store = scope_.store();
  const Sort sort = sorts_.settle(facts.type, store);
  if (!sort) {
    throw site_.error(expression.word, "the sort of " + describe(node) +
                                           " would contain itself, or be too large to work with");
  }
  if (facts.variable) {
    if (*facts.variable == variable_terms_.size())
      variable_terms_.push_back(store.variable(*facts.variable, sort));
    return variable_terms_[*facts.variable];
  }
  if (expression.kind == Expression::Kind::annotation) return facts_[expression.arguments[0]].term;
  if (expression.kind == Expression::Kind::abstract) {
    const std::optional<std::uint64_t> number =
        number_up_to(expression.word.text.substr(1), max_abstract_value);
    if (!number) throw site_.error(expression.word, "the number of this abstract value is too large");
    if (!sort.is_variable()) {
      throw site_.error(
          expression.word,
          describe(node) + " is a value of a sort variable, and cannot have sort " + sorts_.show(facts.type));
    }
    return store.abstract_value(static_cast<std::uint32_t>(*number), sort);
  }
  if (facts.meaning.successor) {
    return numeral(facts.meaning, sort, number_up_to(expression.word.text, max_peano_numeral).value_or(0));
  }
  ArgumentBuffer arguments(expression.arguments.size());
  for (std::size_t i = 0; i < expression.arguments.size(); ++i)
    arguments[i] = facts_[expression.arguments[i]].term;
  return store.make(facts.meaning.symbol, sort, arguments.span());
}

Term Inference::numeral(Meaning meaning, Sort sort, std::size_t value) {
  std::vector<Term>& made = numerals_[{meaning.successor, sort}];
  if (made.empty()) made.push_back(scope_.store().make(meaning.symbol, sort));
  while (made.size() <= value) {
    budget_.spend();
    made.push_back(scope_.store().make(meaning.successor, sort, {made.back()}));
  }
  return made[value];
}

Names Inference::names() const {
  Names names{{}, sorts_.sort_variable_names()};
  for (const UsedVariable& variable : variables_) names.variables.emplace_back(variable.declared.text);
  return names;
}

}  // namespace tacit::syntax::spec
