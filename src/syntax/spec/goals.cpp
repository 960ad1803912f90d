// The statements that ask or state something, and their hints.
#include <fmt/format.h>

#include "syntax/core/quantifiers.hpp"
#include "syntax/core/rules.hpp"
#include "syntax/files.hpp"
#include "syntax/spec/elaborator.hpp"
#include "syntax/spec/statements.hpp"

namespace tacit::syntax::spec {
namespace {

GoalKind goal_kind(Keyword keyword) {
  switch (keyword) {
    case Keyword::lemma: return GoalKind::lemma;
    case Keyword::conjecture: return GoalKind::conjecture;
    case Keyword::require:
    case Keyword::assume: return GoalKind::assumption;
    case Keyword::identity: return GoalKind::identity;
    case Keyword::reducible: return GoalKind::reducible;
    default: return GoalKind::evaluation;
  }
}

void claim_goal_name(const Word& name, const Site& site) {
  auto& [line, column] = site.file->goals[name.text];
  if (line > 0) {
    throw site.error(name, fmt::format("there is already a goal called `{}`", name.text),
                     site.at({"", line, column}), "the first one is here");
  }
  line = name.line;
  column = name.column;
}

/// The variables of a `forall` that can move to the front join those of the goal.
void finish_binders(Draft& draft, Goal& goal, const Enclosure& written) {
  TermStore& store = draft.store();
  const Opened opened =
      goal.kind == GoalKind::evaluation ? Opened{goal.term} : open_quantifiers(draft, goal.term);
  const std::size_t free = goal.variables.size();
  Enclosure context = written;
  context.names.variables.resize(free);
  std::unordered_map<Term, Term> own;
  const auto adopt = [&](Term bound) {
    if (!own.contains(bound))
      own[bound] = context.add_variable(store, written.names.variables[bound.index()], bound.sort());
    return own[bound];
  };
  for (const Term bound : opened.variables) goal.variables.push_back(adopt(bound));
  make_distinct(context.names.variables);
  goal.names = context.names;
  const Term term = draft.rebuild(opened.body, [&](Term part, std::span<const Term> arguments) {
    return part.is_variable() && part.index() >= free ? adopt(part) : store.remake(part, arguments);
  });
  goal.term = finished(draft, term, context);
}

/// It is read once the goal's sorts are settled, so that it cannot narrow them.
Term read_induction(Scope& scope, const Tree& tree, const Goal& goal, const Site& site) {
  Elaborator terms(scope, site);
  terms.fix_variables(goal.variables, goal.names);
  const Node& root = terms.read(tree);
  terms.forbid_abstract_values();
  terms.settle(goal.name, tree.word);
  const Term term = terms.forms().has_binders ? Term() : terms.lower(root);
  if (!term || !(term.is_variable() ||
                 (!term.head().is_builtin() && term.head()->role == Role::operation && term.arity() > 0))) {
    throw site.error(
        root.word, "induction is on a variable of the goal, or on a call of an op whose recursion to follow");
  }
  return term;
}

/// The goals above that a name means: that of this file, or else those of its imports.
void find_lemmas(Scope& scope, const Word& name, const Site& site, std::vector<std::size_t>& identities) {
  Contents& contents = scope.contents();
  const bool is_own = site.file->goals.find(name.text) != nullptr;
  const auto is_meant = [&](const Items<Goal>::Item& item) {
    const Goal& goal = item.value;
    if (!item.site.is_seen_by(*site.file) || goal.kind == GoalKind::evaluation ||
        goal.kind == GoalKind::reducible)
      return false;
    if (goal.name == name.text) return !is_own || (item.site.file == site.file && !goal.imported);
    return name.text.ends_with(goal.name) && name.text == stem_of(goal.position.file->path) + "." + goal.name;
  };
  const std::size_t before = identities.size();
  const auto gather = [&](std::string_view own_name) {
    for (const std::size_t index : contents.goals_named(own_name)) {
      const Items<Goal>::Item& item = contents.goals.all()[index];
      if (!is_meant(item)) continue;
      identities.push_back(item.identity);
      scope.note_reference(name, site, item.value.position);
    }
  };
  gather(name.text);
  if (const std::size_t dot = name.text.rfind('.'); dot != std::string_view::npos)
    gather(name.text.substr(dot + 1));
  if (identities.size() > before || std::ranges::any_of(contents.requirements.all(), is_meant)) return;
  if (site.file->faulty_goals.contains(name.text)) throw AlreadyReported();
  std::vector<std::string> known;
  for (const auto* item : contents.goals.seen_by(*site.file)) known.push_back(item->value.name);
  throw site.error(name, fmt::format("no lemma above this goal is called `{}`{}", name.text,
                                     suggestion(name.text, known, scope.budget())));
}

void elaborate(Scope& scope, const Statement& statement, const Site& site, Goal& goal) {
  Elaborator terms(scope, site);
  const Node& root = terms.read(statement.trees[0]);
  if (goal.kind != GoalKind::evaluation) terms.forbid_abstract_values();
  if (goal.kind == GoalKind::identity) terms.require_equality(root, "an identity");
  if (goal.kind != GoalKind::evaluation && goal.kind != GoalKind::reducible)
    terms.require(root, scope.store().bool_sort(), "a formula must have");
  if (terms.forms().has_binders &&
      (goal.kind == GoalKind::reducible || (goal.kind == GoalKind::identity && terms.forms().quantifier))) {
    throw site.error(statement.start,
                     goal.kind == GoalKind::identity
                         ? "an identity cannot have a quantifier"
                         : "the term after `reducible` cannot have `let`, `case` or a quantifier");
  }
  terms.settle(goal.name, statement.start);
  try {
    goal.term = terms.lower(root);
    goal.variables = terms.variables();
    goal.names = terms.context().names;
    if (terms.forms().has_binders) finish_binders(scope.draft(), goal, terms.context());
  } catch (const Abandoned&) {
    if (statement.keyword == Keyword::require) throw;
    goal = {.kind = goal.kind,
            .name = goal.name,
            .position = goal.position,
            .unsupported = fmt::format("a term with variables that is more than {} deep, numerals included",
                                       Term::max_open_depth)};
  }
}

}  // namespace

Goal read_goal(Scope& scope, PlainTerms* plain, const Statement& statement, const Site& site) {
  Goal goal{.kind = goal_kind(statement.keyword), .name = "eval", .position = site.at(statement.start)};
  if (goal.kind != GoalKind::evaluation) {
    claim_goal_name(statement.label, site);
    goal.name = statement.label.text;
  }
  if (plain != nullptr && goal.kind <= GoalKind::assumption && plain->read_formula(statement, site)) {
    goal.term = plain->terms[0];
    goal.variables = plain->variables;
    goal.names = std::move(plain->context.names);
  } else {
    elaborate(scope, statement, site, goal);
  }
  if (!goal.term) return goal;
  if (statement.induction != nullptr)
    goal.hints.induction = read_induction(scope, *statement.induction, goal, site);
  for (const Word& name : statement.names) find_lemmas(scope, name, site, goal.hints.lemmas);
  return goal;
}

}  // namespace tacit::syntax::spec
