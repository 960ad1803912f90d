#include "report/result.hpp"

#include <algorithm>

#include "report/strings.hpp"
#include "syntax/printer.hpp"

namespace tacit::report {
namespace {

/// The role of a TPTP formula follows its name.
bool is_negated_conjecture(const Theory& theory, const Goal& goal) {
  // The clauses of a problem are one set, so with several denials no single one decides its status.
  if (theory.language() != Language::tptp || !goal.position.file || theory.goals.size() > 1) return false;
  std::string_view text = goal.position.file->text;
  for (std::uint32_t line = 1; line < goal.position.line; ++line) text.remove_prefix(text.find('\n') + 1);
  const std::size_t role = text.find_first_not_of(", \t\n", text.find(','));
  return role == std::string_view::npos || !text.substr(role).starts_with("conjecture");
}

void describe_proof(const prove::Answer& answer, Result& result) {
  for (const kernel::Theorem* lemma : kernel::lemmas_first(*answer.theorem)) {
    if (lemma != answer.theorem.get()) result.lemmas.push_back({lemma->proof().name, statement_of(*lemma)});
  }
}

void describe_refutation(const Theory& theory, const prove::Answer& answer, Result& result) {
  const Goal& goal = theory.goals[answer.goal];
  Names names = goal.names;
  syntax::name_variables(theory, goal.variables, names);
  for (std::size_t i = 0; i < answer.counterexample.size(); ++i) {
    const Term variable = goal.variables.at(i);
    const Term value = answer.counterexample[i];
    result.counterexample.push_back({names.variables[variable.index()], shown(theory, variable, names),
                                     syntax::show(theory, value.sort(), names),
                                     shown(theory, value, names, largest_shown_value)});
  }
  for (const auto& [part, value] : answer.evaluations) {
    result.evaluations.emplace_back(shown(theory, part, names), shown(theory, value, names));
  }
}

}  // namespace

std::string_view name_of(Verdict verdict) {
  switch (verdict) {
    case Verdict::proved: return "proved";
    case Verdict::refuted: return "refuted";
    case Verdict::unknown: break;
  }
  return "unknown";
}

std::size_t Tally::total() const {
  std::size_t sum = 0;
  for (const auto& entry : counts_) sum += entry.second;
  return sum;
}

std::string Tally::text() const {
  std::vector<std::string> parts;
  for (const auto& [verdict, count] : counts_)
    parts.push_back(std::to_string(count).append(" ").append(name_of(verdict)));
  return joined(parts, ", ");
}

std::string statement_of(const kernel::Theorem& theorem) {
  const kernel::Proof& proof = theorem.proof();
  if (proof.claim == kernel::Claim::reducible) {
    return "every ground instance of " + shown(theorem.theory(), proof.subject, proof.names) +
           " is reducible";
  }
  TermStore store(proof.store);
  return shown(theorem.theory(), formula_of(store, theorem.statement()), proof.names);
}

std::vector<std::string> assumptions_of(const Theory& theory, const prove::Answer& answer) {
  std::vector<std::string> names;
  if (answer.theorem) {
    for (const std::size_t index : answer.theorem->assumptions()) names.push_back(theory.goals[index].name);
  }
  for (const Symbol symbol : answer.assumed_terminating) names.push_back("termination of " + symbol.name());
  return names;
}

Result describe(const Theory& theory, const prove::Answer& answer, double seconds) {
  const Goal& goal = theory.goals[answer.goal];
  Result result{.file = theory.source->path,
                .goal = goal.name,
                .statement = goal.term ? shown(theory, goal.term, goal.names) : "",
                .kind = goal.kind,
                .negated = is_negated_conjecture(theory, goal),
                .verdict = answer.verdict,
                .seconds = seconds};
  if (answer.verdict == Verdict::proved) describe_proof(answer, result);
  if (answer.verdict == Verdict::refuted) describe_refutation(theory, answer, result);
  result.assumes = assumptions_of(theory, answer);
  if (answer.verdict != Verdict::unknown) return result;
  result.reason = answer.reason;
  if (answer.stuck) result.stuck = shown(theory, answer.stuck);
  for (const Term lemma : answer.suggestions) result.suggestions.push_back(shown(theory, lemma));
  return result;
}

}  // namespace tacit::report
