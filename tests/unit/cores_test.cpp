#include "cpu/cores.hpp"

#include "support/fixtures.hpp"

namespace hubfront::testing {
namespace {

using Files = std::vector<std::pair<std::string, std::string>>;

std::optional<int> quota_with(const std::string& groups, const std::string& mounts, Files files) {
  const Scratch root;
  files.insert(files.end(), {{"proc/self/cgroup", groups}, {"proc/self/mountinfo", mounts}});
  for (const auto& [name, content] : files) {
    fs::create_directories((root / name).parent_path());
    root.write(name, content);
  }
  return cpu_quota(root / "");
}

constexpr const char* kVersion2 =
    "22 1 8:1 / / rw - ext4 /dev/sda1 rw\n"
    "30 22 0:26 / /cg rw,nosuid shared:4 - cgroup2 cgroup2 rw\n";

TEST(CpuQuota, IsRoundedUpToWholeCores) {
  EXPECT_EQ(quota_with("0::/\n", kVersion2, {{"cg/cpu.max", "250000 100000\n"}}), 3);
  EXPECT_EQ(quota_with("0::/\n", kVersion2, {{"cg/cpu.max", "1000 100000\n"}}), 1);
}

TEST(CpuQuota, IsTheLeastOnTheWayToTheOwnGroup) {
  const Files files{{"cg/pod/cpu.max", "400000 100000\n"},
                    {"cg/pod/a:b/cpu.max", "800000 100000\n"},
                    {"cg/pod/a:b/task/cpu.max", "max 100000\n"},
                    {"cg/other/cpu.max", "100000 100000\n"}};
  EXPECT_EQ(quota_with("0::/pod/a:b/task\n", kVersion2, files), 4);
}

TEST(CpuQuota, ReadsVersion1WhereAContainerHasMountedItsOwnGroup) {
  const std::string groups = "5:cpuset:/elsewhere\n4:cpu,cpuacct:/docker/ab\n0::/\n";
  const std::string mounts =
      "40 22 0:30 /elsewhere /set ro - cgroup cgroup rw,cpuset\n"
      "41 22 0:31 /docker/ab /v1 ro master:9 - cgroup cgroup rw,cpu,cpuacct\n";
  const auto with = [&](const char* quota) {
    return quota_with(groups, mounts + kVersion2,
                      {{"v1/cpu.cfs_quota_us", quota}, {"v1/cpu.cfs_period_us", "50000"}});
  };
  EXPECT_EQ(with("100000\n"), 2);
  EXPECT_EQ(with("-1\n"), std::nullopt);
}

TEST(CpuQuota, IsNoneWhereNothingSetsOne) {
  EXPECT_EQ(quota_with("0::/\n", kVersion2, {{"cg/cpu.max", "max 100000\n"}}), std::nullopt);
  EXPECT_EQ(quota_with("0::/../outside\n", kVersion2, {{"cg/cpu.max", "100000 100000\n"}}), std::nullopt);
  EXPECT_EQ(quota_with("", "", {}), std::nullopt);
}

}  // namespace
}  // namespace hubfront::testing
