#pragma once

#include <fcntl.h>

#include <cstddef>
#include <cstdint>
#include <string>

#include "cli/errors.hpp"
#include "cli/system/descriptor.hpp"
#include "container/io.hpp"

namespace huff::cli {

/// A regular file that is expected to be as `status` describes it. Opening it waits for nothing, and throws Failure if
/// it is not so.
class SettledFile final : public Source {
 public:
  SettledFile(const std::string& path, const FileStatus& status)
      : file_(open(path.c_str(), O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC), path),
        size_(static_cast<std::uint64_t>(status.st_size)) {
    if (!is_unchanged(status, file_.status())) throw Failure(path + " has changed");
  }

  std::size_t read(std::uint64_t offset, MutableBytes buffer) override { return file_.read_at(offset, buffer); }
  [[nodiscard]] std::uint64_t random_access_size() const override { return size_; }

 private:
  Descriptor file_;
  std::uint64_t size_;
};

}  // namespace huff::cli
