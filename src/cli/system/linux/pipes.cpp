#include <fcntl.h>
#include <sys/mman.h>
#include <sys/types.h>
#include <sys/uio.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>

#include "cli/system/pipe_writer.hpp"
#include "cli/system/posix/extras.hpp"
#include "platform/pages.hpp"

namespace huff::cli {
namespace {

using platform::kHugePage;

constexpr std::size_t kMappingSize = 2 * kHugePage;  // Holds an aligned one, wherever it starts.
constexpr std::size_t kLeastWorthIt = std::size_t{64} << 10;

/// Writes to a pipe about twice as fast as write(2) does, by handing it pages.
///
/// write(2) allocates, charges and fills 4 KiB at a time, under the lock that the reader is waiting for. vmsplice(2)
/// only adds references, but nothing tells when the last reader has dropped them: it may pass them on to a socket. So a
/// page is filled once and then unmapped, never reused. That pays only with huge pages; without them, this just writes.
class PipeWriter final : public Sink {
 public:
  // On the reading end of a pipe, vmsplice would read, and report success.
  explicit PipeWriter(const Descriptor& pipe)
      : pipe_(pipe), can_hand_over_((fcntl(posix::number_of(pipe), F_GETFL) & O_ACCMODE) != O_RDONLY) {}
  PipeWriter(const PipeWriter&) = delete;
  PipeWriter& operator=(const PipeWriter&) = delete;
  ~PipeWriter() override { unmap(); }

  void write(Bytes bytes) override;

 private:
  bool map_huge_page();
  void unmap();
  [[nodiscard]] std::size_t hand_over(MutableBytes bytes) const;

  const Descriptor& pipe_;
  std::uint64_t bytes_written_ = 0;
  bool can_hand_over_;
  void* mapping_ = nullptr;
  MutableBytes unused_;  ///< What is left of the huge page.
};

void PipeWriter::write(Bytes bytes) {
  posix::grow_pipe_if_busy(pipe_, bytes_written_, bytes.size());
  bytes_written_ += bytes.size();
  const bool is_worth_it = bytes.size() >= kLeastWorthIt;
  while (is_worth_it && can_hand_over_ && !bytes.empty()) {
    if (unused_.empty() && !map_huge_page()) {
      can_hand_over_ = false;
      break;
    }
    const MutableBytes gift = unused_.first(std::min(bytes.size(), unused_.size()));
    unused_ = unused_.subspan(gift.size());
    std::ranges::copy(bytes.first(gift.size()), gift.begin());
    const std::size_t taken = hand_over(gift);
    can_hand_over_ = taken == gift.size();
    bytes = bytes.subspan(taken);
  }
  pipe_.write(bytes);  // If something is really wrong, this says what.
}

std::size_t PipeWriter::hand_over(MutableBytes bytes) const {
  std::size_t done = 0;
  while (done < bytes.size()) {
    const iovec rest{&bytes[done], bytes.size() - done};
    const ssize_t count = vmsplice(posix::number_of(pipe_), &rest, 1, 0);
    if (count <= 0) break;
    done += static_cast<std::size_t>(count);
  }
  return done;
}

bool PipeWriter::map_huge_page() {
  unmap();
  void* start = mmap(nullptr, kMappingSize, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (start == MAP_FAILED) return false;
  mapping_ = start;
  std::size_t space = kMappingSize;
  unused_ = {static_cast<std::uint8_t*>(std::align(kHugePage, kHugePage, start, space)), kHugePage};
  madvise(start, kHugePage, MADV_HUGEPAGE);

  // The page is huge if touching its start brings in its middle.
  unused_[0] = 0;
  unsigned char residence = 0;
  return mincore(&unused_[kHugePage / 2], 1, &residence) == 0 && (residence & 1) != 0;
}

void PipeWriter::unmap() {
  if (mapping_ != nullptr) munmap(std::exchange(mapping_, nullptr), kMappingSize);
}

}  // namespace

std::unique_ptr<Sink> fast_pipe_writer(const Descriptor& pipe) { return std::make_unique<PipeWriter>(pipe); }

// A user has one budget of pages for all pipes, and past it every new one is tiny. So only a busy pipe may grow.
void posix::grow_pipe_if_busy(const Descriptor& pipe, std::uint64_t before, std::uint64_t more) {
  constexpr std::uint64_t kRealVolume = std::uint64_t{8} << 20;
  constexpr int kLargePipe = 256 << 10;
  if (before >= kRealVolume || before + more < kRealVolume) return;
  const int size = fcntl(number_of(pipe), F_GETPIPE_SZ);
  if (size > 0 && size < kLargePipe) fcntl(number_of(pipe), F_SETPIPE_SZ, kLargePipe);
}

}  // namespace huff::cli
