#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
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
/// It sees no operand, and of a value only its place in `values_`: depending on its version, it would read [a,b] as a
/// list, {} as nothing, and [[aabb]] as [ab].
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

  /// An option with a long name whose value may be left out. It can only be given after "=".
  void optional_number(const std::string& name, int& value, int min, int max, int usual);
  void number(const std::string& names, int& value, int min, int max);

  /// The place of the first operand among the words, unless it follows "--".
  [[nodiscard]] std::optional<std::size_t> first_operand() const;

  /// Acts on the options and returns the operands. Throws UsageError, or Answered after printing `help`.
  Words parse(const std::string& help);

 private:
  /// "-ko", "-koFILE" or "--output=FILE".
  struct OptionWord {
    std::string names;
    bool takes_value = false;
    std::optional<std::string> value = std::nullopt;

    [[nodiscard]] bool wants_next_word() const { return takes_value && !value; }
  };

  [[nodiscard]] bool has_levels() const;
  [[nodiscard]] bool is_option(const std::string& word) const;
  [[nodiscard]] OptionWord take_apart(const std::string& word) const;
  void check_form(const std::string& word, const OptionWord& option) const;

  Words words_;
  Words values_;
  std::map<std::string, std::string> usual_values_;
  std::unique_ptr<CLI::App> app_;
};

/// A whole decimal number from `min` to `max`. Throws a UsageError that names `what` and the range.
int parse_number(const std::string& text, const std::string& what, int min, int max);

/// A number of bytes, with K, M, G or T for powers of 1,024, also as KiB and so on. Throws a UsageError that names
/// `what`.
std::uint64_t parse_size(const std::string& text, const std::string& what);

}  // namespace huff::cli
