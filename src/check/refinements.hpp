// The processors that remove no dependency pair by themselves, but replace pairs by more telling ones: by
// symbolic evaluation, by joining two calls into one, and by narrowing and instantiation.
#pragma once

#include "check/pairs.hpp"

namespace tacit::check {

/// For `values`: evaluates the callees and guards, after so many case splits. None if nothing changes.
std::optional<Progress> evaluate_pairs(Context& context, const Pairs& pairs, int splits);
/// For `values`: joins each call of a function that does not call itself with the calls that it makes.
std::optional<Progress> chain_pairs(Context& context, const Pairs& pairs);
/// For `rewriting`: replaces a pair by its narrowings, or by its instances that can follow another pair.
std::optional<Progress> narrow_pairs(Context& context, const Pairs& pairs);

}  // namespace tacit::check
