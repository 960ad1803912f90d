#include "syntax/spec/tree.hpp"

#include <algorithm>
#include <unordered_map>

namespace tacit::syntax::spec {

void Faults::add(const InputError& error) {
  errors_.push_back(error.diagnostics());
  if (errors_.size() >= most_) throw_if_any();
}

void Faults::throw_if_any() {
  if (errors_.empty()) return;
  // They were found in several passes, and are shown file by file from the top.
  std::unordered_map<const SourceFile*, std::size_t> file_rank;
  for (const auto& error : errors_) file_rank.emplace(error.front().position.file.get(), file_rank.size());
  std::ranges::stable_sort(errors_, {}, [&](const std::vector<Diagnostic>& error) {
    const SourcePosition& position = error.front().position;
    return std::pair(file_rank.at(position.file.get()), position.line);
  });
  std::vector<Diagnostic> all;
  for (const auto& error : errors_) all.insert(all.end(), error.begin(), error.end());
  if (errors_.size() >= max_errors) {
    const SourcePosition file{errors_.back().front().position.file};
    all.push_back({Severity::note, file, "too many errors; stopping here"});
  }
  throw InputError(std::move(all));
}

InputError nesting_error(SourcePosition position) {
  return {std::move(position), "the nesting is deeper than the limit of " + std::to_string(max_nesting)};
}

}  // namespace tacit::syntax::spec
