// A step costs the same time whether its value has one byte or thirty, and a Huffman code spends a bit on each. So
// constant fields become glue, and neighbours with few values between them are joined into one value.
#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "models/columns/split/records.hpp"
#include "models/columns/split/steps.hpp"
#include "models/shared/matches.hpp"

namespace huff::models::columns {
namespace {

constexpr std::size_t kMostRows = 256;
constexpr std::size_t kFewestRows = 24;

/// A longer value takes a second copy to decode.
constexpr std::size_t kLongestJoined = 30;

/// The same field of the sampled records.
struct FieldSample {
  std::span<const Value> values;
  std::span<std::uint32_t> hashes;
  std::size_t distinct;
  std::size_t mean_size;
};

std::size_t count_distinct(std::span<const std::uint32_t> hashes) {
  std::array<std::uint64_t, 64> seen{};  // 4,096 bits for at most 256 hashes: a few are missed, which does no harm.
  std::size_t count = 0;
  for (const std::uint32_t hash : hashes) {
    std::uint64_t& word = seen[hash >> 26];
    count += ~word >> (hash >> 20) % 64 & 1;
    word |= std::uint64_t{1} << (hash >> 20) % 64;
  }
  return count;
}

/// Quotes, blanks and the like that all these values start or end with.
std::uint16_t common_punctuation(Bytes text, std::span<const Value> values, bool at_the_end) {
  constexpr ByteClass kPunctuation("\"' \r()[]");
  constexpr std::uint16_t kMost = 1024;
  for (std::uint16_t size = 0; size < kMost; ++size) {
    const auto byte_of = [&](Value one) {
      return text[at_the_end ? one.start + one.size - 1 - size : one.start + size];
    };
    const auto has_it = [&](Value one) { return one.size > 2U * size && byte_of(one) == byte_of(values.back()); };
    if (!has_it(values.back()) || !kPunctuation.has(byte_of(values.back()))) return size;
    if (!std::ranges::all_of(values, has_it)) return size;
  }
  return kMost;
}

/// Returns how many records it has found. Field f of record r goes to `values[f * rows + r]`.
std::size_t sample_records(Bytes text, RecordReader& records, std::size_t start, std::size_t fields,
                           std::span<Value> values) {
  const std::size_t rows = values.size() / fields;
  const std::size_t record_size = records.end_of(records.read(start) - 1) + 1 - start;
  // If the table ends long before the text does, a second pass takes the records that follow the first.
  for (const std::size_t stride : {std::max(record_size, (text.size() - start) / rows), std::size_t{1}}) {
    std::size_t found = 0;
    std::size_t at = start;
    // Reading the records of other tables is wasted, and the block may have many small tables among wide ones.
    std::size_t wasted = 0;
    for (std::size_t tries = 0; tries < rows && wasted <= text.size() / 32 + 4 * rows * record_size &&
                                (at = records.start_after(at)) < text.size();
         ++tries) {
      if (const std::size_t count = records.read(at); count != fields) {
        wasted += 2 * (records.end_of(count - 1) - at);
      } else {
        for (std::size_t i = 0; i < fields; ++i) {
          const std::size_t first = records.start_of(i);
          values[i * rows + found] = {static_cast<std::uint32_t>(first),
                                      static_cast<std::uint32_t>(records.end_of(i) - first)};
        }
        ++found;
      }
      at = std::min(text.size(), at + stride - std::min(stride - 1, record_size / 2));
    }
    if (found >= std::max(kFewestRows, rows / 4)) return found;
  }
  return 0;
}

FieldSample field_sample(Bytes text, std::span<const Value> values, Arena& arena) {
  FieldSample sample{values, arena.take<std::uint32_t>(values.size()), 0, 0};
  for (std::size_t i = 0; i < values.size(); ++i) {
    sample.hashes[i] =
        static_cast<std::uint32_t>(hash_of(text.subspan(values[i].start, values[i].size)) * kHashFactor >> 32);
    sample.mean_size += values[i].size;
  }
  sample.distinct = count_distinct(sample.hashes);
  sample.mean_size /= values.size();
  return sample;
}

/// Joins `next` to `group` if they have few values between them, or if one of them all but settles the other.
bool try_to_join(FieldSample& group, const FieldSample& next, std::size_t bytes_between) {
  const std::size_t rows = group.hashes.size();
  const std::size_t size = group.mean_size + bytes_between + next.mean_size;
  const std::size_t most_apart = std::max(group.distinct, next.distinct);
  if (size > kLongestJoined || most_apart > rows / 3) return false;
  std::array<std::uint32_t, kMostRows> room;
  const std::span<std::uint32_t> joint = std::span(room).first(rows);
  for (std::size_t i = 0; i < rows; ++i)
    joint[i] = (group.hashes[i] ^ group.hashes[i] >> 15) * 0x9E37'79B1 + next.hashes[i];
  const std::size_t distinct = count_distinct(joint);
  if (distinct > std::max(rows / 3, most_apart + most_apart / 8)) return false;
  std::ranges::copy(joint, group.hashes.begin());
  group.distinct = distinct;
  group.mean_size = size;
  return true;
}

}  // namespace

ArenaVector<FieldGroup> group_fields(Bytes text, RecordReader& records, std::size_t start, std::size_t fields,
                                     Arena& arena) {
  const Arena::Scope scope(arena);
  ArenaVector<FieldGroup> groups(arena);
  const std::size_t rows = std::clamp<std::size_t>(text.size() / 64 / fields, 4 * kFewestRows, kMostRows);
  const std::span<Value> values = arena.take<Value>(rows * fields);
  const std::size_t found = sample_records(text, records, start, fields, values);
  if (found == 0) return groups;

  FieldSample group{};
  std::size_t bytes_between = 0;
  for (std::size_t i = 0; i < fields; ++i) {
    const auto field = static_cast<std::uint16_t>(i);
    const FieldSample next = field_sample(text, values.subspan(field * rows, found), arena);
    ++bytes_between;
    if (next.distinct == 1 && (!groups.empty() || field + 1U < fields)) {
      bytes_between += next.mean_size;
      continue;
    }
    if (groups.empty() || !try_to_join(group, next, bytes_between)) {
      group = next;
      groups.push_back({field, field, common_punctuation(text, next.values, false), 0, 0});
    }
    groups.back().last = field;
    groups.back().suffix = common_punctuation(text, next.values, true);
    bytes_between = 0;
  }
  return groups;
}

}  // namespace huff::models::columns
