// The files of a theory, and where a statement stands among them.
#pragma once

#include "syntax/spec/name_table.hpp"
#include "syntax/spec/tree.hpp"

namespace tacit::syntax::spec {

struct Variable {
  const Tree* sort = nullptr;
  Word name;
  Sort closed;  ///< the sort, if it has no variable and its names mean the same everywhere
};

struct File {
  Source source;
  std::size_t number = 0;
  /// Those whose declarations it sees, by number, with itself. It does not see a file with parameters that it
  /// imports at an instance: the import puts copies in its place.
  std::vector<bool> imports;
  bool is_generic = false;  ///< it sees a parameter

  // These hold for the file with all that it imports.
  DeclaredWords operations;
  bool declares_int = false;
  bool has_integers = false;

  DeclaredWords words;  ///< also its own variables
  bool has_lists = false;
  bool has_equivalences = false;
  NameTable<Variable> variables;                             ///< as of the statement being read
  NameTable<std::pair<std::uint32_t, std::uint32_t>> goals;  ///< the line and column of each name
  std::set<std::string_view> faulty_goals;

  [[nodiscard]] bool sees(const File& other) const {
    return other.number < imports.size() && imports[other.number];
  }
};

/// Where a statement stands, once each import is replaced by the statements of its file.
struct Site {
  File* file = nullptr;  ///< null for what is built in
  std::size_t rank = 0;

  [[nodiscard]] bool is_seen_by(const File& reader) const { return file == nullptr || reader.sees(*file); }
  [[nodiscard]] bool is_generic() const { return file != nullptr && file->is_generic; }
  [[nodiscard]] SourcePosition at(const Word& word) const { return {file->source, word.line, word.column}; }
  [[nodiscard]] InputError error(const Word& word, std::string message) const {
    return {at(word), std::move(message)};
  }
  [[nodiscard]] InputError error(const Word& word, std::string message, SourcePosition related,
                                 std::string note) const {
    std::vector<Diagnostic> diagnostics{{Severity::error, at(word), std::move(message)}};
    if (related.file) diagnostics.push_back({Severity::note, std::move(related), std::move(note)});
    return InputError(std::move(diagnostics));
  }
};

/// Ends a statement that uses a name whose declaration was faulty: that fault is enough to show.
struct AlreadyReported {};

}  // namespace tacit::syntax::spec
