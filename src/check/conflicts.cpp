#include "check/conflicts.hpp"

#include <algorithm>

#include "ground/normal_forms.hpp"

namespace tacit::check {
namespace {

constexpr std::uint64_t conflict_steps_when_quick = 10'000;
constexpr std::uint64_t conflict_steps_otherwise = 300'000;
constexpr std::uint64_t steps_per_open_conflict = 100'000;

/// False for a direction of an equation, which applies only to some instances.
bool is_rule_of(const System& system, const Rule& rule) {
  return std::ranges::any_of(system.rules(rule.defined()),
                             [&](const Rule& other) { return is_same_rule(rule, other); });
}

/// Whether no step is left that the plain rewriter has passed over.
bool is_final(Term normal_form) {
  bool final = true;
  walk(normal_form, [&](Term part) { return final = final && !is_operation(part); });
  return final;
}

Finding conflict_of(const Context& context, Property property, const Ambiguity& ambiguity, Term peak, Term a,
                    Term b) {
  const auto texts = context.show(std::vector{peak, a, b});
  const auto line = [&](const Rule& rule, const std::string& result) {
    const std::string place =
        rule.position.line == 0 ? "" : " (line " + std::to_string(rule.position.line) + ")";
    return "by " + context.show(rule) + place + " it comes to " + result;
  };
  return {property,
          Answer::no,
          texts[0] + " has the two normal forms " + texts[1] + " and " + texts[2],
          {line(ambiguity.outer, texts[1]), line(ambiguity.inner, texts[2])},
          texts[0],
          ambiguity.inner.position};
}

}  // namespace

bool is_same_rule(const Rule& a, const Rule& b) {
  return a.lhs == b.lhs && a.rhs == b.rhs && a.condition == b.condition;
}

std::optional<Finding> find_ground_conflict(Context& context, rewrite::PlainRewriter& rewriter,
                                            const Ambiguity& ambiguity) {
  if (!is_rule_of(context.system, ambiguity.outer) || !is_rule_of(context.system, ambiguity.inner))
    return std::nullopt;
  TermStore& store = context.store;
  const rewrite::CriticalPair& pair = ambiguity.pair;
  std::optional<Finding> found;
  const auto conflicts = [&](const Substitution& values) {
    const auto value = [&](Term term) { return rewriter.normal_form(values.apply(store, term)); };
    if (!value(conjunction(store, pair.conditions)).is(Builtin::true_)) return false;
    const Term a = value(pair.by_outer);
    const Term b = value(pair.by_inner);
    if (!rewriter.normal_form(store.equal(a, b)).is(Builtin::false_) || !is_final(a) || !is_final(b))
      return false;
    found =
        conflict_of(context, Property::ground_confluence, ambiguity, values.apply(store, pair.peak), a, b);
    return true;
  };
  const std::uint64_t steps =
      context.depth == Depth::quick ? conflict_steps_when_quick : conflict_steps_otherwise;
  context.analysis.normal_forms().search(variables_of(pair.peak), steps, conflicts);
  return found;
}

std::optional<Finding> find_open_conflict(Context& context, rewrite::PlainRewriter& rewriter,
                                          const Ambiguity& ambiguity) {
  if (!context.system.equations().empty()) return std::nullopt;
  const rewrite::CriticalPair& pair = ambiguity.pair;
  std::optional<Finding> found;
  context.budget.within(steps_per_open_conflict, [&] {
    if (!rewriter.normal_form(conjunction(context.store, pair.conditions)).is(Builtin::true_)) return;
    const Term a = rewriter.normal_form(pair.by_outer);
    const Term b = rewriter.normal_form(pair.by_inner);
    if (a != b && is_final(a) && is_final(b))
      found = conflict_of(context, Property::confluence, ambiguity, pair.peak, a, b);
  });
  return found;
}

}  // namespace tacit::check
