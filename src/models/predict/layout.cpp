#include "models/predict/layout.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "models/model.hpp"
#include "models/shared/numbers.hpp"

namespace huff::models::predict {
namespace {

using Kind = Reading::Kind;

constexpr const char* kOutOfRange = "the layout of its records is out of range";
constexpr std::uint8_t kBigEndianFlag = 16;
constexpr std::uint8_t kPerKind = 32;
constexpr auto kFirstLinear = static_cast<std::size_t>(Predictor::linear);

// The count of fields, two bytes for each, and the row.
static_assert(1 + 2 * kLargestRecord + 4 <= kParameterBytes);

void prepend_number(std::uint64_t number, bitio::BackWriter& out) {
  std::array<std::uint8_t, sizeof number> bytes{};
  store_le(bytes.data(), number);
  out.prepend_sized(Bytes(bytes).first(static_cast<std::size_t>(71 - std::countl_zero(number)) / 8));
}

std::uint64_t read_number(bitio::ByteReader& in, std::size_t max_size) {
  const Bytes stored = in.sized_bytes();
  require(stored.size() <= max_size, kOutOfRange);
  std::array<std::uint8_t, sizeof(std::uint64_t)> bytes{};
  std::ranges::copy(stored, bytes.begin());
  return load_le<std::uint64_t>(bytes.data());
}

Field read_form(bitio::ByteReader& in) {
  const std::uint8_t form = in.byte();
  const std::size_t predictor = in.byte();
  Field field{{static_cast<std::uint8_t>(form % kBigEndianFlag), (form & kBigEndianFlag) != 0,
               static_cast<Kind>(form / kPerKind)},
              static_cast<Predictor>(std::min(predictor, kFirstLinear))};
  if (predictor >= kFirstLinear) field.framing.order = (predictor - kFirstLinear + 1) * Filter::kOrderStep;
  const auto [width, big_endian, kind, base, factor, fill] = field.reading;
  require(std::ranges::count(kNumberWidths, width) == 1 && kind <= Kind::ratio &&
              (kind == Kind::integer || (kind == Kind::floating && width == 2) || width >= 4) &&
              (field.predictor != Predictor::table || width == 1) && field.framing.order <= Filter::kMaxOrder,
          kOutOfRange);
  return field;
}

/// What a description needs.
Layout read_outline(bitio::ByteReader& in, platform::Allocator<Field> memory) {
  Layout layout(memory);
  const std::size_t count = in.byte();
  require(count >= 1 && count <= kLargestRecord, kOutOfRange);
  while (layout.fields.size() < count) layout.fields.push_back(read_form(in));
  layout.row = in.varint();
  const bool needs_rows = std::ranges::any_of(layout.fields, &Field::uses_rows);
  require(layout.record_size() <= kLargestRecord && layout.row <= kLargestBlock &&
              (layout.row >= RowPredictor::kShortestRow || (layout.row == 0 && !needs_rows)),
          kOutOfRange);
  return layout;
}

void read_details(bitio::ByteReader& in, std::size_t count, Field& field) {
  Reading& reading = field.reading;
  reading.base = read_number(in, reading.width);
  reading.factor = read_number(in, reading.kind == Kind::ratio ? sizeof reading.factor : reading.width);
  field.exceptions = in.varint();
  require(reading.factor > 0 && field.exceptions <= count / 2, kOutOfRange);
  if (field.predictor == Predictor::difference) {
    field.drift = read_number(in, sizeof field.drift);
  } else if (field.predictor == Predictor::weighted) {
    for (std::int8_t& weight : field.weights) weight = static_cast<std::int8_t>(in.byte());
  } else if (field.predictor == Predictor::linear) {
    field.framing.frame = in.byte() * kGroup;
    field.framing.track = in.varint();
    require(field.framing.frame >= Framing::kShortestFrame && field.framing.track > 0, kOutOfRange);
    // Tracks decode side by side, so a single long one would be slow.
    require(field.framing.track <= (16384 + count / 4) / field.framing.frame, kOutOfRange);
  }
}

std::string kind_in_words(const Reading& reading) {
  const std::string bits = std::to_string(8 * reading.width);
  const std::string order = reading.big_endian ? " BE" : "";
  if (reading.kind == Kind::integer) return bits + " bits" + order;
  return (reading.kind == Kind::ratio ? "decimal " : "float ") + bits + order;
}

std::string predictor_in_words(const Field& field) {
  constexpr std::array kNames{"as they are", "delta", "delta2", "median", "weighted", "table", "linear "};
  return kNames[static_cast<std::size_t>(field.predictor)] +
         (field.predictor == Predictor::linear ? std::to_string(field.framing.order) : "");
}

}  // namespace

std::size_t Layout::record_size() const {
  std::size_t size = fields[0].reading.width;
  for (std::size_t i = 1; i < fields.size(); ++i) size += fields[i].reading.width;
  return size;
}

std::size_t Layout::count_in(std::size_t block_size) const {
  assert(head <= block_size);
  const std::size_t size = block_size - head;
  if (padding == 0) return size / record_size();
  return size / period() * row + std::min(row, size % period() / record_size());
}

std::size_t Layout::start_of(std::size_t record) const {
  return head + record * record_size() + (padding > 0 ? record / row * padding : 0);
}

void prepend_layout(const Layout& layout, bitio::BackWriter& out) {
  for (std::size_t i = layout.lifts.size(); i-- > 0;) {
    const auto [target, source, weight] = layout.lifts[i];
    out.prepend(std::array{target, source, static_cast<std::uint8_t>(weight)});
  }
  out.prepend_byte(static_cast<std::uint8_t>(layout.lifts.size()));
  for (std::size_t i = layout.fields.size(); i-- > 0;) {
    const Field& field = layout.fields[i];
    if (field.predictor == Predictor::difference) {
      prepend_number(field.drift, out);
    } else if (field.predictor == Predictor::weighted) {
      out.prepend(std::bit_cast<std::array<std::uint8_t, sizeof field.weights>>(field.weights));
    } else if (field.predictor == Predictor::linear) {
      out.prepend_varint(field.framing.track);
      out.prepend_byte(static_cast<std::uint8_t>(field.framing.frame / kGroup));
    }
    out.prepend_varint(field.exceptions);
    prepend_number(field.reading.factor, out);
    prepend_number(field.reading.base, out);
  }
  out.prepend_varint(layout.head);
  out.prepend_byte(static_cast<std::uint8_t>(layout.padding));
  out.prepend_varint(layout.row);
  for (std::size_t i = layout.fields.size(); i-- > 0;) {
    const Field& field = layout.fields[i];
    const std::size_t higher = field.predictor == Predictor::linear ? field.framing.order / Filter::kOrderStep - 1 : 0;
    out.prepend_byte(static_cast<std::uint8_t>(static_cast<std::size_t>(field.predictor) + higher));
    out.prepend_byte(static_cast<std::uint8_t>(field.reading.width + (field.reading.big_endian ? kBigEndianFlag : 0) +
                                               static_cast<int>(field.reading.kind) * kPerKind));
  }
  out.prepend_byte(static_cast<std::uint8_t>(layout.fields.size()));
}

Layout read_layout(bitio::ByteReader& in, std::size_t block_size, Arena& arena) {
  require(block_size <= kLargestBlock, "it is too large for its model");
  Layout layout = read_outline(in, arena);
  layout.padding = in.byte();
  layout.head = in.varint();
  require(layout.head <= block_size && (layout.padding == 0 || layout.row > 0), kOutOfRange);
  const std::size_t count = layout.count_in(block_size);
  for (Field& field : layout.fields) read_details(in, count, field);

  const std::size_t lifts = in.byte();
  const ArenaVector<Field>& fields = layout.fields;
  require(lifts <= 2 * fields.size(), kOutOfRange);
  while (layout.lifts.size() < lifts) {
    const Lift lift{in.byte(), in.byte(), static_cast<std::int8_t>(in.byte())};
    require(lift.target < fields.size() && lift.source < fields.size() && lift.target != lift.source &&
                fields[lift.target].reading.width == fields[lift.source].reading.width,
            kOutOfRange);
    layout.lifts.push_back(lift);
  }
  return layout;
}

std::string describe_layout(bitio::ByteReader& in) {
  const Layout layout = read_outline(in, {});
  const std::string kind = kind_in_words(layout.fields[0].reading);
  const auto is_alike = [&](const Field& field) { return kind_in_words(field.reading) == kind; };
  std::string text =
      std::to_string(layout.fields.size()) + (std::ranges::all_of(layout.fields, is_alike)
                                                  ? " x " + kind
                                                  : " fields in " + std::to_string(layout.record_size()) + " bytes");
  if (layout.row > 0) text += ", rows of " + std::to_string(layout.row);
  std::vector<std::string> named;
  for (const Field& field : layout.fields) {
    if (std::ranges::count(named, predictor_in_words(field)) > 0) continue;
    named.push_back(predictor_in_words(field));
    text += ", " + named.back();
  }
  return text;
}

}  // namespace huff::models::predict
