// Runs ANTLR's parser on each statement, and copies its parse tree into a compact one.
#include <unordered_map>

#include "syntax/spec/guarded_parser.hpp"
#include "syntax/spec/syntax_errors.hpp"

namespace tacit::syntax::spec {
namespace {

static_assert(Grammar::EVAL - Grammar::IMPORT == static_cast<int>(Keyword::eval));

class FileParser {
 public:
  FileParser(const Source& source, StatementTokens::Content content, const DeclaredWords& declared,
             Arena& arena, Budget& budget)
      : source_(source),
        arena_(&arena),
        budget_(budget),
        tokens_(source->text, content, declared, budget),
        buffer_(tokens_),
        parser_(
            buffer_, [this](const Grammar::TermContext& done) { copied_.emplace(&done, term(done)); },
            budget) {}

  ParsedFile statements(Deferral deferral, Faults& faults) {
    while (tokens_.start_statement()) {
      Outline& outline = file_.statements.emplace_back(Outline{tokens_.place()});
      const TokenType type = tokens_.keyword();
      if (deferral == Deferral::where_possible && can_wait(type)) {
        outline.keyword = keyword_of(antlr_type(type));
        // Whether the file has integers decides how all its names are read.
        const bool may_name_int = tokens_.skip_statement().find("Int") != std::string_view::npos;
        if (!may_name_int || (file_.names_int && outline.keyword > Keyword::sort)) continue;
        tokens_.start_statement(outline.place);
      }
      const auto keep = [&](const Statement& parsed) {
        outline.parsed = std::pmr::polymorphic_allocator<>(arena_).new_object<Statement>(parsed);
        outline.keyword = parsed.keyword;
      };
      try {
        keep(one_statement());
      } catch (const InputError& error) {
        faults.add(error);
        if (too_deep_) faults.throw_if_any();
        keep(skip_broken());
      }
    }
    return std::move(file_);
  }

  Statement statement_at(const TextPlace& place, Arena& arena) {
    arena_ = &arena;
    tokens_.start_statement(place);
    return one_statement();
  }

  std::optional<Statement> next_statement(bool declares, Arena& arena) {
    arena_ = &arena;
    while (tokens_.start_statement()) {
      const TokenType type = tokens_.keyword();
      if (can_wait(type) && (type <= TokenType::OP) == declares) return one_statement();
      tokens_.next();
      if (type == TokenType::PARTIAL) tokens_.next();
      tokens_.skip_statement();
    }
    tokens_.start_again();
    return std::nullopt;
  }

  [[nodiscard]] const ParsedFile& forms() const { return file_; }

  ParsedFile lone_term() {
    tokens_.start_statement();
    const Tree value = parse([&] { return term(*parser_.loneTerm()->value); });
    file_.statements.push_back(
        {.keyword = Keyword::eval,
         .parsed = std::pmr::polymorphic_allocator<>(arena_).new_object<Statement>(
             Statement{.keyword = Keyword::eval, .start = {"", 1, 1}, .trees = kept({value})})});
    return std::move(file_);
  }

 private:
  /// The loader needs none of these, and nothing refers to their trees once they have been read.
  static bool can_wait(TokenType type) {
    return is_keyword(type) && type != TokenType::IMPORT && type != TokenType::PARTIAL &&
           type != TokenType::ORDER;
  }

  Statement one_statement() {
    return parse([&] { return statement(*parser_.statement()); });
  }

  template <class Read>
  auto parse(const Read& read) -> decltype(read()) {
    if (!copied_.empty()) copied_.clear();
    parser_.start_statement();
    try {
      return read();
    } catch (const GuardedParser::Stopped& stopped) {
      const auto is_expected = [&](TokenType type) { return stopped.expected.contains(antlr_type(type)); };
      throw syntax_error(source_, buffer_.tokens(), is_expected, budget_);
    } catch (const GuardedParser::TooDeep&) {
      too_deep_ = true;
      throw nesting_error(position(word(buffer_.LT(1))));
    }
  }

