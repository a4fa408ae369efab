// Repair calls a file whole only if it gives the original, and always mends a single sector.
// The input picks a file, and then again and again a place, a length, and what to write there.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "container/parity/group.hpp"
#include "fuzz/fuzz.hpp"
#include "fuzz/fuzz_input.hpp"
#include "support/in_memory.hpp"

namespace huff::test {
namespace {

struct Original {
  Original(Data its_contents, int percent)
      : contents(std::move(its_contents)),
        file(compressed_with({.method = Automatic{kFastestLevel}, .parity = percent}, DataSource(contents))) {}

  Data contents;
  Data file;
};

/// The library is scaled down, so the third has three groups.
const std::vector<Original>& originals() {
  static const std::vector<Original> kAll = [] {
    std::vector<Original> all{{{}, 5}, {prose(9000), 100}, {noise(140000), 5}, {noise(3000), 30}};
    all.emplace_back(noise(2000, 2) + all.back().file + all.back().file + noise(2000, 3), 20);
    return all;
  }();
  return kAll;
}

/// The head of a packet that passes its check, and may describe any group.
Data forged_head(FuzzInput& input) {
  container::parity::Group group;
  group.data_size = input.choose(256);
  group.data_size <<= input.choose(20);
  group.shard_size = std::size_t{32} << input.choose(9);
  group.codes = input.choose(140);
  group.rows = input.choose(256);
  if (input.choose(2) == 1) group.total = input.choose(256);
  const auto head = group.store(input.choose(256));
  return {head.begin(), head.end()};
}

void check_repair(FuzzInput input) {
  const Original& original = originals()[input.choose(originals().size())];
  Data file = original.file;
  std::size_t harms = 0;
  std::size_t longest = 0;
  for (; !input.is_used_up(); ++harms) {
    const std::size_t coarse = input.choose(256);
    const std::size_t at = (file.size() * coarse / 256 + input.choose(256)) % file.size();
    const std::size_t size = std::min(1 + 8 * input.choose(256), file.size());
    const std::size_t kind = input.choose(4);
    const Data bytes = kind == 0   ? Data(size)
                       : kind == 1 ? noise(size, at)
                       : kind == 2 ? slice(file, (file.size() - size) * input.choose(256) / 255, size)
                                   : forged_head(input);
    std::copy_n(bytes.begin(), std::min(bytes.size(), file.size() - at), &file[at]);
    longest = std::max(longest, kind == 3 ? file.size() : size);
  }

  DataSource source(file);
  DataSink sink;
  const Repaired result = container::repair({}, source, sink);
  demand(sink.data.size() == file.size(), "the length is kept");
  demand(result.is_whole == (sink.data == original.file), "the result tells the truth");
  demand(result.is_whole || harms > 1 || longest > 512, "a sector is mended");
  if (!result.is_whole) return;
  DataSink saved;
  container::salvage({}, source, &saved, [](const Loss& loss) { demand(loss.bytes == 0, "salvage loses nothing"); });
  demand(saved.data == original.contents, "salvage uses the parity");
}

}  // namespace
}  // namespace huff::test

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  huff::test::check_repair(huff::test::FuzzInput({data, size}));
  return 0;
}
