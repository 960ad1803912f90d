#include <algorithm>
#include <utility>

#include "check/check.hpp"
#include "check/completeness.hpp"
#include "check/survey.hpp"
#include "check/warnings.hpp"
#include "syntax/printer.hpp"

namespace tacit::check {
namespace {

constexpr double max_seconds_for_warnings = 1;

std::string counted(std::size_t count, const std::string& noun) {
  return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

Finding not_shown(const Finding& finding) {
  return {finding.property, Answer::unknown, "not shown: " + finding.argument};
}

void append(std::vector<std::string>& lines, const std::vector<std::string>& more) {
  lines.insert(lines.end(), more.begin(), more.end());
}

class TheoryCheck {
 public:
  TheoryCheck(const Theory& theory, const SideProverFactory& provers)
      : theory_(theory), provers_(provers), store_(std::make_shared<TermStore>(theory.store())) {}

  Finding check(Property property, const Limits& limits) {
    Budget budget(limits);
    Finding finding{property};
    try {
      finding = check(property, budget);
      if (has_tried_rules_alone_ && prepared_ && finding.answer == Answer::yes) {
        finding.argument += " (without the equations, which follow from the rules by induction)";
      }
    } catch (const LimitReached& limit) {
      finding.argument = limit.what();
    } catch (const Abandoned& reason) {
      finding.argument = reason.what();
    }
    finding.seconds = budget.seconds_used();
    return finding;
  }

  /// They are a courtesy, so running out of time only means that there are none.
  std::vector<Diagnostic> warnings(Limits limits, bool is_convergent) {
    limits.seconds = std::min(limits.seconds, max_seconds_for_warnings);
    Budget budget(limits);
    try {
      if (!prepared_ || theory_.language() == Language::smtlib) return {};
      is_convergent = is_convergent && (!is_unsorted() || has_constant());
      const SideProver none;
      Survey survey(*prepared_, *store_, budget, none, {});
      for (std::size_t i = 0; i < standings_.size(); ++i) survey.assess(i, standings_[i]);
      return find_idle_rules(survey.context(), is_convergent);
    } catch (const LimitReached&) {
      return {};
    } catch (const Abandoned&) {
      return {};
    }
  }

 private:
  Finding check(Property property, Budget& budget) {
    if (is_unsorted() && !theory_.equations().empty()) return with_improper_rule(property);
    if (is_unsorted() && !has_constant() &&
        (property == Property::ground_confluence || property == Property::completeness)) {
      return {property, Answer::yes, "there is no constant, and so no ground term"};
    }
    if (!is_prepared_) {
      System as_written(theory_, theory_.symbols());
      if (!theory_.equations().empty()) conflict_ = find_conflict_as_written(as_written, *store_, budget);
      if (!conflict_) prepared_ = prepare(std::move(as_written), *store_, budget);
      is_prepared_ = true;
    }
    if (conflict_) {
      if (property != Property::confluence && property != Property::ground_confluence) {
        return not_shown(
            {property, Answer::unknown, "the equations are not completed while two rules disagree"});
      }
      conflict_->property = property;
      return *conflict_;
    }
    if (!prepared_ && !std::exchange(has_tried_rules_alone_, true) && equations_follow(budget)) {
      prepared_ = PreparedSystem{without_equations(System(theory_, theory_.symbols())), {}};
    }
    if (!prepared_) return not_shown({property, Answer::unknown, "the equations could not be completed"});
    const auto depth_if = [](bool wanted) { return wanted ? Depth::thorough : Depth::quick; };
    const bool is_confluence = property == Property::confluence || property == Property::ground_confluence;
    const SideProver prover = provers_ ? provers_(store_, budget) : SideProver();
    Survey survey(*prepared_, *store_, budget, prover,
                  {.depths = {depth_if(property == Property::completeness),
                              depth_if(property == Property::termination), depth_if(is_confluence)},
                   .explains = true});
    if (property == Property::completeness && is_unsorted()) return unsorted_completeness(survey.context());
    standings_.resize(survey.groups().size());
    for (std::size_t i = 0; i < standings_.size(); ++i) {
      survey.assess(i, standings_[i]);
      const Finding& finding = of(property, standings_[i]);
      if (finding.answer == Answer::no && property != Property::completeness) return finding;
    }
    return is_confluence                       ? confluence(property)
           : property == Property::termination ? termination()
                                               : completeness();
  }

  /// A rewrite system's "rule" that starts from a variable, or brings in a new one, always loops.
  [[nodiscard]] Finding with_improper_rule(Property property) const {
    const Equation& rule = theory_.equations().front();
    const std::string fault = rule.lhs.is_variable()
                                  ? "a left-hand side is a variable"
                                  : "a right-hand side has a variable that its left-hand side lacks";
    if (property != Property::termination) return not_shown({property, Answer::unknown, fault});
    Term result = rule.rhs;
    for (const Term variable : variables_of(rule.rhs)) {
      if (!contains(rule.lhs, variable)) result = replace_all(*store_, result, variable, rule.lhs);
    }
    const std::string start = syntax::show(theory_, rule.lhs, rule.names);
    return {property,
            Answer::no,
            fault + ", so " + start + " rewrites to a term that holds an instance of itself",
            {"   " + start, "-> " + syntax::show(theory_, result, rule.names)},
            start,
            rule.position};
  }

  /// Whether the rules alone are convergent, and the equations are inductive theorems of them.
  bool equations_follow(Budget& budget) {
    const SideProver prover = provers_ ? provers_(store_, budget) : SideProver();
    Survey survey({without_equations(System(theory_, theory_.symbols())), {}}, *store_, budget, prover,
                  {.depths = {Depth::thorough, Depth::thorough, Depth::thorough}});
    for (std::size_t i = 0; i < survey.groups().size(); ++i) {
      Standing standing;
      survey.assess(i, standing);
      if (!survey.terminates(i) || standing.confluence.ground.answer != Answer::yes) return false;
    }
    return survey.context().proves_all(theory_.equations());
  }

  static const Finding& of(Property property, const Standing& standing) {
    switch (property) {
      case Property::termination: return standing.termination;
      case Property::confluence: return standing.confluence.open;
      case Property::ground_confluence: return standing.confluence.ground;
      default: return standing.completeness;
    }
  }

  /// The first group that has this answer.
  [[nodiscard]] const Finding* first(Property property, Answer answer) const {
    for (const Standing& standing : standings_) {
      if (of(property, standing).answer == answer) return &of(property, standing);
    }
    return nullptr;
  }

  template <class Test>
  [[nodiscard]] bool always(const Test& test) const {
    return std::ranges::all_of(standings_, test);
  }

  [[nodiscard]] Finding termination() const {
    if (const Finding* open = first(Property::termination, Answer::unknown)) return not_shown(*open);
    Finding result{Property::termination, Answer::yes};
    std::vector<std::string> methods;
    for (const Standing& standing : standings_) {
      append(result.details, standing.termination.details);
      for (const std::string& method : standing.methods) {
        if (std::ranges::count(methods, method) == 0) methods.push_back(method);
      }
    }
    result.argument = methods.empty() ? "no function calls itself" : "by " + listed(methods);
    return result;
  }

  [[nodiscard]] Finding confluence(Property property) const {
    if (const Finding* open = first(property, Answer::unknown)) return not_shown(*open);
    Finding result{property, Answer::yes};
    std::size_t pairs = 0;
    for (const Standing& standing : standings_) {
      pairs += standing.confluence.pairs;
      append(result.details, standing.confluence.open.answer == Answer::yes
                                 ? standing.confluence.open.details
                                 : standing.confluence.ground.details);
    }
    const auto is_orthogonal = [](const Standing& s) {
      return s.confluence.is_left_linear && s.confluence.is_unambiguous;
    };
    if (always(is_orthogonal)) {
      result.argument = pairs == 0
                            ? "the rules are orthogonal: left-linear, and no two overlap"
                            : "the rules are left-linear, and where two overlap they give the same term or "
                              "their conditions exclude each other (" +
                                  counted(pairs, "critical pair") + ")";
    } else if (!always([](const Standing& s) { return s.termination.answer == Answer::yes; })) {
      return not_shown(
          {property, Answer::unknown, "the rules are not orthogonal, and termination is not shown"});
    } else if (!always([](const Standing& s) { return s.confluence.open.answer == Answer::yes; })) {
      result.argument = "the rules terminate, and all ground instances of their critical pairs join";
    } else if (prepared_->system.ordering()) {
      if (property == Property::confluence && !prepared_->system.equations().empty()) {
        return not_shown(
            {property, Answer::unknown, "some equations stay unoriented, and join only ground terms"});
      }
      result.argument = "completion gives rules that terminate, and whose critical pairs join";
    } else {
      result.argument =
          "the rules terminate, and " +
          (pairs == 0 ? "no two overlap"
                      : "every critical pair joins (there " + std::string(pairs == 1 ? "is " : "are ") +
                            std::to_string(pairs) + ")");
    }
    return result;
  }

  [[nodiscard]] Finding completeness() const {
    if (const Finding* fault = first(Property::completeness, Answer::no)) {
      Finding result = *fault;
      result.details.clear();
      for (const Standing& standing : standings_) append(result.details, standing.completeness.details);
      return result;
    }
    if (const Finding* open = first(Property::completeness, Answer::unknown)) return not_shown(*open);
    std::vector<Symbol> functions;
    std::vector<Symbol> partial;
    for (const Symbol symbol : theory_.symbols()) {
      if (symbol->role == Role::operation && !symbol.is_generator())
        (symbol->partial ? partial : functions).push_back(symbol);
    }
    return {Property::completeness, Answer::yes,
            (functions.empty() ? "no op has to cover its cases"
                               : "a rule applies to every ground call of " + listed(functions)) +
                (partial.empty() ? "" : "; " + listed(partial) + " may leave cases out")};
  }

  [[nodiscard]] bool is_unsorted() const {
    return theory_.language() == Language::trs || theory_.language() == Language::ari;
  }

  /// A rewrite system declares no constructors, so they are the symbols that head no rule.
  [[nodiscard]] Finding unsorted_completeness(Context& context) const {
    Finding result{Property::completeness, Answer::yes,
                   "no ground normal form holds a symbol that heads a rule"};

    for (const Symbol symbol : theory_.symbols()) {
      if (context.system.rules(symbol).empty()) continue;
      Finding finding = check_completeness(context, symbol, true);
      if (finding.answer == Answer::no) return finding;
      if (finding.answer == Answer::unknown) result = not_shown(finding);
    }
    return result;
  }

  [[nodiscard]] bool has_constant() const {
    return std::ranges::any_of(theory_.symbols(), [](Symbol symbol) { return symbol.arity() == 0; });
  }

  const Theory& theory_;
  const SideProverFactory& provers_;
  std::shared_ptr<TermStore> store_;
  bool is_prepared_ = false;
  bool has_tried_rules_alone_ = false;
  std::optional<Finding> conflict_;
  std::optional<PreparedSystem> prepared_;
  std::vector<Standing> standings_;
};

}  // namespace

std::string_view name_of(Property property) {
  switch (property) {
    case Property::termination: return "termination";
    case Property::confluence: return "confluence";
    case Property::ground_confluence: return "ground_confluence";
    default: return "completeness";
  }
}

std::string_view name_of(Answer answer) {
  return answer == Answer::yes ? "yes" : answer == Answer::no ? "no" : "unknown";
}

TheoryReport check_theory(const Theory& theory, const Limits& limits, const SideProverFactory& provers,
                          const std::function<void(const Finding&)>& found) {
  TheoryCheck check(theory, provers);
  TheoryReport report;
  bool is_convergent = true;
  for (const Property property :
       {Property::termination, Property::confluence, Property::ground_confluence, Property::completeness}) {
    const Finding& finding = report.findings.emplace_back(check.check(property, limits));
    if (property == Property::termination || property == Property::ground_confluence) {
      is_convergent = is_convergent && finding.answer == Answer::yes;
    }
    if (found) found(finding);
  }
  report.warnings = check.warnings(limits, is_convergent);
  return report;
}

}  // namespace tacit::check
