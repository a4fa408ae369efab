// The report is read from a real payload, so its sizes are those of the file.
#include "analysis/column_report.hpp"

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

std::string_view as_text(Bytes bytes) { return {reinterpret_cast<const char*>(bytes.data()), bytes.size()}; }

ColumnRow row_of(const DecodedBlock& block, std::size_t number) {
  const DecodedColumn& column = block.columns[number];
  ColumnRow row{{},
                std::string(as_text(column.values[(column.count - 1) / 2])),
                column.coding,
                {},
                column.count,
                0,
                0,
                block.coded_sizes[number],
                0};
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

std::vector<ColumnRow> rows_of(const DecodedBlock& block) {
  std::vector<ColumnRow> rows;
  for (std::size_t i = 0; i < block.columns.size(); ++i) rows.push_back(row_of(block, i));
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
  std::vector<std::uint8_t> piece(choice::piece_size(method));
  piece.resize(input.read(piece));
  ColumnReport report;
  if (piece.empty()) return report;
  report.bytes = piece.size();
  report.is_whole_input = input.skip(1) == 0;

  const BareFraming framing;
  bitio::BackWriter out;
  choice::Encoder(kernel, framing).prepend(piece, method, out);
  bitio::ByteReader payload(out.written().subspan(choice::kHeaderSize));
  report.coded_bytes = payload.remaining();
  if (out.written()[0] != models::ColumnsModel::kNumber) return report;

  Arena arena;
  const coder::Decoding decoding{kernel, arena};
  models::ChildReader children(decoding, piece.size(), {});
  const DecodedBlock block = models::columns::decode_lists(decoding, payload, piece.size(), children);
  if (block.columns.size() > 1) report.columns = rows_of(block);
  return report;
}

}  // namespace huff::analysis
