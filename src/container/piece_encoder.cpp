#include "container/piece_encoder.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>

#include "choice/copies.hpp"
#include "container/content_cut.hpp"
#include "models/far_copies/payload.hpp"
#include "models/far_copies/search.hpp"
#include "platform/scale.hpp"

namespace huff::container {
namespace {

static_assert(BlockHeader::kSize == choice::kHeaderSize);

/// In less input than this, matches find nearly all that far copies would. And a piece that a flush has made tiny would
/// gain a few bytes at most.
constexpr std::uint64_t kShortestFrameSearched = scaled(256 << 10);
constexpr std::size_t kShortestPieceSearched = scaled(4 << 10);

}  // namespace

void PieceEncoder::release_piece() noexcept {
  piece_ = {};
  window_.clear();
}

// Each kind of data touches other pages of the arena, so over a long mixed input it would come to hold them all.
void PieceEncoder::renew_encoder() {
  constexpr std::uint64_t kBytesForOneArena = scaled(24 << 20);
  if (!encoder_ || bytes_encoded_ >= kBytesForOneArena) {
    encoder_.emplace(*frame_.kernel, static_cast<const choice::Framing&>(*this));
    bytes_encoded_ = 0;
  }
  bytes_encoded_ += claim_.bytes.size();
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
  frame_.window.forget_before(keeps_past ? earliest_source(position, frame_.needs.reach_log) : position);
  claim_ =
      input.claim_piece(wanted, [&](std::size_t size, std::size_t kept) { return frame_.window.room(size, kept); });
  if (claim_.bytes.empty()) return Fetched::nothing;
  renew_encoder();
  if (settings.rsyncable && claim_.bytes.size() == largest) {
    input.complete(claim_);
    const std::size_t cut = cut_by_contents(claim_.bytes);
    input.give_back(claim_.bytes.subspan(cut));
    claim_ = {claim_.bytes.first(cut), 0, {}};
  }
  piece_ = frame_.window.add(position, claim_.bytes);
  if (keeps_past) window_.assign(frame_.window.segments().begin(), frame_.window.segments().end());
  frame_.position = piece_.end();
  frame_.turns.join(position);
  return input.known_ahead() > 0 ? Fetched::piece_and_more_follow : Fetched::piece;
}

Worker::Result PieceEncoder::process() {
  const Found found = far_copies({frame_.turns, piece_.start});
  // While a piece holds the old end of the window, later ones have to take more memory.
  if (found.copies.empty() || !frame_.settings.verifies()) window_.clear();
  out_.rewind(0);
  out_.room(piece_.bytes.size() * 5 / 4);  // Growing later would copy, and leave the old memory in the heap.
  if (!found.copies.empty() && !prepend_far_block(found.copies)) out_.rewind(0);
  if (const std::size_t far_size = out_.size(); far_size == 0 || found.are_in_doubt) {
    writes_children_ = false;
    encoder_->prepend(piece_.bytes, frame_.settings.method, out_);
    const bool far_wins = far_size > 0 && far_size + far_size / 32 < out_.size() - far_size;
    far_wins ? out_.rewind(far_size) : out_.erase(0, far_size);
  }
  if (frame_.settings.verifies()) verify_or_store();
  window_.clear();
  if (frame_.settings.rsyncable && piece_.start > 0) Marker{piece_.start}.prepend(out_);
  return {out_.written()};
}

// Once it is this piece's turn, all those before it have been read.
PieceEncoder::Found PieceEncoder::far_copies(const Turns::Turn& turn) {
  using namespace models::far_copies;
  frame_.input->complete(claim_);
  const Settings& settings = frame_.settings;
  const bool is_patch = settings.base != nullptr;
  const bool is_worth_it = piece_.end() >= kShortestFrameSearched && piece_.bytes.size() >= kShortestPieceSearched;
  if (!settings.takes_far_copies() || !(is_worth_it || is_patch)) return {};

  const Workspace& work = encoder_->workspace_for(piece_.bytes);
  const Arena::Scope scope(work.arena);
  const Bounds bounds = frame_.needs.bounds_at(piece_.start);
  const bool must_be_dense = is_patch || choice::needs_dense_anchors(piece_.bytes, work);
  const std::span<Anchor> anchors = find_anchors(piece_.bytes, must_be_dense, work);
  turn.wait();
  frame_.anchors.exchange(anchors, bounds.position);
  ArenaVector<Copy> copies = find_copies(piece_.bytes, anchors, bounds, history_.with(window_, 0, settings.base),
                                         frame_.base_anchors, work.arena);
  turn.finish();
  if (!Gain(copies, anchors).is_enough()) return {};
  const bool are_in_doubt = choice::select_copies(piece_.bytes, copies, models::level_of(settings.method), work);
  const Gain gain(copies, anchors);
  if (!gain.is_enough()) return {};
  return {std::move(copies), are_in_doubt || gain.is_in_doubt()};
}

// Returns false if it would be larger than the piece.
bool PieceEncoder::prepend_far_block(std::span<const models::far_copies::Copy> copies) {
  using namespace models::far_copies;
  const Bytes piece = piece_.bytes;
  const Workspace& work = encoder_->workspace_for(piece);
  const Arena::Scope scope(work.arena);
  prepend_copies(copies, work, out_);
  const Bytes rest = gather_rest(piece, copies, work.arena);
  writes_children_ = true;
  if (!rest.empty()) encoder_->prepend(rest, frame_.settings.method, out_);
  Head{static_cast<Position>(piece_.start), frame_.needs.reach_log, rest.size()}.prepend(out_);
  if (out_.size() + kPayloadCheckSize > piece.size()) return false;

  const BlockHeader header{kFarBlock, static_cast<std::uint32_t>(piece.size()),
                           static_cast<std::uint32_t>(out_.size() + kPayloadCheckSize),
                           block_checksum(*frame_.kernel, piece, piece_.start)};
  std::array<std::uint8_t, kPayloadCheckSize> check{};
  store_le(check.data(), payload_check(*frame_.kernel, header, out_.written()));
  out_.prepend(check);
  out_.prepend(header.store());
  return true;
}

// One fault has the whole piece stored. A faulty header hides where the next block starts, and stored blocks at the
// choice's cuts could exceed compress_bound().
void PieceEncoder::verify_or_store() {
  const Bytes piece = piece_.bytes;
  History& past = history_.with(window_, 0, frame_.settings.base);
  std::optional<Fault> fault = find_fault(out_.written(), piece_, frame_.needs, past, encoder_->workspace_for(piece));
  if (!fault) return;
  if (!fault_) fault_ = std::move(fault);
  fault_->stored_bytes += piece.size();

  out_.rewind(0);
  for (std::size_t end = piece.size(); end > 0;) {
    const std::size_t start = (end - 1) / models::kLargestPart * models::kLargestPart;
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
  if (writes_children_) return models::ChildHeader{model, block.size(), payload_size}.prepend(out);
  const std::uint64_t position = piece_.start + static_cast<std::uint64_t>(block.data() - piece_.bytes.data());
  out.prepend(BlockHeader{model, static_cast<std::uint32_t>(block.size()), static_cast<std::uint32_t>(payload_size),
                          block_checksum(*frame_.kernel, block, position)}
                  .store());
}

}  // namespace huff::container
