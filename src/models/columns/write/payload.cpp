#include "models/columns/write/payload.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <iterator>
#include <span>

#include "coder/short_stream.hpp"
#include "coder/stream_writer.hpp"
#include "models/columns/write/integer_width.hpp"
#include "models/shared/repeats.hpp"
#include "platform/scale.hpp"

namespace huff::models::columns {
namespace {

/// The fields of a column, or of the whole payload, take less than this.
constexpr std::size_t kRoomForFields = 128;

/// Choosing a model for a child takes as long as coding tens of thousands of symbols. So a list of symbols is a plain
/// stream, unless it has long repeats, or one symbol is so common that a bit for each is too much.
bool deserves_a_child(Bytes symbols, std::size_t block_size, const Level::Columns& effort, const Workspace& work) {
  // A child saves at most a bit a symbol. The more a level samples, the smaller a share of the text it cares for.
  if (symbols.size() < std::max<std::size_t>(256, 2 * block_size / effort.sample)) return false;
  const Sample sample(symbols, work.arena, 8);
  const kernels::Histogram counts = work.kernel.count(sample.bytes());
  if (counts[symbols[0]] == sample.bytes().size() && std::ranges::count(symbols, symbols[0]) == std::ssize(symbols)) {
    return false;
  }
  if (effort.is_thorough || 3 * std::size_t{std::ranges::max(counts)} > 2 * sample.bytes().size()) return true;
  return symbols.size() >= 1024 &&
         Repeats(symbols, Repeats::Keys::of_8_bytes, work.arena).share_left(counts).thousandths < 900;
}

std::uint8_t prefix_of(const std::uint8_t* text, Value before, Value value) {
  const std::uint32_t most = std::min({before.size, value.size, 255U});
  std::uint32_t same = 0;
  for (std::uint64_t differing = 0; differing == 0 && same < most;) {
    differing = load_le<std::uint64_t>(text + before.start + same) ^ load_le<std::uint64_t>(text + value.start + same);
    same += static_cast<std::uint32_t>(std::countr_zero(differing)) / 8;
  }
  return static_cast<std::uint8_t>(std::min(same, most));
}

/// Matches find a start that many strings have for little, so a prefix gains only as far as neighbours share more.
/// Strings that go on with numbers stay whole, so that their child can split them again.
bool gain_from_prefixes(const std::uint8_t* text, std::span<const Value> values) {
  constexpr std::size_t kSample = 32;
  if (values.size() < 2 * kSample) return false;
  std::size_t size = 0;
  std::size_t near = 0;
  std::size_t far = 0;
  std::size_t digits = 0;
  for (std::size_t k = 0; k < kSample; ++k) {
    const std::size_t i = 1 + window_start(k, (values.size() - 1) / kSample);
    size += values[i].size;
    const std::size_t prefix = prefix_of(text, values[i - 1], values[i]);
    const Bytes rest = Bytes(text + values[i].start, values[i].size).subspan(prefix);
    near += prefix;
    digits +=
        static_cast<std::size_t>(std::ranges::count_if(rest.first(std::min<std::size_t>(rest.size(), 64)), is_digit));
    far += prefix_of(text, values[(i + values.size() / 2) % values.size()], values[i]);
  }
  return near >= far + kSample && 5 * near >= size && 3 * digits < size - near;
}

void prepend_as_stream(Bytes symbols, const Workspace& work, bitio::BackWriter& out) {
  // Up to here the lanes of a vector would cost more than their speed is worth.
  constexpr coder::StreamStyle kStyle{.segment_step = 16, .least_saving = 10};
  if (symbols.size() <= coder::kLongestShortStream) return coder::prepend_few(work, symbols, kStyle, out);
  coder::ByteStream(work, symbols, {.segment_step = 16, .has_many_lanes = true, .least_saving = 10}).prepend(out);
}

}  // namespace

// Lists that are much larger than the block would hardly win. More room would push all later buffers further up the
// arena, and so raise the thread's memory.
Payload::Payload(std::size_t block_size, const Workspace& work)
    : work_(work),
      block_size_(block_size),
      storage_(work.arena.take(std::min(most_bytes_in_children_of(block_size), block_size + scaled(256 << 10)) +
                               4 * kRoomForFields)),
      items_(work.arena),
      shared_(work.arena) {}

bool Payload::has_room_for(std::size_t size) {
  is_full_ = is_full_ || size + kTextSlack + kRoomForFields > storage_.size() - used_;
  return !is_full_;
}

void Payload::add_item(Item::Kind kind, std::size_t size) {
  assert(used_ + size + kTextSlack <= storage_.size());
  const bool goes_on = kind == Item::Kind::fields && items_.size() > front_ && items_.back().kind == kind &&
                       items_.back().bytes.data() + items_.back().bytes.size() == room();
  if (goes_on) {
    items_.back().bytes = {items_.back().bytes.data(), items_.back().bytes.size() + size};
  } else {
    items_.push_back({kind, {room(), size}});
  }
  used_ += size;
}

void Payload::share_copy(std::uint8_t first, Bytes rest) {
  if (!has_room_for(1 + rest.size())) return;
  *room() = first;
  share({room(), std::ranges::copy(rest, room() + 1).out});
  used_ += 1 + rest.size();
}

std::uint8_t& Payload::add_byte(std::uint8_t byte) {
  std::uint8_t& place = *room() = byte;
  if (has_room_for(1)) add_item(Item::Kind::fields, 1);
  return place;
}

void Payload::add_varint(std::size_t number) {
  for (; number >= 0x80; number >>= 7) add_byte(static_cast<std::uint8_t>(number | 0x80));
  add_byte(static_cast<std::uint8_t>(number));
}

void Payload::add_wide_number(std::uint64_t number) {
  std::uint8_t& length = add_byte(0);
  for (; number > 0; number >>= 8, ++length) add_byte(static_cast<std::uint8_t>(number));
}

void Payload::add_bytes(Bytes symbols) {
  if (!has_room_for(symbols.size())) return;
  std::ranges::copy(symbols, room());
  add_item(Item::Kind::symbols, symbols.size());
}

void Payload::add_indices(std::span<const std::uint16_t> indices) {
  std::uint16_t largest = 0;
  for (const std::uint16_t index : indices) largest = std::max(largest, index);
  // Each symbol that is not an index itself stands for 256 of them.
  const std::uint32_t direct = largest < 256 ? 256 : 256 - (largest - 1U) / 255;
  add_byte(static_cast<std::uint8_t>(direct - 1));
  if (!has_room_for(direct == 256 ? indices.size() : 2 * indices.size())) return;
  std::uint8_t* const symbols = room();
  if (direct == 256) {
    for (std::size_t i = 0; i < indices.size(); ++i) symbols[i] = static_cast<std::uint8_t>(indices[i]);
    return add_item(Item::Kind::symbols, indices.size());
  }
  std::uint8_t* low = symbols + indices.size();
  for (std::size_t i = 0; i < indices.size(); ++i) {
    const std::uint32_t index = indices[i];
    symbols[i] = static_cast<std::uint8_t>(std::min(index, direct + ((index - direct) >> 8)));
    *low = static_cast<std::uint8_t>(index - direct);
    low += index >= direct;
  }
  add_item(Item::Kind::symbols, indices.size());
  add_item(Item::Kind::symbols, static_cast<std::size_t>(low - room()));
}

void Payload::add_integers(std::span<const std::uint64_t> integers) {
  if (!has_room_for(integers.size())) return;
  std::uint8_t* const classes = room();
  std::uint64_t all_bits = 0;
  for (std::size_t i = 0; i < integers.size(); ++i) {
    all_bits |= integers[i];
    classes[i] = static_cast<std::uint8_t>(integers[i]);
  }
  const std::uint8_t* const limit = &storage_[storage_.size() - kTextSlack - kRoomForFields];
  std::uint8_t* const extra = classes + integers.size();
  std::uint8_t* next = extra;
  std::uint64_t pending = 0;
  std::uint32_t pending_count = 0;
  const auto put = [&](std::uint64_t bits, std::uint32_t bit_count) {
    pending |= bits << pending_count;
    pending_count += bit_count;
    store_le(next, pending);
    next += pending_count / 8;
    pending >>= pending_count & ~7U;
    pending_count %= 8;
  };
  const std::size_t count = all_bits >= IntegerClass::kDirect ? integers.size() : 0;
  for (std::size_t i = 0; i < count && next <= limit; ++i) {
    const std::uint64_t integer = integers[i];
    const IntegerWidth& width = IntegerWidth::of(integer);
    classes[i] = width.class_of(integer);
    const std::uint64_t rest = integer & width.extra_mask;
    if (width.extra_bits <= 56) [[likely]] {
      put(rest, width.extra_bits);
    } else {
      put(rest & 0xFFFF'FFFF, 32);
      put(rest >> 32, width.extra_bits - 32);
    }
  }
  if (!has_room_for(static_cast<std::size_t>(next - classes))) return;
  add_item(Item::Kind::symbols, integers.size());
  const Bytes bits(extra, next + (pending_count > 0 ? 1 : 0));
  used_ += bits.size();
  add_varint(bits.size());
  items_.push_back({Item::Kind::fields, bits});
}

// Lengths in a list of their own cost nothing if they are all equal. Otherwise a terminator is far cheaper, since a
// match that covers it covers the length too. A line break lets the text be split again.
template <class StringAt, class Copy>
void Payload::add_any_strings(std::size_t count, StringAt string_at, Copy copy, std::uint8_t& flags) {
  constexpr std::size_t kShortestWithoutTerminator = 16;
  std::size_t size = 0;
  bool are_as_long = string_at(0).size() >= kShortestWithoutTerminator;
  for (std::size_t i = 0; i < count; ++i) {
    size += string_at(i).size();
    are_as_long &= string_at(i).size() == string_at(0).size();
  }
  if (!has_room_for(size + count)) return;
  const auto gather = [&](std::uint8_t* to, std::uint8_t terminator, std::size_t terminators_each) {
    for (std::size_t i = 0; i < count; ++i) {
      const Bytes string = string_at(i);
      copy(string, to);
      to[string.size()] = terminator;
      to += string.size() + terminators_each;
    }
  };
  if (!are_as_long && size + count <= kLargestText) {
    const Bytes text(room(), size + count);
    std::size_t terminator = '\n';
    gather(room(), '\n', 1);
    std::uint32_t line_breaks = 0;
    for (const std::uint8_t byte : text) line_breaks += byte == '\n';
    if (line_breaks > count) {
      const kernels::Histogram counts = work_.kernel.count(text);
      terminator = static_cast<std::size_t>(std::ranges::find(counts, 0U) - counts.begin());
      gather(room(), static_cast<std::uint8_t>(terminator), 1);
    }
    if (terminator <= 0xFF) {
      used_ += text.size();
      add_byte(static_cast<std::uint8_t>(terminator));
      add_varint(text.size());
      return items_.push_back({Item::Kind::text, text});
    }
  }
  const Arena::Scope scope(work_.arena);
  const auto lengths = work_.arena.take<std::uint64_t>(count);
  for (std::size_t i = 0; i < count; ++i) lengths[i] = string_at(i).size();
  flags |= static_cast<std::uint8_t>(Ends::lengths);
  add_integers(lengths);
  if (!has_room_for(size)) return;
  gather(room(), 0, 0);
  add_item(Item::Kind::text, size);
}

void Payload::add_strings(const std::uint8_t* text, std::span<const Value> values) {
  const auto copy = [](Bytes string, std::uint8_t* to) {
    for (std::size_t done = 0; done < string.size(); done += 32) std::memcpy(to + done, string.data() + done, 32);
  };
  const auto string_at = [=](std::size_t i) { return Bytes(text + values[i].start, values[i].size); };
  if (!gain_from_prefixes(text, values)) return add_any_strings(values.size(), string_at, copy, add_byte(0));

  const Arena::Scope scope(work_.arena);
  const MutableBytes prefixes = work_.arena.take(values.size());
  prefixes[0] = 0;
  for (std::size_t i = 1; i < values.size(); ++i) prefixes[i] = prefix_of(text, values[i - 1], values[i]);
  std::uint8_t& flags = add_byte(kHasPrefixes);
  add_bytes(prefixes);
  add_any_strings(
      values.size(), [=](std::size_t i) { return string_at(i).subspan(prefixes[i]); }, copy, flags);
}

void Payload::add_shared_strings() {
  add_any_strings(
      shared_.size(), [&](std::size_t i) { return shared_[i]; },
      [](Bytes string, std::uint8_t* to) { std::ranges::copy(string, to); }, add_byte(0));
}

bool Payload::prepend_to(const Task& task, const Level::Columns& effort) const {
  if (is_full_) return false;
  std::size_t text_size = 0;
  for (const Item& item : items_) {
    if (item.kind != Item::Kind::text) continue;
    if (item.bytes.size() > kLargestText) return false;
    text_size += item.bytes.size();
  }
  if (text_size > most_text_in(block_size_)) return false;

  constexpr std::size_t kShortestTextChild = 48;
  std::size_t left_for_symbols = most_bytes_in_children_of(block_size_) - text_size;
  for (std::size_t i = items_.size(); i-- > 0;) {
    const auto [kind, bytes] = items_[(i + front_) % items_.size()];
    const bool is_text = kind == Item::Kind::text;
    if (kind == Item::Kind::fields) {
      task.out.prepend(bytes);
    } else if (is_text ? bytes.size() >= kShortestTextChild
                       : bytes.size() <= left_for_symbols && deserves_a_child(bytes, block_size_, effort, work_)) {
      left_for_symbols -= is_text ? 0 : bytes.size();
      task.children.prepend(bytes, is_text ? Content::text : Content::symbols);
      task.out.prepend_byte(kChildFollows);
    } else {
      prepend_as_stream(bytes, work_, task.out);
    }
  }
  return true;
}

}  // namespace huff::models::columns
