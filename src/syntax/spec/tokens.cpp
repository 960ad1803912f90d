#include "syntax/spec/tokens.hpp"

#include <SpecLexer.h>
#include <SpecParser.h>

#include "syntax/utf8.hpp"

namespace tacit::syntax::spec {
namespace {

using Type = tacit_grammar::SpecParser;

/// Lets the lexer read the UTF-8 text in place, so that a token's indices are offsets of bytes.
class Utf8Stream final : public antlr4::CharStream {
 public:
  explicit Utf8Stream(std::string_view text) : text_(text) {}

  void consume() override { at_ += utf8::first(text_.substr(at_)).bytes; }
  /// The grammar's lexer looks at the next character only.
  std::size_t LA(ssize_t /*distance*/) override {
    return at_ < text_.size() ? utf8::first(text_.substr(at_)).code : EOF;
  }
  ssize_t mark() override { return -1; }
  void release(ssize_t /*marker*/) override {}
  std::size_t index() override { return at_; }
  void seek(std::size_t index) override { at_ = index; }
  std::size_t size() override { return text_.size(); }
  [[nodiscard]] std::string getSourceName() const override { return {}; }
  std::string getText(const antlr4::misc::Interval& interval) override {
    return std::string(text_.substr(static_cast<std::size_t>(interval.a), interval.length()));
  }
  [[nodiscard]] std::string toString() const override { return std::string(text_); }

 private:
  std::string_view text_;
  std::size_t at_ = 0;
};

bool is_keyword(std::size_t type) { return type >= Type::IMPORT && type <= Type::EVAL; }

bool has_terms(std::size_t keyword) {
  return keyword >= Type::RULE && keyword <= Type::EVAL && keyword != Type::ORDER;
}

std::size_t length_in_characters(std::string_view text) {
  return text.size() - static_cast<std::size_t>(std::ranges::count_if(text, utf8::is_continuation));
}

std::string_view ascii_form(std::string_view text) {
  static constexpr std::pair<std::string_view, std::string_view> forms[] = {
      {"¬", "not"}, {"∧", "and"}, {"∨", "or"}, {"⟹", "==>"}, {"⇒", "==>"}, {"→", "->"},
      {"⟶", "->"},  {"≠", "!="},  {"≤", "<="}, {"≥", ">="},  {"−", "-"}};
  if (text.size() == 1) return text;
  for (const auto& [sign, ascii] : forms) {
    if (text == sign) return ascii;
  }
  return text;
}

std::string_view without_quotes(std::string_view text) {
  text.remove_prefix(utf8::first(text).bytes);
  while (utf8::is_continuation(text.back())) text.remove_suffix(1);
  return text.substr(0, text.size() - 1);
}

}  // namespace

StatementTokens::StatementTokens(std::string_view text, Content content, Budget& budget)
    : text_(text),
      content_(content),
      budget_(budget),
      characters_(std::make_unique<Utf8Stream>(text)),
      lexer_(std::make_unique<tacit_grammar::SpecLexer>(characters_.get())),
      next_(lex()) {}

StatementTokens::~StatementTokens() = default;

StatementTokens::Token StatementTokens::lex() {
  constexpr std::uint64_t steps_for_token = 4;
  budget_.spend(steps_for_token);
  // The lexer's factory makes no other kind of token.
  return Token(static_cast<antlr4::CommonToken*>(lexer_->nextToken().release()));
}

bool StatementTokens::start_statement() {
  previous_ = 0;
  after_operand_ = false;
  keyword_ = content_ == Content::one_term ? std::size_t{Type::EVAL} : next_->getType();
  return next_->getType() != antlr4::Token::EOF;
}

std::string_view StatementTokens::spelling(const antlr4::Token& token) const {
  return text_.substr(token.getStartIndex(), token.getStopIndex() + 1 - token.getStartIndex());
}

Word StatementTokens::word(const antlr4::Token& token) const {
  Word word{"", static_cast<std::uint32_t>(token.getLine()),
            static_cast<std::uint32_t>(token.getCharPositionInLine() + 1)};
  if (token.getType() == antlr4::Token::EOF) return word;
  const std::string_view text = spelling(token);
  const bool quoted =
      token.getType() == Type::STRING || (token.getType() == Type::NAME && text.front() == '`');
  word.text = quoted ? without_quotes(text) : ascii_form(text);
  return word;
}

bool StatementTokens::is_statement_start(const antlr4::Token& token) const {
  if (content_ == Content::one_term || !is_keyword(token.getType())) return false;
  if (previous_ == Type::PARTIAL && token.getType() == Type::OP) return false;
  return token.getLine() > end_.line && !text_.substr(token.getStopIndex() + 1).starts_with('(');
}

std::unique_ptr<antlr4::Token> StatementTokens::nextToken() {
  const bool starts_statement = is_statement_start(*next_);
  if (next_->getType() == antlr4::Token::EOF || (starts_statement && previous_ != 0)) {
    auto end = std::make_unique<antlr4::CommonToken>(std::size_t{antlr4::Token::EOF});
    end->setLine(std::max(end_.line, 1U));
    end->setCharPositionInLine(end_.column - 1);
    return end;
  }
  Token token = std::exchange(next_, after_next_ ? std::move(after_next_) : lex());
  if (!starts_statement) classify(*token);
  previous_ = token->getType();
  // A name that follows an operand is an operator, as in `x mod y`.
  after_operand_ =
      previous_ == Type::CLOSE || previous_ == Type::ABSTRACT || (previous_ == Type::NAME && !after_operand_);
  end_.line = static_cast<std::uint32_t>(token->getLine());
  end_.column =
      static_cast<std::uint32_t>(token->getCharPositionInLine() + 1 + length_in_characters(spelling(*token)));
  return token;
}

void StatementTokens::classify(antlr4::CommonToken& token) {
  const std::size_t type = token.getType();
  if (is_keyword(type) && !(previous_ == Type::PARTIAL && type == Type::OP)) token.setType(Type::NAME);
  if (type != Type::OPERATOR && type != Type::BAR) return;
  const bool before_name =
      next_->getType() == Type::NAME || (is_keyword(next_->getType()) && next_->getLine() == token.getLine());
  if (keyword_ == Type::OP || keyword_ == Type::PARTIAL) {
    if (before_name && spelling(token).ends_with(':')) split_colon(token);
  } else if (has_terms(keyword_) && !after_operand_) {
    token.setType(before_name || next_->getType() == Type::ABSTRACT ? Type::PREFIX : Type::NAME);
  }
}

/// In `op +: Nat, Nat -> Nat` the colon is no part of the operator.
void StatementTokens::split_colon(antlr4::CommonToken& token) {
  auto colon = std::make_unique<antlr4::CommonToken>(std::size_t{Type::COLON});
  colon->setStartIndex(token.getStopIndex());
  colon->setStopIndex(token.getStopIndex());
  token.setStopIndex(token.getStopIndex() - 1);
  colon->setLine(token.getLine());
  colon->setCharPositionInLine(token.getCharPositionInLine() + length_in_characters(spelling(token)));
  after_next_ = std::exchange(next_, std::move(colon));
}

}  // namespace tacit::syntax::spec
