#include "eval/read_back.hpp"

#include <algorithm>
#include <deque>
#include <map>

namespace tacit::eval {
namespace {

class Reader {
 public:
  explicit Reader(Program& program) : program_(program), store_(program.store()) {}
  Reader(const Reader&) = delete;
  Reader& operator=(const Reader&) = delete;
  ~Reader() {
    for (const Known& each : known_) each.cell->id = each.id;
  }

  Term read(Word root, Sort sort, std::size_t most_cells) {
    if (!visit(root, sort)) return {};
    while (!visits_.empty()) {
      program_.budget().spend();
      if (made_ + visits_.size() > most_cells) return {};
      Visit& top = visits_.back();
      if (top.next == top.head->arity) {
        finish();
        continue;
      }
      const std::uint32_t i = top.next++;
      if (!visit(top.cell->fields()[i], top.sort ? (*top.domain)[i] : Sort())) return {};
    }
    return terms_.back();
  }

 private:
  struct Visit {
    Cell* cell;
    const Program::Head* head;
    Sort sort;
    const std::vector<Sort>* domain;
    std::uint32_t next = 0;
  };

  /// A cell that may be met again. While the reader works, its `id` is `first_mark` plus its place among
  /// these.
  struct Known {
    Cell* cell;
    std::uint32_t id;
    Term term;
  };
  static constexpr std::uint32_t first_mark = 1U << 31U;

  void remember(Cell* cell, Term term) {
    if (cell->id >= first_mark) {
      known_[cell->id - first_mark].term = term;
    } else if (known_.size() < first_mark) {
      known_.push_back({cell, cell->id, term});
      cell->id = first_mark + static_cast<std::uint32_t>(known_.size() - 1);
    }
  }

  bool visit(Word value, Sort sort) {
    if (is_number(value)) {
      if (!is_short(value)) program_.budget().spend(fields_in(program_, cell_of(value)).size());
      const bool is_abstract = sort && sort.kind() != SortKind::integer;
      terms_.push_back(is_abstract ? store_.abstract_value(static_cast<std::uint32_t>(to_short(value)), sort)
                                   : store_.integer(to_integer(value)));
      return true;
    }
    Cell* cell = cell_of(value);
    if (cell->tag == unspecified_tag) return false;
    if (const Term known = cell->id >= first_mark ? known_[cell->id - first_mark].term : Term();
        known && (!sort || known.sort() == sort)) {
      if (known.arity() == 0) program_.budget().spend();
      terms_.push_back(known);
      return true;
    }
    const Program::Head& head = program_.head(cell->tag);
    const std::vector<Sort>* domain = sort ? domain_of(head.symbol, sort) : nullptr;
    visits_.push_back({cell, &head, sort, domain});
    return !sort || domain != nullptr;
  }

  void finish() {
    constexpr std::uint32_t small = 16;
    constexpr std::size_t many_terms = std::size_t{1} << 20U;
    const Visit done = visits_.back();
    const Program::Head& head = *done.head;
    visits_.pop_back();
    const Term term = store_.make(head.symbol, done.sort ? done.sort : head.symbol->result,
                                  std::span<const Term>(terms_).last(head.arity));
    terms_.resize(terms_.size() - head.arity);
    terms_.push_back(term);
    // Only a value with several fields can hold another twice, and a list's spine is not worth a table.
    // But once the work is large, chains may well share their ends, as do the numbers in a list.
    const bool is_forked = !visits_.empty() && visits_.back().next < visits_.back().head->arity;
    const bool is_milestone = ++made_ > many_terms && term.depth() % small == 0;
    if (is_milestone || (is_forked && (term.size() > small || head.arity == 0))) remember(done.cell, term);
  }

  const std::vector<Sort>* domain_of(Symbol symbol, Sort sort) {
    if (symbol == latest_monomorphic_ ||
        (!symbol->result.is_polymorphic() && std::ranges::none_of(symbol->domain, &Sort::is_polymorphic))) {
      latest_monomorphic_ = symbol;
      return &symbol->domain;
    }
    const auto [entry, is_new] = domains_.try_emplace({symbol, sort});
    if (is_new && !symbol.hides_a_sort()) entry->second = domain_at(store_, symbol, sort);
    return entry->second ? &*entry->second : nullptr;
  }

  Program& program_;
  TermStore& store_;
  std::deque<Visit> visits_;  // a vector would stop to copy gigabytes
  std::vector<Term> terms_;
  std::vector<Known> known_;
  Symbol latest_monomorphic_;
  std::size_t made_ = 0;
  std::map<std::pair<Symbol, Sort>, std::optional<std::vector<Sort>>> domains_;
};

}  // namespace

Term read_back(Program& program, Word value, Sort sort, std::size_t most_cells) {
  return Reader(program).read(value, sort, most_cells);
}

}  // namespace tacit::eval
