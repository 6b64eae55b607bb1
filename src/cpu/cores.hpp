// How many threads this process should run, on a machine that it may share with others.
#pragma once

#include <filesystem>
#include <optional>

namespace hubfront {

/// The cores' worth of time that the process's control groups allow, rounded up. Nothing if they set no
/// limit. `root` is where /proc and /sys are.
std::optional<int> cpu_quota(const std::filesystem::path& root = "/");

/// OMP_NUM_THREADS, or else the cores that this process is bound to, within its quota.
int default_threads();

/// The cores that the container or job of this process has, whichever of them the process is bound to.
int cores_of_job();

}  // namespace hubfront
