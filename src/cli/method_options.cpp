#include "cli/method_options.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "cli/errors.hpp"
#include "huff/limits.hpp"

namespace huff::cli {
namespace {

constexpr std::array<std::string_view, 9> kNames{"auto",  "lz",    "columns", "bwt",   "predict",
                                                 "bytes", "block", "rle",     "planes"};

bool takes(std::string_view method, std::string_view option) {
  if (option == "--order") return method == "block" || method == "rle";
  return method == (option == "--bits" ? "rle" : "planes");
}

template <class Choices>
std::string one_of(const Choices& choices) {
  return fmt::format("{} or {}", fmt::join(choices.begin(), choices.end() - 1, ", "), choices.back());
}

int parse_width(const std::string& text) {
  for (const int width : kElementWidths) {
    if (text == std::to_string(width)) return width;
  }
  throw UsageError("--width must be " + width_choices() + ", not '" + text + "'");
}

}  // namespace

bool is_method_name(std::string_view word) { return std::ranges::count(kNames, word) > 0; }

std::string width_choices() { return one_of(kElementWidths); }

void MethodOptions::declare(Arguments& arguments, std::optional<std::string_view> fixed_name) {
  if (fixed_name) {
    name_ = *fixed_name;
  } else {
    arguments.option("--method", [this](const std::string& name) {
      if (!is_method_name(name)) throw UsageError("--method must be " + one_of(kNames) + ", not '" + name + "'");
      name_ = name;
    });
  }
  const auto option = [&](const char* name, auto action) {
    if (fixed_name && !takes(name_, name)) return;
    arguments.option(name, [this, name, action](const std::string& text) {
      given_.emplace_back(name);
      action(text);
    });
  };
  const auto flag = [&](const char* name, bool& value) {
    if (fixed_name && !takes(name_, name)) return;
    arguments.flag(name, [this, name, &value] {
      given_.emplace_back(name);
      value = true;
    });
  };
  option("--order", [this](const std::string& text) { order_ = parse_number(text, "--order", 1, kMaxOrder); });
  option("--width", [this](const std::string& text) { planes_.width = parse_width(text); });
  flag("--bits", bits_);
  flag("--float", planes_.floating);
  flag("--delta", planes_.delta);
  flag("--big-endian", planes_.big_endian);
}

Method MethodOptions::method(int level) const {
  for (const std::string& option : given_) {
    if (takes(name_, option)) continue;
    const auto* owner = std::ranges::find_if(kNames, [&](std::string_view name) { return takes(name, option); });
    throw UsageError(fmt::format("{} goes with --method {}", option, *owner));
  }
  if (name_ == "lz") return LempelZiv{level};
  if (name_ == "columns") return Columns{level};
  if (name_ == "bwt") return BlockSorting{level};
  if (name_ == "predict") return Prediction{level};
  if (name_ == "bytes") return PlainBytes{};
  if (name_ == "block") return BlockSymbols{order_.value_or(BlockSymbols{}.order)};
  if (name_ == "rle") return RunLengths{order_.value_or(RunLengths{}.order), bits_};
  if (name_ == "planes") return planes_;
  return Automatic{level};
}

}  // namespace huff::cli
