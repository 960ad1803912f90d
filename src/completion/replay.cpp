#include "completion/replay.hpp"

#include <algorithm>

namespace tacit::completion {
namespace {

/// A longer chain reads better as a lemma, even if it is used only once.
constexpr std::size_t longest_written_out = 12;

/// The substitution that takes `lhs = rhs` to `from = to`.
std::optional<Substitution> instance_of(Term lhs, Term rhs, Term from, Term to) {
  Substitution instance;
  return match(lhs, from, instance) && match(rhs, to, instance) ? std::optional(instance) : std::nullopt;
}

}  // namespace

class Replay::ProofWriter {
 public:
  explicit ProofWriter(Replay& replay) : replay_(replay) {}

  kernel::Proof write(Term atom, const std::vector<Link>& links) {
    proof_.store = replay_.owner_;
    proof_.claim = kernel::Claim::identity;
    if (links.empty()) {
      proof_.nodes.push_back({.clause = {{atom, true}}});
      return std::move(proof_);
    }
    kernel::Equality whole{.from = atom, .to = atom};
    for (const Link& link : links) {
      whole.parts.push_back(in_context(whole.to, link, 0));
      whole.to = equalities_.back().to;
    }
    equalities_.push_back(whole);
    proof_.nodes.push_back({.clause = {{atom, true}},
                            .step = kernel::Step::simplify,
                            .children = {1},
                            .equalities = std::move(equalities_)});
    proof_.nodes.push_back({.clause = {{whole.to, true}}});
    return std::move(proof_);
  }

 private:
  kernel::EqualityId add(kernel::Equality equality) {
    replay_.budget_.spend(4);
    equalities_.push_back(std::move(equality));
    return static_cast<kernel::EqualityId>(equalities_.size() - 1);
  }

  kernel::EqualityId at_root(const Link& link) {
    const Premise& premise = replay_.citable_.at(link.fact);
    std::optional<Substitution> instance = instance_of(premise.lhs, premise.rhs, link.from, link.to);
    if (!premise.fact) {
      if (instance) return add({link.from, link.to, kernel::Reason::builtin});
      const kernel::EqualityId forwards = add({link.to, link.from, kernel::Reason::builtin});
      return add({link.from, link.to, kernel::Reason::symmetry, {forwards}});
    }
    if (!instance) instance = instance_of(premise.lhs, premise.rhs, link.to, link.from);
    if (!instance) throw kernel::Rejected("a step of completion is no instance of its equation");
    const auto [entry, is_new] = cited_.emplace(link.fact, static_cast<kernel::FactId>(proof_.facts.size()));
    if (is_new) proof_.facts.push_back(*premise.fact);
    return add({link.from, link.to, kernel::Reason::fact, {}, entry->second, 0, std::move(*instance)});
  }

  kernel::EqualityId in_context(Term term, const Link& link, std::size_t depth) {
    if (depth == link.path.size()) return at_root(link);
    const kernel::EqualityId inner = in_context(term[link.path[depth]], link, depth + 1);
    const Term result = replay_.store_.with_argument(term, link.path[depth], equalities_[inner].to);
    return add({term, result, kernel::Reason::congruence, {inner}});
  }

