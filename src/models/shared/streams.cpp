#include "models/shared/streams.hpp"

#include <algorithm>
#include <cstddef>

#include "coder/short_stream.hpp"
#include "coder/stream_writer.hpp"
#include "coder/tuple_writer.hpp"
#include "models/shared/content.hpp"
#include "models/shared/tuple_estimate.hpp"
#include "platform/scale.hpp"

namespace huff::models {

void prepend_in_order(const Workspace& work, Bytes symbols, std::size_t order, bitio::BackWriter& out,
                      const coder::StreamStyle& style) {
  if (order == kOrderAsNeeded) order = order_needed(work, symbols);
  order == 1 ? coder::ByteStream(work, symbols, style).prepend(out) : coder::prepend_tuples(work, symbols, order, out);
}

void prepend_one_of_many(const Workspace& work, Bytes symbols, const coder::StreamStyle& style,
                         bitio::BackWriter& out) {
  constexpr std::size_t kFewestToGroup = scaled(1024, 128);
  if (symbols.size() <= kFewestToGroup) return coder::prepend_few(work, symbols, style, out);

  // A stream that a sample shows to be noise, as the low bytes of offsets mostly are, is not even counted.
  const Sample sample(symbols, work.arena, std::clamp<std::size_t>(symbols.size() / 1024, 2, 24));
  const kernels::Histogram counts = work.kernel.count(sample.bytes());
  if (sample.has_seams() && style.least_saving >= 20 && is_noise(work.kernel, counts)) {
    return coder::prepend_raw_stream(symbols, out);
  }
  const bool may_group = 2 * std::ranges::max(counts) > sample.bytes().size();
  if (const std::size_t order = may_group ? order_needed(work, symbols) : 1; order > 1) {
    coder::prepend_tuples(work, symbols, order, out);
  } else if (symbols.size() <= coder::kLongestShortStream) {
    coder::prepend_few(work, symbols, style, out);
  } else {
    coder::ByteStream(work, symbols, style).prepend(out);
  }
}

}  // namespace huff::models
