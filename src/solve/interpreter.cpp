#include "solve/interpreter.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "api/tasks.hpp"
#include "report/answers.hpp"
#include "report/strings.hpp"
#include "solve/assertion_stack.hpp"
#include "solve/splitter.hpp"

namespace tacit::solve {
namespace {

constexpr const char* unsupported = "unsupported";
constexpr double milliseconds_in_a_second = 1000;

struct Option {
  std::string_view keyword;
  /// Also shows the kind of value: a truth value, a numeral, or the one string that is supported.
  std::string_view initial;
};

/// Models and cores are at hand whatever the options say.
constexpr Option known_options[] = {{":print-success", "false"},
                                    {":global-declarations", "false"},
                                    {":produce-models", "false"},
                                    {":produce-unsat-cores", "false"},
                                    {":produce-unsat-assumptions", "false"},
                                    {":incremental", "true"},
                                    {":timeout", "0"},
                                    {":tlimit-per", "0"},
                                    {":random-seed", "0"},
                                    {":verbosity", "0"},
                                    {":regular-output-channel", "\"stdout\""},
                                    {":diagnostic-output-channel", "\"stderr\""}};

/// From the text of a command, which has no comments.
bool name_starts_with(std::string_view command, std::string_view word) {
  return command.substr(std::min(command.find_first_not_of("( \n"), command.size())).starts_with(word);
}

class Interpreter {
 public:
  Interpreter(const Channel& channel, const Limits& limits, std::string_view version)
      : channel_(channel), given_limits_(limits), version_(version), splitter_(channel.read, file_) {
    start_again();
  }

  Ending run() {
    while (!has_exited_ && (limits_.interrupt == nullptr || !*limits_.interrupt)) {
      try {
        std::optional<syntax::Cursor> cursor = splitter_.next();
        if (!cursor) break;
        answer(*cursor);
      } catch (const Refused& refused) {
        complain(refused.diagnostics().front().position, refused.what(), Ending::after_errors);
        note_loss(refused.what());
      } catch (const InputError& error) {
        complain(error.diagnostics().front().position, error.what(), Ending::after_errors);
      } catch (const std::exception& fault) {
        complain({}, std::string("internal fault: ") + fault.what(), Ending::after_a_fault);
        note_loss("internal fault");
      }
    }
    return ending_;
  }

 private:
  /// An empty reply stands for `success`.
  using Handler = std::string (*)(Interpreter&, const Tree&);

  template <std::string (AssertionStack::*ask)(const Tree&)>
  static std::string query(Interpreter& self, const Tree& command) {
    return (*self.context_.*ask)(command);
  }
  template <void (AssertionStack::*change)(const Tree&)>
  static std::string update(Interpreter& self, const Tree& command) {
    return (*self.context_.*change)(command), "";
  }
  template <std::string (Interpreter::*handle)(const Tree&)>
  static std::string own(Interpreter& self, const Tree& command) {
    return (self.*handle)(command);
  }

  std::string dispatch(const Tree& command) {
    struct Command {
      std::string_view name;
      Handler handler;
      bool is_bare = false;  ///< it takes no arguments
    };
    static constexpr Command commands[] = {{"assert", update<&AssertionStack::add_assertion>},
                                           {"assert-not", update<&AssertionStack::add_assertion>},
                                           {"push", update<&AssertionStack::change_level>},
                                           {"pop", update<&AssertionStack::change_level>},
                                           {"reset-assertions", update<&AssertionStack::change_level>, true},
                                           {"check-sat", query<&AssertionStack::check_sat>},
                                           {"check-sat-assuming", query<&AssertionStack::check_sat>},
                                           {"get-model", query<&AssertionStack::get_model>, true},
                                           {"get-value", query<&AssertionStack::get_value>},
                                           {"get-unsat-core", query<&AssertionStack::get_core>, true},
                                           {"get-unsat-assumptions", query<&AssertionStack::get_core>, true},
                                           {"get-info", own<&Interpreter::get_info>},
                                           {"set-info", own<&Interpreter::set_info>},
                                           {"get-option", own<&Interpreter::get_option>},
                                           {"set-option", own<&Interpreter::set_option>},
                                           {"echo", own<&Interpreter::echo>},
                                           {"reset", own<&Interpreter::reset>, true},
                                           {"exit", own<&Interpreter::exit>, true}};
    if (command.head().empty()) scope().fail(command.place(), "expected a command, such as `(assert ...)`");
    const Command* known = std::ranges::find(commands, command.head(), &Command::name);
    if (known == std::end(commands)) return context_->declare(command) ? "" : unsupported;
    if (known->is_bare && command.size() > 1)
      scope().fail(command.place(), fmt::format("expected `({})`", known->name));
    return known->handler(*this, command);
  }

