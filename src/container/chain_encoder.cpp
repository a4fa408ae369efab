#include "container/chain_encoder.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>

#include "models/list.hpp"

namespace huff::container {
namespace {

/// From here on, the history is worth less than the speed of streams and threads.
constexpr std::size_t kLargestLink = scaled(256 << 10, 2048);

// The choice takes some ten microseconds before it codes a byte. Its specialists for numbers can win from the first of
// these sizes on, and columns from the second. Below the third, columns would allow a quick level too few flushes a
// second.
constexpr std::size_t kSmallestWithARival = scaled(1 << 10, 256);
constexpr std::size_t kSmallestTextWithARival = scaled(16 << 10, 512);
constexpr std::size_t kSmallestQuickTextWithARival = scaled(64 << 10, 1024);

}  // namespace

bool ChainEncoder::takes(const LinkCandidate& piece, const Settings& settings) const {
  // After a rival has won, pieces like that one go straight to the choice for a while.
  if (piece.position < rival_rules_until_ && 2 * piece.bytes.size() >= size_of_winner_) return false;
  const bool goes_on = is_open_ && piece.position % settings.largest_piece() != 0;
  return (piece.is_flushed || goes_on || (piece.is_last && settings.dictionary != nullptr)) &&
         piece.bytes.size() <= kLargestLink && settings.makes_chains();
}

std::optional<Fault> ChainEncoder::prepend(const LinkCandidate& piece, const Settings& settings, const Workspace& work,
                                           bitio::BackWriter& out) {
  const Arena::Scope scope(work.arena);
  const Dictionary* const dictionary = settings.dictionary;
  // Tiny links can take several times their contents. Nothing can be put inside a chain, so its size is bounded too.
  const bool is_full = piece.position % settings.largest_piece() == 0 || stored_size_ > kMaxBlockSize / 2;
  Block link{.position = piece.position, .starts_chain = !is_open_ || is_full};
  if (dictionary != nullptr) link.requirements.dictionary = dictionary->id();
  if (link.starts_chain) {
    writer_.start(dictionary != nullptr ? dictionary->primer() : models::lz::Primer::none());
    next_rival_ = stored_size_ = 0;
  }
  is_open_ = true;
  const Bytes payload = writer_.add(piece.bytes, piece.is_last, models::level_of(settings.method), work);
  link.header = BlockHeader::of_link(work.kernel, piece.bytes, piece.position, payload.size());
  stored_size_ += link.header.stored_size();
  out.prepend(payload);
  out.prepend(Bytes(link.header.store()).first(link.header.own_size()));
  if (piece.is_record) {
    out.prepend(RecordHeader{link.requirements.dictionary.value(), link.header}.store_start());
  } else if (link.starts_chain) {
    Marker{piece.position, link.requirements, true}.prepend(out);
  }
  if (!settings.verifies()) return std::nullopt;
  try {
    const Bytes restored = verifier_.restore({work.kernel, work.arena}, link, payload, {.dictionary = dictionary});
    if (std::ranges::equal(restored, piece.bytes)) return std::nullopt;
  } catch (const Error&) {
    // Its message speaks of a place in a file, which there is not yet.
  }
  return Fault{piece.position, "it does not decode to the same bytes"};
}

void ChainEncoder::give_way_to(const LinkCandidate& piece) {
  constexpr std::size_t kPieces = 16;
  close();
  size_of_winner_ = piece.bytes.size();
  rival_rules_until_ = piece.position + kPieces * size_of_winner_;
}

// A rival that wins ends the chain, so it must save a tenth. One that loses rests until the chain has doubled.
std::size_t ChainEncoder::size_for_a_rival(const LinkCandidate& piece, std::size_t size, const Settings& settings,
                                           const kernels::Kernel& kernel) {
  const std::size_t bytes = piece.bytes.size();
  if (bytes < kSmallestWithARival || writer_.size() < next_rival_) return 0;
  const bool is_quick = !piece.is_last && models::level_of(settings.method).is_quick();
  if (bytes < (is_quick ? kSmallestQuickTextWithARival : kSmallestTextWithARival)) {
    const bool suits_its_dictionary = settings.dictionary != nullptr && 2 * size < bytes;
    if (suits_its_dictionary || models::is_printable(kernel.count(piece.bytes.first(kSmallestWithARival)))) return 0;
  }
  next_rival_ = 2 * writer_.size();
  return piece.is_last ? size - (piece.is_record ? kFrameHeaderSize + kEndMarkerSize : 0) : size - size / 10;
}

}  // namespace huff::container
