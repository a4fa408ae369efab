#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace CLI {  // NOLINT(readability-identifier-naming)
class App;
}

namespace huff::cli {

using Words = std::vector<std::string>;

/// Thrown once --help or --version has been answered.
struct Answered {};

/// The command line of one command. CLI11 parses the options, in this file alone since it is slow to compile.
/// Operands go past it, for it would read a file named [a,b] as a list.
///
/// `names` is a list such as "-c,--stdout". Options act in the order in which they were given, so the last one wins.
class Arguments {
 public:
  explicit Arguments(Words words);
  ~Arguments();

  void flag(const std::string& names, std::function<void()> action);
  void flag(const std::string& names, bool& given);
  void option(const std::string& names, std::function<void(const std::string&)> action);
  void option(const std::string& names, std::optional<std::string>& value);
  void number(const std::string& names, int& value, int min, int max);

  /// The place of the first operand among the words, unless it follows "--".
  [[nodiscard]] std::optional<std::size_t> first_operand() const;

  /// Acts on the options and returns the operands. Throws UsageError, or Answered after printing `help`.
  Words parse(const std::string& help);

 private:
  [[nodiscard]] bool has_levels() const;
  [[nodiscard]] bool is_option(const std::string& word) const;
  [[nodiscard]] bool wants_next_word(const std::string& word) const;

  Words words_;
  std::unique_ptr<CLI::App> app_;
};

/// A whole decimal number from `min` to `max`. Throws a UsageError that names `what` and the range.
int parse_number(const std::string& text, const std::string& what, int min, int max);

}  // namespace huff::cli
