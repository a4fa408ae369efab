#include "cli/files/operands.hpp"

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <functional>
#include <new>
#include <string>
#include <system_error>
#include <vector>

#include "cli/messages.hpp"
#include "huff/error.hpp"

namespace huff::cli {
namespace {

namespace fs = std::filesystem;

/// At its last name; but "." and ".." are no names, and so stand for what is in them.
std::size_t start_of_tree(const std::string& operand) {
  const std::string path = operand.substr(0, operand.find_last_not_of('/') + 1);
  const std::size_t start = path.rfind('/') + 1;
  const std::string name = path.substr(start);
  return name.empty() || name == "." || name == ".." ? operand.size() + (operand.ends_with('/') ? 0 : 1) : start;
}

class Walker {
 public:
  Walker(const Walk& walk, const std::function<void(const Operand&)>& work) : walk_(walk), work_(work) {}

  void visit_operand(const std::string& path) {
    if (walk_.recursive && path != "-") {
      tree_start_ = start_of_tree(path);
      visit_tree(path, true);
    } else {
      visit_file({path, false, walk_.offered ? "; use -r for the files in it" : ""});
    }
  }

  [[nodiscard]] ExitStatus status() const { return status_; }

 private:
  void fail(const std::string& message) {
    log_error(message);
    status_ = ExitStatus::failure;
  }

  void visit_file(const Operand& operand) {
    try {
      work_(operand);
    } catch (const Failure& failure) {
      fail(failure.what());
    } catch (const Error& error) {
      fail(operand.name() + ": " + error.what());
    } catch (const std::bad_alloc&) {
      fail(operand.name() + ": out of memory");
    }
  }

  void visit_tree(const std::string& path, bool is_named) {  // NOLINT(misc-no-recursion): as deep as a path is long.
    std::error_code error;
    const fs::file_type type = fs::symlink_status(path, error).type();
    if (error) {
      fail(system_failure(path, "open", error.value()).what());
    } else if (type == fs::file_type::regular) {
      if (walk_.wants(path)) visit_file({path, true, "", tree_start_});
    } else if (type == fs::file_type::directory) {
      // Listed in full first, so that the files which the work adds are not met.
      std::vector<std::string> entries;
      for (fs::directory_iterator entry(path, error); !error && entry != fs::end(entry); entry.increment(error)) {
        entries.push_back(entry->path());
      }
      if (error) fail(system_failure(path, "list", error.value()).what());
      std::ranges::sort(entries);
      for (const std::string& entry : entries) visit_tree(entry, false);
    } else if (is_named) {
      log_warning(path + " is passed over: -r takes only directories and regular files, and follows no link");
    }
  }

  const Walk& walk_;
  const std::function<void(const Operand&)>& work_;
  std::size_t tree_start_ = 0;
  ExitStatus status_ = ExitStatus::success;
};

}  // namespace

ExitStatus for_each_file(const std::vector<std::string>& operands, const Walk& walk,
                         const std::function<void(const Operand&)>& work) {
  Walker walker(walk, work);
  if (operands.empty()) walker.visit_operand("-");
  for (const std::string& path : operands) walker.visit_operand(path);
  return walker.status();
}

}  // namespace huff::cli
