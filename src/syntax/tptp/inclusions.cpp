#include "syntax/tptp/inclusions.hpp"

#include <algorithm>
#include <cstdlib>
#include <set>

#include "syntax/files.hpp"

namespace tacit::syntax::tptp {
namespace {

constexpr std::size_t max_include_depth = 64;

std::filesystem::path locate(const Formula& directive, const std::filesystem::path& from) {
  const std::string_view quoted = directive.statement.name;
  std::string name;
  for (std::size_t at = 1; at + 1 < quoted.size(); ++at) name += quoted[quoted[at] == '\\' ? ++at : at];
  std::vector<std::filesystem::path> folders{from.has_parent_path() ? from.parent_path() : "."};
  if (const char* root = std::getenv("TPTP")) folders.emplace_back(root);  // NOLINT(concurrency-mt-unsafe)
  for (const std::filesystem::path& folder : folders) {
    std::error_code failure;
    if (std::filesystem::is_regular_file(folder / name, failure)) return folder / name;
  }
  throw InputError(directive.position(),
                   "cannot find `" + name + "` beside this file or in the folder that `TPTP` names");
}

}  // namespace

std::vector<Formula> Inclusions::read(const Source& source) {
  std::vector<Formula> formulas;
  Parser& parser = parsers_.emplace_back(source, forest_, budget_);
  open_.push_back(identity_of(source->path));
  while (std::optional<Statement> statement = parser.statement()) {
    const Formula formula{std::move(*statement), &parser.cursor()};
    if (formula.statement.language == "include") {
      include(formula, source->path, formulas);
    } else {
      formulas.push_back(formula);
    }
  }
  open_.pop_back();
  return formulas;
}

void Inclusions::include(const Formula& directive, const std::string& from, std::vector<Formula>& formulas) {
  const std::filesystem::path path = locate(directive, from);
  const std::filesystem::path identity = identity_of(path);
  if (std::ranges::find(open_, identity) != open_.end()) {
    throw InputError(directive.position(), "`" + path.string() + "` includes itself");
  }
  if (open_.size() >= max_include_depth) throw InputError(directive.position(), "includes nest too deeply");
  if (!read_.contains(identity))
    read_[identity] = read(load_source(path.string(), budget_, directive.position()));
  const auto& selection = directive.statement.selection;
  std::set<std::string_view> wanted;
  if (selection) wanted.insert(selection->begin(), selection->end());
  std::set<std::string_view> missing = wanted;
  for (const Formula& formula : read_[identity]) {
    budget_.spend();
    missing.erase(formula.statement.name);
    if (!selection || wanted.contains(formula.statement.name)) formulas.push_back(formula);
  }
  if (!missing.empty()) {
    throw InputError(directive.position(),
                     "the included file has no formula `" + std::string(*missing.begin()) + "`");
  }
}

}  // namespace tacit::syntax::tptp
