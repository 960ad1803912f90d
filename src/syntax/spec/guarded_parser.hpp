// The generated parser, made safe for any input. It stops at the limits on nesting.
// ANTLR keeps hundreds of bytes for each operand, so within a long statement terms are handed
// over as soon as they are complete, and what ANTLR kept for them is freed.
#pragma once

#include <SpecParser.h>

#include <functional>
#include <utility>

namespace tacit::syntax::spec {

using Grammar = tacit_grammar::SpecParser;

static_assert(static_cast<std::size_t>(TokenType::END_CASE) == Grammar::END_CASE);

class GuardedParser final : public Grammar {
 public:
  /// Thrown at the token where a statement grows too deep.
  struct TooDeep {};
  /// Takes a term whose context is about to be emptied.
  using TermSink = std::function<void(const TermContext&)>;

  GuardedParser(TokenBuffer& tokens, TermSink sink, Budget& budget)
      : Grammar(&tokens), tokens_(tokens), sink_(std::move(sink)), budget_(budget) {}

  /// Forgets the contexts of the statement before.
  void start_statement() {
    regions_.clear();
    _tracker.rewind(0);
    _labels.release();
    tokens_.restart();
    parentheses_ = 0;
    conditionals_ = 0;
  }

  void enterRule(antlr4::ParserRuleContext* context, std::size_t state, std::size_t rule) override {
    budget_.spend();
    if ((rule == RuleOperand && _ctx->getRuleIndex() == RuleTerm &&
         static_cast<TermContext*>(_ctx)->operands.size() > max_chain) ||
        (rule == RuleOpener && static_cast<OperandContext*>(_ctx)->openers.size() > max_nesting)) {
      throw TooDeep();
    }
    setState(state);
    _ctx = context;
    context->start = tokens_.LT(1);
    const std::size_t limit = regions_.empty() ? long_statement : regions_.back().first_token + long_region;
    if (rule == RuleTerm && tokens_.index() > limit) {
      regions_.push_back({static_cast<TermContext*>(context), tokens_.index(), _tracker.mark()});
    }
  }

  antlr4::Token* consume() override {
    // A token follows every term, if only the end of the statement.
    if (!regions_.empty() && regions_.back().term->stop != nullptr) hand_over(regions_.back());
    antlr4::Token* token = tokens_.LT(1);
    switch (tokens_.LA(1)) {
      case OPEN:
      case OPEN_LIST: ++parentheses_; break;
      case CLOSE_LIST:
      case CLOSE: --parentheses_; break;
      case IF: ++conditionals_; break;
      case ELSE: --conditionals_; break;
      case antlr4::Token::EOF: return token;
      default: break;
    }
    if (std::max({parentheses_, conditionals_, tokens_.open_binders()}) > max_nesting) throw TooDeep();
    tokens_.consume();
    return token;
  }

 private:
  /// How deep a chain of operators nests is known only later, but one this long is refused at once.
  static constexpr std::size_t max_chain = 10 * max_nesting;
  /// In tokens. A term gets a region of its own once so many are held for the statement or region around it.
  static constexpr std::size_t long_statement = 1000;
  static constexpr std::size_t long_region = 64;

  /// A term whose inner contexts can be forgotten before the others.
  struct Region {
    TermContext* term;
    std::size_t first_token;
    std::size_t outer_contexts;
  };

  /// The first token stays, since the rules around the term may start with it too.
  void hand_over(const Region& region) {
    sink_(*region.term);
    region.term->operands.clear();
    region.term->operators.clear();
    tokens_.drop_from(region.first_token + 1);
    _tracker.rewind(region.outer_contexts);
    regions_.pop_back();
  }

  TokenBuffer& tokens_;
  TermSink sink_;
  Budget& budget_;
  std::vector<Region> regions_;
  std::size_t parentheses_ = 0;
  std::size_t conditionals_ = 0;
};

}  // namespace tacit::syntax::spec
