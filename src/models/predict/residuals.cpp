#include "models/predict/residuals.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <iterator>
#include <numeric>
#include <span>

#include "coder/short_stream.hpp"
#include "kernels/portable/estimate.hpp"
#include "models/shared/sample.hpp"
#include "models/shared/streams.hpp"

namespace huff::models::predict {
namespace {

/// Each scale doubles the mean. The first with low bits leaves a mean of 8 to 16 for the stream.
std::uint8_t scale_for(std::uint64_t sum) {
  return static_cast<std::uint8_t>(61 - std::countl_zero(sum | 8) - (sum == 0 ? 1 : 0));
}

/// What groups with these scales put in each stream.
struct StreamSizes {
  explicit StreamSizes(Bytes scales) {
    // A count of each stream fills a sixth of one number, which spares the wait for a counter in memory.
    constexpr std::size_t kCountBits = 10;
    for (Bytes some; !scales.empty(); scales = scales.subspan(some.size())) {
      some = scales.first(std::min<std::size_t>(scales.size(), (1 << kCountBits) - 1));
      std::uint64_t counts = 0;
      for (const std::size_t scale : some) {
        counts += std::uint64_t{1} << kCountBits * std::min(scale, kResidualStreams) >> kCountBits;
        low_bytes += low_bits_of(scale) * kGroup / 8;
      }
      for (std::size_t i = 0; i < symbols.size(); ++i)
        symbols[i] += static_cast<std::size_t>(counts >> kCountBits * i) % (1 << kCountBits) * kGroup;
    }
  }

