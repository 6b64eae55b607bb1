// One search on the CPU, with its front over time (see trace.hpp).
// Usage: bench_curve INSTANCE SEED SECONDS THREADS ALGORITHM PRESET [KEY=VALUE...], for parameters and
// options.

#include "api/algorithms.hpp"
#include "cpu/cpu_evaluator.hpp"
#include "io/load.hpp"
#include "model/keys.hpp"
#include "program.hpp"
#include "trace.hpp"

namespace hubfront::bench {
namespace {

void run(const std::vector<std::string>& words) {
  const std::vector<std::string> parameters = parameter_names();
  Overrides overrides;
  OptionValues options;
  for (std::size_t i = 6; i < words.size(); ++i) {
    const auto [key, value] = split_assignment("argument", words[i]);
    if (std::find(parameters.begin(), parameters.end(), key) != parameters.end()) {
      overrides.settings.push_back(words[i]);
    } else {
      options[key] = std::stod(value);
    }
  }
  const Algorithm& algorithm = find_algorithm(words.at(4));
  const SearchProblem problem(load_instance(words[0], overrides, {}), Approximation::expected);
  const auto evaluator = make_cpu_evaluator(problem, std::stoi(words[3]));
  Trace trace;
  Search search(problem, *evaluator, AllowedHubs(problem, {}, {}), Goals(), std::stoull(words[1]),
                {{}, std::stod(words[2])});
  search.observer = [&](const Search& now) {
    trace.watch(now.archive(), now.seconds(), now.evaluations(), now.evaluator_seconds());
  };
  algorithm.run(search, resolve_options(algorithm, words.at(5), options));
  trace.record(search.archive(), search.seconds(), search.evaluations(), search.evaluator_seconds());
  trace.print();
}

}  // namespace
}  // namespace hubfront::bench

int main(int argc, char** argv) { return hubfront::bench::run_program(argc, argv, hubfront::bench::run); }
