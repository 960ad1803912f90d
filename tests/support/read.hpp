// Theories from text, for tests.
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "syntax/printer.hpp"
#include "syntax/reader.hpp"
#include "theory/system.hpp"

namespace tacit::testing {

/// The extension of `path` chooses the language.
inline std::shared_ptr<const Theory> read(std::string_view text, const std::string& path = "test.spec") {
  Budget budget({.seconds = 600});
  return syntax::read_bytes(path, text, {.library = {TACIT_SOURCE_DIR "/specs"}}, budget).back();
}

/// A theory with what a goal's worker would have: a store of its own, a budget, and all the rules.
struct Workbench {
  explicit Workbench(std::string_view text, const std::string& path = "test.spec")
      : theory(read(text, path)),
        store(std::make_shared<TermStore>(theory->store())),
        system(*theory, theory->symbols()) {}

  [[nodiscard]] const Goal& goal(std::string_view name) const {
    for (const Goal& candidate : theory->goals) {
      if (candidate.name == name) return candidate;
    }
    throw std::invalid_argument("no such goal");
  }
  [[nodiscard]] std::string show(Term term, const Names& names = {}) const {
    return syntax::show(*theory, term, names);
  }

  std::shared_ptr<const Theory> theory;
  std::shared_ptr<TermStore> store;
  System system;
  Budget budget{{.seconds = 600}};
};

}  // namespace tacit::testing
