// A function's rules as one term of nested matches: the body of a `define-fun-rec`.
#pragma once

#include <functional>

#include "syntax/plain/vocabulary.hpp"

namespace tacit::syntax::plain {

/// Whether the rules are left-linear, with patterns of `Bool` and of the script's data types alone.
bool can_be_matched(const Vocabulary& vocabulary, std::span<const Rule> rules);

struct MatchRequest {
  std::span<const Rule> rules;
  std::span<const std::string> parameters;
  std::function<std::string()> missing;  ///< the value where no rule applies
};

/// Appends the instances that the body uses to `used`.
std::string matching_body(Vocabulary& vocabulary, const MatchRequest& request, std::vector<std::size_t>& used,
                          Budget& budget);

}  // namespace tacit::syntax::plain