  /// Reads to the end of the statement, keeping the names in it if it may be a declaration.
  Statement skip_broken() {
    const std::vector<Token> tokens = buffer_.tokens();
    bool declares = (tokens[0].type < TokenType::RULE || tokens[0].type > TokenType::EVAL) &&
                    tokens[0].type != TokenType::REQUIRE;
    std::vector<Word> names;
    const auto keep = [&](const Token& token) {
      declares = declares || (token.word.column == 1 && token.type == TokenType::NAME);
      if (declares && token.type != TokenType::end) names.push_back(token.word);
      return token.type != TokenType::end;
    };
    for (const Token& token : tokens) keep(token);
    for (bool more = true; more;) more = keep(tokens_.next());
    return {.start = tokens[0].word, .profiles = kept({Profile{.names = kept<Word>(names)}})};
  }

  [[nodiscard]] SourcePosition position(const Word& at) const { return {source_, at.line, at.column}; }
  static const Word& word(const antlr4::Token* token) { return token_of(token).word; }

  /// A list in the arena, with `copy` of each part.
  template <class Parts, class Copy>
  auto each_of(const Parts& parts, const Copy& copy) {
    using Element = std::remove_cvref_t<decltype(copy(*std::begin(parts)))>;
    if (std::empty(parts)) return std::span<const Element>();
    Element* const first = room_for<Element>(*arena_, std::size(parts));
    Element* next = first;
    for (const auto& part : parts) new (next++) Element(copy(part));
    return std::span<const Element>(first, next);
  }
  template <class Element>
  std::span<const Element> kept(std::span<const Element> elements) {
    return each_of(elements, std::identity());
  }
  template <class Element>
  std::span<const Element> kept(std::initializer_list<Element> elements) {
    return each_of(elements, std::identity());
  }

  std::span<const Tree> terms(std::span<Grammar::TermContext* const> contexts) {
    return each_of(contexts, [&](const Grammar::TermContext* context) { return term(*context); });
  }
  std::span<const Tree> sorts(std::span<Grammar::SortContext* const> contexts) {
    return each_of(contexts, [&](const Grammar::SortContext* context) { return sort(*context); });
  }

  static Keyword keyword_of(std::size_t type) {
    if (type == Grammar::PARAMETER) return Keyword::parameter;
    return type == Grammar::REQUIRE ? Keyword::require : static_cast<Keyword>(type - Grammar::IMPORT);
  }

  std::span<const Word> names(std::span<Grammar::SymbolContext* const> symbols) {
    return each_of(symbols, [](const auto* symbol) { return word(symbol->name); });
  }

  Statement statement(const Grammar::StatementContext& context) {
    Statement result{keyword_of(context.start->getType()), word(context.start)};
    if (context.label != nullptr) result.label = word(context.label);
    if (context.path != nullptr) result.label = word(context.path);
    if (!context.terms.empty()) {
      result.trees = terms(context.terms);
      result.names = context.path != nullptr
                         ? names(context.names)
                         : each_of(context.lemmas, [&](const auto* each) { return reference(*each); });
      result.induction = context.induction != nullptr ? kept({term(*context.induction)}).data() : nullptr;
      result.otherwise = context.otherwise != nullptr;
      if (context.path != nullptr) note_sorts(result.trees);
    } else if (!context.items.empty()) {
      result.trees = each_of(context.items, [&](const auto* item) { return order_item(*item); });
    } else if (context.operations != nullptr) {
      result.profiles = kept({profile(*context.operations)});
    } else if (!context.names.empty()) {
      result.profiles = kept({Profile{names(context.names), sorts(context.sorts)}});
    } else {
      result.trees = sorts(context.sorts);
      result.profiles = each_of(context.constructors, [&](const Grammar::ConstructorContext* each) {
        return Profile{kept({word(each->name)}),
                       each_of(each->fields, [&](const auto* part) { return field(*part); }),
                       each_of(each->attributes, word)};
      });
    }
    return result;
  }

  /// What an import gives for a parameter may be a sort, though it is parsed as a term.
  void note_sorts(std::span<const Tree> trees) {
    for (const Tree& tree : trees) {
      budget_.spend();
      file_.names_int = file_.names_int || tree.word.text == "Int";
      note_sorts(tree.children);
    }
  }

