// All that the files of one run state, each with its site. A theory is the part that one file sees: that of
// the file which the user named, or that of a file with parameters, from which its instances are copied.
#pragma once

#include <algorithm>
#include <boost/container/deque.hpp>
#include <unordered_set>

#include "syntax/core/draft.hpp"
#include "syntax/spec/file.hpp"
#include "syntax/surface.hpp"
#include "theory/instantiation.hpp"

namespace tacit::syntax::spec {

/// To the system, so that what is made next does not come on top of it.
void return_free_memory();

template <class T>
class Items {
 public:
  struct Item {
    T value;
    Site site;
    std::size_t identity;  ///< the same wherever two imports bring in the same thing
  };

  /// Its blocks are of whole pages, which can go back to the system.
  using Store =
      boost::container::deque<Item, void,
                              boost::container::deque_options_t<boost::container::block_bytes<1U << 15U>>>;

  /// Gives its identity, which is new unless one is given.
  std::size_t add(T value, const Site& site, std::optional<std::size_t> identity = {}) {
    return items_.emplace_back(Item{std::move(value), site, identity.value_or(items_.size())}).identity;
  }

  [[nodiscard]] const Store& all() const { return items_; }

  /// Each once, in the order in which they were added, or else in that of their statements.
  [[nodiscard]] std::vector<const Item*> seen_by(const File& file, bool by_rank = false) const {
    std::vector<const Item*> seen;
    for (const Item& item : items_) {
      if (item.site.is_seen_by(file)) seen.push_back(&item);
    }
    const auto rank_of = [](const Item* item) { return item->site.rank; };
    if (by_rank && !std::ranges::is_sorted(seen, {}, rank_of)) std::ranges::stable_sort(seen, {}, rank_of);
    std::vector<bool> is_taken(items_.size());
    std::erase_if(seen, [&](const Item* item) {
      const bool was_taken = is_taken[item->identity];
      is_taken[item->identity] = true;
      return was_taken;
    });
    return seen;
  }

  /// Hands those over, and gives its memory back as it goes.
  template <class Take>
  void drain(const File& file, bool by_rank, const Take& take) {
    std::size_t freed = 0;
    for (const Item* item : seen_by(file, by_rank)) {
      take(std::move(const_cast<Item&>(*item)));  // NOLINT(cppcoreguidelines-pro-type-const-cast): its own
      if (item != &items_.front()) continue;
      items_.pop_front();
      if (++freed % (bytes_between_trims / sizeof(Item)) == 0) return_free_memory();
    }
    items_.clear();
    if (freed > bytes_between_trims / sizeof(Item)) return_free_memory();
  }

 private:
  static constexpr std::size_t bytes_between_trims = std::size_t{1} << 20U;

  Store items_;
};

/// Goals are known by their identities here, in hints and instantiations too.
struct Contents {
  Items<const SortConstructor*> sorts;
  Items<Symbol> symbols;
  std::unordered_set<Symbol> parameters;
  Items<Rule> rules;
  Items<Equation> equations;
  Items<Goal> goals;
  Items<Goal> requirements;
  Items<Instantiation> instantiations;
  std::shared_ptr<Surface> surface = std::make_shared<Surface>();

  /// Indices into `goals.all()`. Few files ask, so they are indexed on demand.
  std::span<const std::size_t> goals_named(std::string_view name);

 private:
  NameTable<std::vector<std::size_t>> goals_by_name_;
  std::size_t indexed_goals_ = 0;
};

/// The theory of one file, with the helpers that its terms need.
std::shared_ptr<Theory> assemble(const Contents& contents, const File& file, Draft& draft);
/// The same for the last time: it takes the symbols, the rules and the goals.
std::shared_ptr<Theory> assemble(Contents&& contents, const File& file, Draft& draft);

}  // namespace tacit::syntax::spec
