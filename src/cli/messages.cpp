#include "cli/messages.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/ansicolor_sink.h>

#include <memory>
#include <string_view>

#include "cli/report/text.hpp"
#include "cli/system/environment.hpp"
#include "cli/system/streams.hpp"

namespace huff::cli {
namespace {

void log(spdlog::level::level_enum level, std::string_view message) {
  // Made on first use: a quiet run pays nothing for it.
  static spdlog::logger logger = [] {
    const bool colour = is_terminal(Stream::error) && environment("NO_COLOR").empty() && environment("TERM") != "dumb";
    spdlog::logger made("huff", std::make_shared<spdlog::sinks::ansicolor_stderr_sink_mt>(
                                    colour ? spdlog::color_mode::always : spdlog::color_mode::never));
    made.set_pattern("%^%n:%$ %v");
    return made;
  }();
  logger.log(level, spdlog::string_view_t(printable(message)));
}

}  // namespace

void log_error(std::string_view message) { log(spdlog::level::err, message); }
void log_warning(std::string_view message) { log(spdlog::level::warn, message); }
void log_note(std::string_view message) { log(spdlog::level::info, message); }

}  // namespace huff::cli
