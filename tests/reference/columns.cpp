#include "reference/columns.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "reference/column_lists.hpp"
#include "reference/shapes.hpp"

// NOLINTBEGIN(misc-no-recursion): children have a limited depth, and the entries of a dictionary are no dictionary.
namespace reference {
namespace {

Number signed_from(Number z) { return z % 2 == 0 ? z / 2 : 0 - (z / 2 + 1); }

struct TextColumn {
  Number coding = 0;
  bool is_base = false;
  std::vector<Bytes> values{};
  std::vector<Number> numbers{};  ///< The e[i] of a dictionary, or the x[i] of numbers.
  Number size = 0;                ///< Of all its values.
  mutable Number times_summed = 0;

  [[nodiscard]] Number number_or_zero(Number i) const { return i < numbers.size() ? numbers[i] : 0; }
};

/// "Codings", "Dictionaries" and "Numbers".
class ColumnCodings {
 public:
  ColumnCodings(Fields& in, ColumnLists& lists, Number shared_count, Number size)
      : in_(in), lists_(lists), shared_(lists.strings(shared_count)), size_(size) {}

  [[nodiscard]] bool has_used_all_shared() const { return next_shared_ == shared_.size(); }

  std::vector<Bytes> take_shared(Number count) {
    check(count <= shared_.size() - next_shared_);
    std::vector<Bytes> taken(count);
    for (Bytes& string : taken) string = shared_[next_shared_++];
    return taken;
  }

  TextColumn read(Number count, const std::vector<TextColumn>& earlier) {
    TextColumn column{in_.number(1)};
    check(column.coding <= (lists_.is_14() ? 4 : 3));
    if (column.coding == 4) read_sizes(column, count, earlier);
    if (column.coding <= 1) {
      for (const Bytes& value : column.coding == 0 ? take_shared(count) : lists_.strings(count)) add(column, value);
    }
    if (column.coding == 2) read_numbers(column, count, earlier);
    if (column.coding == 3) read_dictionary(column, count, earlier);
    return column;
  }

 private:
  /// Every value is part of the contents, so stopping here only saves memory.
  void add(TextColumn& column, const Bytes& value) const {
    column.size += value.size();
    check(column.size <= size_);
    column.values.push_back(value);
  }

  const TextColumn& read_other(Number count, const std::vector<TextColumn>& earlier) {
    const Number other = in_.varint();
    check(other < earlier.size() && earlier[other].values.size() <= 2 * count);
    return earlier[other];
  }

  Number read_number() {
    const Number size = in_.varint();
    check(size <= 8);
    return in_.number(static_cast<int>(size));
  }

  void read_dictionary(TextColumn& column, Number count, const std::vector<TextColumn>& earlier) {
    const Number flags = in_.number(1);
    const bool counts_back = lists_.is_14() && flags >= 4;
    const Number key = counts_back ? flags - 4 : flags;
    const TextColumn* const other = key == 2 ? &read_other(count, earlier) : nullptr;
    check(key <= 2 && (other == nullptr || other->coding == 3));

    std::vector<Number>& e = column.numbers = {0};
    std::map<Number, Number> predictions;
    Number entry_count = 1;
    for (const Number index : lists_.indices(count - 1)) {
      Number k = key == 1 ? e.back() : 0;
      if (other != nullptr) k = other->number_or_zero(e.size());
      if (index == 1) predictions[k] = entry_count++;
      if (index >= 2) predictions[k] = counts_back ? entry_count - 1 - (index - 2) : index - 2;
      e.push_back(predictions[k]);
    }
    check(entry_count <= 49152 && std::ranges::max(e) < entry_count && in_.peek() != 3);
    const TextColumn entries = read(entry_count, {});
    check(!entries.is_base);
    for (const Number entry : e) add(column, entries.values[entry]);
  }

  /// For each of `rows` rows, the sizes of its values in so many columns.
  static std::vector<Number> sums_of(const std::vector<TextColumn>& earlier, Number first, Number columns,
                                     Number rows) {
    std::vector<Number> sums(rows);
    for (Number c = first; c < first + columns; ++c) {
      check(c < earlier.size() && earlier[c].values.size() == rows && ++earlier[c].times_summed <= 4);
      for (Number i = 0; i < rows; ++i) sums[i] += earlier[c].values[i].size();
    }
    return sums;
  }

