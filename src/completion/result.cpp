#include "completion/result.hpp"

#include <algorithm>

#include "syntax/printer.hpp"

namespace tacit::completion {
namespace {

constexpr std::size_t family_candidates = 150;
constexpr std::uint32_t family_term_size = 120;
constexpr std::size_t shortest_family = 3;
constexpr std::size_t family_shown = 5;

void spell(Term term, std::vector<Symbol>& word) {
  word.push_back(term.head());
  for (const Term argument : term.arguments()) spell(argument, word);
}

bool is_subsequence(const std::vector<Symbol>& part, const std::vector<Symbol>& whole) {
  auto wanted = part.begin();
  for (const Symbol symbol : whole) {
    if (wanted != part.end() && *wanted == symbol) ++wanted;
  }
  return wanted == part.end();
}

class SpeltOrdering final : public Ordering {
 public:
  SpeltOrdering(Language language, std::shared_ptr<const order::TermOrdering> ordering)
      : language_(language), ordering_(std::move(ordering)) {}

  [[nodiscard]] bool greater(Term s, Term t) const override { return ordering_->greater(s, t); }
  [[nodiscard]] std::string describe() const override {
    return ordering_->parameters().describe(
        [&](Symbol symbol) { return syntax::spelt_name(language_, symbol.name()); });
  }

 private:
  Language language_;
  std::shared_ptr<const order::TermOrdering> ordering_;
};

}  // namespace

Equation decode_fact(const Fact& fact, const Alphabet& alphabet) {
  Decoder decoder(alphabet);
  const Sort sort = *decoder.sort_of(fact.lhs.data());
  const Term lhs = decoder.decode(fact.lhs.data(), sort);
  return {lhs, decoder.decode(fact.rhs.data(), sort)};
}

Saturation::Observer observer_for(const Options& options, const Alphabet& alphabet) {
  if (!options.trace) return {};
  return [&](InferenceRule rule, Ref lhs, Ref rhs, bool oriented, Ref like) {
    Decoder decoder(alphabet);
    std::optional<Sort> sort = decoder.sort_of(like);
    if (!sort) sort = decoder.sort_of(rhs);
    if (!sort) sort = alphabet.store().sort_variable(0);
    const Term left = decoder.decode(lhs, *sort);
    options.trace({rule, left, decoder.decode(rhs, *sort), oriented});
  };
}

void list_active(const Saturation& run, const Alphabet& alphabet, std::size_t cells,
                 std::vector<Equation>& rules, std::vector<Equation>& equations) {
  for (const FactId id : run.active()) {
    const Fact& fact = run.facts()[id];
    if (fact.lhs.size() + fact.rhs.size() > cells) continue;
    cells -= fact.lhs.size() + fact.rhs.size();
    (fact.oriented ? rules : equations).push_back(decode_fact(fact, alphabet));
  }
}

Certified certify_active(const Saturation& run, const Alphabet& alphabet, std::span<const Premise> premises,
                         const System& system, std::shared_ptr<const TermStore> store, Budget& budget) {
  std::vector<FactId> derived = run.active();
  std::erase_if(derived, [&](FactId id) { return run.facts()[id].peak.empty(); });
  const std::vector<Equation> statements =
      Replay(run, alphabet, premises, system, std::move(store), budget).certify_all(derived);
  Certified certified;
  for (std::size_t i = 0; i < derived.size(); ++i) {
    (run.facts()[derived[i]].oriented ? certified.rules : certified.equations).push_back(statements[i]);
  }
  return certified;
}

std::vector<Equation> growing_family(std::span<const Equation> rules) {
  std::vector<Equation> small(rules.begin(), rules.end());
  std::erase_if(small, [](const Equation& rule) { return rule.lhs.size() > family_term_size; });
  std::ranges::stable_sort(small, {}, [](const Equation& rule) { return rule.lhs.size(); });
  small.resize(std::min(small.size(), family_candidates));
  std::vector<std::vector<Symbol>> words(small.size());
  for (std::size_t i = 0; i < small.size(); ++i) spell(small[i].lhs, words[i]);

  // For each rule and pace, the longest series that ends in that rule.
  std::map<std::pair<std::size_t, std::size_t>, std::vector<std::size_t>> series;
  std::vector<std::size_t> longest;
  for (std::size_t last = 0; last < small.size(); ++last) {
    for (std::size_t before = 0; words[before].size() < words[last].size(); ++before) {
      if (words[before][0] != words[last][0] || !is_subsequence(words[before], words[last])) continue;
      const std::size_t pace = words[last].size() - words[before].size();
      std::vector<std::size_t> extended = series[{before, pace}];
      if (extended.empty()) extended.push_back(before);
      extended.push_back(last);
      if (extended.size() > longest.size()) longest = extended;
      if (extended.size() > series[{last, pace}].size()) series[{last, pace}] = std::move(extended);
    }
  }
  std::vector<Equation> family;
  if (longest.size() < shortest_family) return family;
  longest.resize(std::min(longest.size(), family_shown));
  for (const std::size_t index : longest) family.push_back(small[index]);
  return family;
}

std::shared_ptr<const Ordering> spelt_in(Language language,
                                         std::shared_ptr<const order::TermOrdering> ordering) {
  return std::make_shared<SpeltOrdering>(language, std::move(ordering));
}

std::vector<Rule> as_rules(std::span<const Equation> equations) {
  std::vector<Rule> rules;
  for (const Equation& equation : equations) rules.push_back({equation.lhs, equation.rhs});
  return rules;
}

}  // namespace tacit::completion
