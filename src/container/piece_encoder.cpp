#include "container/piece_encoder.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <span>
#include <utility>

#include "container/content_cut.hpp"

namespace huff::container {

static_assert(BlockHeader::kSize == choice::kHeaderSize);

/// The pieces enter their anchors in turn. Once it is a piece's turn, all those before it have been read.
class PieceEncoder::Surroundings final : public models::far_copies::Surroundings {
 public:
  explicit Surroundings(PieceEncoder& owner)
      : models::far_copies::Surroundings(owner.frame_.requirements.bounds_at(owner.piece_.start),
                                         owner.frame_.base_anchors),
        owner_(owner),
        turn_(owner.frame_.turns, owner.piece_.start) {
    is_last = owner.is_last_;
    if (const Dictionary* const dictionary = owner.frame_.settings.dictionary)
      bounds.base_size = std::ssize(dictionary->file());
  }

  models::far_copies::Past& enter(std::span<models::far_copies::Anchor> anchors) override {
    turn_.wait();
    owner_.frame_.anchors.exchange(anchors, bounds.position);
    turn_.finish();
    return owner_.past();
  }

  // While a piece holds the old end of the window, later ones have to take more memory.
  void end_search(bool has_copies, bool has_prefixes) override {
    turn_.finish();
    if (!has_prefixes && (!has_copies || !owner_.frame_.settings.verifies())) owner_.window_.clear();
  }

