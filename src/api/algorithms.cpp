#include "api/algorithms.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "baselines/exact/exact.hpp"
#include "baselines/paper/paper.hpp"
#include "baselines/rivals/rivals.hpp"
#include "search/gviwo/gviwo.hpp"

namespace hubfront {
namespace {

/// Two separate algorithms go by the name "gviwo". The value of the option `niches` is an index into these.
const std::array<Algorithm, 2>& gviwo_schemes() {
  static const std::array<Algorithm, 2> schemes{paper_scheme(), default_search()};
  return schemes;
}

const Algorithm& scheme_of(const OptionValues& options) {
  return gviwo_schemes().at(static_cast<std::size_t>(options.at("niches")));
}

bool has_option(const Algorithm& algorithm, const std::string& name) {
  return std::ranges::count(algorithm.options, name, &OptionInfo::name) > 0;
}

std::vector<std::string> options_of_other_scheme(const OptionValues& options) {
  std::vector<std::string> names;
  for (const auto& [name, value] : options) {
    if (name != "niches" && !has_option(scheme_of(options), name)) names.push_back(name);
  }
  return names;
}

/// The options of both schemes. The meaning of one that only one scheme has says which that is.
std::vector<OptionInfo> gviwo_options() {
  std::vector<OptionInfo> options{
      {"niches", 0, 1, true, "1: a weight vector for each weed, as in MOEA/D; 0: the paper's scheme"}};
  for (const int niches : {1, 0}) {
    for (OptionInfo option : gviwo_schemes().at(niches).options) {
      const bool shared = has_option(gviwo_schemes().at(1 - niches), option.name);
      if (!shared) option.meaning = fmt::format("niches={}: {}", niches, option.meaning);
      if (!shared || niches == 1) options.push_back(option);
    }
  }
  return options;
}

/// The presets of both schemes. Each also gets values for the options of the other scheme, which count only
/// if the user changes `niches`.
std::map<std::string, OptionValues> gviwo_presets() {
  std::map<std::string, OptionValues> presets = gviwo_schemes()[1].presets;
  for (auto& [name, values] : presets) values.insert({{"niches", 1}, {"iter_max", 30}, {"vns_rounds", 0}});
  OptionValues paper = gviwo_schemes()[0].presets.at("paper");
  paper.insert({{"niches", 0}, {"settle_effort", 0}, {"heat", 0}});
  paper.insert(presets.at("default").begin(), presets.at("default").end());
  presets.emplace("paper", paper);
  return presets;
}

/// Hands each call to the scheme that the options choose.
Algorithm gviwo_algorithm() {
  Algorithm both{"gviwo", gviwo_options(), gviwo_presets()};
  both.default_budget = [](const SearchProblem& problem, const std::string& preset,
                           const OptionValues& options) {
    return scheme_of(options).default_budget(problem, preset, options);
  };
  both.workload = [](const SearchProblem& problem, const Goals& goals, const OptionValues& options,
                     double evaluations) {
    return scheme_of(options).workload(problem, goals, options, evaluations);
  };
  both.run = [](Search& search, const OptionValues& options) {
    return scheme_of(options).run(search, options);
  };
  both.idle_options = options_of_other_scheme;
  both.expected_walks = [](const SearchProblem& problem, const Goals& goals, const OptionValues& options,
                           const Budget& budget, int concurrency) {
    const auto expected = scheme_of(options).expected_walks;
    return expected != nullptr ? expected(problem, goals, options, budget, concurrency) : std::nullopt;
  };
  both.takes_large = [](const OptionValues& options) { return scheme_of(options).takes_large != nullptr; };
  return both;
}

}  // namespace

const Algorithm& find_algorithm(const std::string& name) {
  static const std::vector<Algorithm> all{gviwo_algorithm(), nsga2_algorithm(), mopso_algorithm(),
                                          exact_algorithm()};
  return find_named(all, "algorithm", name);
}

}  // namespace hubfront
