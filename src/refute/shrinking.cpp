#include "refute/shrinking.hpp"

#include <algorithm>
#include <bit>
#include <set>

#include "eval/domains.hpp"
#include "eval/fold.hpp"
#include "refute/query.hpp"
#include "term/traversal.hpp"

namespace tacit::refute {
namespace {

/// Of a term's parts, these many nearest are all tried; after them, ever fewer.
constexpr std::size_t nearest_parts = 16;

/// What shrinking decreases: the number of symbols, then the numbers, then how many are negative, and
/// last the symbols themselves.
struct Weight {
  std::uint64_t symbols = 0;
  Integer magnitudes;
  std::uint64_t negatives = 0;
  std::uint64_t tags = 0;  ///< so that a constant gives way to one that was declared earlier

  auto operator<=>(const Weight&) const = default;
};

class Shrinker {
 public:
  Shrinker(eval::Evaluator& evaluator, Values& values, const std::function<bool(const Values&)>& falsifies)
      : evaluator_(evaluator), store_(evaluator.store()), values_(values), falsifies_(falsifies) {}

  void run() {
    for (bool improved = true; improved;) {
      improved = false;
      for (std::size_t i = 0; i < values_.size(); ++i) {
        while (improve(i)) improved = true;
      }
    }
    renumber();
  }

 private:
  /// Numbers the abstract values of each sort as they are read, from the left.
  void renumber() {
    std::unordered_map<Term, Term> renamed;
    std::unordered_map<Sort, std::uint32_t> counts;
    const auto rename = [&](Term part, std::span<const Term> arguments) {
      evaluator_.budget().spend();
      if (!part.is(Builtin::abstract)) return store_.remake(part, arguments);
      Term& name = renamed[part];
      if (!name) name = store_.abstract_value(counts[part.sort()]++, part.sort());
      return name;
    };
    Values next;
    for (const Term value : values_) next.push_back(eval::fold<Term>(value, rename));
    if (next != values_ && falsifies_(next)) values_ = next;
  }

  /// Tries the positions of one value, parents first, until a replacement is taken.
  bool improve(std::size_t index) {
    struct Place {
      Term part;
      std::size_t depth;
      std::uint32_t argument;
      bool repeats_parent;
    };
    Path path;
    for (std::vector<Place> pending{{values_[index], 0, 0, false}}; !pending.empty();) {
      evaluator_.budget().spend();
      const Place place = pending.back();
      pending.pop_back();
      path.resize(place.depth);
      if (place.depth > 0) path.back() = place.argument;
      const Term part = place.part;
      if (!place.repeats_parent && improve_at(index, path, part)) return true;
      for (auto i = static_cast<std::uint32_t>(part.arity()); i-- > 0;) {
        // Within a numeral, whatever a position could be replaced by was tried at the top.
        pending.push_back({part[i], place.depth + 1, i, part.arity() == 1 && part[i].head() == part.head()});
      }
    }
    return false;
  }

  /// Everywhere first, since a counterexample often needs two parts to stay equal.
  bool improve_at(std::size_t index, const Path& path, Term part) {
    const bool is_new = tried_everywhere_.insert(part).second;
    for (const Term smaller : replacements(part)) {
      Values next = values_;
      if (is_new) {
        for (Term& value : next) value = replace_all(store_, value, part, smaller);
        if (accept(next)) return true;
        next = values_;
      }
      next[index] = replace_at(store_, next[index], path, smaller);
      if (accept(next)) return true;
    }
    return false;
  }

  bool accept(Values& next) {
    for (Term& value : next) {
      evaluator_.budget().spend(value.depth());
      if (value = value_of(evaluator_, value); !value) return false;
    }
    if (!tried_.insert(next).second || weight(next) >= weight(values_) || !falsifies_(next)) return false;
    values_ = next;
    tried_everywhere_.clear();
    return true;
  }

  std::vector<Term> replacements(Term part) {
    std::vector<Term> found{evaluator_.domains().of(part.sort()).smallest};
    if (part.is(Builtin::integer)) {
      const Integer& number = part.integer();
      if (number.sign() < 0) found.push_back(store_.integer(-number));
      for (Integer step = number.abs().div(2); step.sign() > 0; step = step.div(2)) {
        evaluator_.budget().spend(1 + step.bits() / 64);
        found.push_back(store_.integer(number.sign() > 0 ? number - step : number + step));
      }
    } else if (part.is(Builtin::abstract)) {
      for (std::uint32_t i = 1; i < std::min<std::size_t>(part.index(), nearest_parts); ++i) {
        found.push_back(store_.abstract_value(i, part.sort()));
      }
    } else if (part.arity() > 0) {
      add_parts(part, found);
    }
    std::erase_if(found, [&](Term term) { return !term || term == part; });
    return found;
  }

  /// Its parts of the same sort, the smallest first.
  void add_parts(Term whole, std::vector<Term>& found) {
    std::vector<Term> parts;
    walk(whole, [&](Term part) {
      evaluator_.budget().spend();
      if (part != whole && part.sort() == whole.sort()) parts.push_back(part);
      return true;
    });
    std::ranges::stable_sort(parts, std::greater(), &Term::size);
    for (std::size_t i = parts.size(); i-- > 0;) {
      const bool is_argument = std::ranges::find(whole.arguments(), parts[i]) != whole.arguments().end();
      if (is_argument || i < nearest_parts || std::has_single_bit(i) ||
          std::has_single_bit(parts.size() - i)) {
        found.push_back(parts[i]);
      }
    }
  }

  Weight weight(const Values& values) {
    Weight total;
    for (const Term value : values) total.symbols += value.size();
    for (Values pending = values; !pending.empty();) {
      evaluator_.budget().spend();
      const Term part = pending.back();
      pending.pop_back();
      pending.insert(pending.end(), part.arguments().begin(), part.arguments().end());
      total.tags += part.head().id();
      if (part.is(Builtin::abstract)) total.magnitudes = total.magnitudes + part.index();
      if (!part.is(Builtin::integer)) continue;
      total.magnitudes = total.magnitudes + part.integer().abs();
      total.negatives += part.integer().sign() < 0 ? 1 : 0;
    }
    return total;
  }

  eval::Evaluator& evaluator_;
  TermStore& store_;
  Values& values_;
  const std::function<bool(const Values&)>& falsifies_;
  std::set<Values> tried_;
  std::unordered_set<Term> tried_everywhere_;
};

}  // namespace

void shrink(eval::Evaluator& evaluator, Values& values, const std::function<bool(const Values&)>& falsifies) {
  Shrinker(evaluator, values, falsifies).run();
}

}  // namespace tacit::refute