  void answer(syntax::Cursor& cursor) {
    const SourcePosition position = cursor.position(cursor.place());
    budget_ = Budget(limits_);
    context_->start_command(cursor.rest().size());
    syntax::Forest forest;
    const bool asserts = name_starts_with(cursor.rest(), "assert");
    // The splitter has bounded its size, and a command must be known even if there is no time to run it.
    Budget untimed({.seconds = std::numeric_limits<double>::infinity(), .memory_mib = limits_.memory_mib});
    std::optional<Tree> command;
    std::string reply;
    try {
      const std::string reason = api::reason_for_stopping([&] {
        command = syntax::read_s_expression(cursor, forest, untimed);
        reply = dispatch(command.value());
      });
      if (!command && asserts) {
        context_->add_unread(reason);
      } else if (!reason.empty()) {
        throw Refused(position, reason);
      }
    } catch (const syntax::Unsupported& feature) {
      throw Refused(position, "unsupported: " + feature.feature);
    }
    context_->start_command(0);
    if (reply.empty() && options_.at(":print-success") == "true") reply = "success";
    if (!reply.empty()) channel_.write(report::printable(reply) + "\n");
  }

  void complain(const SourcePosition& position, const std::string& message, Ending ending) {
    context_->undo_command();
    ending_ = std::max(ending_, ending);
    const std::string place =
        position.line > 0 ? fmt::format("line {} column {}: ", position.line, position.column) : "";
    channel_.write(report::error_smtlib(report::on_one_line(place + message)));
  }

  /// The script is not at fault for the command, so a model without it would be none of the script.
  void note_loss(const std::string& reason) {
    const auto is = [&](const char* word) { return name_starts_with(splitter_.text(), word); };
    const bool declares = is("define") || is("declare");
    if (declares && options_.at(":global-declarations") == "true")
      return context_->add_unread_for_good(reason);
    if (declares || is("assert")) context_->add_unread(reason);
  }

  Scope& scope() { return context_->scope(); }

  void start_again() {
    context_.emplace(file_, budget_);
    limits_ = given_limits_;
    for (const Option& option : known_options) options_[option.keyword] = option.initial;
  }

  /// A client that has asked for `success` still waits for this one.
  std::string reset(const Tree& /*command*/) {
    const bool confirms = options_.at(":print-success") == "true";
    start_again();
    return confirms ? "success" : "";
  }

  std::string exit(const Tree& /*command*/) {
    has_exited_ = true;
    return "";
  }

  std::string echo(const Tree& command) {
    scope().expect(command.size() == 2 && command[1].text().starts_with('"'), command, "(echo STRING)");
    return std::string(command[1].text());
  }

  /// The keyword of a command that has between one and `most` arguments.
  std::string_view keyword_of(const Tree& command, std::size_t most, const char* shape) {
    scope().expect(command.size() > 1 && command.size() <= most + 1 && command[1].text().starts_with(':'),
                   command, shape);
    return command[1].text();
  }

  std::string set_info(const Tree& command) {
    return keyword_of(command, 2, "(set-info :KEYWORD VALUE)"), "";
  }

  std::string get_info(const Tree& command) {
    const std::string_view keyword = keyword_of(command, 1, "(get-info :KEYWORD)");
    const std::string value = keyword == ":name"                     ? "\"tacit\""
                              : keyword == ":version"                ? report::smtlib_string(version_)
                              : keyword == ":authors"                ? "\"The Tacit project\""
                              : keyword == ":error-behavior"         ? "continued-execution"
                              : keyword == ":assertion-stack-levels" ? std::to_string(context_->level())
                              : keyword == ":reason-unknown"         ? context_->reason_unknown(command)
                                                                     : "";
    return value.empty() ? unsupported : fmt::format("({} {})", keyword, value);
  }

  std::string get_option(const Tree& command) {
    const auto option = options_.find(keyword_of(command, 1, "(get-option :KEYWORD)"));
    return option == options_.end() ? unsupported : option->second;
  }

  std::string set_option(const Tree& command) {
    const std::string_view keyword = keyword_of(command, 2, "(set-option :KEYWORD VALUE)");
    const auto option = options_.find(keyword);
    if (option == options_.end()) return unsupported;
    const std::string value(command.size() == 3 ? command[2].text() : "");
    if (option->second.starts_with('"')) return value == option->second ? "" : unsupported;
    const bool counts = syntax::is_numeral(option->second);
    if (counts ? !syntax::is_numeral(value) : value != "true" && value != "false")
      scope().fail(command.items().back().place(),
                   fmt::format("`{}` takes {}", keyword, counts ? "a numeral" : "`true` or `false`"));
    option->second = value;
    if (keyword == ":global-declarations") scope().set_global(value == "true");
    if (keyword == ":timeout" || keyword == ":tlimit-per") {
      const std::uint32_t milliseconds = syntax::small_numeral(value).value_or(0);
      limits_.seconds = milliseconds > 0 ? milliseconds / milliseconds_in_a_second : given_limits_.seconds;
    }
    return "";
  }

  const Channel& channel_;
  Limits given_limits_;
  Limits limits_;
  std::string_view version_;
  syntax::Source file_ = std::make_shared<const SourceFile>();
  Splitter splitter_;
  Budget budget_;
  std::optional<AssertionStack> context_;
  std::map<std::string_view, std::string> options_;
  Ending ending_ = Ending::clean;
  bool has_exited_ = false;
};

}  // namespace

Ending interpret(const Channel& channel, const Limits& limits, std::string_view version) {
  return Interpreter(channel, limits, version).run();
}

}  // namespace tacit::solve
