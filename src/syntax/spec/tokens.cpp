#include "syntax/spec/tokens.hpp"

#include <utility>

#include "syntax/spec/lexicon.hpp"

namespace tacit::syntax::spec {
namespace {

std::string_view without_quotes(std::string_view text) {
  text.remove_prefix(unicode::first(text).bytes);
  while (unicode::is_continuation(text.back())) text.remove_suffix(1);
  return text.substr(0, text.size() - 1);
}

/// Whether the last case of a `case` cannot go on over it.
bool ends_case(TokenType type) {
  using enum TokenType;
  switch (type) {
    case COMMA:
    case CLOSE:
    case CLOSE_LIST:
    case THEN:
    case ELSE:
    case WHEN:
    case COLON:
    case ARROW:
    case IN:
    case OF:
    case BE:
    case DOT:
    case OTHERWISE:
    case BY:
    case USING:
    case end: return true;
    default: return false;
  }
}

}  // namespace

void StatementTokens::lex(Rest& rest, Lexeme& lexeme) const {
  std::string_view text = rest.text;
  std::uint32_t column = rest.column;
  Match match;
  do {
    for (; text.starts_with(' ') || text.starts_with('\n'); text.remove_prefix(1)) {  // a short cut
      rest.line += text.front() == '\n' ? 1 : 0;
      column = text.front() == '\n' ? 1 : column + 1;
    }
    match = longest_match(text);
    budget_.spend(1 + match.bytes_seen / bytes_per_step);
    lexeme.spelling = {{text.data(), match.bytes}, rest.line, column};
    text.remove_prefix(match.bytes);
    if (match.is_ascii && match.type != TokenType::SKIPPED) {
      column += static_cast<std::uint32_t>(match.bytes);
      continue;
    }
    if (text.starts_with('\n') && match.type == TokenType::SKIPPED) continue;  // a comment
    for (const char byte : lexeme.spelling.text) {
      rest.line += byte == '\n' ? 1 : 0;
      column = byte == '\n' ? 1 : unicode::is_continuation(byte) ? column : column + 1;
    }
  } while (match.type == TokenType::SKIPPED);
  rest.text = text;
  lexeme.end_column = rest.column = column;
  lexeme.type = match.type;
  lexeme.touches_parenthesis = text.starts_with('(');
  lexeme.is_ascii = match.is_ascii;
}

TextPlace StatementTokens::place() const {
  const Word& first = next_.spelling;
  return {static_cast<std::uint32_t>(first.text.data() - text_.data()), first.line, first.column};
}

/// Only white space goes over the end of a line, and only the first word of a line starts a statement.
std::string_view StatementTokens::skip_statement() {
  const char* const start = next_.spelling.text.data();
  if (previous_ != TokenType::none && (next_.type == TokenType::end || starts_statement())) return {};
  previous_ = TokenType::NAME;
  after_next_.reset();
  do {
    end_.line = next_.spelling.line;
    const std::size_t length = std::min(rest_.text.find('\n'), rest_.text.size() - 1) + 1;
    budget_.spend(length / bytes_per_step);
    rest_ = {rest_.text.substr(length), rest_.line + 1, 1};
    lex(rest_, next_);
  } while (next_.type != TokenType::end && !starts_statement());
  return {start, next_.spelling.text.data()};
}

void StatementTokens::start_again() {
  rest_ = {text_};
  end_.line = 0;
  lex(rest_, next_);
}

void StatementTokens::start_statement(const TextPlace& start) {
  rest_ = {text_.substr(start.offset), start.line, start.column};
  end_.line = 0;
  if (place().offset == start.offset) {  // as where the one before it was the last to be read
    rest_.text.remove_prefix(next_.spelling.text.size());
    rest_.column = next_.end_column;
  } else {
    lex(rest_, next_);
  }
  start_statement();
}

bool StatementTokens::start_statement() {
  previous_ = TokenType::none;
  after_operand_ = false;
  keyword_ = content_ == Content::one_term ? TokenType::EVAL : next_.type;
  part_ = content_ == Content::one_term ? Part::terms : Part::declaration;
  frames_.assign(1, {});
  open_binders_ = 0;
  return next_.type != TokenType::end;
}

/// A line may start with a name that is `parameter` or `require`, even the one that declares it. So these
/// start a statement only before the words that it needs.
bool StatementTokens::starts_generic_statement() const {
  if (declared_.contains(next_.spelling.text)) return false;
  Rest rest = rest_;
  Lexeme second;
  Lexeme third;
  lex(rest, second);
  lex(rest, third);
  if (second.spelling.line != next_.spelling.line) return false;
  if (next_.type == TokenType::PARAMETER)
    return second.type == TokenType::SORT || second.type == TokenType::OP;
  return (plain_type(second.type, second.spelling.text) == TokenType::NAME || is_keyword(second.type)) &&
         third.type == TokenType::COLON;
}

bool StatementTokens::starts_statement() const {
  if (content_ == Content::one_term || next_.spelling.line <= end_.line || next_.touches_parenthesis)
    return false;
  if (next_.type == TokenType::PARAMETER || next_.type == TokenType::REQUIRE)
    return starts_generic_statement();
  return is_keyword(next_.type) && !(previous_ == TokenType::PARTIAL && next_.type == TokenType::OP);
}

/// A word that only continues a form has its meaning wherever that form waits for it.
bool StatementTokens::has_own_meaning(const Lexeme& lexeme, bool after_operand) const {
  using enum TokenType;
  switch (lexeme.type) {
    case WITH: return part_ == Part::path;
    case AS: return part_ == Part::after_parameter;
    case INDUCTION:
    case ON: return part_ == Part::induction;
    default: break;
  }
  if (part_ != Part::terms) return lexeme.type == DOT && part_ == Part::lemmas;
  const bool in_sort = in(Open::sort) || in(Open::sort_bracket);
  const bool is_free = !in_sort && !declared_.contains(lexeme.spelling.text);
  const bool ends_terms = is_free && after_operand && in(Open::statement);
  switch (lexeme.type) {
    case LET:
    case CASE:
    case FUN:
    case FORALL:
    case EXISTS: return is_free && !after_operand;
    case IFF: return is_free && after_operand;
    case IN: return after_operand && in(Open::let_value);
    case OF: return after_operand && in(Open::subject);
    case DOT: return frames_[frames_.size() - (in(Open::sort) ? 2 : 1)].open == Open::quantified;
    case OTHERWISE: return ends_terms && keyword_ == RULE;
    case BY:
    case USING: return ends_terms && (keyword_ == LEMMA || keyword_ == CONJECTURE);
    default: return false;
  }
}

TokenType StatementTokens::type_here(const Lexeme& lexeme) const {
  using enum TokenType;
  const TokenType type = lexeme.type;
  if (is_keyword(type)) {
    const bool is_qualified =
        (type == OP && previous_ == PARTIAL) || ((type == OP || type == SORT) && previous_ == PARAMETER);
    return is_qualified ? type : NAME;
  }
  if (is_contextual(type))
    return has_own_meaning(lexeme, after_operand_) ? type : plain_type(type, lexeme.spelling.text);
  if (type == EQUAL && in(Open::let_pattern)) return BE;
  if (type == BAR && (previous_ == OF || (after_operand_ && frames_.back().cases > 0))) return ALTERNATIVE;
  return type;
}

/// Most tokens are names and punctuation within a statement, which are what they seem.
void StatementTokens::next(Token& token) {
  using enum TokenType;
  const TokenType type = next_.type;
  const bool is_plain = type == NAME ? next_.is_ascii && next_.spelling.text.front() != '`'
                                     : type >= COMMA && type <= CLOSE && frames_.back().cases == 0;
  if (!is_plain || after_next_) return next_in_context(token);
  token.type = type;
  token.word = next_.spelling;
  end_.line = next_.spelling.line;
  end_.column = next_.end_column;
  if (part_ != Part::terms) {
    follow_statement(type);
  } else if (type != NAME) {
    follow_term(type);
  }
  previous_ = type;
  after_operand_ = type == CLOSE || (type == NAME && !after_operand_);
  lex(rest_, next_);
}

void StatementTokens::next_in_context(Token& token) {
  const bool is_start = starts_statement();
  const bool is_over = next_.type == TokenType::end || (is_start && previous_ != TokenType::none);
  const TokenType type = is_over ? TokenType::end : is_start ? next_.type : type_here(next_);
  const Word nothing{"", std::max(end_.line, 1U), end_.column};
  if (frames_.back().cases > 0 && ends_case(type)) {
    --frames_.back().cases;
    --open_binders_;
    token = {TokenType::END_CASE, is_over ? nothing : next_.spelling};
    return;
  }
  if (is_over) {
    token = {TokenType::end, nothing};
    return;
  }
  Lexeme lexeme = next_;
  if (after_next_) {
    next_ = *after_next_;
  } else {
    lex(rest_, next_);
  }
  after_next_.reset();
  lexeme.type = type;
  if (type == TokenType::OPERATOR || type == TokenType::BAR) classify_operator(lexeme);
  part_ == Part::terms ? follow_term(lexeme.type) : follow_statement(lexeme.type);
  previous_ = lexeme.type;
  // A name that follows an operand is an operator, as in `x mod y`.
  after_operand_ = previous_ == TokenType::CLOSE || previous_ == TokenType::CLOSE_LIST ||
                   previous_ == TokenType::ABSTRACT || (previous_ == TokenType::NAME && !after_operand_);
  end_ = {"", lexeme.spelling.line, lexeme.end_column};
  Word word = lexeme.spelling;
  const bool quoted =
      previous_ == TokenType::STRING || (previous_ == TokenType::NAME && word.text.front() == '`');
  word.text = quoted ? without_quotes(word.text) : lexeme.is_ascii ? word.text : ascii_form(word.text);
  token = {lexeme.type, word};
}

bool StatementTokens::is_before_name(const Lexeme& sign) const {
  const bool is_on_same_line = next_.spelling.line == sign.spelling.line;
  if (is_keyword(next_.type)) return is_on_same_line;
  if (plain_type(next_.type, next_.spelling.text) != TokenType::NAME) return false;
  if (next_.type == TokenType::PARAMETER || next_.type == TokenType::REQUIRE)
    return is_on_same_line || !starts_generic_statement();
  return !is_contextual(next_.type) || !has_own_meaning(next_, true);
}

void StatementTokens::classify_operator(Lexeme& lexeme) {
  const bool before_name = is_before_name(lexeme);
  if (keyword_ == TokenType::OP || keyword_ == TokenType::PARTIAL || keyword_ == TokenType::PARAMETER) {
    if ((before_name || next_.type == TokenType::OPEN) && lexeme.spelling.text.ends_with(':'))
      split_colon(lexeme);
  } else if (part_ == Part::terms && !after_operand_) {
    const bool is_prefix =
        before_name || next_.type == TokenType::ABSTRACT || next_.type == TokenType::OPEN_LIST;
    lexeme.type = is_prefix ? TokenType::PREFIX : TokenType::NAME;
  }
}

/// In `op +: Nat, Nat -> Nat` the colon is no part of the operator.
void StatementTokens::split_colon(Lexeme& lexeme) {
  const Lexeme colon{TokenType::COLON, {":", lexeme.spelling.line, lexeme.end_column - 1}, lexeme.end_column};
  lexeme.spelling.text.remove_suffix(1);
  --lexeme.end_column;
  after_next_ = std::exchange(next_, colon);
}

void StatementTokens::follow_statement(TokenType type) {
  using enum TokenType;
  if (previous_ == none) {
    const bool has_label = (type >= LEMMA && type <= REDUCIBLE) || type == REQUIRE;
    if (type == RULE || type == EQUATION || type == EVAL) part_ = Part::terms;
    if (has_label || type == IMPORT) part_ = has_label ? Part::label : Part::path;
  } else if ((part_ == Part::label && type == COLON) || type == ON || type == AS) {
    part_ = Part::terms;
  } else if (type == WITH || part_ == Part::parameter) {
    part_ = type == WITH ? Part::parameter : Part::after_parameter;
  }
}

void StatementTokens::open_binder(Open open) {
  frames_.push_back({open});
  ++open_binders_;
}

/// Where something else is open, the parser will find the fault.
void StatementTokens::close(Open open) {
  if (!in(open)) return;
  frames_.pop_back();
  if (open >= Open::let_pattern && open <= Open::quantified) --open_binders_;
}

void StatementTokens::follow_term(TokenType type) {
  using enum TokenType;
  if (type == CLOSE || type == COMMA || type == ARROW || type == DOT) close(Open::sort);
  switch (type) {
    case OPEN:
      return frames_.push_back(
          {in(Open::sort) || in(Open::sort_bracket) ? Open::sort_bracket : Open::bracket});
    case OPEN_LIST: return frames_.push_back({Open::bracket});
    case CLOSE:
    case CLOSE_LIST: return close(in(Open::sort_bracket) ? Open::sort_bracket : Open::bracket);
    case COLON: return frames_.push_back({Open::sort});
    case IF: return frames_.push_back({Open::conditional});
    case ELSE: return close(Open::conditional);
    case LET: return open_binder(Open::let_pattern);
    case BE: frames_.back().open = Open::let_value; return;
    case IN: return close(Open::let_value);
    case CASE: return open_binder(Open::subject);
    case OF: frames_.back().open = Open::pattern; return;
    case ALTERNATIVE:
      if (previous_ == OF) return;
      --frames_.back().cases;
      return frames_.push_back({Open::pattern});
    case FUN: return open_binder(Open::parameters);
    case FORALL:
    case EXISTS: return open_binder(Open::quantified);
    case DOT: return close(Open::quantified);
    case ARROW:
      if (!in(Open::pattern)) return close(Open::parameters);
      frames_.pop_back();
      ++frames_.back().cases;
      return;
    case BY: part_ = Part::induction; return;
    case USING: part_ = Part::lemmas; return;
    case COMMA: part_ = keyword_ == IMPORT && in(Open::statement) ? Part::parameter : part_; return;
    default: return;
  }
}

Survey survey(std::string_view text, Budget& budget) {
  using enum TokenType;
  Survey found;
  const DeclaredWords none_yet;
  for (StatementTokens tokens(text, StatementTokens::Content::statements, none_yet, budget);
       tokens.start_statement();) {
    if (tokens.keyword() >= RULE && tokens.keyword() <= EVAL) {
      tokens.skip_statement();
      continue;
    }
    Token before = tokens.next();
    const TokenType keyword = before.type;
    bool names = keyword == VAR || keyword == OP;
    for (Token token = tokens.next(); token.type != end; before = token, token = tokens.next()) {
      if (before.type == IMPORT && token.type == STRING) found.imports.push_back(token.word);
      if (token.type == COLON && (keyword == VAR || keyword == OP)) break;
      names = token.type == OP || (names && token.type != COLON);
      const bool is_constructor = keyword == DATA && (before.type == EQUAL || before.type == BAR);
      const std::string_view name = keyword == DATA && token.type == COLON ? before.word.text
                                    : names || is_constructor              ? token.word.text
                                                                           : "";
      if (!name.empty() && is_contextual_word(name))
        (keyword == VAR ? found.variables : found.operations).insert(name);
    }
    tokens.skip_statement();
  }
  return found;
}

}  // namespace tacit::syntax::spec
