// Salvage and ranges give no wrong byte, whatever is done to a file. The input says what: again and again a place, a
// count of bytes to remove, and a count of bytes to insert, with those.
#include <algorithm>
#include <cstddef>
#include <cstdint>

#include <span>
#include <string>
#include <utility>
#include <vector>

#include "fuzz/fuzz.hpp"
#include "support/by_copy.hpp"
#include "support/by_plan.hpp"
#include "support/damage.hpp"
#include "support/in_memory.hpp"
#include "support/signals.hpp"

namespace huff::test {
namespace {

/// Two frames of small blocks, of which one holds an archive, and one takes a far copy.
struct Original {
  Original() {
    blocks = {log_lines(700), skewed(300), compressed(noise(40)), noise(40), runs(900, 99), prose(500)};
    blocks.push_back(prose(30, 2) + slice(blocks[5], 100, 300));
    Data frame;
    for (std::size_t i = 0, position = 0; i < blocks.size(); ++i) {
      const Data& block = blocks[i];
      const Data payload = payload_of(models::LzModel{kFastestLevel}, block);
      const bool is_stored = payload.size() > block.size();
      frame = frame + (i == 6 ? by_hand::FarBlock{block, position, {{30, 300, 430}}}.stored()
                              : by_hand::block(is_stored ? 1 : 6, block, is_stored ? block : payload, position));
      position += block.size();
      contents = contents + block;
      if (i == 3 || i == 6) file = file + by_hand::frame(std::exchange(frame, {}), std::exchange(position, 0));
    }
  }

  std::vector<Data> blocks;
  Data contents;
  Data file;
};

/// Between the losses lie whole blocks.
void check_salvage(const Original& original, const Data& file) {
  struct Counter : Sink {
    void write(Bytes bytes) override {
      if (bytes.size() <= 4096) data.insert(data.end(), bytes.begin(), bytes.end());
      size += bytes.size();
    }
    Data data;
    std::uint64_t size = 0;
  } sink;
  DataSource source(file);
  std::uint64_t lost = 0;
  std::uint64_t lost_to = 0;
  const container::Salvaged result = container::salvage({}, source, &sink, [&](const Loss& loss) {
    demand(loss.offset >= lost_to, "losses come in order");
    lost += loss.bytes;
    lost_to = loss.offset + loss.bytes;
  });
  demand(sink.size == result.bytes && lost_to <= result.bytes && lost < 17 * kMiB, "the report adds up");
  std::erase(sink.data, 0);
  std::string rest = text_of(sink.data);
  for (std::size_t before = 0; rest.size() != before;) {
    before = rest.size();
    for (Data block : original.blocks) {
      std::erase(block, 0);
      if (rest.starts_with(text_of(block))) rest.erase(0, block.size());
    }
  }
  demand(rest.empty(), "all that is restored is a block");
}

void check_range(const Original& original, const Data& file, std::size_t offset, std::size_t length) {
  Data range(length);
  range.resize(RangeReader(std::as_bytes(std::span(file))).read(offset, std::as_writable_bytes(std::span(range))));
  DataSource source(file, length % 7);
  DataSink sink;
  container::Decompressor({}).decompress_range(source, sink, offset, length);
  demand(sink.data == range, "both ways give the same range");
  if (file == original.file)
    demand(std::ranges::equal(
               range, Bytes(original.contents).subspan(std::min(offset, original.contents.size())).first(range.size())),
           "a range is right");
}

void check_parts(Bytes input) {
  static const Original kOriginal;
  if (input.size() < 2) return;
  const std::size_t offset = input[0] * 11UL;
  const std::size_t length = input[1] * 5UL;
  Data file = kOriginal.file;
  for (input = input.subspan(2); input.size() >= 4;) {
    const Bytes inserted = input.subspan(4, std::min<std::size_t>(input[3], input.size() - 4));
    const Harm damage{
        load_le<std::uint16_t>(input.data()) % (file.size() + 1), input[2], {inserted.begin(), inserted.end()}};
    file = damage.applied_to(file);
    input = input.subspan(4 + inserted.size());
  }
  try {
    check_salvage(kOriginal, file);
    check_range(kOriginal, file, offset, length);
  } catch (const Error&) {
    demand(file != kOriginal.file, "a whole file is accepted");
  }
}

}  // namespace
}  // namespace huff::test

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  huff::test::check_parts({data, size});
  return 0;
}
