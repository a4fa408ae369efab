#include "reference/far_copies.hpp"

#include <cstdint>

#include "reference/children.hpp"
#include "reference/matches.hpp"
#include "reference/packed.hpp"
#include "reference/streams.hpp"

namespace reference {
namespace {

std::int64_t number_of_a_copy(Number its_class, BitString& extra) {
  check(its_class <= 227);
  if (its_class < 8) return static_cast<std::int64_t>(its_class);
  const Number bits = its_class / 4 - 1;
  return static_cast<std::int64_t>(((4 + its_class % 4) << bits) + extra.bits(bits));
}

void copy_from_far(std::int64_t length, std::int64_t distance, Frame& frame) {
  const auto position = static_cast<std::int64_t>(frame.contents.size());
  const std::int64_t source = position - distance;
  const auto base_size = static_cast<std::int64_t>(frame.base.size());
  const std::int64_t reach = std::int64_t{1} << frame.reach_log;
  const bool is_in_base = source >= -base_size && source + length <= 0;
  const bool is_in_group = source >= 0 && source / (4 * reach) == (position + length - 1) / (4 * reach);
  check(is_in_base || (distance >= 1 && distance <= reach && is_in_group));
  for (std::int64_t from = source; from < source + length; ++from) {
    const std::uint8_t byte = from < 0 ? frame.base.begin()[base_size + from] : frame.contents.begin()[from];
    frame.contents.push_back(byte);
  }
}

void check_place(Fields& in, Number size, const Frame& frame) {
  check(frame.contents.size() % 8388608 + size <= 8388608);
  check(in.wide_varint() == frame.contents.size());
  check(in.number(1) == frame.reach_log);
}

}  // namespace

void read_prefixed(Fields& in, Number size, Frame& frame) {
  check_place(in, size, frame);
  const auto position = static_cast<std::int64_t>(frame.contents.size());
  const std::int64_t reach = std::int64_t{1} << frame.reach_log;
  const std::int64_t group = (position + static_cast<std::int64_t>(size) - 1) / (4 * reach) * (4 * reach);
  Bytes prefix;
  std::int64_t start = position;
  Number ranges = in.varint();
  for (check(ranges > 0); ranges > 0; --ranges) {
    const std::int64_t end = start - static_cast<std::int64_t>(in.wide_varint());
    start = end - static_cast<std::int64_t>(in.varint());
    check(start < end && (end > 0 ? start >= group && start >= position - reach
                                  : -start <= static_cast<std::int64_t>(frame.base.size())));
    const auto origin = end > 0 ? frame.contents.begin() : frame.base.end();
    prefix.insert(prefix.begin(), origin + start, origin + end);
    check(prefix.size() <= 64 * size && prefix.size() + size <= 8388608);
  }
  if (in.peek() != 4) return append(frame.contents, read_matches(in, size, prefix));
  in.number(1);
  Chain chain;
  chain.contents = prefix;
  read_packed(in.rest(), size, chain);
  frame.contents.insert(frame.contents.end(), chain.contents.end() - static_cast<std::int64_t>(size),
                        chain.contents.end());
}

void read_far_copies(Fields& in, Number size, bool is_extensible, Frame& frame) {
  const Number end = frame.contents.size() + size;
  check_place(in, size, frame);
  const Number rest_size = in.varint();
  check(rest_size < size);
  Bytes joined;
  while (joined.size() < rest_size) append(joined, read_child(in, 1, rest_size - joined.size(), {0, is_extensible}));

  const Number count = in.varint();
  check(count <= size);
  const Bytes gaps = read_any_stream(in, count);
  const Bytes lengths = read_any_stream(in, count);
  const Bytes changes = read_any_stream(in, count);
  check(gaps.size() == count && lengths.size() == count && changes.size() == count);
  BitString extra(in);
  Fields rest(joined);
  std::int64_t distance = 0;
  for (Number i = 0; i < count; ++i) {
    append(frame.contents, rest.bytes(static_cast<Number>(number_of_a_copy(gaps[i], extra))));
    const std::int64_t length = 8 + number_of_a_copy(lengths[i], extra);
    const std::int64_t change = number_of_a_copy(changes[i], extra);
    distance += change % 2 == 0 ? change / 2 : -(change + 1) / 2;
    check(frame.contents.size() + static_cast<Number>(length) <= end);
    copy_from_far(length, distance, frame);
  }
  extra.check_end();
  while (!rest.at_end()) append(frame.contents, rest.bytes(1));
  check(frame.contents.size() == end);
}

}  // namespace reference
