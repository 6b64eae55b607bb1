#include "study/ranks.hpp"

#include <fmt/format.h>

#include <cstdlib>
#include <map>

#include "cpu/cores.hpp"
#include "cpu/cpu_evaluator.hpp"
#include "study/study.hpp"
#include "support/fixtures.hpp"

namespace hubfront::testing {
namespace {

/// Such as "1 of 4, 1 of 2 here, MPI", for these variables.
std::string launch_with(const std::map<std::string, std::string>& variables) {
  for (const auto& [name, value] : variables) setenv(name.c_str(), value.c_str(), 1);
  std::string text;
  const std::string error = input_error([&] {
    const Launch launch = this_launch();
    text = fmt::format("{} of {}, {} of {} here{}", launch.rank, launch.size, launch.local_rank,
                       launch.local_size, launch.serves_mpi ? ", MPI" : "");
  });
  for (const auto& variable : variables) unsetenv(variable.first.c_str());
  return text.empty() ? error : text;
}

TEST(Launch, IsReadFromEachLauncher) {
  if (launch_with({}) != "0 of 1, 0 of 1 here") GTEST_SKIP() << "the tests themselves run under a launcher";
  const std::map<std::string, std::string> srun{{"SLURM_NTASKS", "8"},
                                                {"SLURM_STEP_NUM_TASKS", "6"},
                                                {"SLURM_PROCID", "4"},
                                                {"SLURM_LOCALID", "1"},
                                                {"SLURM_GTIDS", "3,4,5"}};
  const auto under_srun = [&](std::map<std::string, std::string> more) {
    more.insert(srun.begin(), srun.end());
    return launch_with(more);
  };
  EXPECT_EQ(under_srun({}), "4 of 6, 1 of 3 here");
  EXPECT_EQ(under_srun({{"PMIX_RANK", "4"}}), "4 of 6, 1 of 3 here");
  EXPECT_EQ(under_srun({{"PMI_RANK", "4"}, {"PMI_SIZE", "6"}}), "4 of 6, 1 of 3 here");
  EXPECT_EQ(under_srun({{"SLURM_PTY_PORT", "4000"}}), "0 of 1, 0 of 1 here");
  EXPECT_EQ(under_srun({{"OMPI_COMM_WORLD_RANK", "9"},
                        {"OMPI_COMM_WORLD_SIZE", "12"},
                        {"OMPI_COMM_WORLD_LOCAL_RANK", "0"},
                        {"OMPI_COMM_WORLD_LOCAL_SIZE", "2"}}),
            "9 of 12, 0 of 2 here, MPI");
  EXPECT_EQ(
      under_srun({{"PMI_RANK", "3"}, {"PMI_SIZE", "4"}, {"MPI_LOCALRANKID", "1"}, {"MPI_LOCALNRANKS", "2"}}),
      "3 of 4, 1 of 2 here, MPI");
  EXPECT_EQ(launch_with({{"PMIX_RANK", "2"}}), "0 of 0, 0 of 1 here, MPI");
  // A batch script is one process, whatever number of tasks its job has.
  EXPECT_EQ(launch_with({{"SLURM_NTASKS", "8"}, {"SLURM_PROCID", "0"}}), "0 of 1, 0 of 1 here");
  EXPECT_THAT(under_srun({{"SLURM_PROCID", "6"}}), HasSubstr("rank 6 of 6"));
}

TEST(Ranks, ShareTheCoresOfTheirJob) {
  EXPECT_EQ(Ranks(Launch{}).threads(), default_threads());
  EXPECT_EQ(Ranks({.size = 2, .local_size = 2, .cores = 2}).threads(), 1);
  EXPECT_EQ(Ranks({.size = 9999, .local_size = 9999}).threads(), 1);
}

/// Three cards, which are the CPU, and the order in which they were opened.
struct ThreeCards final : Gpu {
  [[nodiscard]] std::string build() const override { return ""; }
  [[nodiscard]] std::string absence() const override { return ""; }
  [[nodiscard]] int device_count() const override { return 3; }
  [[nodiscard]] GpuDevice start(int /*device*/) const override { return {}; }
  [[nodiscard]] std::unique_ptr<Evaluator> open(const Problem& problem, int device) const override {
    opened.push_back(device);
    return make_cpu_evaluator(problem, 1);
  }

  mutable std::vector<int> opened;
};

TEST(Ranks, ShareTheCardsOfAMachineAndTheLastToFinishReports) {
  SolveOptions options;
  options.backend = Backend::cuda;
  options.evaluations = 500;
  const Scratch scratch;
  Study study(scratch / "study",
              std::vector<Job>(8, {"run", std::make_shared<Instance>(shipped("tiny")), options}));
  const ThreeCards cards;
  std::vector<bool> reports;
  for (const int rank : {3, 0, 2, 1}) {
    const Ranks ranks({.rank = rank, .size = 4, .local_rank = rank, .local_size = 4});
    reports.push_back(study.run(ranks, cards, [](Severity /*severity*/, const std::string& /*text*/) {}));
  }
  EXPECT_EQ(cards.opened, (std::vector{0, 0, 0, 0, 2, 2, 1, 1}));
  EXPECT_EQ(reports, (std::vector{false, false, false, true}));
}

}  // namespace
}  // namespace hubfront::testing
