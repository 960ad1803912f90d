#include "syntax/core/inference.hpp"

#include <algorithm>

namespace tacit::syntax {
namespace {

/// Choosing between overloaded names is NP-hard. Past this many steps the user is asked for a sort.
constexpr std::uint64_t overload_search_steps = 2'000'000;

}  // namespace

Local& Inference::add_local(const Word& name, Type type) {
  const auto number = static_cast<std::uint32_t>(phrase_.locals.size());
  return phrase_.locals.emplace_back(Local{.name = name, .type = type, .number = number});
}

void Inference::enter(std::string_view name, Local& local) {
  visible_[name].push_back({&local, entered_.size()});
  entered_.push_back(name);
}

void Inference::leave_to(std::size_t depth) {
  for (; entered_.size() > depth; entered_.pop_back()) visible_[entered_.back()].pop_back();
}

Local* Inference::find(std::string_view name, std::size_t depth) const {
  const auto found = entered_.empty() ? visible_.end() : visible_.find(name);
  const bool is_there =
      found != visible_.end() && !found->second.empty() && found->second.back().depth >= depth;
  return is_there ? found->second.back().local : nullptr;
}

std::vector<std::string> Inference::names_in_scope() const { return {entered_.begin(), entered_.end()}; }

Node& Inference::add(Node::Kind kind, const Word& word, Few<Node*> parts) {
  budget_.spend();
  return phrase_.nodes.emplace_back(Node{.kind = kind,
                                         .word = word,
                                         .start = {word.line, word.column},
                                         .type = sorts_.unknown(),
                                         .parts = std::move(parts)});
}

Node& Inference::add_use(const Word& word, Local& local) {
  budget_.spend();
  return phrase_.nodes.emplace_back(Node{.kind = Node::Kind::local,
                                         .word = word,
                                         .start = {word.line, word.column},
                                         .type = local.type,
                                         .locals = {&local}});
}

Node& Inference::add_binder(Node::Kind kind, const Word& word, Few<Local*> locals, Few<Node*> parts) {
  Node& node = add(kind, word, std::move(parts));
  node.locals = std::move(locals);
  node.type = node.parts.back()->type;
  if (kind != Node::Kind::lambda) return node;
  std::vector<Type> profile;
  for (const Local* parameter : node.locals) profile.push_back(parameter->type);
  profile.push_back(node.type);
  node.type = sorts_.function(profile, store_);
  return node;
}

bool Inference::require(const Node& node, Type type) {
  const Unifier::Mark mark = sorts_.mark();
  if (sorts_.unify(node.type, type)) return true;
  sorts_.undo(mark);
  return false;
}

std::optional<Clash> Inference::unify_with(const Node& node, const Meaning& meaning,
                                           Unifier::Instance& instance) {
  for (std::size_t i = 0; i <= node.parts.size(); ++i) {
    const bool is_result = i == node.parts.size();
    const Type wanted = sorts_.instantiate(
        is_result ? meaning.result : meaning.domain[std::min(i, meaning.domain.size() - 1)], instance);
    if (!require(is_result ? node : *node.parts[i], wanted)) return Clash{i, wanted};
  }
  return std::nullopt;
}

std::optional<Clash> Inference::adopt(Node& node, const Meaning& meaning, Unifier::Instance& instance) {
  node.symbol = meaning.symbol;
  node.build = meaning.build;
  return unify_with(node, meaning, instance);
}

bool Inference::fits(const Node& node, const Meaning& meaning) {
  const Unifier::Mark mark = sorts_.mark();
  Unifier::Instance instance;
  const bool clashes = unify_with(node, meaning, instance).has_value();
  sorts_.undo(mark);
  return !clashes;
}

/// The meaning fits.
void Inference::take(Node& node, const Meaning& meaning) {
  Unifier::Instance instance;
  adopt(node, meaning, instance);
}

Few<Meaning> Inference::fitting(const Node& node, const Few<Meaning>& meanings) {
  Few<Meaning> left;
  for (const Meaning& meaning : meanings) {
    if (fits(node, meaning)) left.push_back(meaning);
  }
  return left;
}

/// It sweeps up and down in turn, since sorts flow both ways.
std::optional<Undecided> Inference::propagate(std::vector<Undecided>& choices) {
  for (std::size_t before = 0; before != choices.size();) {
    before = choices.size();
    std::vector<Undecided> open;
    for (; !choices.empty(); choices.pop_back()) {
      Node& node = *choices.back().node;
      Few<Meaning> left = fitting(node, choices.back().meanings);
      if (left.empty()) return choices.back();
      if (left.size() == 1) {
        take(node, left[0]);
      } else {
        open.push_back({&node, std::move(left)});
      }
    }
    choices = std::move(open);
  }
  return std::nullopt;
}

/// Adds the ways to make all the choices, and stops at the second.
void Inference::search(std::vector<Undecided> choices, std::vector<Reading>& readings) {
  if (propagate(choices)) return;
  if (choices.empty()) {
    Reading& reading = readings.emplace_back();
    for (const Undecided& choice : choices_) {
      const auto is_taken = [&](const Meaning& meaning) {
        return meaning.symbol == choice.node->symbol && fits(*choice.node, meaning);
      };
      reading.push_back(static_cast<std::size_t>(std::ranges::find_if(choice.meanings, is_taken) -
                                                 choice.meanings.begin()));
    }
    return;
  }
  const Undecided choice = std::move(choices.back());
  choices.pop_back();
  const Unifier::Mark mark = sorts_.mark();
  for (std::size_t i = 0; i < choice.meanings.size() && readings.size() < 2; ++i) {
    take(*choice.node, choice.meanings[i]);
    search(choices, readings);
    sorts_.undo(mark);
  }
}

std::optional<Undecided> Inference::resolve() {
  if (std::optional<Undecided> impossible = propagate(choices_)) return impossible;
  if (choices_.empty()) return std::nullopt;
  std::ranges::sort(choices_, {}, [](const Undecided& choice) { return choice.node->type; });
  std::vector<Reading> readings;
  if (!budget_.within(overload_search_steps, [&] { search(choices_, readings); })) {
    return Undecided{choices_.front().node, choices_.front().meanings, true};
  }
  if (readings.empty()) return choices_.back();
  for (std::size_t i = 0; i < choices_.size(); ++i) {
    const Meaning& first = choices_[i].meanings[readings.front()[i]];
    if (readings.front()[i] != readings.back()[i])
      return Undecided{choices_[i].node, {first, choices_[i].meanings[readings.back()[i]]}, true};
    take(*choices_[i].node, first);
  }
  choices_.clear();
  return std::nullopt;
}

}  // namespace tacit::syntax
