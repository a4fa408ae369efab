#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "cli/errors.hpp"

namespace huff::cli {

struct Operand {
  std::string path;
  bool from_walk = false;
  const char* directory_hint = "";  ///< What to suggest if it is a directory.
  std::size_t tree_start = 0;       ///< Where in the path of a walked file the name of its operand starts.

  [[nodiscard]] bool is_stdin() const { return path == "-"; }
  [[nodiscard]] std::string name() const { return is_stdin() ? "stdin" : path; }
};

/// How operands turn into files.
struct Walk {
  bool offered = false;  ///< Whether the command has -r at all.
  bool recursive = false;
  std::function<bool(const std::string& path)> wants;  ///< Which regular files -r takes.
  bool is_quiet = false;
};

/// The files that the operands stand for, one by one, or stdin if there are no operands. A directory is listed when it
/// is reached, and in full, so the files which the work then adds to it are not met. The arguments must outlive this.
class Walker {
 public:
  Walker(const std::vector<std::string>& operands, const Walk& walk);

  /// Reports what it cannot list on the way.
  std::optional<Operand> next();

  /// Calls `work` for each file that is left. A failure is reported and the others go on.
  ExitStatus for_each(const std::function<void(const Operand&)>& work);

  /// A cheap copy that goes on from here by itself, and reports nothing.
  [[nodiscard]] Walker silent_copy() const;

 private:
  struct Entry {
    std::string path;
    bool is_regular;
  };
  struct Directory {
    std::shared_ptr<const std::vector<Entry>> entries;
    std::size_t visited = 0;
  };

  /// Returns whether it is a regular file. If it is a directory, its entries come next.
  bool visit(const std::string& path, bool is_named);
  void enter(const std::string& path);
  void fail(const std::string& message);

  const Walk* walk_;
  std::span<const std::string> operands_;  ///< Those that are left.
  bool is_stdin_due_;
  std::vector<Directory> directories_;  ///< From the operand down to the one that is being visited.
  std::size_t tree_start_ = 0;
  bool is_silent_ = false;
  ExitStatus status_ = ExitStatus::success;
};

/// Walker::for_each, for all of the operands.
ExitStatus for_each_file(const std::vector<std::string>& operands, const Walk& walk,
                         const std::function<void(const Operand&)>& work);

}  // namespace huff::cli
