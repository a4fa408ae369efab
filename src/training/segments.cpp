#include "training/segments.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "models/lz/loops/match_search.hpp"

namespace huff::training {
namespace {

constexpr int kStringLength = 7;
constexpr int kHashBits = 21;

/// It reads eight bytes.
std::size_t hash_at(const std::uint8_t* string) {
  return static_cast<std::size_t>(models::lz::hash_of_key(string, kStringLength) >> (64 - kHashBits));
}

struct Segment {
  std::size_t first = 0;
  std::size_t end = 0;  ///< Of the starts of its strings.
  std::uint64_t worth = 0;
};

/// The best among the strings from `first` to `end`. `in_window` counts each string, and is all zeros before and after.
Segment best_segment(Bytes text, std::size_t first, std::size_t end, std::size_t strings,
                     std::span<const std::uint32_t> worth, std::span<std::uint16_t> in_window) {
  Segment best;
  Segment window{first, first};
  const auto drop_first = [&] {
    const std::size_t hash = hash_at(&text[window.first++]);
    window.worth -= --in_window[hash] == 0 ? worth[hash] : 0;
  };
  while (window.end < end) {
    const std::size_t hash = hash_at(&text[window.end++]);
    window.worth += in_window[hash]++ == 0 ? worth[hash] : 0;
    if (window.end - window.first > strings) drop_first();
    if (window.worth > best.worth) best = window;
  }
  while (window.first < end) drop_first();
  while (best.worth > 0 && worth[hash_at(&text[best.first])] == 0) ++best.first;
  return best;
}

}  // namespace

SegmentPicker::SegmentPicker(std::span<const Bytes> samples) : worth_(std::size_t{1} << kHashBits) {
  for (const Bytes sample : samples) text_.insert(text_.end(), sample.begin(), sample.end());
  text_.resize(text_.size() + sizeof(std::uint64_t));
  std::vector<std::uint32_t> last_sample(worth_.size());
  const std::uint8_t* start = text_.data();
  for (std::uint32_t number = 1; const Bytes sample : samples) {
    for (std::size_t at = 0; at + kStringLength <= sample.size(); ++at) {
      const std::size_t hash = hash_at(start + at);
      worth_[hash] += std::exchange(last_sample[hash], number) != number ? 1U : 0U;
    }
    start += sample.size();
    ++number;
  }
}

// To search all samples for each segment would take too long. So they are divided into shares, which take turns.
std::vector<std::uint8_t> SegmentPicker::pick(std::size_t size, std::size_t segment_size) const {
  constexpr std::size_t kTurns = 2;
  const Bytes text = Bytes(text_).first(text_.size() - sizeof(std::uint64_t));
  if (text.size() <= size) return {text.begin(), text.end()};
  const std::size_t strings = text.size() - kStringLength + 1;
  const std::size_t shares = std::max<std::size_t>(size / segment_size / kTurns, 1);
  std::vector<std::uint32_t> worth = worth_;
  std::vector<std::uint16_t> in_window(worth.size());
  std::vector<Segment> taken;
  std::size_t total = 0;
  for (std::size_t turn = 0; turn < 2 * kTurns * shares && total < size; ++turn) {
    const auto start_of = [&](std::size_t share) {
      return static_cast<std::size_t>(std::uint64_t{strings} * share / shares);
    };
    const Segment best = best_segment(text_, start_of(turn % shares), start_of(turn % shares + 1),
                                      segment_size - kStringLength + 1, worth, in_window);
    if (best.worth == 0) continue;
    for (std::size_t at = best.first; at < best.end; ++at) worth[hash_at(&text_[at])] = 0;
    taken.push_back(best);
    total += best.end - best.first + kStringLength - 1;
  }
  std::ranges::stable_sort(taken, {}, &Segment::worth);
  std::vector<std::uint8_t> contents;
  for (const Segment& one : taken)
    contents.insert(contents.end(), &text_[one.first], &text_[one.end + kStringLength - 1]);
  contents.erase(contents.begin(), contents.end() - static_cast<std::ptrdiff_t>(std::min(size, contents.size())));
  return contents;
}

}  // namespace huff::training