  Word reference(const Grammar::ReferenceContext& context) {
    Word whole = word(context.words[0]);
    if (context.words.size() == 1) return whole;
    const std::span<const char> text =
        kept<char>(std::string(whole.text).append(".").append(word(context.words[1]).text));
    whole.text = {text.data(), text.size()};
    return whole;
  }

  Profile profile(const Grammar::ProfileContext& context) {
    std::vector<Grammar::SortContext*> written(context.sorts.begin(), context.sorts.end());
    if (context.result != nullptr) {
      written.push_back(context.result);
    } else if (written.size() > 1) {
      throw InputError(position(word(written.back()->name)),
                       "expected `->` and the result's sort after the sorts of the arguments");
    }
    return {names(context.names), sorts(written), each_of(context.attributes, word)};
  }

  Tree field(const Grammar::FieldContext& context) {
    if (context.second == nullptr) return sort(*context.first);
    if (!context.first->arguments.empty())
      throw InputError(position(word(context.first->name)), "expected the name of a field before `:`");
    return {Shape::field, word(context.first->name), kept({sort(*context.second)})};
  }

  Tree order_item(const Grammar::OrderItemContext& context) {
    std::vector<Tree> parts;
    for (const auto* symbol : std::span(context.words).subspan(1))
      parts.push_back({Shape::call, word(symbol->name)});
    if (context.polynomial != nullptr) parts.push_back(term(*context.polynomial));
    return {context.polynomial != nullptr ? Shape::interpretation : Shape::row, word(context.start),
            kept<Tree>(parts)};
  }

  Tree sort(const Grammar::SortContext& context) {
    budget_.spend();
    const Token& first = token_of(context.name);
    file_.names_int = file_.names_int || first.word.text == "Int";
    if (first.type == TokenType::NAME) return {Shape::call, first.word, sorts(context.arguments)};
    std::vector<Grammar::SortContext*> parts(context.arguments.begin(), context.arguments.end());
    if (context.result != nullptr) parts.push_back(context.result);
    if (parts.size() == 1) return sort(*parts[0]);
    return {context.result != nullptr ? Shape::function : Shape::tuple, first.word, sorts(parts)};
  }

  Tree term(const Grammar::TermContext& context) {
    budget_.spend();
    if (context.operands.empty()) return copied_.extract(&context).mapped();
    if (context.operators.empty() && context.operands[0]->openers.empty()) return atom(*context.operands[0]);
    return chain(context.operands, context.operators);
  }

  Tree chain(std::span<Grammar::OperandContext* const> operands, std::span<antlr4::Token* const> operators) {
    if (operators.empty() && operands[0]->openers.empty()) return atom(*operands[0]);
    std::size_t count = operands.size() + operators.size();
    for (const Grammar::OperandContext* operand : operands) count += operand->openers.size();
    Tree* const parts = room_for<Tree>(*arena_, count);
    Tree* next = parts;
    for (std::size_t i = 0; i < operands.size(); ++i) {
      if (i > 0) {
        const Token& sign = token_of(operators[i - 1]);
        const bool built_in = sign.type >= TokenType::AND && sign.type <= TokenType::EQUAL;
        file_.has_equivalences = file_.has_equivalences || sign.type == TokenType::IFF;
        new (next++) Tree({sign.type == TokenType::IFF ? Shape::equivalence
                           : built_in                  ? Shape::connective
                                                       : Shape::infix,
                           sign.word});
      }
      for (const auto* part : operands[i]->openers) new (next++) Tree(opener(*part));
      new (next++) Tree(atom(*operands[i]));
    }
    return {Shape::chain, word(operands[0]->start), {parts, count}};
  }

