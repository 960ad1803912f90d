// Proves one conjecture about the library's lists, and refutes another.
#include <iostream>
#include <tacit/tacit.hpp>

constexpr const char* specification = R"(
import "lists.spec"
var xs, ys : List(a)
conjecture doubled: length(xs ++ xs) = length(xs) + length(xs)
conjecture commutes: xs ++ ys = ys ++ xs
)";

int main() {
  try {
    const auto problem = tacit::Problem::from_text("example.spec", specification, tacit::Settings());
    for (const std::string& goal : problem.goals()) {
      const tacit::Result result = problem.prove(goal);
      if (result.verdict == tacit::Verdict::proved) std::cout << goal << " holds\n";
      if (result.verdict == tacit::Verdict::unknown) std::cout << goal << ": " << result.reason << '\n';
      for (const auto& [variable, value] : result.counterexample) {
        std::cout << goal << " fails with " << variable << " = " << value << '\n';
      }
    }
  } catch (const tacit::BadInput& error) {
    std::cerr << error.what();
    return 2;
  }
}
