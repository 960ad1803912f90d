#include "lemmas/decision_tree.hpp"

#include <algorithm>
#include <set>

#include "lemmas/number_table.hpp"
#include "lemmas/table.hpp"
#include "lemmas/tuning.hpp"

namespace tacit::lemmas {
namespace {

using eval::ValueId;

/// A sum of columns and a constant. Of a sort that has no numbers, just one column.
struct Sum {
  std::vector<std::pair<std::size_t, int>> parts;
  int constant = 0;

  [[nodiscard]] bool is_plain() const { return parts.size() == 1 && parts[0].second == 1 && constant == 0; }
};

struct Leaf {
  Sum sum;
  Rows rows;  ///< in which it is right
};

struct Test {
  enum class Kind : std::uint8_t { holds, equal, at_most };
  Kind kind;
  Sum left;
  Sum right;
  Rows rows;
};

class TreeLearner {
 public:
  TreeLearner(Term target, std::span<const Term> features, const Clause& premises, Discovery& discovery)
      : discovery_(discovery),
        store_(discovery.store),
        premises_(premises),
        table_(discovery, premises),
        target_(table_.add(target)) {
    for (const Literal premise : premises) conditions_.push_back(table_.add(premise.atom));
    for (const Term feature : features) features_.push_back(table_.add(feature));
  }

  /// Without a depth, of one case.
  std::optional<Clause> learn(std::optional<std::size_t> depth) {
    for (std::size_t round = 0; round < tuning::trees_tested; ++round) {
      const std::optional<Clause> law = depth ? guess(*depth) : guess_one_case();
      if (!law) break;
      if (discovery_.oracle().passes(*law, refute::TestSize::low) &&
          discovery_.oracle().passes(*law, refute::TestSize::medium))
        return law;
      const std::optional<Substitution> values = discovery_.oracle().objection_to(*law);
      if (!values || !table_.add_row(*values)) break;
    }
    return std::nullopt;
  }

 private:
  std::optional<Clause> guess(std::size_t greatest_depth) {
    Rows rows = table_[target_].known;
    for (const std::size_t condition : conditions_) rows = rows & where_true(condition);
    if (rows.count() < tuning::confirmations || !choose_leaves(rows)) return std::nullopt;
    list_tests(rows);
    Term side;
    nodes_ = 0;
    for (std::size_t depth = 0; depth <= greatest_depth && !side; ++depth) side = tree_for(rows, depth);
    if (!side) return std::nullopt;
    Clause law;
    for (const Literal premise : premises_) law.push_back(premise.negated());
    const Term target = term_of({{{target_, 1}}}, is_in_integers_);
    law.push_back({side.is_truth_value() ? target : store_.equal(target, side), !side.is(Builtin::false_)});
    return law;
  }

  std::optional<Clause> guess_one_case() {
    const Rows rows = table_[target_].known;
    list_tests(rows);
    std::optional<Clause> law;
    std::size_t most = rows.count() / tuning::rarest_case;
    for (const std::size_t feature : features_) {
      const Term leaf = table_[feature].term;
      if (leaf.is_ground() || leaf.sort() != table_[target_].term.sort()) continue;
      const Rows right = compared({{{target_, 1}}}, {{{feature, 1}}}, Test::Kind::equal);
      // Where the value is that of the smallest arguments, anything fits.
      const Rows telling = table_.where([&](std::size_t row) {
        return table_[feature].is_number ? table_[feature].numbers[row] != 0 : true;
      });
      for (const Test& test : tests_) {
        // Such a law would only say what the pattern is where one structure is put for another.
        if (test.kind == Test::Kind::equal &&
            is_structure(discovery_.normaliser.system(), table_[test.left.parts[0].first].term.sort()))
          continue;
        for (const bool holds : {true, false}) {
          const Rows side = holds ? test.rows : rows.without(test.rows);
          if (!side.without(right).empty() || side.count() <= most ||
              (side & telling).count() < tuning::least_support)
            continue;
          most = side.count();
          law = Clause{{term_of(test), !holds}, {store_.equal(table_[target_].term, leaf), true}};
        }
      }
    }
    return law;
  }

  [[nodiscard]] Rows where_true(std::size_t column) const {
    return table_.where([&](std::size_t row) { return table_[column].values[row] == ValueId::true_; });
  }

  [[nodiscard]] std::int64_t value_of(const Sum& sum, std::size_t row) const {
    std::int64_t value = sum.constant;
    for (const auto& [column, sign] : sum.parts)
      value += sign * (table_[column].is_number ? table_[column].numbers[row]
                                                : static_cast<std::int64_t>(table_[column].values[row]));
    return value;
  }

