#include "models/predict/search/tones.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "models/predict/filters.hpp"
#include "models/predict/residuals.hpp"
#include "models/predict/search/probe.hpp"

namespace huff::models::predict {
namespace {

/// Whether a filter saves two bits a byte on a window of every `stride`th one.
bool filter_pays(const kernels::Kernel& kernel, const std::uint8_t* place, std::size_t stride) {
  std::array<std::uint8_t, Probe::kWindow> bytes;
  std::array<std::uint8_t, Probe::kWindow> residuals;
  for (std::size_t i = 0; i < bytes.size(); ++i) bytes[i] = place[i * stride];
  std::vector<std::uint8_t> filter;
  predict_linearly<std::uint8_t>(kernel, {8, bytes.size(), 1}, bytes, residuals.data(), filter);
  const auto bits_of = [&](Bytes window) {
    return rough_bits(loops_of(kernel).of<std::uint8_t>(), window.last(Probe::kCounted));
  };
  return bits_of(residuals) + 2 * std::int64_t{Probe::kCounted} < bits_of(bytes);
}

}  // namespace

std::optional<std::size_t> top_byte_of_tones(const kernels::Kernel& kernel, Bytes block, std::size_t width) {
  // Every other sample is one channel of two; and of a single channel, it is as tonal as all of them.
  const std::size_t stride = 2 * width;
  if (block.size() < 2 * Probe::kWindow * stride) return std::nullopt;
  const std::uint8_t* const middle = &block[block.size() / 2 / stride * stride];
  for (std::size_t offset = 0; offset < width; ++offset) {
    if (filter_pays(kernel, middle + offset, stride)) return offset;
  }
  return std::nullopt;
}

}  // namespace huff::models::predict
