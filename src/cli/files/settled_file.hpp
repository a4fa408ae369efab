#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include "cli/errors.hpp"
#include "cli/system/file_system.hpp"
#include "container/io.hpp"

namespace huff::cli {

/// A regular file that is expected to be as `status` describes it. Opening it waits for nothing, and throws Failure if
/// it is not so.
class SettledFile final : public Source {
 public:
  SettledFile(const std::string& path, const FileStatus& status) : file_(open_at_once(path)), size_(status.size) {
    if (!is_unchanged(status, file_.status())) throw Failure(path + " has changed");
  }

  std::size_t read(std::uint64_t offset, MutableBytes buffer) override { return file_.read_at(offset, buffer); }
  [[nodiscard]] std::uint64_t random_access_size() const override { return size_; }

 private:
  Descriptor file_;
  std::uint64_t size_;
};

}  // namespace huff::cli
