// "Lists", "Prefixes" and "Rows" under "Columns" in docs/format.md.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "reference/children.hpp"
#include "reference/streams.hpp"

// NOLINTBEGIN(misc-no-recursion): children have a limited depth.
namespace reference {

class ColumnLists {
 public:
  ColumnLists(Fields& in, Number size, Children& children, bool is_14)
      : in_(in), children_(children), is_14_(is_14), text_left_(2 * size), prefixed_left_(size) {}

  [[nodiscard]] bool is_14() const { return is_14_; }

  std::vector<Number> indices(Number count) {
    const Number last_direct = in_.number(1);
    const Bytes symbols = bytes(count);
    const auto large = std::ranges::count_if(symbols, [&](Number symbol) { return symbol > last_direct; });
    Fields low_bytes(last_direct == 255 ? Bytes{} : bytes(static_cast<Number>(large)));
    std::vector<Number> all;
    for (const Number c : symbols) {
      all.push_back(c <= last_direct ? c : last_direct + 1 + 256 * (c - last_direct - 1) + low_bytes.number(1));
    }
    return all;
  }

  std::vector<Number> integers(Number count) {
    const Bytes classes = bytes(count);
    ExtraBits extra(in_);
    std::vector<Number> all;
    for (const Number c : classes) {
      check(c <= 232);
      if (c < 128) {
        all.push_back(c);
      } else if (c < 192) {
        all.push_back(((4 + c % 4) << (c / 4 - 27)) + extra.take(c / 4 - 27));
      } else {
        all.push_back((Number{1} << (c - 169)) + extra.take(c - 169));
      }
    }
    extra.check_end();
    return all;
  }

  std::vector<Bytes> strings(Number count) {
    const Number first = in_.number(1);
    check(first <= (is_14_ ? 3 : 1));
    if (first <= 1) return ended_strings(first, count);
    const Bytes prefixes = bytes(count);
    std::vector<Bytes> all = ended_strings(first - 2, count);
    for (Number i = 0; i < count; ++i) {
      const Bytes prefix = Fields(i > 0 ? all[i - 1] : Bytes{}).bytes(prefixes[i]);
      all[i].insert(all[i].begin(), prefix.begin(), prefix.end());
      check(all[i].size() <= prefixed_left_);
      prefixed_left_ -= all[i].size();
    }
    return all;
  }

  std::vector<Bytes> ended_strings(Number ends, Number count) {
    std::vector<Bytes> all(count);
    if (ends == 0) {
      const Number terminator = in_.number(1);
      Fields joined = text(in_.varint());
      for (Bytes& string : all) {
        while (joined.peek() != terminator) string.push_back(static_cast<std::uint8_t>(joined.number(1)));
        joined.number(1);
      }
      check(joined.at_end());
      return all;
    }
    const std::vector<Number> lengths = integers(count);
    Number sum = 0;
    for (const Number length : lengths) {
      check(length <= 8388608);
      sum += length;
    }
    Fields joined = text(sum);
    for (Number i = 0; i < count; ++i) all[i] = joined.bytes(lengths[i]);
    return all;
  }

  Bytes bytes(Number count) {
    if (in_.peek() == 255) {
      in_.number(1);
      return children_.read(in_, count);
    }
    Bytes symbols = read_any_stream(in_, count);
    check(symbols.size() == count);
    return symbols;
  }

 private:
  Fields text(Number size) {
    check(size <= 8388608 && size <= text_left_);
    text_left_ -= size;
    return Fields(bytes(size));
  }

  Fields& in_;
  Children& children_;
  bool is_14_;
  Number text_left_;
  Number prefixed_left_;
};

/// The kind of each step.
inline std::vector<Number> read_rows(Fields& in, ColumnLists& lists, Number step_count) {
  const Number runs = in.varint();
  check(runs <= step_count / 16 + 1);
  const std::vector<Number> widths = lists.integers(runs);
  const std::vector<Number> counts = lists.integers(runs);
  Number listed = 0;
  Number made = 0;
  for (Number i = 0; i < runs; ++i) {
    check(counts[i] >= 1 && counts[i] <= step_count && widths[i] >= 1 &&
          widths[i] <= (counts[i] > 1 ? 1024 : step_count));
    listed += widths[i];
    made += widths[i] * counts[i];
  }
  check(made == step_count);
  const std::vector<Number> kinds = lists.indices(listed);
  std::vector<Number> steps;
  for (Number i = 0, first = 0; i < runs; first += widths[i++]) {
    for (Number step = 0; step < widths[i] * counts[i]; ++step) steps.push_back(kinds[first + step % widths[i]]);
  }
  return steps;
}

}  // namespace reference
// NOLINTEND(misc-no-recursion)
