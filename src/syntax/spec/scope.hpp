// The names of a theory, and which of them a statement can see.
// A file sees its own declarations and those of the files that it imports, directly or not. So a library
// reads the same whatever else the importer has declared.
#pragma once

// GCC 12 takes the move of a `small_vector` to read past its inline storage.
#pragma GCC diagnostic push
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wstringop-overread"
#endif
#include <boost/container/small_vector.hpp>
#pragma GCC diagnostic pop

#include <unordered_map>
#include <unordered_set>

#include "syntax/spec/tree.hpp"

namespace tacit::syntax::spec {

/// A list that is nearly always short, and that is made for each name in a term.
template <class T>
using Few = boost::container::small_vector<T, 2>;

struct Variable {
  const Tree* sort;
  Word name;
};

struct File {
  Source source;
  std::size_t number = 0;
  std::vector<bool> imports;                                 ///< by number, with itself
  std::unordered_map<std::string_view, Variable> variables;  ///< as of the statement being read
  std::unordered_map<std::string_view, Word> goals;

  [[nodiscard]] bool sees(const File& other) const {
    return other.number < imports.size() && imports[other.number];
  }
};

/// Where a statement stands, once each import is replaced by the statements of its file.
struct Site {
  File* file = nullptr;
  std::size_t rank = 0;

  [[nodiscard]] SourcePosition at(const Word& word) const { return {file->source, word.line, word.column}; }
  [[nodiscard]] InputError error(const Word& word, std::string message) const {
    return {at(word), std::move(message)};
  }
  [[nodiscard]] InputError error(const Word& word, std::string message, SourcePosition related,
                                 std::string note) const;
};

/// Ends a statement that uses a name whose declaration was faulty: that fault is enough to show.
struct AlreadyReported {};

/// One way to read a name. A numeral is `successor` applied to the constant `symbol`.
struct Meaning {
  Symbol symbol;
  Symbol successor;
};

class Scope {
 public:
  Scope(TermStore& store, Theory& theory, Budget& budget);

  [[nodiscard]] TermStore& store() const { return store_; }
  [[nodiscard]] Theory& theory() const { return theory_; }

  const SortConstructor& add_sort(const Word& name, SortKind kind, std::size_t arity, const Site& site);
  void add_symbol(Symbol symbol, const Word& name, const Site& site);
  void mark_faulty(std::string_view name) { faulty_.insert(name); }

  /// What the root of a written sort names, or null for a sort variable. Checks the number of arguments.
  [[nodiscard]] const SortConstructor* sort_named(const Tree& sort, const Site& site) const;
  [[nodiscard]] bool has_sort(std::string_view name, const Site& site) const;
  /// Every declaration of the name in the theory.
  [[nodiscard]] Few<Symbol> declarations(std::string_view name) const;
  /// The declarations before the site, or failing those the ones after it.
  [[nodiscard]] Few<Symbol> visible(std::string_view name, const Site& site) const;
  /// The readings of a name with this many arguments. Throws if there is none.
  [[nodiscard]] Few<Meaning> meanings(const Word& name, std::size_t arity, const Site& site) const;
  /// How an operator binds. Throws if the name is none.
  [[nodiscard]] Fixity fixity(const Word& name, const Site& site) const;

  /// Throws `AlreadyReported` if a faulty declaration may have been meant to declare the name.
  void require_sound(std::string_view name) const;
  [[nodiscard]] InputError undeclared(const Word& name, const Site& site) const;
  /// The note that shows a symbol's declaration.
  [[nodiscard]] Diagnostic declaration_note(Symbol symbol) const;

 private:
  template <class T>
  struct Declared {
    T what;
    Site site;  ///< without a file for what is built in

    [[nodiscard]] bool is_visible_from(const Site& user) const {
      return site.file == nullptr || user.file->sees(*site.file);
    }
  };

  [[nodiscard]] Few<Meaning> numerals(const Word& name, const Site& site) const;

  TermStore& store_;
  Theory& theory_;
  Budget& budget_;
  std::unordered_map<std::string_view, Declared<const SortConstructor*>> sorts_;
  std::unordered_map<std::string_view, std::vector<Declared<Symbol>>> symbols_;
  std::unordered_set<std::string_view> faulty_;
};

}  // namespace tacit::syntax::spec
