#include "prove/chaining.hpp"

#include <algorithm>

#include "kernel/builtins.hpp"
#include "prove/triggers.hpp"
#include "term/traversal.hpp"

namespace tacit::prove {

using kernel::has_literal;

class Chaining::Round {
 public:
  Round(Chaining& chaining, const Clause& clause, rewrite::Context& context)
      : chaining_(chaining),
        normaliser_(chaining.normaliser_),
        context_(context),
        known_(clause),
        subterms_(subterms_of(clause)) {}

  std::vector<Use> run() {
    add_division_laws();
    const std::vector<const kernel::Fact*>& lemmas = normaliser_.rules().lemmas();
    for (const kernel::Fact* lemma : lemmas) {
      if (lemma->clause.empty()) consider(*lemma, {}, true);
      if (lemma->clause.size() == 1) by_triggers(*lemma);
    }
    for (std::size_t depth = 0; depth < tuning::chaining_depth && !is_over(); ++depth) {
      const std::size_t before = known_.size();
      for (const kernel::Fact* lemma : lemmas) {
        if (lemma->clause.size() <= 1 || is_over()) continue;
        Substitution instance;
        by_literals(*lemma, chaining_.shape_of(*lemma).literals, instance, 0, false);
        if (depth == 0) by_triggers(*lemma);
      }
      newest_ = before;
      if (known_.size() == before) break;
    }
    multiply_bounds();
    return closed_ || is_useful_ ? std::move(uses_) : std::vector<Use>();
  }

 private:
  [[nodiscard]] bool is_over() const { return closed_ || uses_.size() >= tuning::chained_facts; }

  void add_division_laws() {
    TermStore& store = normaliser_.store();
    for (const Term term : subterms_) {
      if (!term.is(Builtin::div) && !term.is(Builtin::mod)) continue;
      Substitution instance(store.variable(0, term.sort()), term[0]);
      instance.bind(store.variable(1, term.sort()), term[1]);
      for (const kernel::Fact& law : chaining_.division_laws_) consider(law, instance, true);
    }
  }

  /// A product in the clause is bounded by the product of two inequalities, one on each factor.
  void multiply_bounds() {
    TermStore& store = normaliser_.store();
    const auto bounds_on = [&](Term factor) {
      std::vector<Term> naturals;
      for (const auto [atom, is_false] : known_) {
        if (!atom.is(Builtin::less_equal) || (atom[0] != factor && atom[1] != factor)) continue;
        const Term above = is_false ? store.make(Builtin::subtract, {atom[0], store.integer(1)}) : atom[1];
        naturals.push_back(store.make(Builtin::subtract, {above, atom[is_false ? 1 : 0]}));
      }
      return naturals;
    };
    for (const Term product : subterms_) {
      if (!product.is(Builtin::multiply) || product[0].is_ground() || is_over()) continue;
      const std::vector<Term> seconds = bounds_on(product[1]);
      for (const Term first : bounds_on(product[0])) {
        for (const Term second : seconds) {
          Substitution instance(store.variable(0, product.sort()), first);
          instance.bind(store.variable(1, product.sort()), second);
          consider(chaining_.product_law_, instance, true);
        }
      }
    }
  }

  void by_triggers(const kernel::Fact& lemma) {
    const Term atom = lemma.clause[0].atom;
    const bool is_relation = lemma.clause.size() == 1 && !LinearArithmetic::is_comparison(atom);
    const auto relates = [&](Term target) {
      return std::ranges::any_of(known_, [&](Literal known) {
        return known.atom.head() == atom.head() && std::ranges::count(known.atom.arguments(), target) > 0;
      });
    };
    Substitution instance;
    for (const Term trigger : chaining_.shape_of(lemma).triggers) {
      for (const Term target : subterms_) {
        if (target.head() != trigger.head() || (is_relation && !relates(target))) continue;
        for_each_match(normaliser_, trigger, target, false, instance,
                       [&] { consider(lemma, instance, true); });
      }
    }
  }

  /// Matches each literal against a known one, or puts it off. One must be newer than the last pass.
  void by_literals(const kernel::Fact& lemma, std::span<const Literal> literals, Substitution& instance,
                   std::size_t put_off, bool has_new) {
    if (is_over()) return;
    if (literals.empty()) {
      const auto is_bound = [&](Literal literal) { return binds_all(instance, literal.atom); };
      if (has_new && std::ranges::all_of(lemma.clause, is_bound)) consider(lemma, instance, false);
      return;
    }
    const Literal literal = literals.front();
    for (std::size_t i = 0, count = known_.size(); i < count; ++i) {
      if (known_[i].positive != literal.positive || known_[i].atom.head() != literal.atom.head()) continue;
      for_each_match(normaliser_, literal.atom, known_[i].atom, false, instance, [&] {
        by_literals(lemma, literals.subspan(1), instance, put_off, has_new || i >= newest_);
      });
    }
    const bool is_free = LinearArithmetic::is_comparison(literal.atom);
    if (is_free || put_off == 0)
      by_literals(lemma, literals.subspan(1), instance, put_off + (is_free ? 0 : 1), has_new);
  }

