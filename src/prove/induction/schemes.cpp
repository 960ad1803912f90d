#include "prove/induction/schemes.hpp"

#include <algorithm>

#include "kernel/descent.hpp"
#include "prove/calculus/occurrences.hpp"
#include "prove/induction/ranks.hpp"
#include "term/traversal.hpp"

namespace tacit::prove {
namespace {

using ground::SplitTree;

// A scheme gains for each call that waits on its variables, and loses where one is an argument that the
// call does not inspect, since the constructor would be stuck there.
constexpr int vote = 4;
constexpr int flaw = 3;
constexpr int closed_bonus = 2;
constexpr int recursion_bonus = 12;
constexpr int flat_penalty = 3;
constexpr std::size_t max_merged = 4;

void collect_split_variables(const SplitTree& tree, std::vector<Term>& variables) {
  if (tree.kind != SplitTree::Kind::split) return;
  if (std::ranges::find(variables, tree.variable) == variables.end()) variables.push_back(tree.variable);
  for (const SplitTree& child : tree.children) collect_split_variables(child, variables);
}

std::size_t depth_of(const SplitTree& tree) {
  std::size_t depth = 0;
  for (const SplitTree& child : tree.children) depth = std::max(depth, 1 + depth_of(child));
  return depth;
}

bool same_cases(const SplitTree& a, const SplitTree& b) {
  if (a.kind != SplitTree::Kind::split || b.kind != SplitTree::Kind::split) {
    return a.kind != SplitTree::Kind::split && b.kind != SplitTree::Kind::split;
  }
  return a.variable == b.variable && std::ranges::equal(a.children, b.children, same_cases);
}

Term blocking_part(const System& system, Term pattern, Term term) {
  if (pattern.is_variable() || term.is_variable()) return {};
  if (pattern.head() != term.head()) return system.is_free(term.head()) ? Term() : term;
  for (std::size_t i = 0; i < term.arity(); ++i) {
    if (const Term part = blocking_part(system, pattern[i], term[i])) return part;
  }
  return {};
}

}  // namespace

bool Schemes::is_structural(Symbol function) const {
  return std::ranges::all_of(system_.symbols(), [&](Symbol other) {
    return !orientation_.in_one_cycle(function, other) || orientation_.is_structural(other);
  });
}

std::vector<Scheme> Schemes::of(const Clause& clause, std::uint32_t next_variable) {
  struct Entry {
    Scheme scheme;
    std::vector<Term> variables;
    int score = 0;
  };
  std::vector<Entry> entries;
  std::vector<Term> calls = subterms_of(clause);
  std::erase_if(calls, [&](Term call) {
    return call.is_ground() || system_.rules(call.head()).empty() || call.head()->role == Role::closure;
  });
  for (const Term call : calls) {
    Entry entry{{call, analysis_.cover({&call, 1}, next_variable)}};
    const bool recurses = orientation_.in_one_cycle(call.head(), call.head());
    const auto is_simple = [&](Term argument) {
      return argument.is_ground() || rewrite::is_pattern(system_, argument);
    };
    entry.scheme.follows_recursion =
        recurses && std::ranges::all_of(call.arguments(), is_simple) && !is_structural(call.head());
    collect_split_variables(entry.scheme.tree, entry.variables);
    std::erase_if(entry.variables, [&](Term variable) { return variable.index() >= next_variable; });
    if (entry.variables.empty() && !entry.scheme.follows_recursion) continue;
    entry.score = (entry.scheme.tree.is_closed() ? closed_bonus : 0) - (recurses ? 0 : flat_penalty);
    entries.push_back(std::move(entry));
  }
  for (Entry& entry : entries) {
    const auto is_split = [&](Term variable) { return std::ranges::count(entry.variables, variable) > 0; };
    bool is_coarse = false;
    for (const Term call : calls) {
      const auto other = std::ranges::find(entries, call, [](const Entry& e) { return e.scheme.call; });
      const bool waits =
          other != entries.end() && !other->variables.empty() && is_split(other->variables.front());
      if (waits) entry.score += std::ranges::all_of(other->variables, is_split) ? vote : vote / 2;
      if (!waits && std::ranges::any_of(call.arguments(), is_split)) entry.score -= flaw;
      is_coarse = is_coarse || (other != entries.end() && std::ranges::any_of(other->variables, is_split) &&
                                !std::ranges::all_of(other->variables, is_split));
    }
    // Following a recursion is no help while another call on the same variable stays blocked.
    if (entry.scheme.follows_recursion && !is_coarse) entry.score += recursion_bonus;
  }
  // Of two that are as good, the finer analysis also unblocks what the coarser would.
  std::ranges::stable_sort(entries, std::greater<>(), [](const Entry& entry) {
    return std::pair(entry.score, depth_of(entry.scheme.tree));
  });

  std::vector<Scheme> schemes;
  // Calls that share a variable unfold together only if the variables of all of them are split. So it is with
  // variables that are to be shown equal.
  if (!entries.empty() && !entries.front().scheme.follows_recursion) {
    Entry merged = entries.front();
    for (const Entry& other : entries) {
      const auto is_split = [&](Term variable) { return std::ranges::count(merged.variables, variable) > 0; };
      const auto shared = static_cast<std::size_t>(std::ranges::count_if(other.variables, is_split));
      const auto is_equated = [&](Term variable) {
        return std::ranges::any_of(merged.variables, [&](Term split) {
          return split.sort() == variable.sort() &&
                 (contains(clause, {store_.equal(split, variable), true}) ||
                  contains(clause, {store_.equal(variable, split), true}));
        });
      };
      if ((shared == 0 && std::ranges::none_of(other.variables, is_equated)) ||
          shared == other.variables.size() ||
          merged.variables.size() + other.variables.size() - shared > max_merged)
        continue;
      graft(merged.scheme.tree, other.scheme.call, next_variable, next_variable);
      std::ranges::copy_if(other.variables, std::back_inserter(merged.variables), std::not_fn(is_split));
    }
    if (merged.variables != entries.front().variables) schemes.push_back(std::move(merged.scheme));
  }
  for (Entry& entry : entries) {
    const auto repeats = [&](const Scheme& scheme) {
      return !entry.scheme.follows_recursion && !scheme.follows_recursion &&
             same_cases(scheme.tree, entry.scheme.tree);
    };
    if (std::ranges::none_of(schemes, repeats)) schemes.push_back(std::move(entry.scheme));
  }
  for (const Term variable : schemes.empty() ? variables_of(clause) : std::vector<Term>()) {
    if (std::optional<SplitTree> tree = split_of(variable, next_variable))
      schemes.push_back({{}, std::move(*tree)});
  }
  // The best rank does what following one recursion on integers would, and for all the others at once.
  auto place = std::ranges::find_if(
      schemes, [](const Scheme& scheme) { return scheme.tree.kind != SplitTree::Kind::split; });
  for (const Term rank : ranks_of(clause, system_, orientation_, store_, budget_)) {
    place = schemes.insert(place, {.tree = {SplitTree::Kind::open}, .rank = rank});
    place += std::min<std::ptrdiff_t>(2, schemes.end() - place);
  }
  return schemes;
}

void Schemes::graft(SplitTree& tree, Term call, std::uint32_t first_new, std::uint32_t next_variable) {
  if (tree.kind == SplitTree::Kind::excluded) return;
  if (tree.kind != SplitTree::Kind::split) {
    SplitTree further = analysis_.cover({&call, 1}, next_variable);
    if (further.kind == SplitTree::Kind::split && further.variable.index() < first_new)
      tree = std::move(further);
    return;
  }
  auto child = tree.children.begin();
  for (const Term pattern : tree.patterns) {
    if (pattern.sort() != tree.variable.sort()) continue;
    const std::uint32_t next = std::max(next_variable, bound_of({{pattern, true}}).terms);
    graft(*child++, Substitution(tree.variable, pattern).apply(store_, call), first_new, next);
  }
}

std::optional<SplitTree> Schemes::split_of(Term variable, std::uint32_t next_variable) {
  std::optional<std::vector<Term>> patterns = analysis_.patterns(variable.sort(), next_variable);
  if (!patterns) return std::nullopt;
  SplitTree tree{SplitTree::Kind::split, variable, std::move(*patterns)};
  tree.children.resize(
      static_cast<std::size_t>(std::ranges::count(tree.patterns, variable.sort(), &Term::sort)));
  return tree;
}

void Schemes::collect_recursive_calls(Symbol function, const Call& from, std::size_t steps,
                                      std::vector<Call>& found) const {
  for (const Rule& rule : system_.rules(from.term.head())) {
    Substitution instance;
    if (!match(rule.lhs, from.term, instance)) continue;
    for (const Call& call : calls_of(rule)) {
      if (!orientation_.in_one_cycle(function, call.term.head())) continue;
      Call made{instance.apply(store_, call.term), from.guards};
      for (const Literal guard : instantiate(store_, call.guards, instance)) made.guards.push_back(guard);
      if (made.term.head() != function) {
        if (steps > 1) collect_recursive_calls(function, made, steps - 1, found);
      } else if (std::ranges::none_of(found, [&](const Call& known) {
                   return known.term == made.term && known.guards == made.guards;
                 })) {
        found.push_back(std::move(made));
      }
    }
  }
}

std::vector<Call> Schemes::recursive_calls(Term call) const {
  std::vector<Call> found;
  collect_recursive_calls(call.head(), {call, {}}, kernel::max_call_chain, found);
  return found;
}

Term Schemes::blocking_argument(Term call) const {
  for (const Rule& rule : system_.rules(call.head())) {
    if (const Term part = rule.lhs.head() == call.head() ? blocking_part(system_, rule.lhs, call) : Term())
      return part;
  }
  return {};
}

}  // namespace tacit::prove
