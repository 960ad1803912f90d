// Reads a .spec file in three passes over its statements: sorts, symbols, and then all that uses them.
// A fault ends its statement alone, so that one run shows several.
#include <fmt/format.h>

#include <algorithm>

#include "syntax/spec/declarations.hpp"
#include "syntax/spec/imports.hpp"
#include "syntax/spec/statements.hpp"

namespace tacit::syntax {
namespace spec {
namespace {

class TheoryReader {
 public:
  TheoryReader(const Source& source, const ReadOptions& options, Budget& budget)
      : budget_(budget), program_(load_program(source, options, faults_, budget)) {
    theory_->source = source;
    if (options.evaluate) add_term_to_evaluate(*options.evaluate);
  }

  std::shared_ptr<const Theory> read() {
    for (const auto pass :
         {&TheoryReader::read_sorts, &TheoryReader::read_symbols, &TheoryReader::read_use}) {
      for (Program::Entry& entry : program_.entries) {
        if (!attempt([&] { (this->*pass)(entry.statement, entry.site); }, entry)) abandon(entry.statement);
      }
    }
    if (signature_is_whole_) check_empty_sorts();
    faults_.throw_if_any();
    return theory_;
  }

 private:
  /// The term is a file of its own that sees what the end of the first file sees.
  void add_term_to_evaluate(const std::string& text) {
    File& file = program_.files.emplace_back(program_.files.front());
    file.source = decode_source("<term>", text, budget_);
    term_file_ = &file;
    try {
      program_.entries.push_back(
          {parse_term(file.source, *program_.arena, budget_), {&file, program_.entries.size()}});
    } catch (const InputError& error) {
      faults_.add(error);
    }
  }

  template <class Work>
  bool attempt(const Work& work, const Program::Entry& entry) {
    try {
      budget_.spend();
      work();
      return true;
    } catch (const InputError& error) {
      faults_.add(error);
    } catch (const Abandoned&) {
      faults_.add(
          entry.site.error(entry.statement.start,
                           fmt::format("a term with variables cannot be more than {} deep, numerals included",
                                       Term::max_open_depth)));
    } catch (const AlreadyReported&) {
      return false;
    }
    return false;
  }

  /// Keeps the uses of what a faulty statement declares from being reported as well.
  void abandon(Statement& statement) {
    if (statement.keyword > Keyword::op && statement.keyword != Keyword::broken) return;
    signature_is_whole_ = false;
    for (const Tree& sort : statement.trees) scope_.mark_faulty(sort.word.text);
    for (const Profile& profile : statement.profiles) {
      for (const Word& name : profile.names) scope_.mark_faulty(name.text);
    }
    statement = {};
  }

  void read_sorts(Statement& statement, const Site& site) {
    if (statement.keyword == Keyword::broken) abandon(statement);
    if (statement.keyword == Keyword::data || statement.keyword == Keyword::sort)
      declare_sorts(scope_, statement, site, budget_);
  }

  void read_symbols(Statement& statement, const Site& site) {
    if (statement.keyword == Keyword::data || statement.keyword == Keyword::op ||
        statement.keyword == Keyword::partial) {
      declare_symbols(scope_, statement, site, budget_);
    }
  }

  void read_use(Statement& statement, const Site& site) {
    if (site.file == term_file_) site.file->variables = program_.files.front().variables;
    const Context context{scope_, site, numerals_, budget_};
    switch (statement.keyword) {
      case Keyword::var: declare_variables(scope_, statement, site, budget_); break;
      case Keyword::rule: theory_->add_rule(read_rule(statement, context)); break;
      case Keyword::equation: theory_->add_equation(read_equation(statement, context)); break;
      case Keyword::order: set_order(read_order(statement, context), site); break;
      case Keyword::lemma:
      case Keyword::conjecture:
      case Keyword::assume:
      case Keyword::identity:
      case Keyword::reducible:
      case Keyword::eval: add_goal(read_goal(statement, context), site); break;
      default: break;
    }
  }

  void add_goal(Goal goal, const Site& site) {
    goal.imported = site.file->number != 0;
    const bool serves_others = goal.kind != GoalKind::evaluation && goal.kind != GoalKind::reducible;
    if (serves_others || !goal.imported) theory_->goals.push_back(std::move(goal));
  }

  /// An imported order is dropped: it was chosen for fewer symbols and equations than there are now.
  void set_order(OrderDeclaration order, const Site& site) {
    if (site.file->number != 0) return;
    if (theory_->order) {
      throw InputError({{Severity::error, order.position, "a file can have only one `order`"},
                        {Severity::note, theory_->order->position, "the first one is here"}});
    }
    theory_->order = std::move(order);
  }

  /// Identities and completion are about all models, so they do without ground terms of a `sort`.
  void check_empty_sorts() {
    const bool only_identities = std::ranges::all_of(theory_->goals, [](const Goal& goal) {
      return goal.kind == GoalKind::identity || goal.kind == GoalKind::evaluation;
    });
    for (const SortConstructor* sort : empty_sorts(*theory_, only_identities, budget_)) {
      faults_.add({theory_->position_of(*sort),
                   fmt::format("the sort `{}` has no ground term; give it {} whose arguments all have one, "
                               "such as a constant",
                               sort->name, sort->kind == SortKind::data ? "a constructor" : "an op")});
    }
  }

  Budget& budget_;
  Faults faults_;
  Program program_;
  const File* term_file_ = nullptr;
  std::shared_ptr<TermStore> store_ = std::make_shared<TermStore>();
  std::shared_ptr<Theory> theory_ = std::make_shared<Theory>(store_, Language::spec);
  Scope scope_{*store_, *theory_, budget_};
  Numerals numerals_;
  bool signature_is_whole_ = true;
};

}  // namespace
}  // namespace spec

Theories read_spec(Source source, const ReadOptions& options, Budget& budget) {
  return {spec::TheoryReader(std::move(source), options, budget).read()};
}

}  // namespace tacit::syntax
