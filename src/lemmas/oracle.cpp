#include "lemmas/oracle.hpp"

#include "lemmas/canonical.hpp"

namespace tacit::lemmas {

bool Oracle::passes(const Clause& clause, refute::Effort effort) {
  if (clause.empty()) return false;
  const Canonical form = canonical(store_, clause);
  Record& record = records_[form.key];
  if (record.failed || record.passed >= effort) return !record.failed;
  const refute::TestResult result = tester_.test(form.clause, effort, refute::Unspecified::fails);
  record = {result.counterexample.has_value() || (result.mostly_unspecified && result.satisfied == 0),
            effort};
  return !record.failed;
}

std::optional<Substitution> Oracle::counterexample(const Clause& clause, refute::Effort effort) {
  if (passes(clause, effort)) return std::nullopt;
  return tester_.test(clause, effort).counterexample;
}

void Oracle::reject(const Clause& clause) { records_[canonical(store_, clause).key].failed = true; }

}  // namespace tacit::lemmas
