#include "report/junit.hpp"

#include <fmt/core.h>

#include <map>

#include "report/answers.hpp"

namespace tacit::report {
namespace {

struct Suite {
  std::string cases;
  std::size_t tests = 0;
  std::size_t failures = 0;
  std::size_t errors = 0;
  double seconds = 0;

  void add(std::string_view file, std::string_view name, double time, std::string_view content) {
    ++tests;
    seconds += time;
    cases += fmt::format("    <testcase classname=\"{}\" name=\"{}\" time=\"{:.3f}\">{}</testcase>\n",
                         xml_text(file), xml_text(name), time, content);
  }
};

}  // namespace

std::string junit_xml(std::span<const Result> results, std::span<const Fault> faults) {
  std::map<std::string, Suite> suites;
  for (const Result& result : results) {
    Suite& suite = suites[result.file];
    std::string failure;
    if (result.verdict != Verdict::proved) {
      ++suite.failures;
      failure = fmt::format(R"(<failure type="{}" message="{}">{}</failure>)", name_of(result.verdict),
                            xml_text(result.reason.empty() ? "the goal is false" : result.reason),
                            xml_text(result_text(result, 0, {})));
    }
    suite.add(result.file, result.goal, result.seconds, failure);
  }
  for (const Fault& fault : faults) {
    Suite& suite = suites[fault.file];
    ++suite.errors;
    suite.add(
        fault.file, fmt::format("error {}", suite.errors), 0,
        fmt::format(R"(<error message="{}">{}</error>)",
                    xml_text(fault.message.substr(0, fault.message.find('\n'))), xml_text(fault.message)));
  }
  std::string text = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"tacit\">\n";
  for (const auto& [file, suite] : suites) {
    text += fmt::format(
        "  <testsuite name=\"{}\" tests=\"{}\" failures=\"{}\" errors=\"{}\" time=\"{:.3f}\">\n{}  "
        "</testsuite>\n",
        xml_text(file), suite.tests, suite.failures, suite.errors, suite.seconds, suite.cases);
  }
  return text + "</testsuites>\n";
}

}  // namespace tacit::report
