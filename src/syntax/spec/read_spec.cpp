// Reads a .spec file in three passes over its statements: sorts, symbols, and then all that uses them. A file
// with parameters goes through all three before any instance of it is made.
// The first reading is a quick one: it parses each statement only when a pass wants it, takes the short cut
// for plain terms, and ends at the first fault. The thorough one serves editors, and finds the words for
// faults. There a fault ends its statement alone, so that one run shows several.
#include <fmt/format.h>

#include "syntax/spec/declarations.hpp"
#include "syntax/spec/imports.hpp"
#include "syntax/spec/instances.hpp"
#include "syntax/spec/late_parser.hpp"
#include "syntax/spec/ordered_rules.hpp"
#include "syntax/spec/sort_checks.hpp"

namespace tacit::syntax {
namespace spec {
namespace {

/// What the reading of so many has freed is worth giving back.
constexpr std::size_t many_statements = 20'000;

enum class Pace : std::uint8_t { quick, thorough };

class TheoryReader {
 public:
  TheoryReader(const Source& source, const ReadOptions& options, Pace pace, Budget& budget)
      : budget_(budget),
        faults_(pace == Pace::quick ? 1 : max_errors),
        program_(load_program(source, options,
                              pace == Pace::quick ? Deferral::where_possible : Deferral::none, faults_,
                              budget)),
        scope_(source, options, budget) {
    if (pace == Pace::quick) plain_ = std::make_unique<PlainTerms>(scope_);
    if (options.evaluate) add_term_to_evaluate(*options.evaluate);
    is_read_.resize(program_.entries.size());
  }

  std::shared_ptr<const Theory> read() {
    File& first = program_.files.front();
    Surface& surface = *scope_.contents().surface;
    surface.lists = first.has_lists;
    surface.equivalences = first.has_equivalences;
    surface.integers = first.has_integers || (term_file_ != nullptr && term_file_->has_integers);
    surface.declared_words.insert(first.words.begin(), first.words.end());
    for (const File* generic : program_.instantiated) {
      read_all_seen_by(*generic);
      faults_.throw_if_any();
    }
    read_all_seen_by(first);
    scope_.name_hidden({&first, is_read_.size()});
    if (const auto late = parsers_.find(&first); late != parsers_.end()) {
      surface.lists = surface.lists || late->second.has_lists();
      surface.equivalences = surface.equivalences || late->second.has_equivalences();
    }
    parsers_.clear();
    first.goals = {};
    scope_.forget_names();
    if (is_read_.size() > many_statements) return_free_memory();
    const std::shared_ptr<Theory> theory = assemble(std::move(scope_.contents()), first, scope_.draft());
    theory->order = std::move(order_);
    if (signature_is_whole_) check_sorts(*theory, scope_, faults_);
    faults_.throw_if_any();
    return theory;
  }

 private:
  using Entry = Program::Entry;

  /// The term is a file of its own that sees what the end of the first file sees.
  void add_term_to_evaluate(const std::string& text) {
    File& file = program_.files.emplace_back(program_.files.front());
    file.source = decode_source("<term>", text, budget_);
    term_file_ = &file;
    try {
      const ParsedFile parsed = parse_term(file.source, file.words, *program_.arena, budget_);
      file.has_integers = file.has_integers || (parsed.names_int && !file.declares_int);
      program_.entries.push_back({parsed.statements.front(), {&file, program_.entries.size()}});
    } catch (const InputError& error) {
      faults_.add(error);
    }
  }

  /// Those of its statements that have not been read for another file. A failed import ends the reading.
  void read_all_seen_by(const File& reader) {
    scope_.set_reader(reader);
    const auto run = [&](void (TheoryReader::*pass)(Entry&), Entry& entry) {
      budget_.spend();
      if (is_read_[entry.site.rank] || !entry.site.is_seen_by(reader) ||
          attempt([&] { (this->*pass)(entry); }, entry))
        return;
      if (entry.generic != nullptr) faults_.throw_if_any();
      abandon(entry);
    };
    std::deque<Entry>& entries = program_.entries;
    for (const auto pass : {&TheoryReader::read_sorts, &TheoryReader::import_sorts,
                            &TheoryReader::read_symbols, &TheoryReader::import_symbols}) {
      const bool is_for_instances =
          pass == &TheoryReader::import_sorts || pass == &TheoryReader::import_symbols;
      if (is_for_instances && program_.instantiated.empty()) continue;
      for (Entry& entry : entries) run(pass, entry);
    }
    if (&reader == &program_.files.front()) {  // which is the last to be read
      for (; !entries.empty(); entries.pop_front()) run(&TheoryReader::read_use, entries.front());
    }
    for (Entry& entry : entries) {
      run(&TheoryReader::read_use, entry);
      if (entry.site.is_seen_by(reader)) is_read_[entry.site.rank] = true;
    }
    ordered_rules_.expand(faults_);
  }

  LateParser& parser_of(const File& file) {
    return parsers_.try_emplace(&file, file.source, file.words, budget_).first->second;
  }

  /// That of a deferred one lasts until the next call.
  const Statement& statement_of(const Entry& entry) {
    return entry.outline.parsed != nullptr ? *entry.outline.parsed
                                           : parser_of(*entry.site.file).parse(entry.outline);
  }

