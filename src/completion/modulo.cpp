#include "completion/modulo.hpp"

#include <algorithm>

#include "completion/convergence.hpp"
#include "completion/result.hpp"
#include "order/search.hpp"

namespace tacit::completion {
namespace {

constexpr std::uint64_t search_steps = 3'000'000;
constexpr std::uint64_t run_steps = 1'500'000;
/// How often an equation that could not be oriented may prompt another ordering.
constexpr int most_retries = 4;

class Huet {
 public:
  Huet(const Theory& theory, std::span<const Premise> premises, const std::shared_ptr<TermStore>& store,
       const Options& options, Budget& budget)
      : theory_(theory),
        premises_(premises),
        store_(store),
        options_(options),
        budget_(budget),
        alphabet_(*store) {
    for (std::size_t i = 0; i < premises.size(); ++i) {
      const bool is_attribute = i < theory.equations().size() && theory.equations()[i].attribute;
      axioms_.equations.push_back(alphabet_.encode(premises[i].lhs, premises[i].rhs));
      axioms_.is_attribute.push_back(is_attribute);
      if (is_attribute) {
        attributes_.push_back(theory.equations()[i]);
      } else {
        input_.push_back({premises[i].lhs, premises[i].rhs});
      }
    }
    axioms_.laws.resize(alphabet_.size());
    for (const Equation& law : attributes_) {
      const Symbol head = law.lhs.head();
      axioms_.laws[static_cast<std::size_t>(alphabet_.letter_of(head))] =
          (head->associative ? Laws::associative : 0) | (head->commutative ? Laws::commutative : 0);
    }
  }

  Completion complete() {
    std::vector<order::Search> searches{{{.kind = OrderKind::rpo}},
                                        {{.kind = OrderKind::polynomial}},
                                        {.given = {.kind = OrderKind::polynomial}, .nonlinear = true}};
    if (theory_.order) searches = {{.given = *theory_.order, .nonlinear = true}};
    for (order::Search& search : searches) {
      search.constraints = constraints();
      for (int retry = 0; retry <= most_retries; ++retry) {
        std::shared_ptr<const order::TermOrdering> ordering;
        budget_.within(search_steps, [&] { ordering = order::find_ordering(search, budget_); });
        const std::size_t before = search.constraints.size();
        if (ordering && run(ordering, search.constraints)) return std::move(result_);
        if (search.constraints.size() == before) break;
      }
    }
    return {.notes = {"Huet's method does not apply: " + obstacle_ + ". Ordered completion takes over."}};
  }

 private:
  [[nodiscard]] std::vector<order::Constraint> constraints() const {
    std::vector<order::Constraint> all;
    for (const Equation& law : attributes_) {
      all.push_back({law.lhs, law.rhs, order::Demand::at_least});
      all.push_back({law.rhs, law.lhs, order::Demand::at_least});
    }
    for (const Equation& equation : input_)
      all.push_back({equation.lhs, equation.rhs, order::Demand::comparable, true});
    for (const Equation& equation : input_)
      all.push_back({equation.lhs, equation.rhs, order::Demand::greater, true});
    return all;
  }

  /// Adds a constraint if the run stops at an equation that the ordering does not orient.
  bool run(const std::shared_ptr<const order::TermOrdering>& ordering,
           std::vector<order::Constraint>& constraints) {
    if (options_.restart) options_.restart(*ordering);
    Saturation saturation(alphabet_, axioms_, ordering, {}, budget_, observer_for(options_, alphabet_));
    Progress progress = Progress::running;
    budget_.within(2 * run_steps, [&] { progress = saturation.run(run_steps); });
    std::vector<Equation> rules;
    std::vector<Equation> laws;
    list_active(saturation, alphabet_, max_cells, rules, laws);
    if (!std::ranges::all_of(rules, is_linear, &Equation::lhs)) {
      obstacle_ = "a rule is not left-linear";
      return false;
    }
    if (progress == Progress::saturated) return accept(saturation, ordering);
    obstacle_ = "it does not end under any ordering that was tried";
    if (const std::optional<FactId> id = saturation.unoriented()) {
      const Equation equation = decode_fact(saturation.facts()[*id], alphabet_);
      constraints.push_back({equation.lhs, equation.rhs, order::Demand::comparable});
      obstacle_ = "an equation cannot be oriented modulo the attributes";
    }
    return false;
  }

  bool accept(const Saturation& saturation, const std::shared_ptr<const order::TermOrdering>& ordering) {
    const Certified found =
        certify_active(saturation, alphabet_, premises_, System(theory_, theory_.symbols()), store_, budget_);
    if (!is_convergent({found.rules, attributes_, input_}, *ordering, *store_, budget_)) {
      obstacle_ = "its result was not shown convergent";
      return false;
    }
    result_ = {Outcome::modulo, as_rules(found.rules), attributes_, spelt_in(theory_.language(), ordering)};
    return true;
  }

  const Theory& theory_;
  std::span<const Premise> premises_;
  std::shared_ptr<TermStore> store_;
  const Options& options_;
  Budget& budget_;
  Alphabet alphabet_;
  Axioms axioms_;
  std::vector<Equation> attributes_;
  std::vector<Equation> input_;
  std::string obstacle_ = "no ordering that is compatible with the attributes was found";
  Completion result_;
};

}  // namespace

Completion complete_modulo(const Theory& theory, std::span<const Premise> premises,
                           const std::shared_ptr<TermStore>& store, const Options& options, Budget& budget) {
  return Huet(theory, premises, store, options, budget).complete();
}

}  // namespace tacit::completion