  [[nodiscard]] Rows compared(const Sum& left, const Sum& right, Test::Kind kind) const {
    Rows rows = table_.where([&](std::size_t row) {
      return kind == Test::Kind::equal ? value_of(left, row) == value_of(right, row)
                                       : value_of(left, row) <= value_of(right, row);
    });
    for (const Sum* side : {&left, &right}) {
      for (const auto& part : side->parts) rows = rows & table_[part.first].known;
    }
    return rows;
  }

  /// The simplest first.
  [[nodiscard]] std::vector<Sum> possible_leaves() const {
    std::vector<std::size_t> alike;
    const bool is_number = table_[target_].is_number;
    std::ranges::copy_if(features_, std::back_inserter(alike), [&](std::size_t feature) {
      return is_number ? table_[feature].is_number && !table_[feature].term.is_ground()
                       : table_[feature].term.sort() == table_[target_].term.sort();
    });
    std::vector<Sum> sums;
    if (is_number) sums = {{{}, 0}, {{}, 1}};
    for (const std::size_t feature : alike) sums.push_back({{{feature, 1}}});
    if (!is_number) return sums;
    alike.resize(std::min(alike.size(), tuning::features));
    for (const std::size_t feature : alike)
      sums.insert(sums.end(), {{{{feature, 1}}, 1}, {{{feature, 1}}, -1}});
    for (const int constant : {0, 1}) {
      for (std::size_t i = 0; i < alike.size(); ++i) {
        for (std::size_t j = 0; j < alike.size(); ++j) {
          if (i <= j) sums.push_back({{{alike[i], 1}, {alike[j], 1}}, constant});
          if (i != j && constant == 0) sums.push_back({{{alike[i], 1}, {alike[j], -1}}});
        }
      }
    }
    for (std::size_t i = 0; i < alike.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        for (std::size_t k = 0; k < j; ++k) sums.push_back({{{alike[k], 1}, {alike[j], 1}, {alike[i], 1}}});
      }
    }
    return sums;
  }

  /// Greedily, and then without those that the later ones have made needless.
  bool choose_leaves(const Rows& rows) {
    std::vector<Leaf> all;
    for (Sum& sum : possible_leaves()) {
      const Rows right = compared({{{target_, 1}}}, sum, Test::Kind::equal) & rows;
      if (right.count() >= tuning::least_support) all.push_back({std::move(sum), right});
    }
    is_in_integers_ = false;
    // Any formula is true or false, and a feature can stand for a further test.
    if (table_[target_].term.sort() == store_.bool_sort()) return leaves_ = std::move(all), true;
    leaves_.clear();
    for (Rows left = rows; !left.empty();) {
      const auto gain = [&](const Leaf& leaf) {
        return (leaf.rows & left).count() * tuning::cost::of_any_premise /
                   (tuning::cost::of_any_premise + 2 * leaf.sum.parts.size() + std::abs(leaf.sum.constant)) +
               ((leaf.rows & left).empty() ? 0 : 1);
      };
      const auto best = std::ranges::max_element(all, {}, gain);
      if (best == all.end() || gain(*best) == 0 || leaves_.size() == 2 * tuning::tree_leaves) return false;
      left = left.without(leaves_.emplace_back(*best).rows);
    }
    for (std::size_t i = 0; i < leaves_.size();) {
      Rows own = leaves_[i].rows;
      for (std::size_t j = 0; j < leaves_.size(); ++j) own = i == j ? own : own.without(leaves_[j].rows);
      own.empty() ? static_cast<void>(leaves_.erase(leaves_.begin() + static_cast<std::ptrdiff_t>(i)))
                  : static_cast<void>(++i);
    }
    is_in_integers_ = std::ranges::any_of(leaves_, [&](const Leaf& leaf) {
      return !leaf.sum.is_plain() ||
             table_[leaf.sum.parts[0].first].term.sort() != table_[target_].term.sort();
    });
    return leaves_.size() <= tuning::tree_leaves;
  }

  void list_tests(const Rows& rows) {
    tests_.clear();
    std::set<Rows> seen{Rows(), rows};
    const auto add = [&](Test::Kind kind, const Sum& left, const Sum& right) {
      const Rows holds =
          (kind == Test::Kind::holds ? where_true(left.parts[0].first) : compared(left, right, kind)) & rows;
      if (seen.insert(holds).second && seen.insert(rows.without(holds)).second)
        tests_.push_back({kind, left, right, holds});
    };
    std::vector<Sum> numbers;
    for (const std::size_t feature : features_) {
      const Term term = table_[feature].term;
      if (term.sort() == store_.bool_sort()) add(Test::Kind::holds, {{{feature, 1}}}, {});
      if (table_[feature].is_number && !term.is_ground()) numbers.push_back({{{feature, 1}}});
      for (const std::size_t other : features_) {
        if (other < feature && term.sort() == table_[other].term.sort() && term.sort() != store_.bool_sort())
          add(Test::Kind::equal, {{{other, 1}}}, {{{feature, 1}}});
      }
    }
    for (const Leaf& leaf : leaves_) {
      if (table_[target_].is_number && !leaf.sum.is_plain()) numbers.push_back(leaf.sum);
    }
    numbers.emplace_back();
    for (const Sum& left : numbers) {
      for (const Sum& right : numbers) add(Test::Kind::at_most, left, right);
    }
  }