  template <class Work>
  bool attempt(const Work& work, const Entry& entry) {
    try {
      work();
      return true;
    } catch (const InputError& error) {
      faults_.add(error);
    } catch (const Unsupported& unsupported) {
      faults_.add(entry.site.error(statement_of(entry).start,
                                   "this statement has " + unsupported.feature + ", which is not supported"));
    } catch (const Abandoned&) {
      faults_.add(
          entry.site.error(statement_of(entry).start,
                           fmt::format("a term with variables cannot be more than {} deep, numerals included",
                                       Term::max_open_depth)));
    } catch (const AlreadyReported&) {
      return false;
    }
    return false;
  }

  static bool declares(Keyword keyword) { return keyword <= Keyword::op || keyword == Keyword::parameter; }

  /// Keeps the uses of what a faulty statement declares from being reported as well. The quick reading never
  /// comes so far.
  void abandon(Entry& entry) {
    const Statement& statement = statement_of(entry);
    entry.site.file->faulty_goals.insert(statement.label.text);
    if (!declares(statement.keyword) && statement.keyword != Keyword::broken) return;
    signature_is_whole_ = false;
    for (const Tree& sort : statement.trees) scope_.mark_faulty(sort.word.text);
    for (const Profile& profile : statement.profiles) {
      for (const Word& name : profile.names) scope_.mark_faulty(name.text);
      for (const Tree& sort : profile.sorts) {
        if (sort.shape == Shape::field) scope_.mark_faulty(sort.word.text);
      }
    }
    *entry.outline.parsed = {};
    entry.outline.keyword = Keyword::broken;
  }

  void read_sorts(Entry& entry) {
    if (entry.outline.keyword == Keyword::broken) abandon(entry);
    const Keyword keyword = entry.outline.keyword;
    if (keyword != Keyword::data && keyword != Keyword::sort && keyword != Keyword::parameter) return;
    const Statement* parsed = entry.outline.parsed;
    declare_sorts(scope_,
                  parsed != nullptr ? *parsed : parser_of(*entry.site.file).parse_early(entry.outline),
                  entry.site);
  }

  void import_sorts(Entry& entry) {
    if (entry.generic != nullptr) instances_.declare_sorts(*entry.outline.parsed, entry.site, *entry.generic);
  }

  void read_symbols(Entry& entry) {
    if (declares(entry.outline.keyword)) declare_symbols(scope_, statement_of(entry), entry.site);
  }

  void import_symbols(Entry& entry) {
    if (entry.generic != nullptr) instances_.declare_symbols(entry.site);
  }

  void read_use(Entry& entry) {
    if (declares(entry.outline.keyword) && entry.generic == nullptr) return;
    const Statement& statement = statement_of(entry);
    const Site& site = entry.site;
    if (site.file == term_file_) site.file->variables = program_.files.front().variables;
    Contents& contents = scope_.contents();
    switch (statement.keyword) {
      case Keyword::import: instances_.copy_statements(site); break;
      case Keyword::var: declare_variables(scope_, statement, site, *program_.arena); break;
      case Keyword::rule:
        ordered_rules_.add(read_rule(scope_, plain_.get(), statement, site), statement.otherwise, site);
        break;
      case Keyword::equation: contents.equations.add(read_equation(scope_, statement, site), site); break;
      case Keyword::order: set_order(read_order(scope_, statement, site), site); break;
      case Keyword::require:
        if (!site.is_generic())
          throw site.error(statement.start,
                           "`require` is about parameters, and this file has none; use `lemma` or `assume`");
        contents.requirements.add(read_goal(scope_, plain_.get(), statement, site), site);
        break;
      case Keyword::lemma:
      case Keyword::conjecture:
      case Keyword::assume:
      case Keyword::identity:
      case Keyword::reducible:
      case Keyword::eval: contents.goals.add(read_goal(scope_, plain_.get(), statement, site), site); break;
      default: break;
    }
  }

  /// An imported order is dropped: it was chosen for fewer symbols and equations than there are now.
  void set_order(OrderDeclaration order, const Site& site) {
    if (site.file->number != 0) return;
    if (order_) {
      throw InputError({{Severity::error, order.position, "a file can have only one `order`"},
                        {Severity::note, order_->position, "the first one is here"}});
    }
    order_ = std::move(order);
  }

  Budget& budget_;
  Faults faults_;
  Program program_;
  const File* term_file_ = nullptr;
  Scope scope_;
  std::unique_ptr<PlainTerms> plain_;
  std::map<const File*, LateParser> parsers_;
  OrderedRules ordered_rules_{scope_};
  Instances instances_{scope_};
  std::optional<OrderDeclaration> order_;
  std::vector<bool> is_read_;  // by rank
  bool signature_is_whole_ = true;
};

}  // namespace
}  // namespace spec

Theories read_spec(Source source, const ReadOptions& options, Budget& budget) {
  std::shared_ptr<const Theory> theory;
  try {
    if (!options.on_phrase && !options.on_statement && !options.on_reference)
      theory = spec::TheoryReader(source, options, spec::Pace::quick, budget).read();
  } catch (const InputError&) {
    // The thorough reading meets it too, and any others.
  }
  if (!theory) theory = spec::TheoryReader(source, options, spec::Pace::thorough, budget).read();
  if (theory->rules().size() + theory->goals.size() > spec::many_statements) spec::return_free_memory();
  return {theory};
}

}  // namespace tacit::syntax
