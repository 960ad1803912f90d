#include "syntax/spec/imports.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "syntax/files.hpp"

namespace tacit::syntax::spec {
namespace {

namespace fs = std::filesystem;

class Loader {
 public:
  Loader(const ReadOptions& options, Faults& faults, Budget& budget)
      : options_(options), faults_(faults), budget_(budget) {}

  Program run(const Source& source) {
    load(source);
    if (failed_) faults_.throw_if_any();
    return std::move(program_);
  }

 private:
  const File& load(const Source& source) {
    File& file = program_.files.emplace_back();
    file.source = source;
    file.number = program_.files.size() - 1;
    file.imports.resize(file.number + 1);
    file.imports[file.number] = true;
    loaded_[identity_of(source->path)] = &file;
    open_.push_back(&file);
    for (const Statement& statement : parse_file(source, *program_.arena, faults_, budget_)) {
      const Site site{&file, program_.entries.size()};
      if (statement.keyword == Keyword::import) {
        import_file(statement.label, site);
      } else {
        failed_ = failed_ || (statement.keyword == Keyword::broken && statement.start.text == "import");
        program_.entries.push_back({statement, site});
      }
    }
    open_.pop_back();
    return file;
  }

  void import_file(const Word& name, const Site& site) {
    budget_.spend();
    const File* imported = nullptr;
    Source source;
    try {
      const fs::path path = locate(name, site);
      if (const auto known = loaded_.find(identity_of(path)); known != loaded_.end()) {
        imported = known->second;
        check_no_cycle(*imported, name, site);
      } else {
        source = load_source(path == "-" ? "./-" : path.string(), budget_, site.at(name));
      }
    } catch (const InputError& error) {
      failed_ = true;
      faults_.add(error);
      return;
    }
    const std::vector<bool>& theirs = (imported != nullptr ? *imported : load(source)).imports;
    std::vector<bool>& ours = site.file->imports;
    budget_.spend(theirs.size());
    ours.resize(std::max(ours.size(), theirs.size()));
    for (std::size_t i = 0; i < theirs.size(); ++i) ours[i] = ours[i] || theirs[i];
  }

  /// A file that has the name of a library's file can import that one.
  [[nodiscard]] fs::path locate(const Word& name, const Site& site) const {
    std::vector<fs::path> folders{fs::path(site.file->source->path).parent_path()};
    folders.insert(folders.end(), options_.library.begin(), options_.library.end());
    std::optional<fs::path> itself;
    for (const fs::path& folder : folders) {
      fs::path path = folder / name.text;
      std::error_code error;
      if (!fs::is_regular_file(path, error)) continue;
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
  Faults& faults_;
  Budget& budget_;
  Program program_;
  std::map<fs::path, const File*> loaded_;
  std::vector<const File*> open_;
  bool failed_ = false;
};

}  // namespace

Program load_program(const Source& source, const ReadOptions& options, Faults& faults, Budget& budget) {
  return Loader(options, faults, budget).run(source);
}

}  // namespace tacit::syntax::spec
