#pragma once

#include <map>
#include <string>
#include <utility>

#include "cli/files/operands.hpp"
#include "cli/system/file_status.hpp"

namespace huff::cli {

/// The folder of --output-dir. A file that was named goes straight into it, and a tree keeps its shape there.
class OutputFolder {
 public:
  /// With `durable`, the folders that it makes are on the disk at once.
  OutputFolder(std::string path, bool durable) : path_(std::move(path)), durable_(durable) {}

  /// Makes the folders for the output of `input`, each with the rights of the one that it mirrors, and returns the
  /// path of `name` there. Throws Failure if an earlier input has been written to that file.
  [[nodiscard]] std::string prepare(const Operand& input, const std::string& name) const;

  void note_written(const Operand& input, const std::string& output);

  /// Whether this run has written it.
  [[nodiscard]] bool holds(const FileStatus& file) const { return file.id && sources_.contains(*file.id); }

 private:
  void make_folders_to(const std::string& path) const;
  void make_folder(const std::string& path, const std::string& mirrored) const;

  std::string path_;
  bool durable_;
  std::map<FileId, std::string> sources_;  ///< Not by name: a file system may ignore case.
};

}  // namespace huff::cli
