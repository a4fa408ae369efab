// Joins a file's own stretches, with zeros for what lies between them.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "container/block.hpp"
#include "container/container.hpp"
#include "container/input.hpp"
#include "container/salvage/nesting.hpp"

namespace huff::container {
namespace {

using salvaging::Element;
using salvaging::Place;
using salvaging::Stretch;

// The most zeros for a file: a sum, and so many for each of its bytes. Far fewer are written on the word of a header or
// an end marker alone than up to a block that has passed its checksum.
constexpr std::uint64_t kProvenZeros = std::uint64_t{4} << 30;
constexpr std::uint64_t kProvenZerosPerByte = 256;
constexpr std::uint64_t kClaimedZeros = std::uint64_t{16} << 20;
constexpr std::uint64_t kClaimedZerosPerByte = 16;

class Salvager {
 public:
  Salvager(const kernels::Kernel& kernel, Source& source, Sink* sink, const std::function<void(const Loss&)>& on_loss)
      : kernel_(kernel),
        source_(source),
        sink_(sink),
        on_loss_(on_loss),
        inspector_(kernel, source),
        proven_zeros_left_(kProvenZeros + kProvenZerosPerByte * inspector_.size()),
        claimed_zeros_left_(kClaimedZeros + kClaimedZerosPerByte * inspector_.size()) {}

  Salvaged run() {
    salvaging::OwnStretches stretches(inspector_);
    Stretch last{Element::frame_header, {}, {}};
    bool has_found = false;
    while (std::optional<Stretch> next = stretches.next(last)) {
      if (!has_found && next->first == Element::end_marker && next->length() == kEndMarkerSize &&
          !salvaging::is_one_loss({}, next->start))
        continue;
      has_found = true;
      bridge(last, *next);
      restore_stretch(*next);
      last = std::move(*next);
    }
    if (!has_found) throw Error(Error::Kind::foreign, "not in huff format: nothing in it can be salvaged");
    if (last.is_open || !is_padding(last.end.offset)) lose_rest_of_frame(last, inspector_.size());
    report_loss();
    return {size_, inspector_.has_given_up()};
  }

 private:
  void bridge(const Stretch& last, const Stretch& next) {
    const Place& to = next.start;
    const bool is_proven = next.first == Element::block;
    if (next.first == Element::end_marker && last.is_open && to.offset == last.end.offset) {
      // Either the total is wrong, or blocks are gone without a trace.
      const std::uint64_t missing = to.position - last.end.position;
      return lose(missing <= kMaxBlockSize ? missing : 0, false, false);
    }
    if (next.first != Element::frame_header && to.position >= last.end.position) {
      const bool is_known = last.claims_position(to.position) || salvaging::is_one_loss(last.end, to) ||
                            (to.position == last.end.position && to.position > 0);
      // Payload that is cut short can end like a frame. A total that its header contradicts is no more than a guess.
      const bool is_disputed = !is_proven && !last.claims.empty() && to.position < last.claims.front().position;
      return lose(to.position - last.end.position, is_known && !is_disputed, is_proven);
    }
    if (last.is_open || to.offset > last.end.offset) lose_rest_of_frame(last, to.offset);
    lose(to.position, true, is_proven);
  }

  void lose_rest_of_frame(const Stretch& last, std::uint64_t next_offset) {
    const auto cut = std::ranges::lower_bound(last.claims, next_offset, {}, &Place::offset);
    const Place& claimed = last.claims.empty() ? last.end : cut == last.claims.end() ? last.claims.back() : *cut;
    lose(claimed.position - last.end.position, false, false);
  }

  bool is_padding(std::uint64_t offset) {
    for (Bytes bytes; !(bytes = inspector_.view(offset, kMaxBlockSize)).empty(); offset += bytes.size()) {
      if (std::ranges::max(bytes) > 0) return false;
    }
    return true;
  }

  void lose(std::uint64_t bytes, bool is_known, bool is_proven) {
    if (bytes == 0 && is_known) return;
    std::uint64_t& left = is_proven ? proven_zeros_left_ : claimed_zeros_left_;
    if (bytes > left) std::tie(bytes, is_known) = std::pair{0, false};
    left -= bytes;
    const Loss before = loss_.value_or(Loss{size_});
    loss_ = {before.offset, before.bytes + bytes, before.is_length_known && is_known};
    size_ += bytes;
    while (sink_ != nullptr && bytes > 0) {
      zeros_.resize(std::size_t{1} << 20);
      const Bytes some = Bytes(zeros_).first(static_cast<std::size_t>(std::min<std::uint64_t>(bytes, zeros_.size())));
      sink_->write(some);
      bytes -= some.size();
    }
  }

  void report_loss() {
    if (const std::optional<Loss> loss = std::exchange(loss_, std::nullopt)) on_loss_(*loss);
  }

  /// The survey had to look ahead, so the blocks are decoded a second time.
  void restore_stretch(const Stretch& stretch) {
    if (stretch.bytes > 0) report_loss();
    size_ += stretch.bytes;
    bool is_open = stretch.first != Element::frame_header;
    for (Place at = stretch.start; sink_ != nullptr && at.offset < stretch.end.offset;) {
      const std::optional<BlockHeader> header = is_open ? inspector_.header_at(at.offset) : std::nullopt;
      if (!header) {
        at = {at.offset + (is_open ? kEndMarkerSize : kFrameHeaderSize), 0};
        is_open = !is_open;
        continue;
      }
      const MutableBytes contents = contents_.room(header->size);
      restore({kernel_}, {*header, ++blocks_, at.offset, at.position},
              bytes_at(source_, at.offset + BlockHeader::kSize, header->payload_size, payload_), contents);
      sink_->write(contents);
      at = {at.offset + salvaging::stored_size(*header), at.position + header->size};
    }
  }

  const kernels::Kernel& kernel_;
  Source& source_;
  Sink* sink_;
  const std::function<void(const Loss&)>& on_loss_;
  salvaging::Inspector inspector_;
  std::uint64_t proven_zeros_left_;
  std::uint64_t claimed_zeros_left_;
  std::uint64_t size_ = 0;
  std::uint64_t blocks_ = 0;
  std::optional<Loss> loss_;  ///< It grows until something is restored.
  std::vector<std::uint8_t> zeros_;
  platform::SparseBuffer<std::uint8_t> payload_;
  platform::SparseBuffer<std::uint8_t> contents_;
};

}  // namespace

Salvaged salvage(const Engine& engine, Source& source, Sink* sink, const std::function<void(const Loss&)>& on_loss) {
  return Salvager(*engine.kernel, source, sink, on_loss).run();
}

}  // namespace huff::container