  /// "Sizes".
  void read_sizes(TextColumn& column, Number count, const std::vector<TextColumn>& earlier) {
    Number first = in_.varint();
    const Number term_count = in_.varint();
    check(first < earlier.size() && term_count >= 1 && term_count <= 512 && term_count * count <= size_);
    std::vector<Bytes> values(count);
    Number all_listed = 0;
    for (const Bytes& term : take_shared(term_count)) {
      check(term.size() == 13);
      const Number columns = Fields(term).number(2);
      const std::vector<Number> sums = sums_of(earlier, first, columns, count);
      first += columns;
      const bool has_list = std::count(term.begin() + 3, term.end(), 128) > 0;
      const Number listed_count = has_list ? in_.varint() : 0;
      all_listed += listed_count;
      check(listed_count <= count && all_listed <= 524288);
      const std::vector<Number> listed = has_list ? lists_.integers(listed_count) : std::vector<Number>();
      Number used = 0;
      for (Number i = 0; i < count; ++i) {
        const Number byte = term[3 + std::min<Number>(sums[i], 9)];
        check(byte != 128 || used < listed.size());
        const Number offset = byte == 128 ? signed_from(listed[used++]) : byte < 128 ? byte : byte - 256;
        append(values[i], print_binary({1, 1}, (term[2] * sums[i] + offset) % (Number{1} << 32), 0));
      }
      check(used == listed.size());
    }
    for (const Bytes& value : values) add(column, value);
  }

  /// The d of each value, as under "Places".
  std::vector<Number> read_distances(Number count, const std::vector<TextColumn>& earlier) {
    const Number first = in_.varint();
    const Number columns = in_.varint();
    check(first < earlier.size() && columns >= 1);
    const Number beside = in_.varint();
    std::vector<Number> places{0};
    for (const Number sum : sums_of(earlier, first, columns, earlier[first].values.size()))
      places.push_back(places.back() + sum + beside);
    std::vector<Number> distances;
    Number row = 0;
    for (const Number move : lists_.integers(count)) {
      const Number before = std::exchange(row, row + signed_from(move));
      check(row < places.size() - 1);
      const Number d = (places[row] - places[before]) % (Number{1} << 32);
      distances.push_back(d < Number{1} << 31 ? d : d - (Number{1} << 32));
    }
    return distances;
  }

  /// The fields that say how to predict one integer of each value.
  struct Prediction {
    Number predictor;
    bool has_shifts;
    const TextColumn* other;
    std::vector<Number> distances;
    Number start;
    Number offset;
    Number factor;
  };

  Prediction read_prediction(Number flags, Number count, const std::vector<TextColumn>& earlier) {
    const Number predictor = flags % 32;
    check(flags < 64 && predictor <= 5);
    const TextColumn* const other = predictor >= 2 && predictor <= 4 ? &read_other(count, earlier) : nullptr;
    check(other == nullptr || (predictor == 4 ? other->coding == 3 : other->is_base));
    return {predictor,
            flags >= 32,
            other,
            predictor == 5 ? read_distances(count, earlier) : std::vector<Number>(),
            signed_from(read_number()),
            signed_from(read_number()),
            read_number()};
  }

  /// What the factor multiplies.
  std::vector<Number> read_terms(bool has_shifts, Number count) {
    const Bytes shifts = has_shifts ? lists_.bytes(count) : Bytes(count);
    const std::vector<Number> integers = lists_.integers(count - static_cast<Number>(std::ranges::count(shifts, 64)));
    auto next = integers.begin();
    std::vector<Number> terms;
    for (const Number shift : shifts) {
      check(shift <= 64);
      terms.push_back(shift == 64 ? 0 : has_shifts ? (2 * signed_from(*next++) + 1) << shift : signed_from(*next++));
    }
    return terms;
  }

  std::vector<Number> read_integers(const Prediction& how, const std::vector<bool>& is_literal) {
    const std::vector<Number> terms =
        read_terms(how.has_shifts, static_cast<Number>(std::ranges::count(is_literal, false)));
    auto term = terms.begin();
    std::map<Number, Number> last_in_context;
    std::vector<Number> all;
    for (Number i = 0, x = how.start; i < is_literal.size(); ++i, all.push_back(x)) {
      check(!is_literal[i] || how.predictor != 5);
      if (is_literal[i]) continue;
      Number& last =
          last_in_context.try_emplace(how.predictor == 4 ? how.other->number_or_zero(i) : 0, how.start).first->second;
      Number prediction = how.predictor == 0 ? 0 : last;
      if (how.predictor == 2 || how.predictor == 3) prediction = how.other->number_or_zero(i + how.predictor - 2);
      if (how.predictor == 5) prediction += how.distances[i];
      x = last = prediction + how.offset + how.factor * *term++;
    }
    return all;
  }

