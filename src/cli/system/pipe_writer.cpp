#include "cli/system/pipe_writer.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/types.h>
#include <sys/uio.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>

#include "platform/buffer.hpp"

namespace huff::cli {
namespace {

using platform::kHugePage;

constexpr std::size_t kMappingSize = 2 * kHugePage;  // Holds an aligned one, wherever it starts.
constexpr std::size_t kLeastWorthIt = std::size_t{64} << 10;

}  // namespace

// On the reading end of a pipe, vmsplice would read, and report success.
PipeWriter::PipeWriter(const Descriptor& pipe)
    : pipe_(pipe), can_hand_over_((fcntl(pipe.number(), F_GETFL) & O_ACCMODE) != O_RDONLY) {}

void PipeWriter::write(Bytes bytes) {
  growth_.note(pipe_, bytes.size());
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
    const ssize_t count = vmsplice(pipe_.number(), &rest, 1, 0);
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

}  // namespace huff::cli
