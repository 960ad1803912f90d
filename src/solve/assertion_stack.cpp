#include "solve/assertion_stack.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "api/tasks.hpp"
#include "report/answers.hpp"
#include "report/strings.hpp"
#include "syntax/core/rules.hpp"
#include "syntax/smtlib/commands.hpp"
#include "syntax/smtlib/goals.hpp"

namespace tacit::solve {
namespace {

namespace smtlib = syntax::smtlib;

const char* word_for(Satisfiability answer) {
  return std::array{"sat", "unsat", "unknown"}.at(static_cast<std::size_t>(answer));
}

/// Only a name for the whole formula makes it a candidate for a core.
std::string label_of(const Tree& formula) {
  if (formula.head() != "!") return "";
  for (std::size_t i = 2; i + 1 < formula.size(); ++i) {
    if (formula[i].text() == ":named") return std::string(formula[i + 1].text());
  }
  return label_of(formula[1]);
}

void append_text(const Tree& tree, std::string& text) {
  text += tree.is_list() ? "(" : tree.text();
  for (std::size_t i = 0; i < tree.size(); ++i) append_text(tree[i], text += i > 0 ? " " : "");
  if (tree.is_list()) text += ')';
}

}  // namespace

std::string text_of(const Tree& tree) {
  std::string text;
  append_text(tree, text);
  return text;
}

AssertionStack::AssertionStack(const syntax::Source& file, Budget& budget)
    : draft_(budget, Language::smtlib, std::make_shared<const TermStore>()), scope_(file, draft_, options_) {}

void AssertionStack::start_command(std::size_t bytes) {
  scope_.start_command();
  scope_.allow_for(bytes);
}

void AssertionStack::forget_answer() {
  valuation_.reset();
  decision_.reset();
  if (!assumptions_.empty()) decider_.lemmas().retract_from(assumptions_.front().number);
  assumptions_.clear();
}

bool AssertionStack::declare(const Tree& command) {
  try {
    return smtlib::run_declaration(command, scope_);
  } catch (const syntax::Unsupported& unsupported) {
    smtlib::abandon(command, unsupported.feature, scope_);
  } catch (const Abandoned&) {
    smtlib::abandon(command, syntax::too_deep, scope_);
  }
  return true;
}

AssertionStack::Assertion AssertionStack::make_assertion(const Formula& formula, std::string label) {
  const std::size_t number = next_number_++;
  try {
    return {number, level_, label, conjuncts_of(draft_, formula, number)};
  } catch (const Abandoned&) {
    return {number, level_, label, {{{.unsupported = syntax::too_deep}, number}}};
  }
}

void AssertionStack::add_assertion(const Tree& command) {
  std::optional<Assertion> made;
  const std::string obstacle = api::reason_for_stopping([&] {
    const Formula formula = smtlib::read_statement(command, "an assertion", scope_);
    made = make_assertion(command.head() == "assert-not" ? smtlib::denial_of(draft_, formula) : formula,
                          label_of(command.items().back()));
  });
  if (!made) return add_unread(obstacle);
  forget_answer();
  assertions_.push_back(std::move(*made));
}

void AssertionStack::add_unread(const std::string& obstacle) {
  forget_answer();
  assertions_.push_back(
      make_assertion({.unsupported = "a command that was not read (" + obstacle + ")"}, ""));
}

void AssertionStack::add_unread_for_good(const std::string& obstacle) {
  add_unread(obstacle);
  lasting_loss_ = std::pair(assertions_.size() - 1, obstacle);
}

void AssertionStack::change_level(const Tree& command) {
  const bool clears = command.head() == "reset-assertions";
  level_ = clears ? 0 : smtlib::level_after(command, level_, scope_);
  forget_answer();
  for (; !assertions_.empty() && (clears || assertions_.back().level > level_); assertions_.pop_back())
    decider_.lemmas().retract_from(assertions_.back().number);
  clears ? scope_.reset(true) : scope_.set_level(level_);
  if (lasting_loss_ && lasting_loss_->first >= assertions_.size()) add_unread_for_good(lasting_loss_->second);
}

Conjuncts AssertionStack::in_force() const {
  Conjuncts set;
  for (const std::deque<Assertion>* stack : {&assertions_, &assumptions_}) {
    for (const Assertion& assertion : *stack) {
      for (const Conjunct& conjunct : assertion.conjuncts) set.push_back(&conjunct);
    }
  }
  return set;
}

std::string AssertionStack::check_sat(const Tree& command) {
  const bool has_list = command.head() == "check-sat-assuming";
  scope_.expect(!has_list || (command.size() == 2 && command[1].is_list()), command,
                "(check-sat-assuming (TERM...))");
  std::deque<Assertion> assumptions;
  // Z3 takes assumptions in `check-sat` itself.
  for (const Tree& tree : has_list ? command[1].items() : command.items().subspan(1))
    assumptions.push_back(
        make_assertion(smtlib::read_formula(tree, tree, "an assumption", scope_), text_of(tree)));
  forget_answer();
  assumptions_ = std::move(assumptions);
  return word_for(decision_.emplace(decider_.decide(in_force())).answer);
}

const Decision& AssertionStack::answer_for(const Tree& command, Satisfiability needed) {
  if (decision_ && decision_->answer == needed) return *decision_;
  scope_.fail(command.place(),
              fmt::format("`{}` needs the answer `{}` for the present assertions",
                          text_of(command[command.head() == "get-info" ? 1 : 0]), word_for(needed)));
}

Valuation& AssertionStack::valuation_for(const Tree& command) {
  const Decision& decision = answer_for(command, Satisfiability::sat);
  return valuation_ ? *valuation_ : valuation_.emplace(scope_, decision.solution);
}

std::string AssertionStack::get_model(const Tree& command) { return valuation_for(command).definitions(); }

std::string AssertionStack::get_value(const Tree& command) {
  scope_.expect(command.size() == 2 && command[1].size() > 0, command, "(get-value (TERM...))");
  Valuation& valuation = valuation_for(command);
  std::vector<Term> terms;
  for (const Tree& tree : command[1].items()) {
    const smtlib::Lowered lowered = smtlib::read_term(tree, {.open = true}, nullptr, tree.place(), scope_);
    if (lowered.term.is_polymorphic())
      scope_.fail(tree.place(), "the sort of this term is ambiguous; give it with `(as NAME SORT)`");
    terms.push_back(syntax::finished(draft_, lowered.term, lowered.context));
  }
  std::vector<std::string> pairs = valuation.values(terms);
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    if (pairs[i].empty()) scope_.fail(command[1][i].place(), "the value of this term is not known");
    pairs[i] = fmt::format("({} {})", text_of(command[1][i]), pairs[i]);
  }
  return "(" + report::joined(pairs, " ") + ")";
}

std::string AssertionStack::get_core(const Tree& command) {
  const Decision& decision = answer_for(command, Satisfiability::unsat);
  std::map<std::size_t, std::string> labels;
  for (const Assertion& each : assumptions_) labels[each.number] = each.label;
  for (const Assertion& each : assertions_) {
    if (!each.label.empty() && command.head() == "get-unsat-core") labels[each.number] = each.label;
  }
  std::vector<std::size_t> candidates;
  for (const auto& entry : labels) candidates.push_back(entry.first);
  std::vector<std::string> core;
  for (const std::size_t number : decider_.core(in_force(), candidates, decision.seconds))
    core.push_back(labels[number]);
  return "(" + report::joined(core, " ") + ")";
}

std::string AssertionStack::reason_unknown(const Tree& command) {
  const std::string& reason = answer_for(command, Satisfiability::unknown).reason;
  if (reason.starts_with("time limit")) return "timeout";
  if (reason.starts_with("memory limit")) return "memout";
  return "(incomplete " + report::smtlib_string(reason) + ")";
}

}  // namespace tacit::solve
