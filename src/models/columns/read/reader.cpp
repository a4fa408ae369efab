// Every column is decoded to references into some text. The last loop then only copies.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <utility>

#include "models/columns/model.hpp"
#include "models/columns/read/reader.hpp"

namespace huff::models {
namespace {

using columns::Coding;

/// How many columns have each coding.
struct CodingCounts {
  std::size_t dictionaries = 0;
  std::size_t numbers = 0;
  std::size_t texts = 0;

  [[nodiscard]] std::size_t sum() const { return dictionaries + numbers + texts; }
  void add(Coding coding) {
    ++(coding == Coding::dictionary ? dictionaries : columns::counted_as(coding) == Coding::numbers ? numbers : texts);
  }
  bool operator==(const CodingCounts&) const = default;
};

CodingCounts read_coding_counts(bitio::ByteReader& in) {
  const CodingCounts counts{in.varint(), in.varint(), in.varint()};
  require(counts.sum() >= 1 && counts.sum() <= columns::kMostColumns, "it has too many columns, or none");
  return counts;
}

// NOLINTBEGIN(misc-no-recursion): a list may be a child of this model.
std::span<const std::uint16_t> read_steps(columns::ListReader& lists, std::size_t count, std::size_t kind_count) {
  const auto steps = lists.arena().take<std::uint16_t>(count);
  require(lists.read_indices(steps) < kind_count, "a step is of a kind that is not there");
  return steps;
}

ArenaVector<columns::Rows> read_rows(columns::ListReader& lists, std::size_t step_count, std::size_t kind_count) {
  const std::size_t runs = lists.fields().varint();
  require(runs <= columns::most_runs_of_rows(step_count), "it has too many runs of rows");
  const auto widths = lists.arena().take<std::uint64_t>(runs);
  const auto counts = lists.arena().take<std::uint64_t>(runs);
  lists.read_integers(widths);
  lists.read_integers(counts);
  std::size_t listed = 0;
  std::uint64_t made = 0;
  for (std::size_t i = 0; i < runs; ++i) {
    require(counts[i] - 1 < step_count && widths[i] - 1 < (counts[i] > 1 ? columns::kLongestRow : step_count),
            "a run of rows is empty or too long");
    made += widths[i] * counts[i];
    require(made <= step_count, "its rows do not add up to its steps");
    listed += static_cast<std::size_t>(widths[i]);
  }
  require(made == step_count, "its rows do not add up to its steps");

  std::span<const std::uint16_t> steps = read_steps(lists, listed, kind_count);
  ArenaVector<columns::Rows> rows(runs, lists.arena());
  for (std::size_t i = 0; i < runs; ++i) {
    rows[i] = {steps.first(static_cast<std::size_t>(widths[i])), static_cast<std::size_t>(counts[i])};
    steps = steps.subspan(rows[i].row.size());
  }
  return rows;
}
// NOLINTEND(misc-no-recursion)

}  // namespace

// NOLINTNEXTLINE(misc-no-recursion): a child may be of this model again.
columns::DecodedBlock columns::decode_lists(const coder::Decoding& decoding, bitio::ByteReader& in,
                                            std::size_t block_size, ChildReader& children, Revision revision) {
  Arena& arena = decoding.arena;
  const CodingCounts promised = read_coding_counts(in);
  const std::size_t kind_count = in.varint();
  const std::size_t step_count = in.varint();
  const std::size_t shared_count = in.varint();
  require(step_count <= most_steps_in(block_size, revision), "it has too many steps");
  require(promised.sum() <= kind_count && kind_count <= std::min(step_count, kMostStepKinds),
          "it has too many kinds of step, or too few");
  require(shared_count <= kind_count + step_count, "it has too many shared strings");

  ListReader lists(decoding, in, children, block_size, revision);
  ColumnReader reader(lists, shared_count, block_size);
  const Strings glues = reader.take_shared(kind_count);
  const auto column_of_kind = arena.take<std::uint16_t>(kind_count);
  require(lists.read_indices(column_of_kind) < promised.sum(), "a step names a column that is not there");
  ArenaVector<Rows> rows = lists.is_model_14() ? read_rows(lists, step_count, kind_count)
                                               : find_rows(read_steps(lists, step_count, kind_count), arena);
  const std::span<const std::uint32_t> uses = count_kinds(rows, kind_count, arena);
  const auto decoded = arena.take<DecodedColumn>(promised.sum());
  std::ranges::fill(decoded, DecodedColumn{});
  for (std::size_t kind = 0; kind < kind_count; ++kind) decoded[column_of_kind[kind]].count += uses[kind];

  CodingCounts found;
  const auto coded_sizes = arena.take<std::size_t>(decoded.size());
  for (std::size_t i = 0; i < decoded.size(); ++i) {
    require(decoded[i].count > 0, "a column is empty");
    const std::size_t before = in.remaining();
    decoded[i] = reader.read(decoded[i].count, decoded.first(i));
    coded_sizes[i] = before - in.remaining();
    found.add(decoded[i].coding);
  }
  require(found == promised, "its columns are not of the codings that it names");
  reader.finish();
  return {decoded, coded_sizes, column_of_kind, uses, glues, std::move(rows)};
}

namespace {

// NOLINTNEXTLINE(misc-no-recursion)
void read_segment(const coder::Decoding& decoding, bitio::ByteReader& in, MutableBytes block, ChildReader& children,
                  columns::Revision revision) {
  const Arena::Scope scope(decoding.arena);
  const columns::DecodedBlock lists = columns::decode_lists(decoding, in, block.size(), children, revision);
  const auto cursors = decoding.arena.take<columns::Strings>(lists.columns.size());
  std::ranges::transform(lists.columns, cursors.begin(), &columns::DecodedColumn::values);
  const auto kinds = decoding.arena.take<columns::StepKind>(lists.column_of_kind.size());
  for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
    kinds[kind] = {lists.glues[kind].data(), lists.glues[kind].size(), &cursors[lists.column_of_kind[kind]]};
  }
  const auto row = decoding.arena.take<columns::RowStep>(std::min(block.size(), columns::kLongestRow));
  columns::loops_of(decoding.kernel).assemble(lists.steps, kinds.data(), row.data(), block);
}

}  // namespace

// NOLINTNEXTLINE(misc-no-recursion)
void ColumnsModel::read(const coder::Decoding& decoding, bitio::ByteReader& in, MutableBytes block,
                        ChildReader& children) {
  while (!block.empty()) {
    const std::size_t size = in.varint();
    require(size >= 1 && size <= block.size(), "a segment is empty, or longer than its block");
    read_segment(decoding, in, block.first(size), children, columns::Revision::model_14);
    block = block.subspan(size);
  }
}

// NOLINTNEXTLINE(misc-no-recursion)
void FirstColumnsModel::read(const coder::Decoding& decoding, bitio::ByteReader& in, MutableBytes block,
                             ChildReader& children) {
  read_segment(decoding, in, block, children, columns::Revision::model_9);
}

std::string ColumnsModel::describe(bitio::ByteReader& in) {
  in.varint();
  return FirstColumnsModel::describe(in);
}

std::string FirstColumnsModel::describe(bitio::ByteReader& in) {
  const CodingCounts counts = read_coding_counts(in);
  return "columns: " + std::to_string(counts.sum()) + " (" + std::to_string(counts.dictionaries) +
         (counts.dictionaries == 1 ? " dictionary, " : " dictionaries, ") + std::to_string(counts.numbers) +
         (counts.numbers == 1 ? " number, " : " numbers, ") + std::to_string(counts.texts) + " text)";
}

}  // namespace huff::models
