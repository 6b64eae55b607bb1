// Instances, files and checks that the tests share.
#pragma once

#include <gmock/gmock.h>

#include <filesystem>
#include <functional>
#include <string>

#include "hubfront/error.hpp"
#include "hubfront/files.hpp"
#include "hubfront/solve.hpp"
#include "search/random.hpp"

namespace hubfront::testing {

namespace fs = std::filesystem;
using ::testing::AllOf;
using ::testing::HasSubstr;

fs::path source_path(const std::string& relative);
/// In the folder of other people's data: HUBFRONT_SHARED, or else `shared` beside the checkout.
fs::path shared_path(const std::string& relative);
Instance shipped(const std::string& name);

#define SKIP_WITHOUT(path) \
  if (!std::filesystem::exists(path)) GTEST_SKIP() << (path) << " is other people's data, and is not here"

/// A synthetic instance that uses the model's options at random: fuzzy and asymmetric data, zero flows, nodes
/// that are no candidates or have no queue, limits that bind, and in one case of four some prohibitive arcs.
/// It has each planning rule with the given chance, and then `hubs` may become a range round that number.
Instance odd_instance(int nodes, int hubs, Random& random, double planning = 0);

/// A chance for odd_instance: of three seeds in a row, one gets no planning rule, one few and one most.
inline double planning_for(int seed) { return seed % 3 * 0.35; }

/// To within `tolerance`, relative. NaN, which stands for no value, is close only to itself.
::testing::AssertionResult close_to(double actual, double expected, double tolerance = 1e-9);
::testing::AssertionResult close_to(const Objectives& actual, const Objectives& expected);

/// The message of the InputError that the call throws, or "no error".
std::string input_error(const std::function<void()>& call);

/// The message of the InfeasibleError that a search throws, or "feasible".
std::string why_infeasible(const Instance& instance, const SolveOptions& options = {});

std::string content_of(const fs::path& file);

/// A folder that is removed with all that is in it.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  [[nodiscard]] fs::path operator/(const std::string& name) const { return folder_ / name; }
  fs::path write(const std::string& name, const std::string& content) const;

 private:
  fs::path folder_;
};

/// The same instance with the cells of all its matrices written out.
Instance with_cells(Instance instance);

}  // namespace hubfront::testing