  std::array<std::size_t, kResidualStreams> symbols{};
  std::size_t low_bytes = 0;
};

}  // namespace

// A geometric distribution of mean m has an entropy close to log2(1 + e m).
Bits rough_bits(std::span<const std::uint64_t> sums) {
  using namespace kernels::portable;
  constexpr std::uint32_t kOne = 12;  // kGroup / e
  std::int64_t bits = 0;
  for (const std::uint64_t sum : sums) {
    const int excess = std::max(0, 41 - std::countl_zero(sum));
    bits +=
        fixed_log2(static_cast<std::uint32_t>(sum >> excess) + kOne) - fixed_log2(kOne) + (excess << kLogFractionBits);
  }
  return {bits * std::int64_t{kGroup} >> kLogFractionBits};
}

void ResidualWriter::add_scales(std::span<const std::uint64_t> sums) {
  assert(!sums.empty());
  scales_.resize(scales_.size() + sums.size());
  const std::span<std::uint8_t> scales = std::span(scales_).last(sums.size());

  // Where the groups differ only by chance, a scale for each would cost bits and blur the streams. So if
  // 15 of 16 sums lie within the range that chance gives, all that are not far out share a scale.
  std::uint64_t mean = 0;
  for (const std::uint64_t sum : sums) mean += std::min(sum, std::uint64_t{1} << 55);
  mean /= sums.size();
  const auto is_usual = [&](std::uint64_t sum) { return sum - mean * 5 / 8 < mean; };
  const bool is_steady = 16 * std::ranges::count_if(sums, is_usual) > 15 * std::ssize(sums);
  shared_scale_ = std::clamp(shared_scale_, scale_for(mean - mean / 16), scale_for(mean + mean / 16));
  std::ranges::transform(sums, scales.begin(), [&](std::uint64_t sum) {
    return is_steady && sum - mean / 3 - 1 < 2 * mean ? shared_scale_ : scale_for(sum);
  });
}

void ResidualWriter::split() {
  const StreamSizes sizes(scales_);
  const std::size_t symbols = std::accumulate(sizes.symbols.begin(), sizes.symbols.end(), std::size_t{0});
  Places places{.symbols = {}, .low_bits = work_.arena.take(symbols + sizes.low_bytes + kLowBitsSlack).data()};
  for (std::size_t i = 0; i < kResidualStreams; ++i) {
    places.symbols[i] = places.low_bits;
    symbols_[i] = {places.symbols[i], sizes.symbols[i]};
    places.low_bits += sizes.symbols[i];
  }
  low_bits_ = {places.low_bits, sizes.low_bytes};
  std::size_t start = 0;
  for (const Column& column : columns_) {
    with_type_for(column.width, [&]<class T>(T) {
      loops_of(work_.kernel)
          .of<T>()
          .split_groups(static_cast<const T*>(column.residuals), Bytes(scales_).first(column.end).subspan(start),
                        places, extra_);
    });
    start = column.end;
  }
  std::adjacent_difference(scales_.begin(), scales_.end(), scales_.begin(), std::minus<std::uint8_t>{});
}

void ResidualWriter::prepend(bitio::BackWriter& out) {
  split();
  constexpr coder::StreamStyle kStyle{.segment_step = 64, .has_many_lanes = true, .trusts_samples = true};
  for (std::size_t i = kResidualStreams; i-- > 0;) prepend_one_of_many(work_, symbols_[i], kStyle, out);
  prepend_one_of_many(work_, scales_, kStyle, out);
  out.prepend_sized(extra_.finish());
  out.prepend_sized(low_bits_);
}

Bits ResidualWriter::estimate(std::int64_t total) {
  split();
  const std::int64_t seen = std::max<std::int64_t>(1, std::ssize(scales_) * std::int64_t{kGroup});
  const auto bits_of = [&](Bytes symbols) {
    return stream_bits(work_, work_.kernel.count(symbols), static_cast<std::size_t>(std::ssize(symbols) * total / seen),
                       true);
  };
  Bits bits = Bits::of_bytes(low_bits_.size() + extra_.finish().size()) * total / seen + bits_of(scales_);
  for (const Bytes symbols : symbols_) bits += symbols.empty() ? Bits{} : bits_of(symbols);
  return bits;
}

// The streams come after the low bits, and so are the slack that reading those needs.
ResidualReader::ResidualReader(const coder::Decoding& decoding, bitio::ByteReader& in, std::size_t groups)
    : loops_(loops_of(decoding.kernel)), low_bits_(in.sized_bytes()), extra_({}), symbols_(decoding.arena) {
  static_assert(2 * (1 + kResidualStreams) >= kLowBitsSlack);
  const Bytes extra = in.sized_bytes();
  extra_ = bitio::BitReader(extra);
  decoding.note_plain(low_bits_.size() + extra.size());
  steps_.emplace(coder::open_any_stream(decoding, in, groups), decoding.arena, 16 * kBatch);
  symbols_.reserve(kResidualStreams);
  while (symbols_.size() < kResidualStreams) {
    symbols_.emplace_back(coder::open_any_stream(decoding, in, groups * kGroup), decoding.arena, kBatch * kGroup);
  }
}

Bytes ResidualReader::start_batch(std::size_t groups, std::size_t bits_of_type) {
  const std::uint8_t* const steps = steps_->peek(groups, 16 * kBatch);
  steps_->skip(groups);
  std::uint8_t scale = scale_;
  for (std::size_t i = 0; i < groups; ++i) scales_[i] = scale = static_cast<std::uint8_t>(scale + steps[i]);
  scale_ = scale;
  const Bytes scales = Bytes(scales_).first(groups);
  require(low_bits_of(std::ranges::max(scales)) < bits_of_type, "a scale is too large for its field");

  const StreamSizes sizes(scales);
  require(sizes.low_bytes <= low_bits_.size(), "its low bits end too early");
  places_.low_bits = low_bits_.data();
  low_bits_ = low_bits_.subspan(sizes.low_bytes);
  for (std::size_t i = 0; i < kResidualStreams; ++i) {
    places_.symbols[i] = symbols_[i].peek(sizes.symbols[i], kBatch * kGroup);
    symbols_[i].skip(sizes.symbols[i]);
  }
  return scales;
}

void ResidualReader::finish() const {
  const auto is_used_up = [](const coder::SliceReader& stream) { return stream.remaining() == 0; };
  require(std::ranges::all_of(symbols_, is_used_up), "a stream is too long for its block");
  require(low_bits_.empty(), "low bits are left over");
  extra_.finish();
}

}  // namespace huff::models::predict
