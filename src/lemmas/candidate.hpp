// What discovery proposes.
#pragma once

#include <optional>
#include <string_view>

#include "theory/clause.hpp"

namespace tacit::lemmas {

struct Candidate {
  Clause clause;
  /// For a generalisation: the instance of it that settles the clause that it came from.
  std::optional<Substitution> instance;
  std::string_view source;  ///< the strategy that proposed it
  Term subject;             ///< of a summary: the call of which it speaks
};

/// A number that no variable of the clause or of its instance has, nor any greater one.
inline std::uint32_t next_variable_of(const Candidate& candidate) {
  std::uint32_t next = bound_of(candidate.clause).terms;
  for (const auto& binding : candidate.instance->terms()) next = std::max(next, binding.first.index() + 1);
  return next;
}

}  // namespace tacit::lemmas
