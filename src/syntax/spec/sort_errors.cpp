// The messages of sort inference. A clash shows both sorts, with a note on where each came from.
#include <fmt/format.h>

#include <algorithm>

#include "syntax/spec/inference.hpp"

namespace tacit::syntax::spec {
namespace {

constexpr std::size_t max_listed_meanings = 8;

bool share_sort_variable(Sort a, Sort b) {
  if (!a.is_polymorphic() || !b.is_polymorphic()) return false;
  if (!a.is_variable())
    return std::ranges::any_of(a.arguments(), [&](Sort part) { return share_sort_variable(part, b); });
  return b.is_variable() ? a == b : share_sort_variable(b, a);
}

void list_meanings(const Scope& scope, const Few<Meaning>& meanings, std::vector<Diagnostic>& diagnostics) {
  for (std::size_t i = 0; i < std::min(meanings.size(), max_listed_meanings); ++i) {
    diagnostics.push_back(scope.declaration_note(meanings[i].symbol));
  }
}

}  // namespace

std::string Inference::describe(NodeId node) const {
  const Expression& expression = nodes_[node];
  if (expression.kind == Expression::Kind::annotation) return "the annotated term";
  return fmt::format("{}`{}`", expression.arguments.empty() ? "" : "the result of ", expression.word.text);
}

void Inference::note_origin(NodeId node, std::vector<Diagnostic>& diagnostics) const {
  const Facts& facts = facts_[node];
  if (facts.variable) {
    const Word& name = variables_[*facts.variable].declared;
    diagnostics.push_back({Severity::note, site_.at(name), fmt::format("`{}` is declared here", name.text)});
  } else if (facts.meaning.symbol && !facts.meaning.symbol.is_builtin()) {
    diagnostics.push_back(scope_.declaration_note(facts.meaning.symbol));
  }
}

void Inference::require(NodeId node, Type type, std::string_view demand, std::optional<NodeId> source) {
  const Unifier::Mark mark = sorts_.mark();
  if (sorts_.unify(facts_[node].type, type)) return;
  sorts_.undo(mark);
  std::vector<Diagnostic> diagnostics{
      {Severity::error, site_.at(nodes_[node].word),
       fmt::format("{} has sort {}, but {} sort {}", describe(node), sorts_.show(facts_[node].type), demand,
                   sorts_.show(type))}};
  note_origin(node, diagnostics);
  if (source) note_origin(*source, diagnostics);
  throw InputError(std::move(diagnostics));
}

/// Finds the first argument that does not fit.
InputError Inference::mismatch(NodeId node, Meaning meaning) {
  const Expression& call = nodes_[node];
  const std::vector<Sort>& domain = meaning.symbol->domain;
  Unifier::Instance instance;
  for (std::size_t i = 0; i < domain.size(); ++i) {
    std::optional<NodeId> source;  // an earlier argument that has a say in this one's sort
    for (std::size_t j = i; j-- > 0;) {
      if (share_sort_variable(domain[j], domain[i])) source = call.arguments[j];
    }
    const std::string demand = meaning.symbol->builtin == Builtin::equal
                                   ? fmt::format("the other side of `{}` has", call.word.text)
                               : meaning.symbol->builtin != Builtin::ite
                                   ? fmt::format("argument {} of `{}` must have", i + 1, call.word.text)
                               : i == 0 ? "the condition of `if` must have"
                                        : "the other branch has";
    try {
      require(call.arguments[i], sorts_.instantiate(domain[i], instance), demand, source);
    } catch (const InputError& error) {
      std::vector<Diagnostic> diagnostics = error.diagnostics();
      if (!meaning.symbol.is_builtin()) diagnostics.push_back(scope_.declaration_note(meaning.symbol));
      return InputError(std::move(diagnostics));
    }
  }
  return no_meaning({node, {meaning}});
}

InputError Inference::no_meaning(const Choice& choice) {
  const Expression& call = nodes_[choice.node];
  std::string profile;
  for (const NodeId argument : call.arguments)
    profile += (profile.empty() ? "" : ", ") + sorts_.show(facts_[argument].type);
  profile += (profile.empty() ? "" : " -> ") + sorts_.show(facts_[choice.node].type);
  std::vector<Diagnostic> diagnostics{
      {Severity::error, site_.at(call.word),
       fmt::format("no declaration of `{}` fits here, where it must be {}", call.word.text, profile)}};
  list_meanings(scope_, scope_.meanings(call.word, call.arguments.size(), site_), diagnostics);
  return InputError(std::move(diagnostics));
}

InputError Inference::ambiguous(NodeId node, const Few<Meaning>& meanings) const {
  const Word& name = nodes_[node].word;
  std::vector<Diagnostic> diagnostics{
      {Severity::error, site_.at(name),
       fmt::format("`{}` is ambiguous here; write `(TERM : SORT)` to choose", name.text)}};
  list_meanings(scope_, meanings, diagnostics);
  return InputError(std::move(diagnostics));
}

}  // namespace tacit::syntax::spec
