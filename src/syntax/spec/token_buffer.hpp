// The tokens of one statement, as ANTLR's parser wants them. It looks one token ahead and never goes back,
// so most of the two interfaces is idle, and tokens that have been read can be dropped.
#pragma once

#include <antlr4-runtime.h>

#include <deque>

#include "syntax/spec/tokens.hpp"

namespace tacit::syntax::spec {

inline std::size_t antlr_type(TokenType type) {
  return type == TokenType::end ? std::size_t{antlr4::Token::EOF} : static_cast<std::size_t>(type);
}

class ParserToken final : public antlr4::Token {
 public:
  spec::Token token;

  [[nodiscard]] std::size_t getType() const override { return antlr_type(token.type); }
  [[nodiscard]] std::string getText() const override { return std::string(token.word.text); }
  [[nodiscard]] std::size_t getLine() const override { return token.word.line; }
  [[nodiscard]] std::size_t getCharPositionInLine() const override { return token.word.column - 1; }
  [[nodiscard]] std::size_t getChannel() const override { return DEFAULT_CHANNEL; }
  [[nodiscard]] std::size_t getTokenIndex() const override { return INVALID_INDEX; }
  [[nodiscard]] std::size_t getStartIndex() const override { return INVALID_INDEX; }
  [[nodiscard]] std::size_t getStopIndex() const override { return INVALID_INDEX; }
  [[nodiscard]] antlr4::TokenSource* getTokenSource() const override { return nullptr; }
  [[nodiscard]] antlr4::CharStream* getInputStream() const override { return nullptr; }
  [[nodiscard]] std::string toString() const override { return getText(); }
};

/// The parser's contexts hold no other kind of token.
inline const Token& token_of(const antlr4::Token* held) {
  return static_cast<const ParserToken*>(held)->token;
}

class TokenBuffer final : public antlr4::TokenStream {
 public:
  explicit TokenBuffer(StatementTokens& source) : source_(source) {}

  [[nodiscard]] std::size_t open_binders() const { return source_.open_binders(); }

  /// Drops all tokens, and takes the first of the statement that the source has started.
  void restart() {
    size_ = 0;
    consume();
  }

  /// Drops those from the index `first` up to the current one.
  void drop_from(std::size_t first) {
    std::swap(held_[first], held_[size_ - 1]);
    size_ = first + 1;
  }

  [[nodiscard]] std::vector<Token> tokens() const {
    std::vector<Token> copies;
    for (const ParserToken* each : std::span(held_).first(size_)) copies.push_back(each->token);
    return copies;
  }

  void consume() override {
    if (size_ == held_.size()) held_.push_back(&pool_.emplace_back());
    current_ = held_[size_++];
    source_.next(current_->token);
    type_ = current_->getType();
  }
  /// The current token, or with a negative distance the one before it.
  antlr4::Token* LT(ssize_t distance) override {
    return distance > 0 || size_ == 1 ? current_ : held_[size_ - 2];
  }
  std::size_t LA(ssize_t /*distance*/) override { return type_; }
  std::size_t index() override { return size_ - 1; }
  std::size_t size() override { return size_; }
  [[nodiscard]] antlr4::Token* get(std::size_t place) const override { return held_[place]; }

  ssize_t mark() override { return 0; }
  void release(ssize_t /*marker*/) override {}
  void seek(std::size_t /*place*/) override {}
  [[nodiscard]] antlr4::TokenSource* getTokenSource() const override { return nullptr; }
  [[nodiscard]] std::string getSourceName() const override { return {}; }
  std::string getText() override { return {}; }
  std::string getText(const antlr4::misc::Interval& /*interval*/) override { return {}; }
  std::string getText(antlr4::RuleContext* /*context*/) override { return {}; }
  std::string getText(antlr4::Token* /*first*/, antlr4::Token* /*last*/) override { return {}; }

 private:
  StatementTokens& source_;
  std::deque<ParserToken> pool_;
  std::vector<ParserToken*> held_;  ///< up to the current one, and then those that are unused
  std::size_t size_ = 0;
  ParserToken* current_ = nullptr;
  std::size_t type_ = 0;
};

}  // namespace tacit::syntax::spec
