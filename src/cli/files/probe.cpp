#include "cli/files/probe.hpp"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/errors.hpp"
#include "cli/system/file_system.hpp"

namespace huff::cli {

bool file_exists(const std::string& path) { return status_at(path, Links::do_not_follow).has_value(); }

std::optional<FileStatus> regular_file_at(const std::string& path) {
  const std::optional<FileStatus> status = status_at(path, Links::follow);
  return status && status->is_regular() ? status : std::nullopt;
}

std::optional<std::vector<std::uint8_t>> start_of_file(const std::string& path, std::size_t count) try {
  const std::optional<FileStatus> status = regular_file_at(path);
  if (!status) return std::nullopt;
  std::vector<std::uint8_t> start(status->size > 0 ? count : 0);
  if (!start.empty()) start.resize(open_at_once(path).read_at(0, start));
  return start;
} catch (const Failure&) {
  return std::nullopt;
}

bool is_empty_or_starts_with(const std::string& path, std::string_view signature) {
  const std::optional<std::vector<std::uint8_t>> start = start_of_file(path, signature.size());
  return start && (start->empty() || std::string(start->begin(), start->end()) == signature);
}

}  // namespace huff::cli
