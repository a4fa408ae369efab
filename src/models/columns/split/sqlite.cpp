// The b-tree pages of SQLite, as "Database File Format" at sqlite.org describes them. A page is known by its contents
// alone: a header, pointers to its cells, and in each cell a record whose type codes add up to its size. So neither the
// file's header nor the size of a page is needed, and a page may lie at any offset. All that is no such page is one
// column of gaps.
#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>

#include "models/columns/bitmap.hpp"
#include "models/columns/split/steps.hpp"

namespace huff::models::columns {
namespace {

// The first byte of a page. The interior pages of a table hold no records.
constexpr std::uint8_t kIndexInterior = 0x02;
constexpr std::uint8_t kIndexLeaf = 0x0A;
constexpr std::uint8_t kTableLeaf = 0x0D;
constexpr ByteClass kPageTypes("\x02\x0A\x0D");

constexpr std::size_t kLargestPage = 65536;
constexpr std::size_t kMostFields = SizeTerm::kMost;

std::size_t two_bytes_at(const std::uint8_t* bytes) { return 256U * bytes[0] + bytes[1]; }

/// The bytes of a value with this type code.
constexpr std::uint64_t size_of_type(std::uint64_t type) {
  constexpr std::array<std::uint8_t, 12> kSizes{0, 1, 2, 3, 4, 6, 8, 8, 0, 0, 0, 0};
  return type < kSizes.size() ? kSizes[static_cast<std::size_t>(type)] : (type - 12) / 2;
}

constexpr auto kSizesOfShortTypes = [] {
  std::array<std::uint8_t, 0x80> sizes{};
  for (std::size_t type = 0; type < sizes.size(); ++type) sizes[type] = static_cast<std::uint8_t>(size_of_type(type));
  return sizes;
}();

/// Nothing for a null, which any column may hold.
std::optional<Notation> notation_of_type(std::uint64_t type) {
  if (type == 0) return std::nullopt;
  return type >= 12 ? Notation::text : type == 7 ? Notation::reals : Notation::integers;
}

/// Places are in the text. Its slack lets a varint be read at any of them.
struct Cell {
  std::size_t size_at;   ///< Only a child's page number may come before the size.
  std::size_t rowid_at;  ///< An index has no rowid, so that is empty.
  std::size_t header_at;
  std::size_t types_at;
  std::size_t values_at;
  std::size_t size;  ///< Of the record, with any part in overflow pages.
  std::size_t field_count;
  std::array<std::uint32_t, kMostFields> types;
  std::array<std::uint32_t, kMostFields> ends;  ///< Of the values, counted from the first.

  /// Whether a record starts there, with its header before `limit`. Its values may go on in overflow pages.
  bool read(const std::uint8_t* text, std::uint8_t page_type, std::size_t start, std::size_t limit) {
    size_at = start + (page_type == kIndexInterior ? 4 : 0);
    const Varint stated = varint_at(text + size_at);
    rowid_at = size_at + stated.size;
    header_at = rowid_at + (page_type == kTableLeaf ? varint_at(text + rowid_at).size : 0);
    const Varint header = varint_at(text + header_at);
    if (header_at >= limit || header.number > limit - header_at || stated.number > INT32_MAX) return false;
    size = static_cast<std::size_t>(stated.number);
    values_at = header_at + static_cast<std::size_t>(header.number);
    std::uint64_t sum = 0;
    std::size_t count = 0;
    std::size_t at = types_at = header_at + header.size;
    for (const std::size_t end = values_at; at < end && count < kMostFields; ++count) {
      if (text[at] < 0x80) [[likely]] {
        sum += kSizesOfShortTypes[types[count] = text[at++]];
      } else {
        const Varint type = varint_at(text + at);
        sum +=
            size_of_type(types[count] = static_cast<std::uint32_t>(std::min<std::uint64_t>(type.number, UINT32_MAX)));
        at += type.size;
      }
      ends[count] = static_cast<std::uint32_t>(sum);
    }
    field_count = count;
    return at == values_at && count > 0 && header.number + sum == size;
  }
};

struct Page {
  std::size_t start;
  std::uint8_t type;
  std::size_t pointers_at;
  std::size_t cell_count;

