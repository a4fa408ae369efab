#include "cli/messages.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/base_sink.h>

#include <memory>
#include <mutex>
#include <string>
#include <string_view>

#include "cli/report/text.hpp"
#include "cli/system/environment.hpp"
#include "cli/system/streams.hpp"

namespace huff::cli {
namespace {

/// spdlog's own sinks write through the C library, which on Windows garbles UTF-8 and changes line ends.
class StderrSink final : public spdlog::sinks::base_sink<std::mutex> {
  void sink_it_(const spdlog::details::log_msg& message) override {
    std::string start = "huff:";
    if (is_coloured_) start = colour_of(message.level) + start + "\033[m";
    print_to_stderr(start + ' ' + std::string(message.payload.begin(), message.payload.end()) + '\n');
  }

  void flush_() override {}

  /// Bold red, bold yellow, or green.
  static const char* colour_of(spdlog::level::level_enum level) {
    if (level == spdlog::level::err) return "\033[31m\033[1m";
    return level == spdlog::level::warn ? "\033[33m\033[1m" : "\033[32m";
  }

  bool is_coloured_ = environment("NO_COLOR").empty() && takes_colours(Stream::error);
};

void log(spdlog::level::level_enum level, std::string_view message) {
  static spdlog::logger logger("huff",
                               std::make_shared<StderrSink>());  // Made on first use, so a quiet run pays nothing.
  logger.log(level, spdlog::string_view_t(printable(message)));
}

}  // namespace

void log_error(std::string_view message) { log(spdlog::level::err, message); }
void log_warning(std::string_view message) { log(spdlog::level::warn, message); }
void log_note(std::string_view message) { log(spdlog::level::info, message); }

}  // namespace huff::cli
