// Delimited text. A value's column is its place in the record. Records with another number of fields are another
// table, so a ragged row never puts the columns out of step with each other, and a file may hold several tables.
#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "models/columns/split/records.hpp"
#include "models/columns/split/steps.hpp"

namespace huff::models::columns {
namespace {

class DelimitedSplitter {
 public:
  DelimitedSplitter(const Dialect& dialect, Steps& steps, const Workspace& work)
      : is_sql_(dialect.splitter == Dialect::Splitter::sql),
        steps_(steps),
        text_(steps.text()),
        arena_(work.arena),
        records_(text_, dialect, work),
        tables_(work.arena) {}

  void run() {
    Table* table = nullptr;
    std::uint64_t name = 0;
    std::size_t misses = 0;
    // The first line is left as glue. A header, or the end of a record, would put an odd value into every column.
    for (std::size_t start = records_.start_after(0); start < text_.size() && !steps_.is_full();) {
      // `read_plain` ignores quotes, so the first record of another table must come from `read`, as `table_of` expects.
      const bool may_go_on = table != nullptr && table->name == name;
      const bool is_plain = may_go_on && misses < kMostMisses && records_.read_plain(start, table->fields);
      misses = is_plain ? 0 : (misses + 1) % kPatience;
      const std::size_t fields = is_plain ? table->fields : records_.read(start);
      const std::size_t end = records_.end_of(fields - 1);
      if (!may_go_on || table->fields != fields) table = table_of(start, fields, name);
      if (table != nullptr) {
        add_record(*table);
      } else {
        steps_.add(start, end, kOddColumn);
      }
      start = records_.start_after(end);
      // Between the rows of one statement there is only punctuation. Anything longer names the next table.
      constexpr std::size_t kLongestPunctuation = 12;
      if (is_sql_ && start - end > kLongestPunctuation && start <= text_.size()) {
        name = hash_of(text_.first(start).last(std::min<std::size_t>(start - end - 4, 24)));
      }
    }
  }

 private:
  /// Each takes a sample of a few percent of the block, so only so many are looked into.
  static constexpr std::size_t kMostTables = 32;

  /// Once so many records in a row have not been plain, the next try waits until the count reaches kPatience.
  static constexpr std::size_t kMostMisses = 4;
  static constexpr std::size_t kPatience = 1024;

  struct Table {
    std::size_t fields;
    std::uint64_t name;
    ArenaVector<FieldGroup> groups;

    /// For each group, how many in a row from there on have nothing but the separator before them, and nothing after.
    ArenaVector<std::uint16_t> plain_groups;
    ArenaVector<std::uint16_t> kinds;  ///< Of the steps of the first record.
  };

  Table table_from(std::size_t start, std::size_t fields, std::uint64_t name) {
    Table table{fields, name, group_fields(text_, records_, start, fields, arena_), ArenaVector<std::uint16_t>(arena_),
                ArenaVector<std::uint16_t>(arena_)};
    ArenaVector<FieldGroup>& groups = table.groups;
    for (FieldGroup& group : groups) group.column = steps_.column_for(tables_.size() << 16 | group.first);
    table.plain_groups.resize(groups.size() + 1);
    for (std::size_t i = groups.size(); i-- > 1;) {
      const bool is_plain =
          groups[i].first == groups[i - 1].last + 1 && groups[i - 1].suffix + groups[i].prefix + groups[i].suffix == 0;
      table.plain_groups[i] = is_plain ? table.plain_groups[i + 1] + 1 : 0;
    }
    return table;
  }

  /// Null for a record that stands alone. The reader must have `read` that record, and is left at it.
  Table* table_of(std::size_t start, std::size_t fields, std::uint64_t name) {
    const auto is_it = [&](const Table& one) { return one.fields == fields && one.name == name; };
    auto table = std::ranges::find_if(tables_, is_it);
    if (table == tables_.end() && tables_.size() < kMostTables && fields > 1) {
      if (recurs_soon(fields)) table = tables_.insert(table, table_from(start, fields, name));
      records_.read(start);
    }
    return table == tables_.end() || table->groups.empty() ? nullptr : &*table;
  }

  /// Whether at least half of the next few records have as many fields.
  bool recurs_soon(std::size_t fields) {
    constexpr std::size_t kNext = 4;
    std::size_t alike = 0;
    for (std::size_t i = 0, count = fields; i < kNext; ++i) {
      const std::size_t start = records_.start_after(records_.end_of(count - 1));
      if (start >= text_.size()) break;
      count = records_.read(start);
      alike += count == fields;
    }
    return 2 * alike >= kNext;
  }

  void add_group(const FieldGroup& group) {
    const std::size_t start = records_.start_of(group.first);
    const std::size_t end = records_.end_of(group.last);
    const bool has_room = end - start >= std::size_t{group.prefix} + group.suffix;
    steps_.add(has_room ? start + group.prefix : start, has_room ? end - group.suffix : end, group.column);
  }

  void add_record(Table& table) {
    if (table.kinds.empty()) {
      for (const FieldGroup& group : table.groups) {
        add_group(group);
        table.kinds.push_back(steps_.last().number);
      }
      return;
    }
    for (std::size_t i = 0; i < table.groups.size();) {
      add_group(table.groups[i++]);
      const FieldGroup* const plain = table.groups.data() + i;
      const std::size_t count = table.plain_groups[i];
      if (count > 0)
        steps_.add_known({&table.kinds[i], count}, [&](std::size_t k) { return records_.end_of(plain[k].last); });
      i += count;
    }
  }

  bool is_sql_;
  Steps& steps_;
  Bytes text_;
  Arena& arena_;
  RecordReader records_;
  ArenaVector<Table> tables_;
};

}  // namespace

void split_delimited(const Dialect& dialect, Steps& steps, const Workspace& work) {
  DelimitedSplitter(dialect, steps, work).run();
}

}  // namespace huff::models::columns
