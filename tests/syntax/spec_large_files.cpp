// The quick reading, with its deferred statements and its short cut, gives what the thorough one does.
#include <catch2/catch.hpp>
#include <random>
#include <regex>

#include "spec.hpp"
#include "syntax/surface.hpp"

namespace tacit::testing {
namespace {

/// All of the theory, down to the order in which its terms were made; or else its faults.
std::string contents_of(const std::string& text, bool is_thorough, const std::string& path = "test.spec") {
  Budget budget({.seconds = 600});
  syntax::ReadOptions options{.library = {TACIT_SOURCE_DIR "/specs"}};
  if (is_thorough) options.on_reference = [](const SourcePosition&, const SourcePosition&) {};
  std::string all;
  const auto add_place = [&](const SourcePosition& at) {
    all += " at " + std::to_string(at.line) + ":" + std::to_string(at.column) + "\n";
  };
  try {
    const std::shared_ptr<const Theory> theory = syntax::read_bytes(path, text, options, budget).front();
    const auto add = [&](Term term, const Names& names) {
      if (!term) return;
      all += syntax::show(*theory, term, names) + " : " + syntax::show(*theory, term.sort(), names) + " #" +
             std::to_string(term.id()) + "; ";
    };
    for (const Symbol symbol : theory->symbols()) {
      all += symbol.name();
      add_place(theory->position_of(symbol));
    }
    for (const Rule& rule : theory->rules()) {
      for (const Term part : {rule.lhs, rule.rhs, rule.condition}) add(part, rule.names);
      add_place(rule.position);
    }
    for (const Goal& goal : theory->goals) {
      add(goal.term, goal.names);
      for (const Term variable : goal.variables) add(variable, goal.names);
      for (const std::size_t lemma : goal.hints.lemmas) all += " using " + std::to_string(lemma);
      add_place(goal.position);
    }
  } catch (const InputError& error) {
    for (const Diagnostic& fault : error.diagnostics()) {
      all += "fault: " + fault.message;
      add_place(fault.position);
    }
  }
  return all;
}

/// `$` stands for its number.
const std::string module_of_every_form = R"(
-- A comment
data T$ = leaf$ | node$(left$ : T$, Nat,
  T$)
var t$, u : T$
var i : Int
partial
  op size$ : T$ -> Nat
	op twice$ : List(a) -> List(a)
op count$ : T$, Int -> Int
rule size$(leaf$) -> 0
rule size$(node$(t$, n, u)) -> if n = 2 or not u != t$ then s(size$(t$))
  -- between the lines
  else size$(u) + size$(t$) + n when p_$(nil) ∧ true
rule twice$(nil) -> nil
rule twice$(cons(x, xs)) -> cons(x, cons(x, twice$(xs)))
rule count$(t$, -1) -> 7
rule count$(t$, i) -> case t$ of leaf$ -> i * 2 | _ -> count$(
rule(t$), - i) otherwise
op p_$ : List(a) -> Bool
lemma a$: twice$(nil) = nil ==> count$(t$, i) > i - 1
conjecture b$: map(size$, [t$]) = [n] <=> p
  by induction on t$ using a$
)";

std::string modules(int count) {
  std::string text = numbers_and_lists + "op rule : a -> a\n";
  for (int i = 0; i < count; ++i) {
    for (const char letter : module_of_every_form)
      text += letter == '$' ? std::to_string(i) : std::string(1, letter);
  }
  return text;
}

}  // namespace

TEST_CASE("the two readings agree on the library") {
  int files = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(TACIT_SOURCE_DIR "/specs")) {
    if (entry.path().extension() != ".spec") continue;
    const std::string text(std::istreambuf_iterator<char>(std::ifstream(entry.path()).rdbuf()), {});
    CAPTURE(entry.path());
    const std::string quick = contents_of(text, false, entry.path());
    CHECK(quick.find("fault: ") == std::string::npos);
    CHECK(quick == contents_of(text, true, entry.path()));
    ++files;
  }
  CHECK(files > 5);
}

TEST_CASE("the two readings agree on a file that is large enough to be parsed ahead") {
  const std::string text =
      modules(2) + "--" + std::string(300'000, '-') + "\n" + modules(90).substr(modules(2).size());
  const std::string quick = contents_of(text, false);
  REQUIRE_THAT(quick, !Catch::Contains("fault: "));
  CHECK(quick == contents_of(text, true));
  for (const char* last : {"rule size3(leaf3) ->", "rule size3(leaf4) -> 0", "op size3 : T3 -> Nat"}) {
    const std::string faulty = contents_of(text + last, false);
    CHECK_THAT(faulty, Catch::StartsWith("fault: "));
    CHECK(faulty == contents_of(text + last, true));
  }
}

TEST_CASE("the two readings agree on a file with a word changed") {
  const std::string text = modules(1);
  std::vector<std::string> words;
  const std::regex word(R"(\w+|\s+|[(),]|[^\w\s(),]+)");
  for (std::sregex_iterator at(text.begin(), text.end(), word), end; at != end; ++at)
    words.push_back(at->str());
  std::mt19937 random(23);  // NOLINT(cert-msc51-cpp): a test must repeat
  int sound = 0;
  for (int i = 0; i < 300; ++i) {
    std::vector<std::string> changed = words;
    const std::size_t at = random() % words.size();
    // A word from close by is likelier to fit.
    changed[at] = words[(at + random() % (i % 2 == 0 ? 12 : words.size())) % words.size()];
    std::string mutant;
    for (const std::string& each : changed) mutant += each;
    CAPTURE(mutant);
    const std::string quick = contents_of(mutant, false);
    REQUIRE(quick == contents_of(mutant, true));
    sound += quick.starts_with("fault: ") ? 0 : 1;
  }
  CHECK(sound > 30);
}

}  // namespace tacit::testing
