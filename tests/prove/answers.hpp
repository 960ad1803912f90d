// Answers to the goals of a text, as the prover gives them.
#pragma once

#include <map>

#include "prove/prover.hpp"
#include "support/read.hpp"

namespace tacit::testing {

struct Answers {
  explicit Answers(std::string_view text, const prove::Options& options = {},
                   const std::string& path = "test.spec")
      : theory(read(text, path)), prover(theory, options) {}

  /// The limit is in steps, so that a slow or instrumented build gives the same answers.
  const prove::Answer& of(const std::string& name, std::uint64_t steps = 20'000'000) {
    for (std::size_t i = 0; i < theory->goals.size() && !known.contains(name); ++i) {
      Budget budget({.seconds = 600});
      if (theory->goals[i].name == name)
        budget.within(steps, [&] { known.emplace(name, prover.answer(i, budget)); });
    }
    return known.at(name);
  }

  std::string verdict(const std::string& name) {
    const prove::Answer& answer = of(name);
    if (answer.verdict == prove::Verdict::unknown) return answer.reason;
    return answer.verdict == prove::Verdict::proved ? "proved" : "refuted";
  }

  /// The statements of the lemmas that a proof uses.
  std::vector<std::string> lemmas(const std::string& name) {
    std::vector<std::string> statements;
    for (const kernel::Theorem* lemma : kernel::lemmas_first(*of(name).theorem)) {
      TermStore store(lemma->proof().store);
      statements.push_back(
          syntax::show(*theory, formula_of(store, lemma->statement()), lemma->proof().names));
    }
    statements.pop_back();
    return statements;
  }

  std::shared_ptr<const Theory> theory;
  prove::Prover prover;
  std::map<std::string, prove::Answer> known;
};

}  // namespace tacit::testing