  [[nodiscard]] std::size_t end_of_pointers() const { return pointers_at + 2 * cell_count; }
};

/// The page whose header this is, if that and its first cell are sound.
std::optional<Page> page_at(Bytes text, std::size_t start, Cell& cell) {
  constexpr std::uint8_t kMostFragments = 60;
  const std::uint8_t* const header = &text[start];
  const Page page{start, header[0], start + (header[0] == kIndexInterior ? 12 : 8), two_bytes_at(header + 3)};
  const std::size_t contents = start + two_bytes_at(header + 5);
  const std::size_t first = start + two_bytes_at(text.data() + page.pointers_at);
  const std::size_t free_block = two_bytes_at(header + 1);
  const bool is_sound = header[7] <= kMostFragments && page.cell_count > 0 && page.end_of_pointers() <= contents &&
                        contents <= first && first < text.size() && (free_block == 0 || start + free_block >= contents);
  return is_sound && cell.read(text.data(), page.type, first, std::min(text.size(), start + kLargestPage))
             ? std::optional(page)
             : std::nullopt;
}

class PageSplitter {
 public:
  PageSplitter(Steps& steps, const Workspace& work)
      : steps_(steps),
        text_(steps.text()),
        arena_(work.arena),
        types_(text_, kPageTypes, work),
        cell_(arena_.take<Cell>(1)[0]),
        starts_(arena_.take<std::uint32_t>(kLargestPage / 2)),
        gaps_(new_column(Notation::text)),
        page_headers_(new_column(Notation::text)),
        tables_(arena_) {}

  void run() {
    for (std::size_t at = types_.next(0); at < text_.size() && !steps_.is_full(); at = types_.next(at)) {
      const std::optional<Page> page = page_at(text_, at, cell_);
      if (page) add_page(*page);
      at = std::max(at + 1, steps_.position());
    }
    for (Table& table : tables_) add_measures(table);
  }

 private:
  /// Pages do not name their table. Records of the same kind share columns if their fields have the same types.
  /// One field in eight may differ, since a column of numbers often holds an empty string where a value is missing.
  struct Table {
    std::uint8_t page_type;
    ColumnNumber first_column;
    ArenaVector<std::optional<Notation>> notations;  ///< Of the fields.
    ArenaVector<std::uint32_t> targets;              ///< For each pointer, the row of its cell.
    ArenaVector<std::uint16_t> kinds;                ///< Of the steps of the fields, once there has been a row.
    std::uint32_t rows = 0;

    // A column can be predicted only from earlier ones.
    [[nodiscard]] ColumnNumber child_pages() const { return first_column; }
    [[nodiscard]] ColumnNumber rowids() const { return first_column + 1; }
    [[nodiscard]] ColumnNumber field(std::size_t i) const { return static_cast<ColumnNumber>(first_column + 2 + i); }
    [[nodiscard]] ColumnNumber types() const { return field(notations.size()); }
    [[nodiscard]] ColumnNumber sizes() const { return types() + 1; }
    [[nodiscard]] ColumnNumber pointers() const { return types() + 2; }
  };

  /// A search looks at all of them.
  static constexpr std::size_t kMostTables = 128;

  ColumnNumber new_column(Notation notation) {
    const ColumnNumber column = steps_.column_for(steps_.column_count());
    if (column != kOddColumn) steps_.set_notation(column, notation);
    return column;
  }

  [[nodiscard]] bool suits_the_cell(const Table& table, std::uint8_t page_type) const {
    if (table.page_type != page_type || table.notations.size() != cell_.field_count) return false;
    std::size_t unlike = 0;
    for (std::size_t i = 0; i < cell_.field_count; ++i) {
      const std::optional<Notation> its = notation_of_type(cell_.types[i]);
      unlike += its && table.notations[i] && (its == Notation::text) != (table.notations[i] == Notation::text);
    }
    return 8 * unlike <= cell_.field_count;
  }

  /// For the cell that was read last. Null if there are too many.
  Table* table_of(std::uint8_t page_type) {
    const auto found = std::ranges::find_if(tables_, [&](const Table& one) { return suits_the_cell(one, page_type); });
    if (found != tables_.end() || tables_.size() == kMostTables) return found != tables_.end() ? &*found : nullptr;
    const ColumnNumber first = new_column(Notation::integers);
    new_column(Notation::varints);
    for (std::size_t i = 0; i <= cell_.field_count; ++i) new_column(Notation::text);
    new_column(Notation::varints);
    if (new_column(Notation::integers) == kOddColumn) return nullptr;
    return &tables_.emplace_back(Table{page_type,
                                       first,
                                       {cell_.field_count, std::nullopt, arena_},
                                       ArenaVector<std::uint32_t>(arena_),
                                       ArenaVector<std::uint16_t>(arena_)});
  }

  void add_measures(Table& table) {
    using enum Steps::Measure::Of;
    const ArenaVector<std::uint32_t> none(arena_);
    steps_.add_measure({table.types(), each, table.field(0), table.types(), none});
    steps_.add_measure({table.sizes(), all, table.field(0), table.sizes(), none});
    steps_.add_measure({table.pointers(), places, table.child_pages(), table.pointers(), std::move(table.targets)});
  }

  /// A field keeps the notation of its first value, except that reals may follow integers.
  void note_types(Table& table) {
    for (std::size_t i = 0; i < cell_.field_count; ++i) {
      const std::optional<Notation> its = notation_of_type(cell_.types[i]);
      std::optional<Notation>& known = table.notations[i];
      if (!its || (known && !(known == Notation::integers && its == Notation::reals))) continue;
      known = its;
      steps_.set_notation(table.field(i), *its);
    }
  }

