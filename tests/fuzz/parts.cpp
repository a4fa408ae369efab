// Salvage and ranges give no wrong byte, whatever is done to a file. The input says what: again and again a place, a
// count of bytes to remove, and a count of bytes to insert, with those. If the top bit of the place is set, they
// overwrite as many bytes. The later headers then stay in place, so that ranges can still be read.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "api/adapters.hpp"
#include "fuzz/fuzz.hpp"
#include "support/by_copy.hpp"
#include "support/by_plan.hpp"
#include "support/damage.hpp"
#include "support/in_memory.hpp"
#include "support/signals.hpp"

namespace huff::test {
namespace {

/// Two frames of small blocks, of which one holds an archive, and one takes a far copy. Then a chain, and two
/// records.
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
    const Data lines = prose(600, 3);
    add_frame({slice(lines, 0, 200), slice(lines, 200, 200), slice(lines, 400, 200)}, {});
    for (const std::size_t start : {20U, 270U}) add_frame({slice(lines, start, 250)}, {.dictionary = &dictionary});
  }

  void add_frame(const std::vector<Data>& messages, const CompressOptions& its_options) {
    Compressor compressor(its_options);
    const Writer append = [&](std::span<const std::byte> more) {
      for (const std::byte byte : more) file.push_back(std::to_integer<std::uint8_t>(byte));
    };
    for (const Data& message : messages) {
      const auto bytes = std::as_bytes(std::span(message));
      &message == &messages.back() ? compressor.finish(bytes, append) : compressor.flush(bytes, append);
      contents = contents + blocks.emplace_back(message);
    }
  }

  Data words = prose(300, 3);
  Dictionary dictionary{std::as_bytes(std::span(words))};
  DecompressOptions options{.dictionary = &dictionary};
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
  const container::Salvaged result = container::salvage(
      {}, source, &sink,
      [&](const Loss& loss) {
        demand(loss.offset >= lost_to, "losses come in order");
        lost += loss.bytes;
        lost_to = loss.offset + loss.bytes;
      },
      api::limits_of(original.options));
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

/// How many bytes the file can give, if its sound headers state the original's blocks. They may state others without an
/// error, since nothing shows that a whole frame is gone, or that one was added.
std::optional<std::size_t> size_if_nothing_has_moved(const Original& original, const Data& file) {
  DataSource source(file);
  std::size_t size = 0;
  bool has_moved = false;
  try {
    const container::Listed listed = container::list(source, [&](const container::BlockInfo& block) {
      has_moved = has_moved || block.number > original.blocks.size() ||
                  block.bytes != original.blocks[static_cast<std::size_t>(block.number - 1)].size();
      size += static_cast<std::size_t>(block.bytes);
    });
    if (listed.early_end) size = original.contents.size();
  } catch (const Error&) {
    size = original.contents.size();
  }
  return has_moved ? std::nullopt : std::optional(size);
}

/// A damaged file may be refused. Otherwise its range is the original's.
void check_range(const Original& original, const Data& file, std::size_t offset, std::size_t length,
                 const std::function<Data()>& read_range) {
  Data range;
  try {
    range = read_range();
  } catch (const Error&) {
    return demand(file != original.file, "a whole file gives its ranges");
  }
  if (const std::optional<std::size_t> size = size_if_nothing_has_moved(original, file)) {
    const std::size_t start = std::min(offset, *size);
    demand(range == slice(original.contents, start, std::min(length, *size - start)), "a range is right");
  } else {
    demand(text_of(original.contents).find(text_of(range)) != std::string::npos, "a range that has moved is original");
  }
}

void check_ranges(const Original& original, const Data& file, std::size_t offset, std::size_t length) {
  check_range(original, file, offset, length, [&] {
    Data range(length);
    range.resize(RangeReader(std::as_bytes(std::span(file)), original.options)
                     .read(offset, std::as_writable_bytes(std::span(range))));
    return range;
  });
  check_range(original, file, offset, length, [&] {
    DataSource source(file, length % 7);
    DataSink sink;
    container::Decompressor({}, api::limits_of(original.options)).decompress_range(source, sink, offset, length);
    return sink.data;
  });
}

void check_parts(Bytes input) {
  static const Original kOriginal;
  if (input.size() < 2) return;
  const std::size_t offset = input[0] * 16UL;
  const std::size_t length = input[1] * 5UL;
  Data file = kOriginal.file;
  for (input = input.subspan(2); input.size() >= 4;) {
    const Bytes inserted = input.subspan(4, std::min<std::size_t>(input[3], input.size() - 4));
    const auto place = load_le<std::uint16_t>(input.data());
    const std::size_t removed = place >= 0x8000 ? inserted.size() : input[2];
    const Harm damage{place % (file.size() + 1), removed, {inserted.begin(), inserted.end()}};
    file = damage.applied_to(file);
    input = input.subspan(4 + inserted.size());
  }
  try {
    check_salvage(kOriginal, file);
  } catch (const Error&) {
    demand(file != kOriginal.file, "a whole file is accepted");
  }
  check_ranges(kOriginal, file, offset, length);
}

}  // namespace
}  // namespace huff::test

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  huff::test::check_parts({data, size});
  return 0;
}