  Tree opener(const Grammar::OpenerContext& context) {
    const Token& first = token_of(context.start);
    switch (first.type) {
      case TokenType::NOT: return {Shape::negation, first.word};
      case TokenType::IF: return {Shape::conditional, first.word, terms(context.parts)};
      case TokenType::LET: return {Shape::let, first.word, terms(context.parts)};
      case TokenType::FUN: return {Shape::lambda, first.word, binders(context.binders)};
      default:
        return {first.type == TokenType::FORALL ? Shape::forall : Shape::exists, first.word,
                binders(context.binders)};
    }
  }

  std::span<const Tree> binders(std::span<Grammar::BinderContext* const> contexts) {
    std::vector<Tree> patterns(contexts.size());
    std::optional<Tree> shared;
    for (std::size_t i = contexts.size(); i-- > 0;) {
      budget_.spend();
      if (contexts[i]->annotation != nullptr) shared = sort(*contexts[i]->annotation);
      patterns[i] = chain({&contexts[i]->pattern, 1}, {});
      if (shared && patterns[i].shape != Shape::annotation)
        patterns[i] = {Shape::annotation, patterns[i].word, kept({patterns[i], *shared})};
    }
    return kept<Tree>(patterns);
  }

  /// An operand without its openers.
  Tree atom(const Grammar::OperandContext& context) {
    const Token& first = token_of(context.name);
    std::span<Grammar::CallContext* const> calls = context.calls;
    Tree result{Shape::call, first.word};
    switch (first.type) {
      case TokenType::ABSTRACT: return {Shape::abstract, first.word};
      case TokenType::PREFIX: return {Shape::call, first.word, kept({chain({&context.argument, 1}, {})})};
      case TokenType::CASE: return {Shape::cases, first.word, terms(context.parts)};
      case TokenType::OPEN_LIST:
        file_.has_lists = true;
        return {Shape::list, first.word, terms(context.parts)};
      case TokenType::OPEN:
        result = context.parts.size() == 1 ? term(*context.parts[0])
                                           : Tree{Shape::tuple, first.word, terms(context.parts)};
        if (context.annotation != nullptr)
          result = {Shape::annotation, first.word, kept({result, sort(*context.annotation)})};
        break;
      default:
        if (calls.empty()) return result;
        result.children = terms(calls.front()->values);
        calls = calls.subspan(1);
    }
    for (const Grammar::CallContext* call : calls) {
      std::vector<Tree> parts{result};
      for (const Grammar::TermContext* value : call->values) parts.push_back(term(*value));
      result = {Shape::application, word(call->start), kept<Tree>(parts)};
    }
    return result;
  }

  Source source_;
  Arena* arena_;
  Budget& budget_;
  StatementTokens tokens_;
  TokenBuffer buffer_;
  GuardedParser parser_;
  std::unordered_map<const Grammar::TermContext*, Tree> copied_;  ///< the terms that were handed over
  ParsedFile file_;
  bool too_deep_ = false;
};

}  // namespace

struct StatementParser::State {
  State(const Source& source, const DeclaredWords& declared, Budget& budget)
      : parser(source, StatementTokens::Content::statements, declared, unused, budget) {}

  Arena unused;
  FileParser parser;
};

StatementParser::StatementParser(const Source& source, const DeclaredWords& declared, Budget& budget)
    : state_(std::make_unique<State>(source, declared, budget)) {}
StatementParser::~StatementParser() = default;

Statement StatementParser::parse_at(const TextPlace& place, Arena& arena) {
  return state_->parser.statement_at(place, arena);
}

std::optional<Statement> StatementParser::parse_next(bool declares, Arena& arena) {
  return state_->parser.next_statement(declares, arena);
}

const ParsedFile& StatementParser::forms() const { return state_->parser.forms(); }

ParsedFile parse_file(const Source& source, const DeclaredWords& declared, Deferral deferral, Arena& arena,
                      Faults& faults, Budget& budget) {
  return FileParser(source, StatementTokens::Content::statements, declared, arena, budget)
      .statements(deferral, faults);
}

ParsedFile parse_term(const Source& source, const DeclaredWords& declared, Arena& arena, Budget& budget) {
  return FileParser(source, StatementTokens::Content::one_term, declared, arena, budget).lone_term();
}

}  // namespace tacit::syntax::spec
