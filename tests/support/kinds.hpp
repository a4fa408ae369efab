// One generator for each kind of input that the choice must get right.
#pragma once

#include <cstddef>
#include <cstdint>
#include <ostream>
#include <string>
#include <vector>

#include "support/measurements.hpp"

namespace huff::test {

/// Lines that `line(number)` gives, cut to `size`.
template <class Line>
Data lines_of(std::size_t size, Line line) {
  std::string text;
  for (std::uint64_t number = 0; text.size() < size; ++number) text += line(number);
  return first(data_of(text), size);
}

/// 8,000 columns, each of which stays close to a level of its own.
inline Data wide_table(std::size_t size) {
  return lines_of(size, [random = Random(1)](std::uint64_t cell) mutable {
    return std::to_string(cell % 8000 * 7919 % 9000 + random() % 12) + (cell % 8000 == 7999 ? "\n" : "\t");
  });
}

/// Reads of a short genome, so that they overlap, with their qualities.
inline Data fastq(std::size_t size) {
  const std::string genome = text_of(letters(50000, "ACGT"));
  return lines_of(size, [&, random = Random(2)](std::uint64_t number) mutable {
    const std::string read = genome.substr(random() % (genome.size() - 100), 100);
    const Data qualities = generate(100, number, [](Random& own) { return "FFFFFFFFFF:,"[own() % 12]; });
    return "@run." + std::to_string(number) + "\n" + read + "\n+\n" + text_of(qualities) + "\n";
  });
}

inline Data as_utf32(const Data& text) {
  return numbers(4 * text.size(), 4, false, [next = text.begin()]() mutable { return *next++; });
}

struct Kind {
  const char* name;
  Data (*make)(std::size_t size);
  double most_percent;  ///< What the default may make of 1 MiB: about 2% above what it does.

  friend std::ostream& operator<<(std::ostream& out, const Kind& kind) { return out << kind.name; }
};

inline std::vector<Kind> kinds_of_input() {
  using Size = std::size_t;
  return {
      {"prose", [](Size size) { return prose(size); }, 33.4},
      {"log", log_lines, 22.5},
      {"utf32", [](Size size) { return as_utf32(log_lines(size / 4)); }, 9.1},
      {"fastq", fastq, 12.1},
      {"wide_table", wide_table, 15.3},
      {"numbered_lines",
       [](Size size) { return lines_of(size, [](std::uint64_t i) { return std::to_string(100000 + i) + "\n"; }); },
       0.02},
      {"counter", [](Size size) { return numbers(size, 4, true, [value = 5000U]() mutable { return value++; }); },
       0.05},
      {"genome", [](Size size) { return letters(size, "ACGT"); }, 25.6},
      {"weights", [](Size size) { return weights(size, 2); }, 63.8},
      {"sound", [](Size size) { return as_fields(sound(size / 4, 2, 14), 2); }, 38.9},
      {"picture", [](Size size) { return first(as_fields(picture(640, size / 1920 + 1, 3, 8), 1), size); }, 24.4},
      {"prices", [](Size size) { return as_ratios<double>(prices(size / 8), 100); }, 12.9},
      {"bitmap", [](Size size) { return page(size, 10); }, 8.4},
      {"runs", [](Size size) { return runs(size, 256); }, 1.6},
      {"sparse", [](Size size) { return sparse(size, 1000); }, 0.26},
  };
}

}  // namespace huff::test
