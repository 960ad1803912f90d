#include "check/orderings.hpp"

#include <algorithm>

#include "order/search.hpp"
#include "term/traversal.hpp"

namespace tacit::check {
namespace {

constexpr int conflicts_per_ordering = 1'000;
constexpr std::uint64_t steps_per_ordering = 1'500'000;

/// The rules that can rewrite inside some terms, and inside what those rules make of them.
class UsableRules {
 public:
  explicit UsableRules(const Context& context) : context_(context) {}

  void add(Term term) {
    for (std::vector<Term> pending{term}; !pending.empty();) {
      const Term next = pending.back();
      pending.pop_back();
      walk(next, [&](Term part) {
        visit(part, pending);
        return true;
      });
    }
  }

  std::vector<const Rule*> rules;
  bool has_operations = false;
  bool has_equations = false;
  bool has_unspecified = false;

  [[nodiscard]] bool is_plain() const { return !has_operations && !has_equations && !has_unspecified; }

 private:
  void visit(Term part, std::vector<Term>& pending) {
    context_.budget.spend();
    const Symbol head = part.head();
    has_operations = has_operations || is_operation(part);
    has_unspecified = has_unspecified || part.is(Builtin::apply) || context_.known.unspecified.contains(head);
    if (head.is_builtin() || !seen_.insert(head).second) return;
    for (const Rule& equation : context_.equations_at(head)) {
      has_equations = true;
      pending.push_back(equation.rhs);
    }
    for (const Rule& rule : context_.system.rules(head)) {
      rules.push_back(&rule);
      pending.push_back(rule.rhs);
      if (rule.condition) pending.push_back(rule.condition);
    }
  }

  const Context& context_;
  std::unordered_set<Symbol> seen_;
};

UsableRules usable_from(const Context& context, const Group& group) {
  UsableRules usable(context);
  for (const Symbol symbol : group.symbols) usable.add(generic_term(context.store, symbol));
  return usable;
}

std::shared_ptr<const order::TermOrdering> find_within_bounds(Context& context, order::Search search) {
  search.conflicts = conflicts_per_ordering;
  std::shared_ptr<const order::TermOrdering> found;
  context.budget.within(steps_per_ordering, [&] { found = order::find_ordering(search, context.budget); });
  return found;
}

/// Whether `lhs` is above each term that `rhs` can come to by deciding its outer `if`s.
bool is_above_branches(const Ordering& ordering, Term lhs, Term rhs) {
  if (rhs.is_lazy()) {
    return std::ranges::all_of(rhs.arguments().subspan(1),
                               [&](Term branch) { return is_above_branches(ordering, lhs, branch); });
  }
  return ordering.greater(lhs, rhs);
}

}  // namespace

std::optional<Progress> orient_directly(Context& context, const Group& group) {
  const UsableRules usable = usable_from(context, group);
  if (!usable.is_plain()) return std::nullopt;
  order::Search search;
  for (const Rule* rule : usable.rules) {
    search.constraints.push_back({rule->lhs, rule->rhs});
    if (rule->condition) search.constraints.push_back({rule->lhs, rule->condition});
  }
  std::vector<OrderDeclaration> families;
  if (context.system.theory().order) families.push_back(*context.system.theory().order);
  for (const OrderKind kind : {OrderKind::lpo, OrderKind::rpo, OrderKind::kbo, OrderKind::polynomial}) {
    families.push_back({.kind = kind});
  }
  for (const OrderDeclaration& family : families) {
    search.given = family;
    if (const auto ordering = find_within_bounds(context, search)) {
      return Progress{
          {}, "the ordering " + ordering->describe(), "every rule descends in " + ordering->describe()};
    }
  }
  return std::nullopt;
}

bool is_within_system_ordering(Context& context, const Group& group) {
  if (!context.system.ordering()) return false;
  const Ordering& ordering = *context.system.ordering();
  const UsableRules usable = usable_from(context, group);
  const auto descends = [&](const Rule* rule) {
    const auto is_below = [&](const Call& call) { return ordering.greater(rule->lhs, call.term); };
    return context.is_completed(*rule) || (is_above_branches(ordering, rule->lhs, rule->rhs) &&
                                           std::ranges::all_of(calls_of(*rule), is_below));
  };
  // What a built-in operation yields must be below the operation, which holds only if they are tests.
  const auto keeps_operations_in_tests = [&](const Rule* rule) {
    bool inside = false;
    for (const Call& call : calls_of(*rule)) {
      walk(call.term, [&](Term part) { return !(inside = inside || is_operation(part)); });
    }
    for (std::vector<Term> results{rule->rhs}; !results.empty() && !inside;) {
      const Term result = results.back();
      results.pop_back();
      inside = is_operation(result) && !result.is(Builtin::ite);
      if (result.is(Builtin::ite)) results.insert(results.end(), {result[1], result[2]});
    }
    return !inside;
  };
  return !usable.has_unspecified && std::ranges::all_of(usable.rules, descends) &&
         std::ranges::all_of(usable.rules, keeps_operations_in_tests);
}

std::optional<Progress> orient_pairs(Context& context, const Pairs& pairs) {
  UsableRules usable(context);
  for (const Pair& pair : pairs) {
    for (const Term argument : pair.callee.arguments()) usable.add(argument);
  }
  if (!usable.is_plain()) return std::nullopt;
  std::map<Symbol, Symbol> roots;
  for (const Symbol function : functions_of(pairs)) {
    roots[function] =
        context.store.declare({function.name() + "#", function->domain, function->result, Role::auxiliary});
  }
  const auto marked = [&](Term call) {
    return context.store.make(roots.at(call.head()), call.sort(), call.arguments());
  };
  order::Search search{.given = {.kind = OrderKind::rpo}, .filtered = true};
  for (const Rule* rule : usable.rules)
    search.constraints.push_back({rule->lhs, rule->rhs, order::Demand::at_least});
  for (const Pair& pair : pairs) {
    search.constraints.push_back({marked(pair.caller), marked(pair.callee), order::Demand::at_least});
    search.constraints.push_back({marked(pair.caller), marked(pair.callee), order::Demand::greater, true});
  }
  const auto ordering = find_within_bounds(context, std::move(search));
  if (!ordering) return std::nullopt;
  Progress progress{.method = "a path ordering with an argument filter",
                    .explanation = "in " + ordering->describe() + " nothing grows, and the call falls"};
  for (const Pair& pair : pairs) {
    if (!ordering->greater(marked(pair.caller), marked(pair.callee))) progress.remaining.push_back(pair);
  }
  if (progress.remaining.size() == pairs.size()) return std::nullopt;
  return progress;
}

}  // namespace tacit::check
