#include "syntax/plain/matching.hpp"

#include <algorithm>

#include "term/traversal.hpp"

namespace tacit::syntax::plain {
namespace {

/// A rule that may still apply: what it has bound, and the constructor patterns that named values must fit.
struct Candidate {
  const Rule* rule;
  Bindings bindings;
  std::vector<std::pair<std::string, Term>> tests;

  void require(const std::string& value, Term pattern) {
    if (pattern.is_variable()) {
      bindings[pattern] = value;
    } else {
      tests.emplace_back(value, pattern);
    }
  }
};

class MatchWriter {
 public:
  MatchWriter(Vocabulary& vocabulary, const MatchRequest& request, std::vector<std::size_t>& used,
              Budget& budget)
      : vocabulary_(vocabulary), request_(request), used_(used), budget_(budget) {}

  std::string body(std::span<const Candidate> candidates) {
    budget_.spend(1 + candidates.size());
    if (candidates.empty()) return request_.missing();
    const Candidate& first = candidates.front();
    if (!first.tests.empty()) return split(candidates, first.tests.front().first, first.tests.front().second);
    std::string value = vocabulary_.term(first.rule->rhs, first.bindings, used_);
    if (!first.rule->condition) return value;
    const std::string condition = vocabulary_.term(first.rule->condition, first.bindings, used_);
    return "(ite " + condition + " " + value + " " + body(candidates.subspan(1)) + ")";
  }

 private:
  template <class Fits>
  std::string branch(std::span<const Candidate> candidates, const std::string& subject,
                     std::span<const std::string> fields, Fits fits) {
    std::vector<Candidate> remaining;
    for (const Candidate& candidate : candidates) {
      budget_.spend();
      const auto test = std::ranges::find(candidate.tests, subject, &std::pair<std::string, Term>::first);
      if (test != candidate.tests.end() && !fits(test->second)) continue;
      Candidate& next = remaining.emplace_back(candidate);
      if (test == candidate.tests.end()) continue;
      next.tests.erase(next.tests.begin() + (test - candidate.tests.begin()));
      for (std::size_t i = 0; i < fields.size(); ++i) next.require(fields[i], test->second[i]);
    }
    return body(remaining);
  }

  std::string split(std::span<const Candidate> candidates, const std::string& subject, Term example) {
    if (example.is_truth_value()) {
      const std::string yes =
          branch(candidates, subject, {}, [](Term pattern) { return pattern.is(Builtin::true_); });
      const std::string no =
          branch(candidates, subject, {}, [](Term pattern) { return pattern.is(Builtin::false_); });
      return "(ite " + subject + " " + yes + " " + no + ")";
    }
    std::vector<std::string> cases;
    for (const std::size_t number : vocabulary_.constructors(example.sort())) {
      const Instance& constructor = vocabulary_.instances()[number];
      std::vector<std::string> fields(constructor.fields.size());
      for (std::string& field : fields) field = vocabulary_.fresh_name("y");
      const auto fits = [&](Term pattern) { return pattern.head() == constructor.symbol; };
      cases.push_back("(" + applied(constructor.name, fields) + " " +
                      branch(candidates, subject, fields, fits) + ")");
    }
    return "(match " + subject + " " + listed(cases) + ")";
  }

  Vocabulary& vocabulary_;
  const MatchRequest& request_;
  std::vector<std::size_t>& used_;
  Budget& budget_;
};

}  // namespace

bool can_be_matched(const Vocabulary& vocabulary, std::span<const Rule> rules) {
  constexpr std::uint32_t deepest_pattern = 100;
  bool possible = true;
  for (const Rule& rule : rules) {
    if (rule.lhs.depth() > deepest_pattern || !is_linear(rule.lhs)) return false;
    walk(rule.lhs, [&](Term part) {
      possible = possible && (part == rule.lhs || part.is_variable() || part.is_truth_value() ||
                              (part.head().is_constructor() && vocabulary.is_data_type(part.sort())));
      return possible;
    });
  }
  return possible;
}

std::string matching_body(Vocabulary& vocabulary, const MatchRequest& request, std::vector<std::size_t>& used,
                          Budget& budget) {
  std::vector<Candidate> candidates;
  for (const Rule& rule : request.rules) {
    Candidate& candidate = candidates.emplace_back(Candidate{&rule});
    for (std::size_t i = 0; i < rule.lhs.arity(); ++i) candidate.require(request.parameters[i], rule.lhs[i]);
  }
  return MatchWriter(vocabulary, request, used, budget).body(candidates);
}

}  // namespace tacit::syntax::plain
