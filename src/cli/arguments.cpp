#include "cli/arguments.hpp"

#include <fmt/format.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <charconv>

#include "cli/errors.hpp"
#include "cli/system/streams.hpp"
#include "huff/limits.hpp"

namespace huff::cli {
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
  const auto on_value = [action = std::move(action)](const CLI::results_t& values) {
    action(values.back());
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

bool Arguments::has_levels() const { return app_->get_option_no_throw(std::to_string(-kFastestLevel)) != nullptr; }

// Where digits are no options, a negative number or a word of Morse code is an operand.
bool Arguments::is_option(const std::string& word) const {
  if (word.size() < 2 || word[0] != '-') return false;
  const std::size_t name = word.find_first_not_of('-');
  return has_levels() || word == "--" ||
         (name != std::string::npos && std::isalpha(static_cast<unsigned char>(word[name])) != 0);
}

bool Arguments::wants_next_word(const std::string& word) const {
  const auto takes_value = [&](const std::string& name) {
    const CLI::Option* option = app_->get_option_no_throw(name);
    return option != nullptr && option->get_items_expected_min() > 0;
  };
  if (word.starts_with("--")) return takes_value(word);
  for (std::size_t i = 1; i < word.size(); ++i) {
    if (takes_value({'-', word[i]})) return i + 1 == word.size();
  }
  return false;
}

std::optional<std::size_t> Arguments::first_operand() const {
  for (std::size_t i = 0; i < words_.size() && words_[i] != "--"; ++i) {
    if (!is_option(words_[i])) return i;
    if (wants_next_word(words_[i])) ++i;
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
      options.push_back(word);
      if (word.starts_with("--") && word.find('=') == word.size() - 1) throw UsageError(word + " needs a value");
      // As a bundle, zstd's -12 would quietly mean level 2.
      if (word.find_first_not_of("0123456789", 1) > 2 && word.size() > 2 && has_levels()) {
        throw UsageError(fmt::format("levels go from -{} to -{}, not to {}", kFastestLevel, kBestLevel, word));
      }
      if (!wants_next_word(word)) continue;
      if (++i == words_.size()) throw UsageError(word + " needs a value");
      options.push_back(words_[i]);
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

}  // namespace huff::cli
