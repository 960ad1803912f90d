// Which sorts have a ground term: a least fixed point, computed on demand.
// `List(S)` has one whether or not `S` has, and `Box(S)` only if `S` has, so each question is about a sort's
// name together with which of its parameters have one.
#include <algorithm>
#include <map>

#include "syntax/spec/declarations.hpp"

namespace tacit::syntax::spec {
namespace {

class Inhabitation {
 public:
  Inhabitation(const Theory& theory, bool only_data, Budget& budget)
      : theory_(theory), only_data_(only_data), budget_(budget) {}

  bool has_ground_term(const SortConstructor& sort) {
    const Answer& answer = ask(sort, std::vector<bool>(sort.arity, true));
    while (!agenda_.empty()) {
      const Attempt attempt = agenda_.back();
      agenda_.pop_back();
      try_generator(attempt);
    }
    return answer.inhabited;
  }

 private:
  using Question = std::pair<const SortConstructor*, std::vector<bool>>;
  struct Attempt {
    const Question* question;
    Symbol generator;
  };
  struct Answer {
    bool inhabited = false;
    std::vector<Attempt> waiting;  ///< to be tried again once it is
  };

  Answer& ask(const SortConstructor& sort, std::vector<bool> parameters) {
    const auto [entry, is_new] = answers_.try_emplace({&sort, std::move(parameters)});
    if (is_new) {
      entry->second.inhabited = only_data_ && sort.kind != SortKind::data;
      for (const Symbol generator : theory_.generators(sort)) {
        if (!generator->partial) agenda_.push_back({&entry->first, generator});
      }
    }
    return entry->second;
  }

  void try_generator(Attempt attempt) {
    budget_.spend();
    Answer& answer = answers_.at(*attempt.question);
    if (answer.inhabited) return;
    std::map<Sort, bool> parameters;
    for (const Sort parameter : attempt.generator->result.arguments()) {
      const bool inhabited = attempt.question->second[parameters.size()];
      // A generator of some instances of the sort only does not count.
      if (!parameter.is_variable() || !parameters.emplace(parameter, inhabited).second) return;
    }
    answer.inhabited = std::ranges::all_of(
        attempt.generator->domain, [&](Sort sort) { return known_so_far(sort, parameters, attempt); });
    if (answer.inhabited) agenda_.insert(agenda_.end(), answer.waiting.begin(), answer.waiting.end());
  }

  bool known_so_far(Sort sort, const std::map<Sort, bool>& parameters, Attempt asker) {
    budget_.spend();
    if (sort.is_variable()) return !parameters.contains(sort) || parameters.at(sort);
    std::vector<bool> arguments;
    for (const Sort argument : sort.arguments())
      arguments.push_back(known_so_far(argument, parameters, asker));
    Answer& answer = ask(sort.constructor(), std::move(arguments));
    if (!answer.inhabited) answer.waiting.push_back(asker);
    return answer.inhabited;
  }

  const Theory& theory_;
  bool only_data_;
  Budget& budget_;
  std::map<Question, Answer> answers_;
  std::vector<Attempt> agenda_;
};

}  // namespace

std::vector<const SortConstructor*> empty_sorts(const Theory& theory, bool only_data, Budget& budget) {
  Inhabitation inhabitation(theory, only_data, budget);
  std::vector<const SortConstructor*> empty;
  for (const SortConstructor* sort : theory.sorts()) {
    if (!inhabitation.has_ground_term(*sort)) empty.push_back(sort);
  }
  return empty;
}

}  // namespace tacit::syntax::spec
