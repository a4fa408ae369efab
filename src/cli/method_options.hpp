#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/arguments.hpp"
#include "huff/options.hpp"

namespace huff::cli {

/// --method, and the options of the methods.
class MethodOptions {
 public:
  /// A command that stands for a method takes only that one's options. The others take all, and --method.
  void declare(Arguments& arguments, std::optional<std::string_view> fixed_name = std::nullopt);

  /// Throws UsageError if an option was given that belongs to another method.
  [[nodiscard]] Method method(int level) const;

 private:
  std::string name_ = "auto";
  std::vector<std::string> given_;
  std::optional<int> order_;
  bool bits_ = false;
  BytePlanes planes_;
};

/// Whether --method takes it.
bool is_method_name(std::string_view word);

/// "1, 2, 4 or 8"
std::string width_choices();

}  // namespace huff::cli