 private:
  PieceEncoder& owner_;
  Turns::Turn turn_;
};

void PieceEncoder::release_piece() noexcept {
  piece_ = {};
  coded_ = {};
  window_.clear();
}

// Every multiple of the piece size starts a piece, however a pipe cuts its reads and even after a flush. Salvage relies
// on that to place a block whose neighbours are lost. Pieces that are cut by their contents have markers instead.
Worker::Fetched PieceEncoder::fetch() {
  release_piece();
  const Settings& settings = frame_.settings;
  Input& input = *frame_.input;
  const std::uint64_t position = frame_.position;
  const std::size_t largest = settings.largest_piece();
  const std::size_t wanted = largest - (settings.rsyncable ? 0 : static_cast<std::size_t>(position % largest));
  if (!frame_.takes_short_piece && input.known_ahead() < wanted) return Fetched::nothing;

  const bool keeps_past = settings.takes_far_copies();
  frame_.window.forget_before(keeps_past ? earliest_source(position, frame_.requirements.reach_log) : position);
  claim_ =
      input.claim_piece(wanted, [&](std::size_t size, std::size_t kept) { return frame_.window.room(size, kept); });
  if (claim_.bytes.empty()) return Fetched::nothing;
  if (settings.rsyncable && claim_.bytes.size() == largest) {
    input.complete(claim_);
    const std::size_t cut = cut_by_contents(claim_.bytes);
    input.give_back(claim_.bytes.subspan(cut));
    claim_ = {claim_.bytes.first(cut), 0, {}};
  }
  piece_ = frame_.window.add(position, claim_.bytes);
  frame_.position = piece_.end();
  is_last_ = frame_.ends_with_input && input.is_used_up();

  // Each link rests on the one before, so links are coded here, one at a time.
  const bool is_short = piece_.bytes.size() < wanted;
  const LinkCandidate candidate{piece_.bytes, position, is_short && !is_last_, is_short && is_last_,
                                is_short && is_last_ && position == 0 && settings.parity == 0};
  if (frame_.chain.takes(candidate, settings)) {
    code_as_link(candidate);
  } else {
    frame_.chain.close();
    join_the_others();
  }
  return input.known_ahead() > 0 ? Fetched::piece_and_more_follow : Fetched::piece;
}

void PieceEncoder::join_the_others() {
  if (frame_.settings.takes_far_copies())
    window_.assign(frame_.window.segments().begin(), frame_.window.segments().end());
  frame_.turns.join(piece_.start);
}

void PieceEncoder::code_as_link(const LinkCandidate& candidate) {
  frame_.input->complete(std::exchange(claim_, {}));
  link_.rewind(0);
  if (std::optional<Fault> fault = frame_.chain.prepend(candidate, frame_.settings, encoder_.workspace(), link_)) {
    store(std::move(*fault));
    prepend_markers();
  } else if (const std::size_t to_beat =
                 frame_.chain.size_for_a_rival(candidate, link_.size(), frame_.settings, *frame_.kernel)) {
    join_the_others();
    code_as_blocks(!candidate.is_record);  // The link has shown what the dictionary gives.
    if (coded_.size() >= to_beat) coded_ = {};
  }
  if (!coded_.empty()) return frame_.chain.give_way_to(candidate);
  coded_ = link_.written();
  if (candidate.is_record) frame_.is_record = true;
}

Worker::Result PieceEncoder::process() {
  if (coded_.empty()) code_as_blocks(true);
  return {coded_};
}

void PieceEncoder::code_as_blocks(bool may_look_back) {
  Surroundings surroundings(*this);
  frame_.input->complete(claim_);
  const bool takes_far_copies = may_look_back && frame_.settings.takes_far_copies();
  if (!takes_far_copies) surroundings.end_search(false, false);
  out_.rewind(0);
  out_.room(piece_.bytes.size() * 5 / 4);  // Growing later would copy, and leave the old memory in the heap.
  encoder_.prepend(piece_.bytes, frame_.settings.method, out_, takes_far_copies ? &surroundings : nullptr,
                   frame_.settings.fast_decode);
  if (frame_.settings.verifies()) {
    if (auto fault = find_fault(out_.written(), piece_, frame_.requirements, past(), encoder_.workspace()))
      store(std::move(*fault));
  }
  window_.clear();
  prepend_markers();
}

// A frame names its dictionary before any contents, so that a reader without it is refused before any output.
void PieceEncoder::prepend_markers() {
  if (frame_.settings.rsyncable && piece_.start > 0) Marker{piece_.start}.prepend(out_);
  if (frame_.requirements.dictionary && piece_.start == 0) Marker{0, frame_.requirements, true}.prepend(out_);
  coded_ = out_.written();
}

// One fault has the whole piece stored. A faulty header hides where the next block starts, and stored blocks at the
// choice's cuts could exceed compress_bound().
void PieceEncoder::store(Fault fault) {
  const Bytes piece = piece_.bytes;
  if (!fault_) fault_ = std::move(fault);
  fault_->stored_bytes += piece.size();

  out_.rewind(0);
  for (std::size_t end = piece.size(); end > 0;) {
    const std::size_t start = (end - 1) / models::kLargestSection * models::kLargestSection;
    const auto size = static_cast<std::uint32_t>(end - start);
    out_.prepend(piece.subspan(start, size));
    // The checksum is taken from the copy, so that it holds even if the caller's memory is changing.
    const std::uint64_t checksum = block_checksum(*frame_.kernel, out_.written().first(size), piece_.start + start);
    out_.prepend(BlockHeader{models::StoredModel::kNumber, size, size, checksum}.store());
    end = start;
  }
}

void PieceEncoder::prepend_header(Bytes block, models::Number model, std::size_t payload_size,
                                  bitio::BackWriter& out) const {
  const std::uint64_t position = piece_.start + static_cast<std::uint64_t>(block.data() - piece_.bytes.data());
  BlockHeader header{model, static_cast<std::uint32_t>(block.size()), static_cast<std::uint32_t>(payload_size),
                     block_checksum(*frame_.kernel, block, position)};
  if (models::has_payload_check(model)) {
    header.payload_size += kPayloadCheckSize;
    std::array<std::uint8_t, kPayloadCheckSize> check{};
    store_le(check.data(), payload_check(*frame_.kernel, header, out.written().first(payload_size)));
    out.prepend(check);
  }
  out.prepend(header.store());
}

}  // namespace huff::container
