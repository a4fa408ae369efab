// A field of every width gets a cost at every byte of a record. Dynamic programming then finds the cheapest fields that
// cover the record, for each byte at which a record may start and for each byte order.
#include "models/predict/search/fields.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <span>
#include <utility>

#include "models/predict/search/field_costs.hpp"
#include "models/shared/numbers.hpp"

namespace huff::models::predict {
namespace {

/// Bytes of a record, counted from the start of the block.
struct ByteRange {
  std::size_t start;
  std::size_t size;
};

class FieldSearch {
 public:
  FieldSearch(Bytes block, std::size_t record_size, Arena& arena)
      : size_(record_size),
        records_(static_cast<std::int64_t>(block.size() / record_size)),
        arena_(arena),
        scope_(arena),
        runs_(arena.make<RecordRuns>(block, record_size)),
        costs_(arena.take<CostsAtAByte>(record_size)) {
    assert(record_size <= kLargestRecord);
    for (std::size_t start = 0; start < size_; ++start) {
      auto& [little, big] = costs_[start];
      little[1] = big[1] = runs_.cost_of(start, 1, false);
      for (const std::uint8_t width : std::span(kNumberWidths).subspan(1)) {
        if (width > size_) break;
        little[width] = runs_.cost_of(start, width, false);
        big[width] = runs_.cost_of(start, width, true);
      }
    }
  }

  /// With the cost that it won by.
  [[nodiscard]] std::pair<RoughLayout, Bits> cheapest_cover(bool big_endian) const {
    RoughLayout best{Layout(arena_)};
    Bits least = Bits::unlimited();
    for (std::size_t head = 0; head < std::min<std::size_t>(size_, kNumberWidths.back()); ++head) {
      const Covers covers = covers_from(head, big_endian);
      if (covers[0].cost >= least) continue;
      least = covers[0].cost;
      best.layout.head = head;
      best.layout.fields.clear();
      Bits of_steps;
      for (std::size_t at = 0; at < size_; at += covers[at].first_field->reading.width) {
        best.layout.fields.push_back({covers[at].first_field->reading});
        of_steps += covers[at].first_field->of_steps;
      }
      best.size = of_steps * records_ / kCostedRecords;
    }
    // Under a bit for each field leaves lifts little to gain, and more fields only cost more parameters.
    if (best.size > Bits{records_} * std::ssize(best.layout.fields)) separate_constant_bytes(best.layout, big_endian);
    find_smoothest_byte(best);
    return {std::move(best), least};
  }

 private:
  /// By byte order and width.
  using CostsAtAByte = std::array<std::array<FieldCost, kNumberWidths.back() + 1>, 2>;

  /// For each byte of a record, the cheapest cover of the rest.
  struct Cover {
    Bits cost;
    const FieldCost* first_field = nullptr;
  };
  using Covers = std::array<Cover, kLargestRecord + 1>;

  [[nodiscard]] const FieldCost& field_at(std::size_t start, std::size_t width, bool big_endian) const {
    return costs_[start % size_][big_endian ? 1 : 0][width];
  }

  [[nodiscard]] Covers covers_from(std::size_t head, bool big_endian) const {
    Covers covers{};
    for (std::size_t at = size_; at-- > 0;) {
      covers[at].cost = Bits::unlimited();
      for (const std::size_t width : kNumberWidths) {
        if (at + width > size_) break;
        const FieldCost& field = field_at(head + at, width, big_endian);
        const Bits cost = field.of_steps + field.of_far_steps + kChargePerField + covers[at + width].cost;
        if (cost <= covers[at].cost) covers[at] = {cost, &field};
      }
    }
    return covers;
  }

  [[nodiscard]] ByteRange without_constant_ends(ByteRange bytes) const {
    for (; bytes.size > 0 && runs_.is_constant(bytes.start % size_); --bytes.size) ++bytes.start;
    while (bytes.size > 0 && runs_.is_constant((bytes.start + bytes.size - 1) % size_)) --bytes.size;
    return bytes;
  }

  /// The first of the numbers that vary, if they differ in width only by constant bytes at their ends.
  [[nodiscard]] std::optional<ByteRange> first_of_equal_numbers(const Layout& layout) const {
    std::optional<ByteRange> first;
    std::size_t first_width = 0;
    bool widths_differ = false;
    std::size_t start = layout.head;
    for (const Field& field : layout.fields) {
      const std::size_t width = field.reading.width;
      const ByteRange varying = without_constant_ends({std::exchange(start, start + width), width});
      if (varying.size == 0) continue;
      if (!first) {
        first = varying;
        first_width = width;
      }
      if (varying.size != first->size || field.reading.kind == Reading::Kind::ratio) return std::nullopt;
      widths_differ = widths_differ || width != first_width;
    }
    return widths_differ && std::ranges::count(kNumberWidths, first->size) > 0 ? first : std::nullopt;
  }

  /// A constant byte costs nothing as part of its neighbour, so the cheapest cover joins an opaque alpha channel to a
  /// colour. But lifts need fields of one width. So constant bytes get fields of their own where that gives one width.
  void separate_constant_bytes(Layout& layout, bool big_endian) const {
    const std::optional<ByteRange> first = first_of_equal_numbers(layout);
    if (!first) return;
    layout.head = first->start % size_;
    layout.fields.clear();
    const std::size_t end = first->start + size_;
    for (std::size_t at = first->start; at < end; at += layout.fields.back().reading.width) {
      const ByteRange varying = without_constant_ends({at, first->size});
      const bool is_whole = at + first->size <= end && (varying.size == 0 || varying.start == at);
      layout.fields.push_back({field_at(at, is_whole ? first->size : 1, big_endian).reading});
    }
    assert(layout.record_size() == size_);
  }

  void find_smoothest_byte(RoughLayout& rough) const {
    // Three times the noise of the sample. With less, rows would be searched for in data that has none.
    constexpr Bits kSmooth = kOneBitEach * 3 / 8;
    Bits most;
    for (std::size_t byte = 0; byte < size_; ++byte) {
      if (const Bits smoothness = runs_.smoothness_of((rough.layout.head + byte) % size_); smoothness > most) {
        most = smoothness;
        rough.smoothest_byte = byte;
      }
    }
    rough.is_smooth = most > kSmooth;
  }

  std::size_t size_;
  std::int64_t records_;
  Arena& arena_;
  Arena::Scope scope_;
  RecordRuns& runs_;
  std::span<CostsAtAByte> costs_;
};

}  // namespace

ArenaVector<RoughLayout> divide_into_fields(Bytes block, std::size_t record_size, Arena& arena) {
  const FieldSearch search(block, record_size, arena);
  auto [little, little_cost] = search.cheapest_cover(false);
  auto [big, big_cost] = search.cheapest_cover(true);

  // Where steps are larger than a byte, the low byte of a neighbour looks as good as a number's own. So within this
  // margin both byte orders go on to a slower test.
  const Bits margin = kOneBitEach * (3 + std::ssize(little.layout.fields)) / 8;
  const bool keeps_big = big.layout.fields.size() < record_size && big_cost <= little_cost + margin;
  ArenaVector<RoughLayout> kept(arena);
  if (!keeps_big || little_cost <= big_cost + margin) kept.push_back(std::move(little));
  if (keeps_big) kept.push_back(std::move(big));
  return kept;
}

}  // namespace huff::models::predict
