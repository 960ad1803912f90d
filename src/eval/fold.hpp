// Computing over a ground term from its leaves up. It may be a million deep, or a graph whose tree is
// astronomically large, so there is no recursion and the result for a large shared part is kept.
#pragma once

#include <span>
#include <unordered_map>
#include <vector>

#include "term/term.hpp"

namespace tacit::eval {

/// `make(term, results of its arguments)` gives the result of each subterm.
template <class Result, class Make>
Result fold(Term root, Make&& make) {
  constexpr std::uint32_t small = 64;
  struct Visit {
    Term term;
    std::size_t next = 0;
  };
  std::unordered_map<Term, Result> known;
  std::vector<Result> results;
  for (std::vector<Visit> visits{{root}}; !visits.empty();) {
    const Term term = visits.back().term;
    if (visits.back().next < term.arity()) {
      const Term argument = term[visits.back().next++];
      const auto found = argument.size() > small ? known.find(argument) : known.end();
      if (found == known.end()) {
        visits.push_back({argument});
      } else {
        results.push_back(found->second);
      }
      continue;
    }
    visits.pop_back();
    const Result result = make(term, std::span<const Result>(results).last(term.arity()));
    results.resize(results.size() - term.arity());
    results.push_back(result);
    if (term.size() > small && !visits.empty() && visits.back().term.arity() > 1) known.emplace(term, result);
  }
  return results.back();
}

}  // namespace tacit::eval