  void add_up_to(std::size_t end, ColumnNumber column) { steps_.add(steps_.position(), end, column); }

  void add_gap_up_to(std::size_t end) {
    if (end > steps_.position()) add_up_to(end, gaps_);
  }

  void add_page(const Page& page) {
    Table* const table = table_of(page.type);
    if (table == nullptr) return;
    note_types(*table);
    add_gap_up_to(page.start);
    add_up_to(page.pointers_at, page_headers_);
    const std::span<std::uint32_t> starts = starts_.first(page.cell_count);
    for (std::size_t i = 0; i < starts.size(); ++i) {
      starts[starts.size() - 1 - i] =
          static_cast<std::uint32_t>(two_bytes_at(&text_[page.pointers_at + 2 * i]) << 16 | i);
      add_up_to(page.pointers_at + 2 * i + 2, table->pointers());
    }
    if (!std::ranges::is_sorted(starts)) std::ranges::sort(starts);
    const std::size_t first_pointer = table->targets.size();
    table->targets.resize(first_pointer + starts.size());

    // The page ends at the next power of two, unless its end is free. A cell must end where the next one starts.
    const auto start_of = [&](std::size_t i) { return page.start + (starts[i] >> 16); };
    const std::size_t end = page.start + std::bit_ceil((starts.back() >> 16) + 1);
    for (std::size_t i = 0; i < starts.size() && !steps_.is_full(); ++i) {
      const std::size_t limit = std::min(end, i + 1 < starts.size() ? start_of(i + 1) : end);
      const bool is_sound = start_of(i) >= steps_.position() && start_of(i) < limit && limit < text_.size() &&
                            cell_.read(text_.data(), page.type, start_of(i), limit) &&
                            cell_.field_count == table->notations.size();
      if (is_sound) {
        if (i % 16 == 0) note_types(*table);
        add_gap_up_to(start_of(i));
        add_cell(*table, limit);
      }
      table->targets[first_pointer + (starts[i] & 0xFFFF)] = std::max(table->rows, 1U) - 1;
    }
  }

  /// The size of a record's header hardly changes, and is glue. Where the record goes on in an overflow page, the value
  /// that is cut takes the rest of the cell.
  void add_cell(Table& table, std::size_t limit) {
    if (table.page_type == kIndexInterior) add_up_to(cell_.size_at, table.child_pages());
    add_up_to(cell_.rowid_at, table.sizes());
    if (table.page_type == kTableLeaf) add_up_to(cell_.header_at, table.rowids());
    steps_.add(cell_.types_at, cell_.values_at, table.types());
    const auto end_of = [&](std::size_t i) { return std::min(cell_.values_at + cell_.ends[i], limit); };
    if (table.rows++ > 0) return steps_.add_known(table.kinds, end_of);
    for (std::size_t i = 0; i < cell_.field_count; ++i) {
      add_up_to(end_of(i), table.field(i));
      table.kinds.push_back(steps_.last().number);
    }
  }

  Steps& steps_;
  Bytes text_;
  Arena& arena_;
  Bitmap types_;
  Cell& cell_;
  std::span<std::uint32_t> starts_;  ///< Of the cells of a page, each above the 16 bits of its pointer's number.
  ColumnNumber gaps_;
  ColumnNumber page_headers_;
  ArenaVector<Table> tables_;
};

}  // namespace

void split_sqlite(Steps& steps, const Workspace& work) { PageSplitter(steps, work).run(); }

// A window must be longer than a page to hold the start of one. A long one finds the largest pages, in a large range.
// Columns gain nothing where large blobs fill the pages, so short records must make up a quarter of the window.
bool has_sqlite_pages(Bytes range, const Workspace& work) {
  constexpr std::size_t kShortWindow = 4200;
  constexpr std::size_t kShortRecord = 1024;
  constexpr std::size_t kAroundARecord = 4;  // Its pointer, its size and its rowid.
  if (range.size() <= kTextSlack) return false;
  const Bytes text = range.first(range.size() - kTextSlack);
  const Arena::Scope scope(work.arena);
  Cell& cell = work.arena.take<Cell>(1)[0];
  const std::size_t long_window = std::clamp(text.size() / 2, kShortWindow, kLargestPage);
  for (const auto& [start, size] :
       {std::pair{text.size() / 4, long_window}, std::pair{text.size() / 3 * 2, kShortWindow}}) {
    const Bytes window = text.subspan(start, std::min(size, text.size() - start));
    Bitmap::Cursor types(Bitmap(window, ByteClass("\x0A\x0D"), work), 0);
    std::size_t in_short_records = 0;
    for (std::size_t at = types.next(); at < window.size(); at = types.next()) {
      const std::optional<Page> page = page_at(text, start + at, cell);
      if (page && cell.size <= kShortRecord) in_short_records += page->cell_count * (cell.size + kAroundARecord);
      if (4 * in_short_records > window.size()) return true;
    }
  }
  return false;
}

}  // namespace huff::models::columns
