#include "syntax/spec/imports.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "syntax/files.hpp"
#include "syntax/spec/tokens.hpp"

namespace tacit::syntax::spec {
namespace {

namespace fs = std::filesystem;

class Loader {
 public:
  Loader(const ReadOptions& options, Deferral deferral, Faults& faults, Budget& budget)
      : options_(options), deferral_(deferral), faults_(faults), budget_(budget) {}

  Program run(const Source& source) {
    File& first = load(source);
    if (failed_) faults_.throw_if_any();
    add_entries(first);
    return std::move(program_);
  }

 private:
  struct Text {
    std::deque<Outline> statements;
    std::map<std::pair<std::uint32_t, std::uint32_t>, File*> imports;  ///< by the place of the name
  };

  /// What a file declares decides how it is parsed, so its imports come first.
  File& load(const Source& source) {
    File& file = program_.files.emplace_back();
    file.source = source;
    file.number = program_.files.size() - 1;
    file.imports.resize(file.number + 1);
    file.imports[file.number] = true;
    loaded_[identity_of(source->path)] = &file;
    open_.push_back(&file);
    Survey found = survey(source->text, budget_);
    file.operations = std::move(found.operations);
    Text text;
    for (const Word& name : found.imports) {
      File* imported = import_file(name, {&file});
      if (imported == nullptr) continue;
      if (options_.on_reference) options_.on_reference(Site{&file}.at(name), {imported->source});
      text.imports[{name.line, name.column}] = imported;
      file.operations.insert(imported->operations.begin(), imported->operations.end());
      file.declares_int = file.declares_int || imported->declares_int;
      file.has_integers = file.has_integers || imported->has_integers;
    }
    open_.pop_back();
    file.words = file.operations;
    file.words.merge(found.variables);
    ParsedFile parsed = parse_file(source, file.words, deferral_, *program_.arena, faults_, budget_);
    for (const Outline& outline : parsed.statements) {
      if (outline.parsed != nullptr) note(*outline.parsed, file, text);
    }
    file.has_integers = file.has_integers || (parsed.names_int && !file.declares_int);
    file.has_lists = parsed.has_lists;
    file.has_equivalences = parsed.has_equivalences;
    text.statements = std::move(parsed.statements);
    texts_[&file] = std::move(text);
    return file;
  }

  void note(const Statement& statement, File& file, const Text& text) {
    if (options_.on_statement) options_.on_statement(statement, file.source);
    const Keyword keyword = statement.keyword;
    failed_ = failed_ || (keyword == Keyword::broken && statement.start.text == "import");
    file.is_generic = file.is_generic || keyword == Keyword::parameter;
    if (keyword == Keyword::data || keyword == Keyword::sort || keyword == Keyword::parameter) {
      for (const Tree& sort : statement.trees)
        file.declares_int = file.declares_int || sort.word.text == "Int";
    }
    const auto imported = text.imports.find({statement.label.line, statement.label.column});
    if (keyword != Keyword::import || imported == text.imports.end()) return;
    const bool is_plain = statement.names.empty();
    const std::vector<bool>& theirs = imported->second->imports;
    budget_.spend(theirs.size());
    file.imports.resize(std::max(file.imports.size(), theirs.size()));
    for (std::size_t i = 0; i < theirs.size(); ++i) {
      file.imports[i] = file.imports[i] || (theirs[i] && (is_plain || !program_.files[i].is_generic));
    }
    file.is_generic = file.is_generic || (is_plain && imported->second->is_generic);
  }

  void add_entries(File& file) {
    budget_.spend();
    const auto text = texts_.extract(&file);
    if (text.empty()) return;
    for (std::deque<Outline>& rest = text.mapped().statements; !rest.empty(); rest.pop_front()) {
      const Statement* import = rest.front().keyword == Keyword::import ? rest.front().parsed : nullptr;
      File* imported =
          import != nullptr ? text.mapped().imports.at({import->label.line, import->label.column}) : nullptr;
      if (imported != nullptr) add_entries(*imported);
      if (imported != nullptr && import->names.empty()) continue;
      program_.entries.push_back({rest.front(), {&file, program_.entries.size()}, imported});
      if (imported != nullptr && std::ranges::count(program_.instantiated, imported) == 0)
        program_.instantiated.push_back(imported);
    }
  }

  /// Null after a fault.
  File* import_file(const Word& name, const Site& site) {
    budget_.spend();
    Source source;
    try {
      const fs::path path = locate(name, site);
      if (const auto known = loaded_.find(identity_of(path)); known != loaded_.end()) {
        check_no_cycle(*known->second, name, site);
        return known->second;
      }
      source = load_source(path == "-" ? "./-" : path.string(), budget_, site.at(name), options_.files);
    } catch (const InputError& error) {
      failed_ = true;
      faults_.add(error);
      return nullptr;
    }
    return &load(source);
  }

  /// A file that has the name of a library's file can import that one.
  [[nodiscard]] fs::path locate(const Word& name, const Site& site) const {
    std::vector<fs::path> folders{fs::path(site.file->source->path).parent_path()};
    folders.insert(folders.end(), options_.library.begin(), options_.library.end());
    std::optional<fs::path> itself;
    for (const fs::path& folder : folders) {
      fs::path path = folder / name.text;
      std::error_code error;
      if (!(options_.files != nullptr ? options_.files->has(path) : Files().has(path))) continue;
      if (!fs::equivalent(path, site.file->source->path, error)) return path;
      itself = path;
    }
    if (itself) return *itself;
    const std::optional<std::string> meant = nearest_file(name.text, folders);
    throw site.error(name, fmt::format("cannot find `{}` beside this file or in the library{}", name.text,
                                       meant ? "; did you mean `" + *meant + "`?" : ""));
  }

  [[nodiscard]] std::optional<std::string> nearest_file(std::string_view name,
                                                        const std::vector<fs::path>& folders) const {
    std::vector<std::string> stems;
    for (const fs::path& folder : folders) {
      std::error_code error;
      for (fs::directory_iterator entry(folder / ".", error), end; !error && entry != end;
           entry.increment(error)) {
        if (entry->path().extension() == ".spec") stems.push_back(entry->path().stem().string());
      }
    }
    const std::string stem = fs::path(name).stem().string();
    const std::optional<std::string> meant =
        std::ranges::count(stems, stem) > 0 ? stem : nearest_name(stem, stems, budget_);
    return meant && *meant + ".spec" != name ? std::optional(*meant + ".spec") : std::nullopt;
  }

  void check_no_cycle(const File& imported, const Word& name, const Site& site) const {
    std::string cycle;
    for (auto file = std::ranges::find(open_, &imported); file != open_.end(); ++file)
      cycle += (*file)->source->path + " imports ";
    if (!cycle.empty()) throw site.error(name, "the imports form a cycle: " + cycle + imported.source->path);
  }

  const ReadOptions& options_;
  Deferral deferral_;
  Faults& faults_;
  Budget& budget_;
  Program program_;
  std::map<fs::path, File*> loaded_;
  std::unordered_map<const File*, Text> texts_;  // those that have no entries yet
  std::vector<const File*> open_;
  bool failed_ = false;
};

}  // namespace

Program load_program(const Source& source, const ReadOptions& options, Deferral deferral, Faults& faults,
                     Budget& budget) {
  return Loader(options, deferral, faults, budget).run(source);
}

}  // namespace tacit::syntax::spec
