// Joins a file's own stretches, with zeros for the gaps between them.
//
// Every gap is reported as a loss, so only a valid file has none. Its length is known only if sound headers account for
// all of it. Any other gap could hide the end of one frame and the start of another, however well its positions fit.
//
// A stretch is input in which every block passes its checksum, and a gap lies between two. The survey scans the file
// for stretches, and looks at it through the inspector. It leaves placing to find their positions, repeats to drop what
// was written twice, and nesting to drop archives inside damaged blocks. The restorer decodes what is left.
//
// tests/container/salvage_contract_test.cpp checks these rules under random damage, and that every other intact frame
// is restored in order.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "container/block.hpp"
#include "container/container.hpp"
#include "container/input.hpp"
#include "container/parity/mended_file.hpp"
#include "container/salvage/nesting.hpp"
#include "container/salvage/restorer.hpp"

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
  Salvager(const kernels::Kernel& kernel, Source& source, Sink* sink, const std::function<void(const Loss&)>& on_loss,
           const DecodeLimits& limits)
      : sink_(sink),
        on_loss_(on_loss),
        inspector_(kernel, source, limits),
        restorer_({kernel, inspector_.arena()}, source, limits),
        proven_zeros_left_(kProvenZeros + kProvenZerosPerByte * inspector_.size()),
        claimed_zeros_left_(kClaimedZeros + kClaimedZerosPerByte * inspector_.size()) {}

  Salvaged run(std::uint64_t mended_bytes) {
    if (mended_bytes > 0) lose(0, Evidence::checksum, true);
    salvaging::OwnStretches stretches(inspector_);
    Stretch last{Element::frame_header, {}, {}};
    bool has_found = false;
    while (std::optional<Stretch> next = stretches.next(last)) {
      if (!has_found && is_stray_end_marker(*next)) continue;
      has_found = true;
      bridge(last, *next);
      restore_stretch(*next);
      last = std::move(*next);
    }
    if (!has_found) throw Error(Error::Kind::foreign, "not in huff format: nothing in it can be salvaged");
    const std::uint64_t end = inspector_.size();
    if (last.is_open || !is_padding(last.end.offset)) {
      lose(last.claimed_before(end).position - last.end.position, Evidence::claim);
    }
    report_loss();
    return {size_, stretches.nested_bytes(), inspector_.has_given_up(), restorer_.missing_file(), mended_bytes};
  }

 private:
  /// What stands behind the length of a loss.
  enum class Evidence {
    checksum,  ///< The position of a block that has passed its checksum, though that may be another frame's.
    claim,     ///< Headers or an end marker alone.
  };

  /// Any file may end in bytes that look like one. They are huff's only if their total could fill the file.
  static bool is_stray_end_marker(const Stretch& stretch) {
    const Place& start = stretch.start;
    return stretch.first == Element::end_marker && stretch.length() == kEndMarkerSize &&
           start.offset / 2 > start.position + BlockHeader::kSize;
  }

  void bridge(const Stretch& last, const Stretch& next) {
    const Place& to = next.start;
    if (!last.is_open && next.first == Element::frame_header && to.offset == last.end.offset) return;
    const Evidence evidence = next.first == Element::block ? Evidence::checksum : Evidence::claim;
    // After a repeated part, the block that it has cut short comes again.
    const bool resumes = next.follows_a_repeat && next.first == Element::block && to.position == last.end.position;
    const Place claimed = resumes ? last.end : last.claimed_before(to.offset);
    // An end marker where the headers put it has a damaged total. Headers have a check, and it has none.
    const bool is_wrong_total =
        next.first == Element::end_marker && last.is_open && to.offset == claimed.offset && to != claimed;
    if (is_wrong_total || to.position < claimed.position || next.first == Element::frame_header) {
      lose(claimed.position - last.end.position, Evidence::claim);
      if (!is_wrong_total) lose(to.position, evidence);  // The start of another frame.
    } else {
      lose(to.position - last.end.position, evidence, last.leads_to(to));
    }
  }

  bool is_padding(std::uint64_t offset) {
    for (Bytes bytes; !(bytes = inspector_.view(offset, kMaxBlockSize)).empty(); offset += bytes.size()) {
      if (std::ranges::max(bytes) > 0) return false;
    }
    return true;
  }

  void lose(std::uint64_t bytes, Evidence evidence, bool is_known = false) {
    std::uint64_t& left = evidence == Evidence::claim ? claimed_zeros_left_ : proven_zeros_left_;
    is_known = is_known && bytes <= left;
    if (bytes > left) bytes = 0;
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

  /// The survey had to look ahead, so the blocks are decoded a second time. A far block that it found intact is still
  /// lost if a block is that it copies from.
  void restore_stretch(const Stretch& stretch) {
    restorer_.start_stretch(stretch);
    bool is_open = stretch.first != Element::frame_header;
    for (Place at = stretch.start; at.offset < stretch.end.offset;) {
      const std::optional<BlockHeader> header = is_open ? header_at(at) : std::nullopt;
      if (header) {
        restore_block(*header, at);
        at = {at.offset + header->stored_size(), at.position + header->size};
      } else if (const auto record = RecordHeader::load(inspector_.glance(at.offset, RecordHeader::kLargestSize))) {
        restorer_.start_record(*record);
        restore_block(record->link, {at.offset + RecordHeader::kBeforeLink, 0});
        at.offset += record->stored_size();
      } else {
        at = {at.offset + (is_open ? kEndMarkerSize : kFrameHeaderSize), 0};
        is_open = !is_open;
        restorer_.start_frame();
      }
    }
  }

  std::optional<BlockHeader> header_at(const Place& place) {
    const std::optional<std::uint64_t> chain_start = restorer_.chain_start();
    const std::optional<BlockHeader> link = chain_start ? inspector_.link_at(place, *chain_start) : std::nullopt;
    return link ? link : inspector_.header_at(place.offset);
  }

  void restore_block(const BlockHeader& header, const Place& at) {
    if (const std::optional<Bytes> contents = restorer_.restore(header, at); !contents) {
      lose(header.size, header.is_link() ? Evidence::claim : Evidence::checksum, true);
    } else if (!contents->empty()) {
      report_loss();
      size_ += contents->size();
      if (sink_ != nullptr) sink_->write(*contents);
    }
  }

  Sink* sink_;
  const std::function<void(const Loss&)>& on_loss_;
  salvaging::Inspector inspector_;
  salvaging::Restorer restorer_;
  std::uint64_t proven_zeros_left_;
  std::uint64_t claimed_zeros_left_;
  std::uint64_t size_ = 0;
  std::optional<Loss> loss_;  ///< It grows until something is restored.
  std::vector<std::uint8_t> zeros_;
};

}  // namespace

Salvaged salvage(const Engine& engine, Source& source, Sink* sink, const std::function<void(const Loss&)>& on_loss,
                 const DecodeLimits& limits) {
  // The mender's memory is given back unless there is something to mend.
  std::optional<parity::MendedFile> mended(std::in_place, *engine.kernel, source);
  const std::uint64_t mended_bytes = mended->mended_bytes();
  if (mended_bytes == 0) mended.reset();
  return Salvager(*engine.kernel, mended ? *mended : source, sink, on_loss, limits).run(mended_bytes);
}

}  // namespace huff::container
