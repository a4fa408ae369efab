#include "cli/files/operands.hpp"

#include <algorithm>
#include <cstddef>
#include <functional>
#include <memory>
#include <new>
#include <optional>
#include <string>
#include <system_error>
#include <utility>
#include <vector>

#include "cli/messages.hpp"
#include "cli/system/file_system.hpp"
#include "cli/system/paths.hpp"
#include "huff/error.hpp"

namespace huff::cli {
namespace {

/// At its last name; but "." and ".." are no names, and so stand for what is in them.
std::size_t start_of_tree(const std::string& operand) {
  const std::string path = without_last_separators(operand);
  const std::string name = name_of(path);
  const bool is_a_name = !name.empty() && name != "." && name != "..";
  return is_a_name ? name_start(path) : joined(operand, "").size();
}

}  // namespace

Walker::Walker(const std::vector<std::string>& operands, const Walk& walk)
    : walk_(&walk), operands_(operands), is_stdin_due_(operands.empty()) {}

Walker Walker::silent_copy() const {
  Walker copy = *this;
  copy.is_silent_ = true;
  return copy;
}

void Walker::fail(const std::string& message) {
  if (!is_silent_) log_error(message);
  status_ = ExitStatus::failure;
}

void Walker::enter(const std::string& path) {
  std::error_code error;
  std::vector<Entry> entries;
  for (const FolderEntry& entry : list_folder(path, error))
    entries.push_back({joined(path, entry.name), entry.is_regular});
  if (error) fail(system_failure(path, "list", error).what());
  std::ranges::sort(entries, {}, &Entry::path);
  directories_.push_back({std::make_shared<const std::vector<Entry>>(std::move(entries))});
}

bool Walker::visit(const std::string& path, bool is_named) {
  std::error_code error;
  const std::optional<FileStatus> status = status_at(path, Links::do_not_follow, error);
  if (!status) {
    fail(system_failure(path, "open", error).what());
  } else if (status->type == FileType::directory) {
    enter(path);
  } else if (!status->is_regular() && is_named && !is_silent_ && !walk_->is_quiet) {
    log_warning(path + " is passed over: -r takes only directories and regular files, and follows no link");
  }
  return status && status->is_regular();
}

std::optional<Operand> Walker::next() {
  if (std::exchange(is_stdin_due_, false)) return Operand{"-"};
  const char* directory_hint = walk_->offered ? "; use -r for the files in it" : "";
  while (!directories_.empty() || !operands_.empty()) {
    if (directories_.empty()) {
      const std::string& path = operands_.front();
      operands_ = operands_.subspan(1);
      if (!walk_->recursive || path == "-") return Operand{path, false, directory_hint};
      tree_start_ = start_of_tree(path);
      if (visit(path, true) && walk_->wants(path)) return Operand{path, true, "", tree_start_};
    } else if (Directory& directory = directories_.back(); directory.visited < directory.entries->size()) {
      const Entry& entry = (*directory.entries)[directory.visited++];
      const bool is_regular = entry.is_regular || visit(entry.path, false);
      if (is_regular && walk_->wants(entry.path)) return Operand{entry.path, true, "", tree_start_};
    } else {
      directories_.pop_back();
    }
  }
  return std::nullopt;
}

ExitStatus Walker::for_each(const std::function<void(const Operand&)>& work) {
  while (const std::optional<Operand> operand = next()) {
    try {
      work(*operand);
    } catch (const Failure& failure) {
      fail(failure.what());
    } catch (const Error& error) {
      fail(operand->name() + ": " + error.what());
    } catch (const std::bad_alloc&) {
      fail(operand->name() + ": out of memory");
    }
  }
  return status_;
}

ExitStatus for_each_file(const std::vector<std::string>& operands, const Walk& walk,
                         const std::function<void(const Operand&)>& work) {
  return Walker(operands, walk).for_each(work);
}

}  // namespace huff::cli