  [[nodiscard]] std::size_t errors_in(const Rows& rows) const {
    std::size_t least = rows.count();
    for (const Leaf& leaf : leaves_) least = std::min(least, rows.without(leaf.rows).count());
    return least;
  }

  Term tree_for(const Rows& rows, std::size_t depth) {
    const auto leaf =
        std::ranges::find_if(leaves_, [&](const Leaf& each) { return rows.without(each.rows).empty(); });
    if (leaf != leaves_.end()) return term_of(leaf->sum, is_in_integers_);
    if (depth == 0 || ++nodes_ > tuning::tree_nodes) return {};
    discovery_.normaliser.budget().spend(1 + tests_.size() * (2 + leaves_.size()) / 4);
    // The fewest errors, and among those the most rows that need no further test.
    std::vector<std::pair<std::int64_t, const Test*>> ranked;
    for (const Test& test : tests_) {
      const std::array sides{rows & test.rows, rows.without(test.rows)};
      if (sides[0].empty() || sides[1].empty()) continue;
      std::int64_t score = 0;
      for (const Rows& side : sides) {
        const std::size_t errors = errors_in(side);
        score +=
            errors == 0 ? -static_cast<std::int64_t>(side.count()) : 4 * static_cast<std::int64_t>(errors);
      }
      ranked.emplace_back(score, &test);
    }
    const auto end = ranked.begin() +
                     std::min<std::ptrdiff_t>(std::ssize(ranked), depth == 1 ? 1 : tuning::tree_branching);
    std::partial_sort(ranked.begin(), end, ranked.end());
    for (const auto& [score, test] : std::span(ranked.begin(), end)) {
      const Term yes = tree_for(rows & test->rows, depth - 1);
      if (const Term no = yes ? tree_for(rows.without(test->rows), depth - 1) : Term())
        return choice(term_of(*test), yes, no);
    }
    return {};
  }

  Term choice(Term test, Term yes, Term no) {
    const Term denial = store_.make(Builtin::not_, {test});
    if (yes.is_truth_value() && no.is_truth_value()) return yes.is(Builtin::true_) ? test : denial;
    if (yes.is_truth_value())
      return yes.is(Builtin::true_) ? store_.make(Builtin::or_, {test, no})
                                    : store_.make(Builtin::and_, {denial, no});
    if (no.is_truth_value())
      return no.is(Builtin::true_) ? store_.make(Builtin::or_, {denial, yes})
                                   : store_.make(Builtin::and_, {test, yes});
    return store_.make(Builtin::ite, {test, yes, no});
  }

  Term term_of(const Sum& sum, bool as_integer) {
    if (!as_integer) return table_[sum.parts[0].first].term;
    Term whole;
    for (const auto& [column, sign] : sum.parts) {
      const Term part = integer_of(store_, table_[column].term);
      whole = whole ? store_.make(sign > 0 ? Builtin::add : Builtin::subtract, {whole, part}) : part;
    }
    if (!whole) return store_.integer(sum.constant);
    return sum.constant == 0 ? whole
                             : store_.make(sum.constant > 0 ? Builtin::add : Builtin::subtract,
                                           {whole, store_.integer(std::abs(sum.constant))});
  }

  Term term_of(const Test& test) {
    const bool orders = test.kind == Test::Kind::at_most;
    const Term left = term_of(test.left, orders);
    return test.kind == Test::Kind::holds ? left
                                          : store_.make(orders ? Builtin::less_equal : Builtin::equal,
                                                        {left, term_of(test.right, orders)});
  }

  Discovery& discovery_;
  TermStore& store_;
  Clause premises_;
  Table table_;
  std::size_t target_;
  std::vector<std::size_t> conditions_;
  std::vector<std::size_t> features_;

  std::vector<Leaf> leaves_;
  std::vector<Test> tests_;
  bool is_in_integers_ = false;
  std::size_t nodes_ = 0;
};

}  // namespace

std::optional<Clause> law_by_cases(Term target, std::span<const Term> features, const Clause& premises,
                                   std::size_t depth, Discovery& discovery) {
  return TreeLearner(target, features, premises, discovery).learn(depth);
}

std::optional<Clause> law_of_one_case(Term target, std::span<const Term> features, Discovery& discovery) {
  return TreeLearner(target, features, {}, discovery).learn(std::nullopt);
}

}  // namespace tacit::lemmas
