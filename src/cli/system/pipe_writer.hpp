#pragma once

#include <cstddef>

#include "cli/system/descriptor.hpp"

namespace huff::cli {

/// Writes to a pipe about twice as fast as write(2) does, by handing it pages.
///
/// write(2) allocates, charges and fills 4 KiB at a time, under the lock that the reader is waiting for. vmsplice(2)
/// only adds references, but nothing tells when the last reader has dropped them: it may pass them on to a socket. So a
/// page is filled once and then unmapped, never reused. That pays only with huge pages; without them, this just writes.
class PipeWriter {
 public:
  explicit PipeWriter(const Descriptor& pipe);
  PipeWriter(const PipeWriter&) = delete;
  PipeWriter& operator=(const PipeWriter&) = delete;
  ~PipeWriter() { unmap(); }

  void write(Bytes bytes);

 private:
  bool map_huge_page();
  void unmap();
  [[nodiscard]] std::size_t hand_over(MutableBytes bytes) const;

  const Descriptor& pipe_;
  PipeGrowth growth_;
  bool can_hand_over_;
  void* mapping_ = nullptr;
  MutableBytes unused_;  ///< What is left of the huge page.
};

}  // namespace huff::cli
