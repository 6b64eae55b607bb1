#include "study/launch.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <string_view>

#include "hubfront/error.hpp"

namespace hubfront {
namespace {

std::string_view variable(const char* name) {
  const char* text = std::getenv(name);
  return text == nullptr ? "" : text;
}

std::optional<int> whole_variable(const char* name) {
  const std::string_view text = variable(name);
  int value = 0;
  const bool read = std::from_chars(text.data(), text.data() + text.size(), value).ec == std::errc();
  return read && value >= 0 ? std::optional(value) : std::nullopt;
}

std::optional<Launch> mpi_launch(const char* rank, const char* size, const char* local_rank,
                                 const char* local_size) {
  if (!whole_variable(size)) return std::nullopt;
  return Launch{whole_variable(rank).value_or(0), *whole_variable(size),
                whole_variable(local_rank).value_or(0), whole_variable(local_size).value_or(1), true};
}

/// srun tells all that a study needs, and MPI often fails to start under it, as the two must be built to
/// match.
std::optional<Launch> srun_launch() {
  // A batch script has SLURM_NTASKS too, and a shell under `srun --pty` has every variable. Each is one
  // process.
  std::optional<int> size = whole_variable("SLURM_STEP_NUM_TASKS");
  if (!size && whole_variable("PMIX_RANK")) size = whole_variable("SLURM_NTASKS");
  const std::optional<int> rank = whole_variable(whole_variable("PMIX_RANK") ? "PMIX_RANK" : "SLURM_PROCID");
  if (!size || !rank) return std::nullopt;
  if (whole_variable("SLURM_PTY_PORT")) return Launch{};
  const auto listed_here = static_cast<int>(std::ranges::count(variable("SLURM_GTIDS"), ',')) + 1;
  return Launch{*rank,       *size, whole_variable("SLURM_LOCALID").value_or(0),
                listed_here, false, whole_variable("SLURM_CPUS_ON_NODE")};
}

/// An mpirun in a Slurm job hands on the variables of the srun with which it reached the other machines, so
/// it is asked first.
Launch stated_launch() {
  const auto open_mpi = mpi_launch("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE",
                                   "OMPI_COMM_WORLD_LOCAL_RANK", "OMPI_COMM_WORLD_LOCAL_SIZE");
  if (open_mpi) return *open_mpi;
  const auto pmi = mpi_launch("PMI_RANK", "PMI_SIZE", "MPI_LOCALRANKID", "MPI_LOCALNRANKS");
  if (pmi && whole_variable("MPI_LOCALNRANKS")) return *pmi;  // The mpirun of MPICH and of Intel MPI.
  if (const auto srun = srun_launch()) return *srun;
  if (pmi) return *pmi;
  return whole_variable("PMIX_RANK") ? Launch{.size = 0, .serves_mpi = true} : Launch{};
}

}  // namespace

Launch this_launch() {
  Launch launch = stated_launch();
  if (launch.size > 0 && launch.rank >= launch.size) {
    throw InputError(
        fmt::format("the launcher's environment makes this process rank {} of {}", launch.rank, launch.size));
  }
  launch.local_size = std::max(launch.local_size, launch.local_rank + 1);
  return launch;
}

Launch talking_launch() {
  Launch launch = this_launch();
  launch.serves_mpi = launch.serves_mpi || whole_variable("PMIX_RANK") || whole_variable("PMI_RANK");
  return launch;
}

}  // namespace hubfront