  Replay& replay_;
  kernel::Proof proof_;
  std::vector<kernel::Equality> equalities_;
  std::map<FactId, kernel::FactId> cited_;
};

Replay::Replay(const Saturation& saturation, const Alphabet& alphabet, std::span<const Premise> premises,
               const System& system, std::shared_ptr<const TermStore> store, Budget& budget)
    : facts_(saturation.facts()),
      alphabet_(alphabet),
      system_(system),
      owner_(std::move(store)),
      store_(alphabet.store()),
      budget_(budget) {
  for (FactId id = 0; id < premises.size(); ++id) citable_.emplace(id, premises[id]);
}

Replay::TheoremPointer Replay::certify(Term atom, const std::vector<Link>& links, const Goal* goal) {
  kernel::Proof proof = ProofWriter(*this).write(atom, links);
  if (goal != nullptr) {
    proof.name = goal->name;
    proof.names = goal->names;
  }
  return kernel::certify(std::move(proof), system_, budget_);
}

void Replay::make_lemma(FactId id, const Chain& chain) {
  std::vector<Link> links = chain.links;
  for (Link& link : links) link.path.insert(link.path.begin(), 0);
  const TheoremPointer theorem = certify(store_.equal(chain.start, chain.end), links);
  citable_[id] = {chain.start, chain.end,
                  kernel::Fact{kernel::FactKind::theorem, theorem->statement(), theorem}};
}

void Replay::expand(const Link& link, std::vector<Link>& links) {
  const auto found = written_out_.find(link.fact);
  if (found == written_out_.end()) return links.push_back(link);
  const Chain& chain = found->second;
  std::optional<Substitution> instance = instance_of(chain.start, chain.end, link.from, link.to);
  const bool backwards = !instance;
  if (backwards) instance = instance_of(chain.start, chain.end, link.to, link.from);
  if (!instance) throw kernel::Rejected("a step of completion is no instance of its equation");
  for (std::size_t i = 0; i < chain.links.size(); ++i) {
    const Link& inner = chain.links[backwards ? chain.links.size() - 1 - i : i];
    budget_.spend(inner.from.size() + inner.to.size());
    Link outer{link.path, instance->apply(store_, inner.from), instance->apply(store_, inner.to), inner.fact};
    outer.path.insert(outer.path.end(), inner.path.begin(), inner.path.end());
    if (backwards) std::swap(outer.from, outer.to);
    if (outer.from != outer.to) links.push_back(std::move(outer));
  }
}

Term Replay::follow(Term term, std::span<const Step> steps, Decoder& decoder, std::vector<Link>& links) {
  for (const Step& step : steps) {
    budget_.spend(step.to.size() + step.path.size());
    const Term from = subterm_at(term, step.path);
    const Term to = decoder.decode(step.to.data(), from.sort());
    if (from == to) continue;  // a definition
    expand({step.path, from, to, step.fact}, links);
    term = replace_at(store_, term, step.path, to);
  }
  return term;
}

Replay::Chain Replay::chain_of(const Fact& fact) {
  Decoder decoder(alphabet_);
  std::optional<Sort> sort = decoder.sort_of(fact.peak.data());
  const Step& first = fact.right.empty() ? fact.left.front() : fact.right.front();
  if (!sort) sort = decoder.sort_of(first.to.data());
  if (!sort) sort = citable_.at(first.fact).lhs.sort();  // an axiom between two variables
  const Term peak = decoder.decode(fact.peak.data(), *sort);
  Chain chain;
  chain.start = follow(peak, fact.left, decoder, chain.links);
  std::ranges::reverse(chain.links);
  for (Link& link : chain.links) std::swap(link.from, link.to);
  chain.end = follow(peak, fact.right, decoder, chain.links);
  return chain;
}

void Replay::replay(std::span<const FactId> roots, bool as_lemmas) {
  std::vector<std::uint32_t> uses(facts_.size());
  std::vector<bool> is_root(facts_.size());
  for (const FactId root : roots) is_root[root] = true;
  for (std::size_t id = facts_.size(); id-- > 0;) {
    if (uses[id] == 0 && !is_root[id]) continue;
    for (const Step& step : facts_[id].left) ++uses[step.fact];
    for (const Step& step : facts_[id].right) ++uses[step.fact];
  }
  for (FactId id = 0; id < facts_.size(); ++id) {
    if ((uses[id] == 0 && !is_root[id]) || facts_[id].peak.empty()) continue;
    Chain chain = chain_of(facts_[id]);
    const bool from_goal = facts_[id].lhs.front().letter == Alphabet::denial;
    const bool is_short = chain.links.size() <= (uses[id] > 1 ? 1 : longest_written_out);
    if (!from_goal && (is_root[id] ? as_lemmas : !is_short)) {
      make_lemma(id, chain);
    } else {
      written_out_[id] = std::move(chain);
    }
  }
}

std::vector<Equation> Replay::certify_all(std::span<const FactId> facts) {
  replay(facts, true);
  std::vector<Equation> statements;
  for (const FactId id : facts) {
    const Premise& proved = citable_.at(id);
    Decoder decoder(alphabet_);
    const Sort sort = decoder.sort_of(facts_[id].lhs.data()).value_or(proved.lhs.sort());
    const Term lhs = decoder.decode(facts_[id].lhs.data(), sort);
    const Term rhs = decoder.decode(facts_[id].rhs.data(), sort);
    if (!instance_of(proved.lhs, proved.rhs, lhs, rhs))
      throw kernel::Rejected("a rule is not what was proved");
    statements.push_back({lhs, rhs});
  }
  return statements;
}

/// The chain leads from `equal(u, u)` to an instance of the goal, and from there by its denial to `false`.
Replay::TheoremPointer Replay::prove_goal(const Goal& goal) {
  const auto last = static_cast<FactId>(facts_.size() - 1);
  replay({&last, 1}, false);
  std::vector<Link> links = written_out_.at(last).links;
  const Term instance = links.back().from;
  links.pop_back();
  std::ranges::reverse(links);
  for (Link& link : links) std::swap(link.from, link.to);
  return certify(instance, links, &goal);
}

Replay::TheoremPointer Replay::prove_by_collapse(const Goal& goal) {
  const auto last = static_cast<FactId>(facts_.size() - 1);
  replay({&last, 1}, true);
  Term variable = citable_.at(last).lhs;
  Term other = citable_.at(last).rhs;
  if (!variable.is_variable()) std::swap(variable, other);
  std::vector<Link> links;
  Path path;
  const auto join = [&](const auto& recurse, Term s, Term t) -> bool {
    budget_.spend();
    if (s == t) return true;
    if (Substitution instance; match(variable, s, instance)) {
      const Term common = instance.apply(store_, other);
      for (const std::uint32_t side : {0U, 1U}) {
        if (common == (side == 0 ? s : t)) continue;
        links.push_back({{side}, side == 0 ? s : t, common, last});
        links.back().path.insert(links.back().path.end(), path.begin(), path.end());
      }
      return true;
    }
    if (s.head() != t.head() || s.sort() != t.sort() || s.arity() == 0) return false;
    for (path.push_back(0); path.back() < s.arity(); ++path.back()) {
      if (s[path.back()].sort() != t[path.back()].sort() || !recurse(recurse, s[path.back()], t[path.back()]))
        return false;
    }
    path.pop_back();
    return true;
  };
  return join(join, goal.term[0], goal.term[1]) ? certify(goal.term, links, &goal) : nullptr;
}

}  // namespace tacit::completion
