#include "cli/arguments.hpp"

#include <sched.h>

#include <CLI/CLI.hpp>
#include <array>
#include <cmath>

namespace tacit::cli {
namespace {

unsigned available_cores() {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? static_cast<unsigned>(CPU_COUNT(&cores)) : 1;
}

CLI::Validator positive(double most) {
  return {[most](const std::string& text) {
            char* end = nullptr;
            const double value = std::strtod(text.c_str(), &end);
            if (*end == '\0' && value > 0 && value <= most) return std::string();
            return "'" + text + "' is not a number above 0 and at most " + std::to_string(std::llround(most));
          },
          ""};
}

void add_repeatable(CLI::App& app, const char* flag, std::vector<std::string>& values, const char* kind,
                    const char* help) {
  app.add_option(flag, values, help)->type_name(kind)->allow_extra_args(false);
}

void add_path(CLI::App& app, const char* flag, std::string& path, const char* help) {
  app.add_option(flag, path, help)->type_name("FILE");
}

void add_one_file(CLI::App& app, Arguments& into, const char* help) {
  app.add_option("FILE", into.files.emplace_back(), help)->required()->type_name("");
}

void add_files(CLI::App& app, Arguments& into, const char* help) {
  app.add_option("FILE", into.files, help)->required()->type_name("");
}

void add_json(CLI::App& app, Arguments& into) {
  app.add_flag_callback(
      "--json", [&into] { into.format = Format::json; }, "Write JSON Lines");
}

void add_trust(CLI::App& app, Arguments& into) {
  app.add_flag("--assume-terminating", into.options.assume_terminating,
               "Take termination on trust where no proof and no loop is found");
}

void add_cache(CLI::App& app, Arguments& into) {
  app.add_option("--cache", into.cache, "Keep proofs here between runs")->type_name("FOLDER");
}

void add_discovery(CLI::App& app, Arguments& into) {
  app.add_flag_callback(
      "--no-discovery", [&into] { into.options.discovery = false; }, "Speculate no lemmas");
}

void add_common(CLI::App& app, Arguments& into) {
  app.add_option("--timeout", into.options.timeout_seconds, "For each goal or property (default 10)")
      ->type_name("SECONDS")
      ->check(positive(1e9));
  app.add_option("--memory", into.options.memory_mib, "For the whole process (default 4096)")
      ->type_name("MIB")
      ->check(positive(1e9));
  app.add_option("-j,--jobs", into.jobs, "Threads (default: all cores)")
      ->type_name("N")
      ->check(positive(4096));
  add_repeatable(app, "-I,--library", into.options.library, "FOLDER", "Look for imports here too");
}

void add_prove(CLI::App& app, Arguments& into) {
  add_files(app, into, ".spec, .smt2 or .p files, folders of them, or - for standard input");
  add_repeatable(app, "--goal", into.goals, "NAME", "Answer only this goal; may be repeated");
  app.add_flag("--list", into.list, "Print each file's goals, and prove nothing");
  add_json(app, into);
  const std::map<std::string, Format> formats{
      {"text", Format::text}, {"json", Format::json}, {"smtlib", Format::smtlib}, {"szs", Format::szs}};
  app.add_option_function<std::string>(
         "--format", [&into, formats](const std::string& name) { into.format = formats.at(name); },
         "How to write the answers (default text)")
      ->type_name("FORMAT")
      ->check(CLI::IsMember(formats))
      ->excludes("--json");
  app.add_flag("-v,--verbose", into.verbose, "Name every lemma used, and shorten nothing");
  app.add_flag("--proof", into.proof, "Print each proof");
  add_path(app, "--html", into.html, "Write the answers and proofs as one page");
  add_path(app, "--dot", into.dot, "Write the proof graphs for Graphviz");
  add_path(app, "--certificate", into.certificate, "Write the proofs for `tacit verify`");
  add_path(app, "--coq", into.coq, "Write the theory and its proofs for Coq");
  add_path(app, "--junit", into.junit, "Write the verdicts as JUnit XML");
  add_cache(app, into);
  app.add_flag("--watch", into.watch, "Answer again whenever a file or an import is saved");
  add_trust(app, into);
  add_discovery(app, into);
  app.add_flag_callback(
      "--no-testing", [&into] { into.options.testing = false; }, "Try no sample values");
  app.add_flag("--trace", into.trace, "Show what the search tries on standard error");
  app.add_flag("--stats", into.statistics, "Show where each goal's steps and time go on standard error");
  add_repeatable(app, "--without", into.options.without, "STRATEGY", "Leave out a strategy; may be repeated");
  // A script may still leave out a strategy that is gone.
  const CLI::Validator known = CLI::IsMember(api::strategy_names());
  const auto check = [known](std::string& name) {
    return name == "cross-fertilise" || name == "monotonicity" ? "" : known(name);
  };
  app.get_option("--without")->check(CLI::Validator(check, known.get_description()));
}

void add_check(CLI::App& app, Arguments& into) {
  add_files(app, into, ".spec, .smt2, .trs or .ari files, folders of them, or -");
  add_json(app, into);
  app.add_flag("-v,--verbose", into.verbose, "Give each argument in full");
}

void add_complete(CLI::App& app, Arguments& into) {
  add_one_file(app, into, "A .spec, .p, .trs or .ari file, or -");
  into.options.for_completion = true;
  add_json(app, into);
  app.add_flag("--trace", into.trace, "Show each inference on standard error");
}

void add_eval(CLI::App& app, Arguments& into) {
  add_one_file(app, into, "A .spec or .smt2 file, or -");
  app.add_option_function<std::string>(
         "TERM", [&into](const std::string& term) { into.options.term = term; },
         "Instead of the file's eval statements")
      ->type_name("");
  add_json(app, into);
}

void add_verify(CLI::App& app, Arguments& into) {
  add_one_file(app, into, "The source that was proved");
  app.add_option("CERTIFICATE", into.certificate, "What `tacit prove --certificate` wrote")
      ->required()
      ->type_name("");
  add_json(app, into);
}

void add_explore(CLI::App& app, Arguments& into) {
  add_one_file(app, into, "A .spec or .smt2 file, or -");
  add_json(app, into);
  add_trust(app, into);
}

void add_export(CLI::App& app, Arguments& into) {
  add_one_file(app, into, "A .spec or .smt2 file, or -");
  add_repeatable(app, "--goal", into.goals, "NAME", "The goal, where the file has several");
  app.add_flag("--equations", into.equations, "Give functions by quantified equations, not by definitions");
}

void add_solve(CLI::App& app, Arguments& into) {
  app.add_option("FILE", into.files.emplace_back("-"), "An SMT-LIB script (default: standard input)")
      ->type_name("");
  into.format = Format::smtlib;
}

void add_lsp(CLI::App& app, Arguments& into) {
  add_cache(app, into);
  add_trust(app, into);
  add_discovery(app, into);
  app.add_flag("--stdio")->description("Does nothing, and is for editors that add it");
}

struct Subcommand {
  Command command;
  const char* name;
  const char* summary;
  void (*add_options)(CLI::App&, Arguments&);
};

constexpr std::array<Subcommand, 9> subcommands{{
    {Command::prove, "prove", "Prove or refute each goal", add_prove},
    {Command::check, "check", "Check termination, confluence and completeness", add_check},
    {Command::complete, "complete", "Turn equations into a convergent system", add_complete},
    {Command::eval, "eval", "Print normal forms", add_eval},
    {Command::verify, "verify", "Check a certificate, with no search", add_verify},
    {Command::explore, "explore", "Find and prove laws of a file's functions", add_explore},
    {Command::solve, "solve", "Answer SMT-LIB commands, as a solver does", add_solve},
    {Command::export_goal, "export", "Write a goal as plain SMT-LIB, for another prover", add_export},
    {Command::lsp, "lsp", "Serve an editor, on standard input and output", add_lsp},
}};

}  // namespace

std::string_view version() { return TACIT_VERSION; }

std::variant<Arguments, Status> parse_arguments(int count, const char* const* words) {
  Arguments arguments{.jobs = available_cores()};
  CLI::App app("Tacit proves and refutes conjectures about data types and their functions.", "tacit");
  app.set_version_flag("--version", "tacit " TACIT_VERSION);
  app.require_subcommand(1);
  app.footer(
      "Exit status: 0 all proved or yes, 1 something refuted or no, 3 otherwise something unknown,\n"
      "2 bad input or usage, 70 an internal fault, 130 interrupted.");
  const std::string_view first = count > 1 ? words[1] : "";
  const bool is_known = std::ranges::count(subcommands, first, &Subcommand::name) > 0;
  for (const Subcommand& each : subcommands) {
    if (is_known && first != each.name) continue;  // building the others would only slow the start
    CLI::App& command = *app.add_subcommand(each.name, each.summary);
    if (!is_known) continue;
    arguments.command = each.command;
    each.add_options(command, arguments);
    add_common(command, arguments);
  }
  try {
    if (!is_known && !first.empty() && !first.starts_with('-')) {
      throw CLI::ValidationError("there is no command '" + std::string(first) + "'");
    }
    if (first == "--") throw CLI::ValidationError("the command comes first");
    app.parse(count, words);
    // Two threads would each get a part of it.
    if (std::ranges::count(arguments.files, "-") > 1)
      throw CLI::ValidationError("standard input can be read only once");
    if (arguments.watch && std::ranges::count(arguments.files, "-") > 0)
      throw CLI::ValidationError("standard input cannot be watched");
    arguments.options.needs_model = arguments.format == Format::smtlib;
    if (arguments.proof && arguments.format != Format::text) {
      throw CLI::ValidationError("--proof goes with text output; --html and --certificate go with any");
    }
  } catch (const CLI::Success& request) {
    app.exit(request);
    return Status::success;
  } catch (const CLI::Error& error) {
    std::cerr << (count > 1 ? "tacit: error: " + std::string(error.what()) + "\nTry --help.\n" : app.help());
    return Status::bad_input;
  }
  return arguments;
}

}  // namespace tacit::cli
