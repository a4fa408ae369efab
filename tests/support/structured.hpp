// The same generated records in each of the forms that the columns model has a splitter for.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

#include "support/data.hpp"

namespace huff::test {

/// A rising number, a time, a city, the country that goes with it, a price that is sometimes missing, a number that
/// stays close to the first, and a word.
using Record = std::array<std::string, 7>;

inline std::string padded(const std::string& text, std::size_t width, char fill = ' ') {
  return std::string(width > text.size() ? width - text.size() : 0, fill) + text;
}

inline std::vector<Record> some_records(std::size_t count, std::uint64_t seed = 1) {
  Random random(seed);
  const auto word = [](std::uint64_t number) {
    std::string letters;
    for (number = number * 2654435761 % 1000003 + 1000; number > 0; number /= 26)
      letters += static_cast<char>('a' + number % 26);
    return letters;
  };
  const auto two_digits = [](std::uint64_t number) { return padded(std::to_string(number), 2, '0'); };
  std::vector<Record> records;
  for (std::uint64_t id = 9000, time = 0; records.size() < count; id += random() % 900, time += random() % 3) {
    const std::uint64_t city = random() % 150;
    const auto cents = static_cast<std::int64_t>(random() % 30000);
    const std::string price =
        std::to_string(cents / 100 - 20) + "." + two_digits(static_cast<std::uint64_t>(cents % 100));
    const std::string clock =
        two_digits(time / 3600 % 24) + ":" + two_digits(time / 60 % 60) + ":" + two_digits(time % 60);
    const std::string end = std::to_string(id + random() % 8);
    records.push_back({std::to_string(id), "2001-02-03T" + clock, word(city), word(city % 40 + 500),
                       cents % 50 == 0 ? "NA" : price, end, word(random() % 6 + 900)});
  }
  return records;
}

/// A line for each record, with its fields in the places of "$0" to "$6", padded to `width`.
inline Data filled_in(std::string_view line, const std::vector<Record>& records, std::size_t width = 0) {
  std::string text;
  for (const Record& record : records) {
    for (std::size_t i = 0; i < line.size(); ++i) {
      text += line[i] == '$' ? padded(record.at(static_cast<std::size_t>(line[++i] - '0')), width)
                             : std::string(1, line[i]);
    }
  }
  return data_of(text);
}

struct TextForm {
  const char* name;
  const char* line;
  std::size_t width = 0;

  [[nodiscard]] Data of(std::size_t records, std::uint64_t seed = 1) const {
    return filled_in(line, some_records(records, seed), width);
  }
  friend std::ostream& operator<<(std::ostream& out, const TextForm& form) { return out << form.name; }
};

constexpr TextForm kCsvForm{"csv", "$0,$1,$2,$3,$4,$5,$6\n"};

inline constexpr std::array kTextForms{
    kCsvForm,
    TextForm{"tabs", "$0\t$1\t$2\t$3\t$4\t$5\t$6\r\n"},
    TextForm{"quoted", "\"$0\";\"$1\";\"$2; \"\"$3\"\"\";\"$4\";\"$5\";\"$6\"\n"},
    TextForm{"sql", "($0,'$1','$2','$3\\'s',$4,$5,'$6'),"},
    TextForm{"json_lines", R"({"id":$0,"at":"$1","in":{"city":"$2","land":"$3"},"p":[$4,$5],"is":"$6"})"
                           "\n"},
    TextForm{
        "indented_json",
        "  {\n    \"id\": $0,\n    \"at\": \"$1\",\n    \"city\": \"$2\",\n    \"p\": $4,\n    \"to\": $5\n  },\n"},
    TextForm{"xml", "<sale id=\"$0\" at=\"$1\">\n <city>$2</city>\n <price>$4</price>\n <to>$5</to>\n</sale>\n"},
    TextForm{"log", "$1 INFO request $0 took $4 ms and ended at offset $5\n"},
    TextForm{"fixed_width", "$0 $1$2$3$4$5$6\n", 10},
    TextForm{"fastq", "@sequencer:7:flowcell:2:$0:$5 1:N:0:ACGT\nACGTTGCAACGT\n+\nFFFFFF:FFFFF\n"},
};

}  // namespace huff::test
