#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

namespace huff::cli {

/// What is wrong with a table. The caller adds the name of the file.
class BadTable : public std::runtime_error {
 public:
  /// A `line` of 0 stands for the table as a whole.
  BadTable(std::size_t line, const std::string& cause) : std::runtime_error(cause), line_(line) {}

  /// "line 3: the weight '-1' is negative"
  [[nodiscard]] std::string located(const std::string& unit = "line") const {
    return line_ == 0 ? what() : unit + " " + std::to_string(line_) + ": " + what();
  }

 private:
  std::size_t line_;
};

}  // namespace huff::cli
