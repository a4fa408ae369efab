#include "training/trainer.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

#include "container/compressor.hpp"
#include "models/lz/prefix/chain.hpp"
#include "training/segments.hpp"

namespace huff::training {
namespace {

using models::lz::PackingCodes;
using File = std::vector<std::uint8_t>;

std::size_t checked(std::size_t max_size) {
  models::check_range("the size of a dictionary", static_cast<int>(std::min<std::size_t>(max_size, INT32_MAX)),
                      kSmallestTrainedDictionary, kLargestTrainedDictionary);
  return max_size;
}

/// A fifth of the samples, or as many of those as make 1 MiB.
std::size_t count_held_back(std::span<const Bytes> samples) {
  const std::size_t most = samples.size() < 2 ? 0 : (samples.size() + 4) / 5;
  std::size_t count = 0;
  for (std::size_t bytes = 0; count < most && bytes < (1 << 20);) bytes += samples[count++].size();
  return count;
}

/// Few symbols would give codes that are worse than those of the format.
PackingCodes codes_for(std::span<const Bytes> samples, Bytes contents) {
  constexpr std::uint64_t kFewestSymbols = 256;
  const container::Dictionary dictionary(container::Dictionary::store(PackingCodes::initial(), contents));
  Arena arena;
  models::lz::ChainWriter writer;
  models::lz::SymbolCounts counts{};
  for (const Bytes sample : samples) {
    const Arena::Scope scope(arena);
    writer.start(dictionary.primer());
    writer.parse(sample, models::level_of(kDefaultLevel), {kernels::best_kernel(), arena}).add_to(counts);
  }
  PackingCodes codes = PackingCodes::initial();
  for (std::size_t alphabet = 0; alphabet < counts.size(); ++alphabet) {
    if (std::accumulate(counts[alphabet].begin(), counts[alphabet].end(), 0U) >= kFewestSymbols)
      codes.fit(alphabet, counts[alphabet], arena);
  }
  return codes;
}

/// The first of the contents make way for the codes.
File file_of(const PackingCodes& codes, Bytes contents, std::size_t max_size) {
  const std::size_t room = max_size - container::Dictionary::store(codes, {}).size();
  return container::Dictionary::store(codes, contents.last(std::min(contents.size(), room)));
}

std::uint64_t compressed_size(std::span<const Bytes> samples, const container::Dictionary* dictionary) {
  container::Compressor compressor({}, {.dictionary = dictionary});
  NullSink sink;
  std::uint64_t size = 0;
  for (const Bytes sample : samples) {
    container::MemorySource source(sample);
    size += compressor.compress(source, sink).compressed_bytes;
  }
  return size;
}

struct Trial {
  std::size_t segment_size = 256;
  PackingCodes codes = PackingCodes::initial();
  std::uint64_t compressed_size = 0;
};

Trial best_trial(std::span<const Bytes> taught, std::span<const Bytes> held_back, std::size_t max_size) {
  const SegmentPicker picker(taught);
  Trial best;
  for (const std::size_t segment_size : {64U, 160U, 400U, 1000U, 2500U}) {
    if (4 * segment_size > max_size) break;
    const File contents = picker.pick(max_size, segment_size);
    PackingCodes codes = codes_for(held_back, contents);
    const container::Dictionary dictionary(file_of(codes, contents, max_size));
    const std::uint64_t size = compressed_size(held_back, &dictionary);
    if (best.compressed_size == 0 || size < best.compressed_size) best = {segment_size, std::move(codes), size};
  }
  return best;
}

}  // namespace

// A hundred times the dictionary is all that training can use.
Trainer::Trainer(std::size_t max_size)
    : max_size_(checked(max_size)), samples_(std::clamp<std::size_t>(100 * max_size, 4 << 20, 64 << 20)) {}

TrainedDictionary Trainer::train() const {
  const std::vector<Bytes> all = samples_.shuffled();
  if (all.empty()) throw std::invalid_argument("a dictionary needs at least one sample that is not empty");
  const std::span<const Bytes> held_back = std::span(all).first(count_held_back(all));
  const Trial trial =
      held_back.empty() ? Trial{} : best_trial(std::span(all).subspan(held_back.size()), held_back, max_size_);
  const File file = file_of(trial.codes, SegmentPicker(all).pick(max_size_, trial.segment_size), max_size_);
  const auto bytes = std::as_bytes(std::span(file));
  TrainedDictionary result{{bytes.begin(), bytes.end()}, 0, trial.compressed_size, compressed_size(held_back, nullptr)};
  for (const Bytes sample : held_back) result.tested_bytes += sample.size();
  return result;
}

}  // namespace huff::training
