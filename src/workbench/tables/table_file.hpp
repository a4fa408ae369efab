#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "cli/arguments.hpp"
#include "cli/files/input_file.hpp"
#include "cli/messages.hpp"
#include "cli/report/text.hpp"
#include "cli/system/unicode.hpp"
#include "workbench/tables/bad_table.hpp"
#include "workbench/tables/encoding.hpp"

namespace huff::cli {

constexpr std::size_t kMaxTableBytes = std::size_t{64} << 20;

/// The options --table and --encoding.
class TableFile {
 public:
  explicit TableFile(Arguments& arguments) {
    arguments.option("--table", path_);
    arguments.option("--encoding", [this](const std::string& name) {
      // After a slash, iconv takes orders to drop or replace what it cannot read.
      if (name.empty() || name.find('/') != std::string::npos || !convert_to_utf8("", name)) {
        throw UsageError("there is no encoding " + excerpt(name) + "; iconv -l lists them");
      }
      encoding_ = name;
    });
  }

  /// Throws UsageError for an encoding without a table.
  [[nodiscard]] bool is_given() const {
    if (encoding_ && !path_) throw UsageError("--encoding goes with --table");
    return path_.has_value();
  }

  /// Gives its text to `read_table`, and reports the notes of what that returns. Throws Failure.
  template <class ReadTable>
  auto read(ReadTable read_table) const {
    const Operand file{path_.value_or("-")};
    try {
      const DecodedText decoded = decode_text(InputFile(file).read_whole(kMaxTableBytes), encoding_);
      if (decoded.note) log_note(file.name() + ": " + *decoded.note);
      auto table = read_table(decoded.text);
      for (const std::string& note : table.notes) log_note(file.name() + ": " + note);
      return table;
    } catch (const BadTable& bad) {
      throw Failure(file.name() + ": " + bad.located());
    }
  }

 private:
  std::optional<std::string> path_;
  std::optional<std::string> encoding_;
};

}  // namespace huff::cli
