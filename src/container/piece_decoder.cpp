#include "container/piece_decoder.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <utility>

#include "container/cut.hpp"
#include "platform/scale.hpp"

namespace huff::container {
namespace {

// Passing a piece between threads and writing it takes as long as decoding a block of this size. So one worker takes a
// whole run of smaller blocks, and writes them together.
constexpr std::size_t kSmallBlock = scaled(16 << 10, 512);
constexpr std::size_t kRunSize = scaled(256 << 10);
constexpr std::size_t kRunLength = scaled(4096);

}  // namespace

void PieceDecoder::release_piece() noexcept { window_.clear(); }

MutableBytes PieceDecoder::room_for(std::size_t size) {
  return file_.output.empty() ? file_.window.room(size) : file_.output.subspan(static_cast<std::size_t>(start_), size);
}

Worker::Fetched PieceDecoder::fetch() {
  const std::scoped_lock lock(file_.mutex);
  if (file_.failure) std::rethrow_exception(file_.failure);
  release_piece();
  blocks_.clear();
  small_payloads_.clear();
  linked_.clear();
  start_ = file_.total;
  size_ = 0;
  try {
    fetch_blocks();
  } catch (...) {
    if (blocks_.empty()) throw;
    file_.failure = std::current_exception();
  }
  if (blocks_.empty()) return Fetched::nothing;

  contents_ = room_for(size_);
  std::ranges::copy(linked_, contents_.begin());
  window_.push_back(file_.window.add(start_, contents_));
  if (std::ranges::any_of(blocks_, &Block::is_far)) {
    window_.assign(file_.window.segments().begin(), file_.window.segments().end());
  }
  if (linked_.empty()) file_.turns.join(start_);
  const bool has_more = file_.total < file_.end && (file_.waiting_block || file_.input->known_ahead() > kEndMarkerSize);
  return has_more && !file_.failure ? Fetched::piece_and_more_follow : Fetched::piece;
}

void PieceDecoder::fetch_blocks() {
  while (file_.total < file_.end) {
    const std::optional<Block> next =
        file_.waiting_block ? std::exchange(file_.waiting_block, {}) : file_.frames->next_block();
    if (!next) return;
    const bool is_small = next->header.size <= kSmallBlock || next->header.is_link();
    if (!blocks_.empty() && (!is_small || next->header.is_link() == linked_.empty())) {
      file_.waiting_block = next;
      return;
    }
    if (blocks_.empty()) file_.forget_before(*next);
    take(*next, is_small);
    if (!is_small || size_ >= kRunSize || blocks_.size() == kRunLength || !file_.frames->is_next_at_hand()) return;
  }
}

void PieceDecoder::take(const Block& block, bool is_small) {
  file_.total += block.header.size;
  const std::uint64_t limit = file_.limits.max_size;
  if (file_.total > limit) {
    throw Error(Error::Kind::too_large,
                block.name() + " takes the contents past the limit of " + std::to_string(limit) + " bytes");
  }
  if (block.header.is_link()) {
    restore_link(block);
  } else if (is_small) {
    small_payloads_.resize(small_payloads_.size() + block.header.payload_size);
    file_.frames->skip_payload(std::span(small_payloads_).last(block.header.payload_size));
  } else {
    // A payload that is the contents is read straight to their place.
    large_payload_ = file_.frames->claim_payload([&](std::size_t size, std::size_t /*kept*/) {
      return is_verbatim(block.header) ? room_for(size) : payload_buffer_.room(size);
    });
  }
  blocks_.push_back(block);
  size_ += block.header.size;
}

void PieceDecoder::restore_link(const Block& link) {
  const MutableBytes payload = payload_buffer_.room(link.header.payload_size);
  file_.frames->skip_payload(payload);
  try {
    const Bytes contents =
        file_.chain.restore({*file_.engine.kernel, arena_, file_.engine.audit}, link, payload, file_.limits);
    linked_.insert(linked_.end(), contents.begin(), contents.end());
  } catch (const Error&) {
    file_.frames->throw_if_cut_in(link, payload);
    throw;
  }
}

Worker::Result PieceDecoder::process() {
  if (!linked_.empty()) return {contents_};
  const Turns::Turn turn(file_.turns, start_);
  const coder::Decoding decoding{*file_.engine.kernel, arena_, file_.engine.audit};
  const bool is_run = blocks_.front().header.size <= kSmallBlock;
  if (!is_run) file_.input->complete(large_payload_);
  Bytes payloads = is_run ? small_payloads_ : large_payload_.bytes;

  std::size_t done = 0;
  for (const Block& block : blocks_) {
    const Bytes payload = payloads.first(block.header.payload_size);
    try {
      if (payload.data() == contents_.data()) {
        decoding.note_raw(payload);
        verify(decoding.kernel, block, payload);
      } else {
        history_.with(window_, start_ + done - block.position, file_.limits.base_for(block.requirements), &turn);
        restore(decoding, block, payload, contents_.subspan(done, block.header.size), history_);
      }
    } catch (const Error&) {
      const std::exception_ptr failure = diagnose(block, payload);
      if (done == 0) std::rethrow_exception(failure);
      return {contents_.first(done), failure};
    }
    payloads = payloads.subspan(payload.size());
    done += block.header.size;
  }
  return {contents_};
}

// The exception that is being handled, unless the block failed because its frame was cut.
std::exception_ptr PieceDecoder::diagnose(const Block& block, Bytes payload) {
  // Taking the lock may mean waiting for a producer, so plain damage is reported without it.
  if (!may_hold_a_frame(block.header.store()) && !may_hold_a_frame(payload)) return std::current_exception();
  const std::scoped_lock lock(file_.mutex);
  file_.failure = std::current_exception();
  try {
    file_.frames->throw_if_cut_in(block, payload);
  } catch (const Error&) {
    file_.failure = std::current_exception();
  }
  return file_.failure;
}

}  // namespace huff::container