  void read_numbers(TextColumn& column, Number count, const std::vector<TextColumn>& earlier) {
    const Number flags = in_.number(1);
    check(lists_.is_14() || flags % 128 <= 2);
    column.is_base = flags >= 128;
    const Prediction prediction = read_prediction(flags % 64, count, earlier);
    const Number scale = in_.number(1);
    const Number point = in_.number(1);
    const Number shape_count = in_.varint();
    check(scale <= 15 && shape_count >= 1 && shape_count <= count && shape_count <= 49152);

    std::vector<NumberShape> shapes;
    for (const Bytes& string : take_shared(shape_count)) shapes.emplace_back(string, scale, point, lists_.is_14());
    check(std::ranges::count_if(shapes, &NumberShape::is_of_model_14) <= 1024);
    const std::vector<Number> shape_of = shape_count > 1 ? lists_.indices(count) : std::vector<Number>(count);
    check(std::ranges::max(shape_of) < shape_count);
    std::vector<bool> is_literal(count);
    for (Number i = 0; i < count; ++i) is_literal[i] = shapes[shape_of[i]].is_literal();

    column.numbers = read_integers(prediction, is_literal);
    const std::vector<Number> seconds = flags % 128 >= 64
                                            ? read_integers(read_prediction(in_.number(1), count, {}), is_literal)
                                            : std::vector<Number>(count);
    for (Number i = 0; i < count; ++i) add(column, shapes[shape_of[i]].print(column.numbers[i], seconds[i]));
  }

  Fields& in_;
  ColumnLists& lists_;
  std::vector<Bytes> shared_;
  Number next_shared_ = 0;
  Number size_;
};

Bytes read_segment(Fields& in, Number size, Children& children, bool is_14) {
  const Number dictionaries = in.varint();
  const Number numbers = in.varint();
  const Number column_count = dictionaries + numbers + in.varint();
  const Number kind_count = in.varint();
  const Number step_count = in.varint();
  const Number shared_count = in.varint();
  check(column_count >= 1 && column_count <= 4096 && kind_count >= column_count && kind_count <= 16384);
  check(step_count >= kind_count && step_count <= (is_14 ? size : size / 3 + 1) &&
        shared_count <= kind_count + step_count);
  check(!is_14 || step_count <= 1048576);

  ColumnLists lists(in, size, children, is_14);
  ColumnCodings codings(in, lists, shared_count, size);
  const std::vector<Bytes> glues = codings.take_shared(kind_count);
  const std::vector<Number> column_of = lists.indices(kind_count);
  const std::vector<Number> steps = is_14 ? read_rows(in, lists, step_count) : lists.indices(step_count);
  check(std::ranges::max(column_of) < column_count && std::ranges::max(steps) < kind_count);

  std::vector<Number> counts(column_count);
  for (const Number kind : steps) ++counts[column_of[kind]];
  std::vector<TextColumn> columns;
  std::array<Number, 4> with_coding{};
  Number size_of_values = 0;
  for (const Number count : counts) {
    check(count >= 1);
    TextColumn column = codings.read(count, columns);
    ++with_coding[column.coding == 4 ? 2 : column.coding];
    size_of_values += column.size;
    check(size_of_values <= size);
    columns.push_back(std::move(column));
  }
  check(with_coding[3] == dictionaries && with_coding[2] == numbers && codings.has_used_all_shared());

  Bytes contents;
  std::vector<Number> taken(column_count);
  for (const Number kind : steps) {
    append(contents, glues[kind]);
    append(contents, columns[column_of[kind]].values[taken[column_of[kind]]++]);
    check(contents.size() <= size);
  }
  check(contents.size() == size);
  return contents;
}

}  // namespace

Bytes read_columns(Fields& in, Number size, Children children) { return read_segment(in, size, children, false); }

Bytes read_segments(Fields& in, Number size, Children children) {
  Bytes contents;
  while (contents.size() < size) {
    const Number its_size = in.varint();
    check(its_size >= 1 && its_size <= size - contents.size());
    append(contents, read_segment(in, its_size, children, true));
  }
  return contents;
}

}  // namespace reference
// NOLINTEND(misc-no-recursion)
