// The names of a theory, and which of them a statement can see.
// A file sees its own declarations and those of the files that it imports, directly or not. So a library
// reads the same whatever else the importer has declared.
#pragma once

#include "syntax/core/phrase.hpp"
#include "syntax/spec/contents.hpp"

namespace tacit::syntax::spec {

class Scope {
 public:
  Scope(const Source& source, const ReadOptions& options, Budget& budget);

  [[nodiscard]] Draft& draft() { return draft_; }
  [[nodiscard]] TermStore& store() { return draft_.store(); }
  [[nodiscard]] Budget& budget() const { return budget_; }
  [[nodiscard]] Contents& contents() { return contents_; }
  [[nodiscard]] const ReadOptions& options() const { return options_; }
  /// Tells an editor what a word names.
  void note_reference(const Word& word, const Site& site, const SourcePosition& declared) const {
    if (options_.on_reference) options_.on_reference(site.at(word), declared);
  }
  /// Has only the symbols, and serves to show sorts and patterns in messages.
  const Theory& notation();

  /// Two declarations clash if this file sees both.
  void set_reader(const File& file) { reader_ = &file; }
  const SortConstructor& add_sort(const Word& name, SortKind kind, std::size_t arity, const Site& site);
  /// `name` is the word to blame if some use would fit both the symbol and an earlier one.
  void add_symbol(Symbol symbol, const Word& name, const Site& site);
  /// What an import at an instance brings in. It hides what another instance, or the file itself, has
  /// declared.
  void import_sort(const SortConstructor& sort, const Word& path, const Site& site);
  void import_symbol(Symbol symbol, const Word& path, const Site& site);
  /// The constructor of the tuples with so many parts.
  Symbol tuple(const Word& at, std::size_t parts, const Site& site);
  /// Whether a function sort has been written, or a function applied.
  [[nodiscard]] bool has_function_sorts() const { return has_function_sorts_; }
  /// The application of a function value to so many arguments.
  Symbol application(const Word& at, std::size_t arity, const Site& site);
  void mark_faulty(std::string_view name) { faulty_.insert(name); }

  /// What the root of a written sort names, or null for a sort variable. Checks the number of arguments.
  const SortConstructor* sort_named(const Tree& sort, const Site& site);
  [[nodiscard]] bool has_sort(std::string_view name, const Site& site) const {
    return find_sort(name, site) != nullptr;
  }
  /// Every declaration of the name that the reader sees.
  [[nodiscard]] Few<Symbol> declarations(std::string_view name) const;
  /// The declarations before the site, or failing those the ones after it.
  [[nodiscard]] Few<Symbol> visible(std::string_view name, const Site& site) const;
  /// The same where the name has one declaration in all; otherwise empty.
  [[nodiscard]] Symbol only_declaration(std::string_view name, const Site& site) const {
    const Namesakes<Symbol>* known = symbols_.find(name);
    return known != nullptr && known->size() == 1 && known->front().site.is_seen_by(*site.file)
               ? known->front().what
               : Symbol();
  }
  /// Whether an import has hidden a sort, so that a name may mean one sort here and another there.
  [[nodiscard]] bool hides_sorts() const { return hides_sorts_; }
  /// How an operator binds. Throws if the name is none.
  [[nodiscard]] Fixity fixity(const Word& name, const Site& site) const;
  /// `successor` applied so often to `zero`.
  Term numeral(Symbol zero, Symbol successor, Sort sort, std::size_t value);
  /// Tells the printer what the end of the file calls the things that it hides.
  void name_hidden(const Site& end);
  /// Frees the tables, after which nothing may be looked up or shown.
  void forget_names();

  /// Throws `AlreadyReported` if a faulty declaration may have been meant to declare the name.
  void require_sound(std::string_view name) const;
  /// `locals` are further names that may have been meant.
  [[nodiscard]] InputError undeclared(const Word& name, const Site& site,
                                      std::vector<std::string> locals = {}) const;
  /// The note that shows a symbol's declaration.
  Diagnostic declaration_note(Symbol symbol);

 private:
  template <class T>
  struct Declared {
    T what;
    Site site;
    bool is_imported = false;
    std::vector<T> hidden;  ///< by it
  };
  template <class T>
  using Namesakes = boost::container::small_vector<Declared<T>, 1>;
  template <class T>
  using Table = NameTable<Namesakes<T>>;

  template <class T>
  static Few<T> every_visible(const Table<T>& table, std::string_view name, const File& file);
  template <class T>
  static Few<T> lookup(const Table<T>& table, std::string_view name, const Site& site);
  [[nodiscard]] const SortConstructor* find_sort(std::string_view name, const Site& site) const;
  void enter(Declared<const SortConstructor*> sort, const Word& at);
  void enter(Declared<Symbol> symbol, const Word& at);

  const ReadOptions& options_;
  Budget& budget_;
  Draft draft_;
  Contents contents_;
  Theory notation_;
  std::size_t noted_symbols_ = 0;  // of the contents
  const File* reader_ = nullptr;
  Table<const SortConstructor*> sorts_;
  Table<Symbol> symbols_;
  std::unordered_map<const SortConstructor*, std::size_t> sort_identities_;
  std::vector<std::uint32_t> symbol_identities_;  // by id: one more than it, or 0
  std::unordered_map<std::size_t, Symbol> tuples_;
  std::map<std::pair<Symbol, Sort>, std::vector<Term>> numerals_;  // from zero up, by successor
  std::unordered_set<std::string_view> faulty_;
  bool has_function_sorts_ = false;
  bool hides_sorts_ = false;
};

}  // namespace tacit::syntax::spec
