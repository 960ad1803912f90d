// JUnit's XML, which CI services show as a list of tests: a suite for each file and a case for each goal.
#pragma once

#include <span>

#include "report/result.hpp"

namespace tacit::report {

/// Bad input, or an internal fault, that kept a file or one of its goals from getting an answer.
struct Fault {
  std::string file;
  std::string message;
};

/// A goal that is not proved is a failure, and a fault is an error.
std::string junit_xml(std::span<const Result> results, std::span<const Fault> faults);

}  // namespace tacit::report
