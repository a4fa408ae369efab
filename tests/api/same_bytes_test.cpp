// Every processor reads the frozen files, and writes the same bytes.
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <ios>
#include <string>
#include <utility>

#include "support/by_plan.hpp"
#include "support/every_kernel.hpp"
#include "support/expectations.hpp"
#include "support/measurements.hpp"

namespace huff::test {
namespace {

HUFF_ON_EVERY_KERNEL(Processors);

// A block's checksum vouches for its contents.
TEST_P(Processors, ReadTheFrozenFiles) {
  std::size_t count = 0;
  for (const auto& entry : std::filesystem::directory_iterator(HUFF_SOURCE_DIR "/testdata/format-1")) {
    if (entry.path().extension() != ".huf") continue;
    EXPECT_NO_THROW(decompressed(data_of(read_file(entry.path().string())), {&kernel()})) << entry.path();
    ++count;
  }
  EXPECT_GT(count, 50);
}

// The first processor that runs this leaves its bytes in the file that HUFF_BYTES names, and any other must match them.
TEST(Processor, WritesWhatAnotherDid) {
  const char* const path = std::getenv("HUFF_BYTES");  // NOLINT(concurrency-mt-unsafe)
  if (path == nullptr) GTEST_SKIP() << ".ci/arm runs this";
  Data all;
  for (const Data& data :
       {log_lines(150000), weights(99999, 2), as_fields(sound(40000, 2, 20), 3), page(70000, 20),
        as_fields(picture(200, 150, 3, 8), 1), as_ratios<float>(prices(30000), 100), log_lines(3000)}) {
    for (const Method& method : all_methods()) all = std::move(all) + compressed(data, method);
  }
  if (!std::filesystem::exists(path)) std::ofstream(path, std::ios::binary) << text_of(all);
  EXPECT_TRUE(read_file(path) == text_of(all));
}

}  // namespace
}  // namespace huff::test
