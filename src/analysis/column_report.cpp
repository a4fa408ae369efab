// The report is read from a real payload, so its sizes are those of the file.
#include "analysis/column_report.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "choice/encoder.hpp"
#include "codes/entropy.hpp"
#include "models/columns/read/reader.hpp"

namespace huff::analysis {
namespace {

using models::columns::DecodedBlock;
using models::columns::DecodedColumn;

/// Has a block's model in place of each byte of its header.
class BareFraming final : public choice::Framing {
 public:
  void prepend_header(Bytes /*block*/, models::Number model, std::size_t /*payload_size*/,
                      bitio::BackWriter& out) const override {
    out.prepend(std::vector<std::uint8_t>(choice::kHeaderSize, model));
  }
};

Meaning meaning_of(Bytes shape, Arena& arena) {
  using namespace models::columns;
  const auto form = shape.empty() ? Form::literal : static_cast<Form>(shape[0]);
  if (form != Form::bit_fields) {
    constexpr std::array kByForm{Meaning::none, Meaning::pattern,  Meaning::decimal, Meaning::none,
                                 Meaning::time, Meaning::floating, Meaning::binary};
    return kByForm[static_cast<std::size_t>(form)];
  }
  ArenaVector<Field> fields(arena);
  read_fields(shape.subspan(1), fields);
  const auto is_of_an_address = [](const Field& one) {
    return one.style == Style::decimal || (one.style != Style::nothing && one.text == ':');
  };
  return std::ranges::any_of(fields, is_of_an_address) ? Meaning::address : Meaning::hexadecimal;
}

ColumnRow row_of(const DecodedBlock& block, std::size_t number, Arena& arena) {
  const DecodedColumn& column = block.columns[number];
  ColumnRow row{{},
                std::string(as_text(column.values[(column.count - 1) / 2])),
                column.coding,
                {},
                column.count,
                0,
                0,
                block.coded_sizes[number],
                0,
                meaning_of(column.first_shape, arena)};
  if (column.other != nullptr) row.predicted_from = static_cast<std::size_t>(column.other - block.columns.data());
  if (column.follows_previous) row.predicted_from = number;

  std::unordered_map<std::string_view, std::uint64_t> counts;
  for (std::size_t i = 0; i < column.count; ++i) {
    ++counts[as_text(column.values[i])];
    row.bytes += column.values[i].size();
  }
  codes::Spectrum spectrum;
  for (const auto& [value, count] : counts) ++spectrum.symbols_by_count[count];
  row.distinct = counts.size();
  row.entropy = spectrum.entropy();
  return row;
}

std::vector<ColumnRow> rows_of(const DecodedBlock& block, Arena& arena) {
  std::vector<ColumnRow> rows;
  for (std::size_t i = 0; i < block.columns.size(); ++i) rows.push_back(row_of(block, i, arena));
  std::vector<std::uint32_t> most_uses(rows.size());
  for (std::size_t kind = 0; kind < block.column_of_kind.size(); ++kind) {
    const std::size_t column = block.column_of_kind[kind];
    if (block.uses_of_kind[kind] <= most_uses[column]) continue;
    most_uses[column] = block.uses_of_kind[kind];
    rows[column].glue = as_text(block.glues[kind]);
  }
  return rows;
}

}  // namespace

std::size_t ColumnReport::other_bytes() const {
  std::size_t rest = bytes;
  for (const ColumnRow& column : columns) rest -= column.bytes;
  return rest;
}

std::size_t ColumnReport::other_coded_bytes() const {
  std::size_t rest = coded_bytes;
  for (const ColumnRow& column : columns) rest -= column.coded_bytes;
  return rest;
}

ColumnReport report_columns(const kernels::Kernel& kernel, container::Input& input) {
  const Method method = Columns{};
  std::vector<std::uint8_t> room(choice::piece_size(method));
  Bytes piece = Bytes(room).first(input.read(room));
  ColumnReport report;
  if (piece.empty()) return report;
  report.is_whole_input = input.skip(1) == 0;
  Arena arena;
  if (const auto utf16 = models::Utf16Model::recognise({{kernel, arena}, piece})) {
    piece = utf16->converted(piece, arena);
    report.is_from_utf16 = true;
  }
  report.bytes = piece.size();

  const BareFraming framing;
  bitio::BackWriter out;
  choice::Encoder(kernel, framing).prepend(piece, method, out);
  bitio::ByteReader payload(out.written().subspan(choice::kHeaderSize));
  report.coded_bytes = payload.remaining();
  const bool is_extensible = out.written()[0] == models::kExtensibleBlock;
  if ((is_extensible ? payload.byte() : out.written()[0]) != models::ColumnsModel::kNumber) return report;

  const coder::Decoding decoding{kernel, arena};
  models::ChildReader children(decoding, piece.size(), {0, is_extensible});
  report.bytes = payload.varint();
  const DecodedBlock block =
      decode_lists(decoding, payload, report.bytes, children, models::columns::Revision::model_14);
  report.coded_bytes -= payload.remaining();
  report.is_whole_input = report.is_whole_input && report.bytes == piece.size();
  if (block.columns.size() > 1 || block.columns[0].count > 1) report.columns = rows_of(block, arena);
  return report;
}

}  // namespace huff::analysis
