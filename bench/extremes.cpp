// Writes into the current folder the valid files that cost a decoder most. bench/extremes measures them.
#include <cstddef>
#include <cstdint>
#include <fstream>
#include <ios>
#include <string>
#include <vector>

#include "coder/dictionary.hpp"
#include "models/block_sorting/runs.hpp"
#include "models/block_sorting/transform.hpp"
#include "support/by_spelling.hpp"
#include "support/in_lanes.hpp"

namespace huff::test {
namespace {

constexpr std::uint8_t kStored = 1;
constexpr std::uint8_t kBytes = 2;
constexpr std::uint8_t kBlock = 3;
constexpr std::uint8_t kRle = 4;
constexpr std::uint8_t kPlanes = 5;
constexpr std::uint8_t kLz = 6;
constexpr std::uint8_t kPredict = 7;
constexpr std::uint8_t kColumns = 9;
constexpr std::uint8_t kLaterColumns = 14;
constexpr std::uint8_t kSorted = 16;
constexpr std::size_t kLargest = 8 * kMiB;

/// One frame with the same block so many times.
void save(const std::string& name, std::size_t copies, std::uint8_t model, const Data& contents, const Data& payload) {
  Data blocks;
  for (std::size_t i = 0; i < copies; ++i) {
    const Data block = by_hand::block(model, contents, payload, i * contents.size());
    blocks.insert(blocks.end(), block.begin(), block.end());
  }
  std::ofstream(name + ".huf", std::ios::binary) << text_of(by_hand::frame(blocks, copies * contents.size()));
}

/// A stream of `count` pairs of zeros in one lane, behind a dictionary of all the first 2^n - 1 pairs.
Data zero_pairs(std::size_t count, std::uint8_t n) {
  const std::size_t symbols = std::size_t{1} << n;
  coder::Dictionary dictionary{{}, ArenaVector<std::uint8_t>(symbols, static_cast<std::uint8_t>(n + 1))};
  for (std::size_t i = 0; i + 1 < symbols; ++i) dictionary.tuples.push_back(i / 256 + i % 256 * 256);
  dictionary.lengths.front() = 1;
  dictionary.lengths.back() = n;
  std::vector<bitio::Codeword> codewords(symbols);
  coder::assign_codewords(dictionary.lengths, codewords);

  bitio::BackWriter out;
  coder::LaneWriter lanes(kernels::best_kernel(), 1, out);
  lanes.prepend(std::vector(count, codewords.front()));
  lanes.finish();
  out.prepend(by_hand::raw_stream({}));
  Arena arena;
  coder::prepend_dictionary({kernels::best_kernel(), arena}, dictionary, 2, out);
  return Data{18} + by_hand::varint(2 * count) + data_of(out);
}

void save_all() {
  save("one-byte-blocks", 1'000'000, kStored, {0}, {0});

  // Small blocks are decoded in runs, and here each run is cut short.
  const Data pair = by_hand::frame(
      by_hand::block(kStored, {0}, {0}) + by_hand::block(kBytes, Data(16385), by_hand::constant_stream(16385, 0), 1),
      16386);
  std::ofstream alternating("alternating-blocks.huf", std::ios::binary);
  for (int i = 0; i < 20'000; ++i) alternating << text_of(pair);

  // Eight tables for 120 bytes: the fewest that leave the payload no larger.
  Data planes{8, 0, 1, 0};
  for (int plane = 0; plane < 8; ++plane) planes = planes + huffman_stream(Data(14) + Data{1}, 1);
  save("tiny-tables", 100'000, kPlanes, Data(112) + Data(8, 1), planes);

  save("largest-dictionaries", 1000, kBlock, Data(65534), zero_pairs(32767, 15));
  save("largest-expansion", 100, kBytes, Data(kLargest), by_hand::constant_stream(kLargest, 0));

  // As many marks as a block may have, four for each byte.
  const Data marked = Data(kLargest / 2, 0xFF) + Data(kLargest / 2);
  save("most-marks", 10, kRle, marked, Data{2, 0} + by_hand::constant_stream(4 * kLargest, 0) + Data{0});
  save("most-marks-in-one-lane", 4, kRle, marked, Data{2, 0} + zero_pairs(2 * kLargest, 1) + Data{0});

  // A sequence for every three bytes, each overlapping itself.
  using by_hand::constant_stream;
  const Data none = by_hand::raw_stream({});
  const std::size_t most = kLargest / 3;
  save("most-matches", 10, kLz, Data(kLargest),
       Data{2} + constant_stream(most, 1) + constant_stream(most, 0) + none + none + none + none + Data{0} +
           constant_stream(kLargest - 2 * most, 0));

  // Bytes under the longest filter, with a new one for each shortest frame, in the longest tracks.
  const std::size_t samples = 2 * kMiB;
  save("longest-filters", 20, kPredict, Data(samples),
       Data{1, 1, 13, 0, 0, 0} + Data{0, 1, 1, 0, 4} + by_hand::varint(samples / 128 / 4 + 128) + Data{0} + none +
           constant_stream(samples / 4, 0) + Data{0, 0} + constant_stream(samples / 32, 0) + none + none + none + none +
           none + none);

  // A step for every three bytes, whose value is a number that a later column could be predicted from.
  Data steps;
  while (steps.size() < 3 * most) steps.insert(steps.end(), {',', ',', '0'});
  const by_hand::NumberFields zeros{.flags = {0x80}, .residuals = constant_stream(most, 0) + Data{0}};
  save("most-steps", 10, kColumns, steps,
       Data{0, 1, 0, 1} + by_hand::varint(most) + Data{2} + by_hand::string_list({",,", zeros.shapes[0]}) +
           by_hand::index_list({0}) + Data{0xFF} + constant_stream(most, 0) + by_hand::number_column(zeros, {}).fields);

  // A float for every byte, which is rounded to 24 digits and then loses all but one. Their integers differ, or
  // the decoder would print only one of them.
  constexpr std::size_t kFloats = kMiB;
  const by_hand::NumberFields ones{.flags = {1},
                                   .start = 1'000'000'000'000'000,
                                   .offset = 1,
                                   .scale = 15,
                                   .shapes = {by_hand::float_shape({.source = 2, .rounding = 1, .digits = 24})},
                                   .residuals = constant_stream(kFloats, 0) + Data{0}};
  const Data segment = by_hand::varint(kFloats) + Data{0, 1, 0, 1} + by_hand::varint(kFloats) + Data{2} +
                       by_hand::string_list({"", ones.shapes[0]}) + by_hand::index_list({0}) +
                       by_hand::runs_of_rows({1}, {kFloats}) + by_hand::index_list({0}) +
                       by_hand::number_column(ones, {}).fields;
  save("most-floats", 10, kLaterColumns, Data(kFloats, '1'), segment);

  // Sorted noise in a single chain, so that each step waits for a miss of the cache.
  Data sorted = generate(kLargest, 1, [](Random& random) { return random() % 100; });
  const Data contents = sorted;
  Arena arena;
  const std::uint32_t row = models::block_sorting::transform(contents, sorted, arena).first_rows[0];
  bitio::BackWriter runs;
  models::block_sorting::prepend_runs(sorted, {kernels::best_kernel(), arena}, runs);
  save("one-chain", 4, kSorted, contents,
       by_hand::varint(kLargest) + by_hand::number(row, 3) + Data(runs.written().begin(), runs.written().end()));

  const Data dense = generate(kLargest, 1, [](Random& random) { return random() % 240; });
  save("largest-payloads", 8, kBytes, dense, huffman_stream(dense, 1));
}

}  // namespace
}  // namespace huff::test

int main() { huff::test::save_all(); }