  [[nodiscard]] bool occurs(Term term) const {
    return term.is_variable() || term.is_ground() || std::ranges::find(subterms_, term) != subterms_.end();
  }

  [[nodiscard]] bool is_relevant(Term atom) const {
    if (atom.is(Builtin::equal)) return occurs(atom[0]) || occurs(atom[1]);
    if (!LinearArithmetic::is_comparison(atom))
      return std::ranges::all_of(atom.arguments(), [&](Term t) { return occurs(t); });
    return std::ranges::all_of(outer_calls(normaliser_.system(), atom), [&](Term t) { return occurs(t); });
  }

  bool follows_by_arithmetic(Literal literal) {
    if (!LinearArithmetic::is_comparison(literal.atom)) return false;
    known_.push_back(literal);
    const bool follows = chaining_.arithmetic_.close(known_) != nullptr;
    known_.pop_back();
    return follows;
  }

  Literal simplified(Literal literal) {
    literal.atom = context_.simplified(literal.atom);
    return literal.atom.is(Builtin::not_) ? Literal{literal.atom[0], !literal.positive} : literal;
  }

  void consider(const kernel::Fact& lemma, const Substitution& instance, bool is_triggered) {
    if (is_over()) return;
    const Clause clause = instantiate(normaliser_.store(), lemma.clause, instance);
    if (std::ranges::any_of(clause, [&](Literal literal) { return has_literal(known_, literal.negated()); }))
      return;
    Use use{&lemma, instance, std::vector<bool>(clause.size())};
    std::optional<Literal> conclusion;
    bool survives = true;
    for (std::size_t i = 0; i < clause.size(); ++i) {
      if (has_literal(known_, clause[i])) continue;
      const Literal literal = simplified(clause[i]);
      if (literal.is_false() || has_literal(known_, literal)) continue;
      if (literal.is_true() && clause.size() > 1) return;
      if (clause.size() > 1 && follows_by_arithmetic(literal.negated())) continue;
      if (conclusion || has_literal(known_, literal.negated())) return;
      conclusion = literal.is_true() ? clause[i] : literal;
      survives = !literal.is_true();
      use.open[i] = true;
    }
    if (conclusion && !is_triggered && !is_relevant(conclusion->atom)) return;
    uses_.push_back(std::move(use));
    if (!conclusion) {
      closed_ = true;
      return;
    }
    known_.push_back(conclusion->negated());
    is_useful_ = is_useful_ || survives;
    closed_ =
        LinearArithmetic::is_comparison(conclusion->atom) && chaining_.arithmetic_.close(known_) != nullptr;
  }

  Chaining& chaining_;
  rewrite::Normaliser& normaliser_;
  rewrite::Context& context_;
  Clause known_;  ///< false literals: the clause's, then the negations of what is derived
  std::size_t newest_ = 0;
  std::vector<Term> subterms_;
  std::vector<Use> uses_;
  bool closed_ = false;
  bool is_useful_ = false;  ///< whether something derived will outlast simplification
};

Chaining::Chaining(rewrite::Normaliser& normaliser, LinearArithmetic& arithmetic)
    : normaliser_(normaliser),
      arithmetic_(arithmetic),
      product_law_{kernel::FactKind::law, kernel::product_law(normaliser.store())} {
  for (Clause& law : kernel::division_laws(normaliser.store()))
    division_laws_.push_back({kernel::FactKind::law, std::move(law)});
}

const Chaining::Shape& Chaining::shape_of(const kernel::Fact& lemma) {
  const auto [entry, is_new] = shapes_.try_emplace(&lemma);
  Shape& shape = entry->second;
  if (!is_new) return shape;
  shape.literals = lemma.clause;
  std::ranges::stable_sort(shape.literals, std::greater<>(),
                           [](Literal literal) { return literal.atom.size(); });
  const std::vector<Term> variables = variables_of(lemma.clause);
  const bool is_unit = lemma.clause.size() == 1;
  for (const Literal literal : lemma.clause) {
    const Term atom = literal.atom;
    if (is_unit && atom.is(Builtin::equal)) continue;
    const bool is_relation = is_unit && !atom.head().is_builtin();
    for (const Term trigger : is_relation ? std::vector(atom.arguments().begin(), atom.arguments().end())
                                          : outer_calls(normaliser_.system(), atom)) {
      const auto is_inside = [&](Term variable) { return contains(trigger, variable); };
      if (!trigger.is_variable() && (!is_relation || atom.arity() > 1) &&
          std::ranges::all_of(variables, is_inside)) {
        shape.triggers.push_back(trigger);
      }
    }
  }
  return shape;
}

std::vector<Use> Chaining::derive(const Clause& clause, rewrite::Context& context) {
  return Round(*this, clause, context).run();
}

}  // namespace tacit::prove
