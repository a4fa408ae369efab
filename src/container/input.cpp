#include "container/input.hpp"

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <utility>
#include <vector>

#include "huff/error.hpp"

namespace huff::container {

namespace {

constexpr const char* kShrank = "truncated while it was being read";
constexpr std::size_t kAfterAJump = 64;
constexpr std::size_t kFirstRoom = std::size_t{64} << 10;

}  // namespace

void read_exactly(Source& source, std::uint64_t offset, MutableBytes into) {
  for (std::size_t done = 0; done < into.size();) {
    const std::size_t count = source.read(offset + done, into.subspan(done));
    if (count == 0) throw Error(Error::Kind::truncated, kShrank);
    done += count;
  }
}

Bytes bytes_at(Source& source, std::uint64_t offset, std::size_t count, platform::SparseBuffer<std::uint8_t>& buffer) {
  if (const Bytes all = source.in_memory(); !all.empty()) return all.subspan(static_cast<std::size_t>(offset), count);
  const MutableBytes into = buffer.room(count);
  read_exactly(source, offset, into);
  return into;
}

Bytes Input::take_ahead(std::size_t count) {
  const Bytes taken = ahead_.first(std::min(count, ahead_.size()));
  ahead_ = ahead_.subspan(taken.size());
  return taken;
}

std::size_t Input::read_some(MutableBytes into) {
  const std::size_t count = ended_ ? 0 : source_.read(read_to_, into);
  read_to_ += count;
  ended_ = count == 0;
  if (ended_ && read_to_ < random_access_size_) throw Error(Error::Kind::truncated, kShrank);
  return count;
}

bool Input::read_ahead() {
  if (ahead_.empty()) {
    // After a jump, the next header is likely all that is wanted before another.
    const std::size_t count = std::exchange(has_jumped_, false) ? kAfterAJump : buffer_.size();
    ahead_ = Bytes(buffer_).first(read_some(MutableBytes(buffer_).first(count)));
  }
  return !ahead_.empty();
}

std::size_t Input::read(MutableBytes into) {
  MutableBytes rest = into;
  while (!rest.empty()) {
    std::size_t count = 0;
    if (ahead_.empty() && rest.size() >= buffer_.size()) {
      count = read_some(rest);
    } else if (read_ahead()) {
      const Bytes taken = take_ahead(rest.size());
      std::ranges::copy(taken, rest.begin());
      count = taken.size();
    }
    if (count == 0) break;
    rest = rest.subspan(count);
  }
  return into.size() - rest.size();
}

std::size_t Input::read_what_there_is(MutableBytes into) {
  return ahead_.empty() ? read_some(into) : read(into.first(std::min(into.size(), ahead_.size())));
}

Bytes Input::peek(std::size_t count) {
  while (ahead_.size() < count && !ended_) {
    const std::size_t kept = ahead_.size();
    if (kept > 0) std::memmove(buffer_.data(), ahead_.data(), kept);
    ahead_ = Bytes(buffer_).first(kept);
    ahead_ = Bytes(buffer_).first(kept + read_some(MutableBytes(buffer_).subspan(kept)));
  }
  return ahead_.first(std::min(count, ahead_.size()));
}

std::size_t Input::skip(std::size_t count) {
  std::size_t left = count - take_ahead(count).size();
  if (read_to_ + left <= random_access_size_) {
    read_to_ += left;
    has_jumped_ = left > buffer_.size();
    return count;
  }
  while (left > 0 && read_ahead()) left -= take_ahead(left).size();
  return count - left;
}

Claim Input::claim(std::size_t count, const RoomFor& room_for) {
  if (!source_.in_memory().empty()) {
    const Bytes rest = rest_in_memory();
    return {rest.first(skip(std::min(count, rest.size()))), 0, {}};
  }
  const MutableBytes into = room_for(count, 0);
  if (count <= buffer_.size() || offset() + count > random_access_size_) return {into.first(read(into)), 0, {}};
  const MutableBytes pending = into.subspan(read(into.first(ahead_.size())));
  read_to_ += pending.size();
  return {into, read_to_ - pending.size(), pending};
}

Claim Input::claim_piece(std::size_t count, const RoomFor& room_for) {
  if (ended_ && ahead_.empty()) return {};
  if (!source_.in_memory().empty() || known_ahead() >= count) return claim(count, room_for);

  // Room for a whole piece is a huge page, and clearing that takes longer than coding a small input. So the first piece
  // starts with less. The byte beyond the known size leaves room for the read that finds the end.
  const std::size_t expected = offset() > 0 ? count : std::max(static_cast<std::size_t>(known_ahead()), kFirstRoom) + 1;
  MutableBytes room = room_for(std::min(count, expected), 0);
  std::size_t filled = read_what_there_is(room);
  const auto oldest = std::chrono::steady_clock::now();
  while (filled < count && !ended_ && source_.should_read_on(oldest)) {
    if (filled == room.size()) room = room_for(count, filled);
    filled += read_what_there_is(room.subspan(filled));
  }
  return {room.first(filled), 0, {}};
}

void Input::give_back(Bytes last) {
  if (!source_.in_memory().empty()) {
    read_to_ -= last.size() + std::exchange(ahead_, {}).size();
    return;
  }
  std::vector<std::uint8_t> joined(last.begin(), last.end());
  joined.insert(joined.end(), ahead_.begin(), ahead_.end());
  ahead_ = given_back_ = std::move(joined);
}

void Input::complete(const Claim& claim) const { read_exactly(source_, claim.pending_offset, claim.pending); }

}  // namespace huff::container
