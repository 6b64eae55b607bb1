#include "cpu/cores.hpp"

#include <omp.h>
#include <sched.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <fstream>
#include <limits>
#include <sstream>
#include <string>
#include <thread>
#include <vector>

namespace hubfront {
namespace {

constexpr int kNoLimit = std::numeric_limits<int>::max();

bool lists_cpu(const std::string& controllers) {
  return ("," + controllers + ",").find(",cpu,") != std::string::npos;
}

/// Version 2 of control groups has both numbers in one file, and "max" for no limit. Version 1 has -1.
int quota_in(const std::filesystem::path& folder) {
  double quota = 0;
  double period = 0;
  if (!(std::ifstream(folder / "cpu.max") >> quota >> period)) {
    std::ifstream(folder / "cpu.cfs_quota_us") >> quota;
    std::ifstream(folder / "cpu.cfs_period_us") >> period;
  }
  return quota > 0 && period > 0 ? static_cast<int>(std::min<double>(std::ceil(quota / period), kNoLimit))
                                 : kNoLimit;
}

/// The process's group, in the one hierarchy of version 2 or in that of version 1 which has the CPU.
std::filesystem::path own_group(const std::filesystem::path& root, bool version_2) {
  std::ifstream groups(root / "proc/self/cgroup");
  std::string number;
  std::string controllers;
  std::string group;
  while (std::getline(groups, number, ':') && std::getline(groups, controllers, ':') &&
         std::getline(groups, group)) {
    if (version_2 ? controllers.empty() : lists_cpu(controllers)) return group;
  }
  return {};
}

int quota_of_process() {
  static const int quota = cpu_quota().value_or(kNoLimit);
  return quota;
}

}  // namespace

std::optional<int> cpu_quota(const std::filesystem::path& root) {
  int least = kNoLimit;
  std::ifstream mounts(root / "proc/self/mountinfo");
  for (std::string line; std::getline(mounts, line);) {
    // The fourth word is the group that is mounted, and the fifth its folder. The type is after the dash.
    std::istringstream words(line);
    std::string word;
    std::string mounted;
    std::string mount_point;
    std::string type;
    std::string options;
    words >> word >> word >> word >> mounted >> mount_point;
    while (word != "-" && words >> word) continue;
    words >> type >> word >> options;
    if (type != "cgroup2" && !(type == "cgroup" && lists_cpu(options))) continue;

    // Each group above the process's own limits it too.
    std::filesystem::path folder = root / std::filesystem::path(mount_point).relative_path();
    const std::filesystem::path way = own_group(root, type == "cgroup2").lexically_relative(mounted);
    if (way.empty() || *way.begin() == "..") continue;
    least = std::min(least, quota_in(folder));
    for (const std::filesystem::path& step : way) least = std::min(least, quota_in(folder /= step));
  }
  return least == kNoLimit ? std::nullopt : std::optional(least);
}

int default_threads() {
  if (const char* asked = std::getenv("OMP_NUM_THREADS"); asked != nullptr && std::atoi(asked) > 0)
    return omp_get_max_threads();
  // The first is from when OpenMP was loaded, and the second follows a later binding.
  return std::min({omp_get_max_threads(), omp_get_num_procs(), quota_of_process()});
}

int cores_of_job() {
  // A thread that asks for every core gets those that its job has.
  int cores = omp_get_num_procs();
  std::thread([&cores] {
    std::vector<cpu_set_t> set(16);
    const std::size_t bytes = set.size() * sizeof(cpu_set_t);
    for (std::size_t core = 0; core < 8 * bytes; ++core) CPU_SET_S(core, bytes, set.data());
    if (sched_setaffinity(0, bytes, set.data()) == 0 && sched_getaffinity(0, bytes, set.data()) == 0)
      cores = CPU_COUNT_S(bytes, set.data());
  }).join();
  return std::min(cores, quota_of_process());
}

}  // namespace hubfront
