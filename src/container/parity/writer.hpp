#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "container/io.hpp"
#include "container/parity/group.hpp"
#include "platform/buffer.hpp"

namespace huff::container::parity {

/// A frame's parity of `percent` takes at most this, if the frame has `size` bytes without it.
std::uint64_t most_parity_for(std::uint64_t size, int percent);

/// The shape of a frame's next group, without its hash. The frame has `frame_size` bytes of data so far, these
/// included, and its earlier trailers have taken `spent`.
Group plan_group(std::size_t data_size, std::optional<std::uint64_t> total, int percent, std::uint64_t frame_size,
                 std::uint64_t spent);

/// Passes a frame on as it comes, keeps a copy of the open group, and adds a trailer after each.
class Writer {
 public:
  /// For a new frame. The memory is kept.
  void start(const kernels::Kernel& kernel, int percent);

  /// Takes whole elements: the frame header first, and then blocks.
  void write(Bytes elements, Sink& sink);

  /// Writes the last trailer, with the end marker.
  void finish(std::uint64_t total, Sink& sink);

 private:
  void add(Bytes bytes, Sink& sink);
  void close_group(std::optional<std::uint64_t> total, Sink& sink);

  const kernels::Kernel* kernel_ = nullptr;
  int percent_ = 0;
  platform::Pages data_;
  std::size_t data_size_ = 0;
  std::uint64_t frame_size_ = 0;
  std::uint64_t spent_ = 0;
  platform::SparseBuffer<std::uint8_t> block_;
};

}  // namespace huff::container::parity
