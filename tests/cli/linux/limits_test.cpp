// What Linux says of the processors and the memory that a process may use.
#include <optional>

#include "cli/system/linux/cgroups.hpp"
#include "support/shell.hpp"

namespace huff::test {
namespace {

using Limits = InShell;

TEST_F(Limits, AnAffinityOfOneProcessorStartsNoThread) {
  put("a", prose(2 * kMiB + 1));
  EXPECT_THAT(sh("taskset -c $(taskset -cp $$ | grep -o '[0-9]*$') huff-threadless a"), is_silent());
}

TEST_F(Limits, TheTightestCgroupQuotaCounts) {
  ASSERT_THAT(sh("mkdir -p v2/a/b v1/cpu/job; echo 'max 100000' >v2/a/b/cpu.max; echo '250000 100000' >v2/a/cpu.max;"
                 "echo '800000 100000' >v2/cpu.max; echo 0::/a/b >in2; echo 0::/ >root; echo 50000 "
                 ">v1/cpu/job/cpu.cfs_quota_us; echo 100000 >v1/cpu/job/cpu.cfs_period_us;"
                 "printf '5:cpuset:/\\n4:cpu,cpuacct:/job\\n' >in1"),
              is_silent());
  EXPECT_EQ(cli::cgroup_quota("in2", "v2"), 3);
  EXPECT_EQ(cli::cgroup_quota("root", "v2"), 8);
  EXPECT_EQ(cli::cgroup_quota("in1", "v1"), 1);
  EXPECT_EQ(cli::cgroup_quota("in2", "v1"), std::nullopt);
}

TEST_F(Limits, TheTightestCgroupMemoryCounts) {
  ASSERT_THAT(
      sh("mkdir -p v2/a/b v1/memory/job; echo max >v2/a/b/memory.max; echo 9000 >v2/a/memory.max; "
         "printf 'file 5000\\nanon 1000\\n' >v2/a/memory.stat; echo 0::/a/b >in2; echo 7:memory:/job >in1; "
         "echo 4096 >v1/memory/job/memory.limit_in_bytes; echo 9223372036854771712 >v1/memory/memory.limit_in_bytes; "
         "echo 7:memory:/ >root"),
      is_silent());
  EXPECT_EQ(cli::cgroup_memory("in2", "v2"), 8000);
  EXPECT_EQ(cli::cgroup_memory("in1", "v1"), 4096);
  EXPECT_EQ(cli::cgroup_memory("root", "v1"), std::nullopt);
  ASSERT_THAT(sh("echo 7000 >v2/a/b/memory.high; echo 9999 >v2/a/memory.high"), is_silent());
  EXPECT_EQ(cli::cgroup_memory("in2", "v2"), 7000);
  ASSERT_THAT(sh("echo max >v2/a/b/memory.high"), is_silent());
  EXPECT_EQ(cli::cgroup_memory("in2", "v2"), 8000);
}

}  // namespace
}  // namespace huff::test
