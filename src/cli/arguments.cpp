#include "cli/arguments.hpp"

#include <fmt/format.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <cctype>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

#include "cli/errors.hpp"
#include "cli/files/probe.hpp"
#include "cli/system/streams.hpp"
#include "huff/limits.hpp"

namespace huff::cli {
namespace {

bool is_digit(char character) { return character >= '0' && character <= '9'; }

/// In "--parity 10", the number is an operand. Going on with the usual value would hide the mistake.
void refuse_a_detached_number(const std::string& option, const std::string& next) {
  if (!next.empty() && std::ranges::all_of(next, is_digit) && !file_exists(next))
    throw Failure(fmt::format("{1} is not a file; did you mean '{0}={1}'?", option, next));
}

}  // namespace

Arguments::Arguments(Words words) : words_(std::move(words)), app_(std::make_unique<CLI::App>()) {
  app_->allow_extras();
}

Arguments::~Arguments() = default;

void Arguments::flag(const std::string& names, std::function<void()> action) {
  app_->add_flag_callback(names, std::move(action))->disable_flag_override()->trigger_on_parse();
}

void Arguments::flag(const std::string& names, bool& given) {
  flag(names, [&given] { given = true; });
}

void Arguments::option(const std::string& names, std::function<void(const std::string&)> action) {
  const auto on_value = [this, action = std::move(action)](const CLI::results_t& places) {
    action(values_.at(std::stoul(places.back())));
    return true;
  };
  app_->add_option(names, CLI::callback_t(on_value))->trigger_on_parse();
}

void Arguments::option(const std::string& names, std::optional<std::string>& value) {
  option(names, [&value](const std::string& text) { value = text; });
}

void Arguments::number(const std::string& names, int& value, int min, int max) {
  const std::string long_name = names.substr(names.find("--"));
  option(names, [=, &value](const std::string& text) { value = parse_number(text, long_name, min, max); });
}

void Arguments::optional_number(const std::string& name, int& value, int min, int max, int usual) {
  number(name, value, min, max);
  usual_values_[name] = std::to_string(usual);
}

bool Arguments::has_levels() const { return app_->get_option_no_throw(std::to_string(-kFastestLevel)) != nullptr; }

// Where digits are no options, a negative number or a word of Morse code is an operand.
bool Arguments::is_option(const std::string& word) const {
  if (word.size() < 2 || word[0] != '-') return false;
  const std::size_t name = word.find_first_not_of('-');
  return has_levels() || word == "--" ||
         (name != std::string::npos && std::isalpha(static_cast<unsigned char>(word[name])) != 0);
}

Arguments::OptionWord Arguments::take_apart(const std::string& word) const {
  if (const auto usual = usual_values_.find(word); usual != usual_values_.end()) return {word, true, usual->second};
  const bool is_long = word.starts_with("--");
  // A long name ends at "=". In a bundle, each letter is a name.
  for (std::size_t end = is_long ? std::min(word.find('='), word.size()) : 2; end <= word.size(); ++end) {
    const CLI::Option* option =
        app_->get_option_no_throw(is_long ? word.substr(0, end) : std::string{'-', word[end - 1]});
    if (option != nullptr && option->get_items_expected_min() > 0) {
      if (end == word.size()) return {word, true};
      return {word.substr(0, end), true, word.substr(is_long ? end + 1 : end)};
    }
    if (option == nullptr || is_long) break;
  }
  return {word};
}

void Arguments::check_form(const std::string& word, const OptionWord& option) const {
  const auto no_such_level = [](const std::string& level) {
    return UsageError(fmt::format("levels go from -{} to -{}, not to {}", kFastestLevel, kBestLevel, level));
  };
  if (word.starts_with("--")) {
    const std::size_t equals = word.find('=');
    if (equals == std::string::npos) return;
    const std::string name = word.substr(0, equals);
    const CLI::Option* flag = option.takes_value ? nullptr : app_->get_option_no_throw(name);
    if (flag != nullptr && word != name + "=true") {
      const bool is_level = !flag->get_snames().empty() && is_digit(flag->get_snames()[0][0]);
      throw is_level ? no_such_level(word) : UsageError(name + " takes no value");
    }
    if (equals == word.size() - 1) throw UsageError(word + " needs a value");
    return;
  }
  // As a bundle, zstd's -12 or -c12 would quietly mean level 2.
  const std::string& names = option.names;
  const auto number = std::ranges::adjacent_find(names, [](char a, char b) { return is_digit(a) && is_digit(b); });
  if (number != names.end() && has_levels()) {
    throw no_such_level('-' + std::string(number, std::find_if_not(number, names.end(), is_digit)));
  }
  // CLI11 would take the rest of the bundle for a long option, and find a value for it.
  if (names.find('-', 1) != std::string::npos) throw UsageError("unknown option " + word);
}

std::optional<std::size_t> Arguments::first_operand() const {
  for (std::size_t i = 0; i < words_.size() && words_[i] != "--"; ++i) {
    if (!is_option(words_[i])) return i;
    if (take_apart(words_[i]).wants_next_word()) ++i;
  }
  return std::nullopt;
}

Words Arguments::parse(const std::string& help) {
  Words options;
  Words operands;
  bool options_ended = false;
  for (std::size_t i = 0; i < words_.size(); ++i) {
    const std::string& word = words_[i];
    if (options_ended || !is_option(word)) {
      operands.push_back(word);
    } else if (word == "--") {
      options_ended = true;
    } else {
      const OptionWord option = take_apart(word);
      check_form(word, option);
      if (i + 1 < words_.size() && usual_values_.contains(word)) refuse_a_detached_number(word, words_[i + 1]);
      options.push_back(option.names);
      if (!option.takes_value) continue;
      if (option.wants_next_word() && ++i == words_.size()) throw UsageError(word + " needs a value");
      options.push_back(std::to_string(values_.size()));
      values_.push_back(option.value.value_or(words_[i]));
    }
  }

  try {
    app_->parse(Words(options.rbegin(), options.rend()));
  } catch (const CLI::CallForHelp&) {
    print(help);
    throw Answered{};
  } catch (const CLI::ParseError& error) {
    throw UsageError(error.what());
  }
  if (const Words unknown = app_->remaining(); !unknown.empty()) throw UsageError("unknown option " + unknown.front());
  return operands;
}

int parse_number(const std::string& text, const std::string& what, int min, int max) {
  int value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc{} || end != text.data() + text.size() || value < min || value > max) {
    throw UsageError(what + " must be a whole number from " + std::to_string(min) + " to " + std::to_string(max) +
                     ", not '" + text + "'");
  }
  return value;
}

std::uint64_t parse_size(const std::string& text, const std::string& what) {
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  const std::string_view unit(end);
  const std::size_t letter = unit.empty() ? std::string_view::npos : std::string_view("KkMmGgTt").find(unit[0]);
  const std::size_t shift = letter == std::string_view::npos ? 0 : 10 * (letter / 2 + 1);
  const bool has_unit = shift > 0 && (unit.size() == 1 || unit.substr(1) == "iB");
  if (error != std::errc{} || !(unit.empty() || has_unit) || value > UINT64_MAX >> shift) {
    throw UsageError(what + " must be a number of bytes such as 4096, 4K, 10M or 2G, not '" + text + "'");
  }
  return value << shift;
}

}  // namespace huff::cli
