// A file with everything that it imports, as one row of statements.
#pragma once

#include <deque>

#include "syntax/spec/file.hpp"

namespace tacit::syntax::spec {

struct Program {
  struct Entry {
    Outline outline;
    Site site;
    const File* generic = nullptr;  ///< of an import at an instance, the only kind that stays
  };
  std::unique_ptr<Arena> arena = std::make_unique<Arena>();
  std::deque<File> files;  ///< the first is the one that the user named
  std::deque<Entry> entries;
  std::vector<const File*> instantiated;  ///< each after those that it imports
};

/// Replaces the first import of each file by its statements. A failed import ends the reading, since
/// most of what follows it would be reported as undeclared.
Program load_program(const Source& source, const ReadOptions& options, Deferral deferral, Faults& faults,
                     Budget& budget);

}  // namespace tacit::syntax::spec
