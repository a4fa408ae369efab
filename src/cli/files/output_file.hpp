#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "cli/files/input_file.hpp"
#include "cli/files/probe.hpp"
#include "cli/files/sparse_writer.hpp"
#include "cli/files/temporary_file.hpp"

namespace huff::cli {

/// Where output goes: a descriptor, device or FIFO written in place, or a regular file that appears only on `commit`.
class OutputFile final : public Sink {
 public:
  struct Target {
    std::string path;           ///< "-" is stdout.
    bool named_by_user = true;  ///< Only then may it be a device or a FIFO, or lead through a symbolic link.
    bool force = false;
    bool sparse = false;    ///< Whether a file that is created may have holes.
    bool nameless = false;  ///< Whether a new file may have no name until `commit`, which then must not be durable.
    std::span<const NeededFile> needed{};
  };

  /// `first_input`, if given, is checked before anything is opened.
  explicit OutputFile(const Target& target, const InputFile* first_input = nullptr);

  [[nodiscard]] const std::string& name() const { return file().name(); }
  [[nodiscard]] bool is_terminal() const { return in_place_ && in_place_->is_terminal(); }
  [[nodiscard]] bool is_regular_file() const { return temporary_.has_value(); }
  [[nodiscard]] bool replaces_a_file() const { return is_regular_file() && existing_.has_value(); }
  [[nodiscard]] std::uint64_t size() const { return size_; }

  /// Whether `status` is the unfinished output itself, as a walk through its folder finds it.
  [[nodiscard]] bool is_temporary(const FileStatus& status) const;

  [[nodiscard]] bool would_overwrite(const InputFile& input) const;

  /// Throws if `input` is the output. Otherwise the output will be no more widely readable than it.
  void accept(const InputFile& input);

  void write(Bytes bytes) override;

  /// Completes the output. If it came from one regular file, it gets that file's owner, mode and times.
  /// With `durable`, it is on the disk, under its name, when this returns.
  void commit(bool durable);

 private:
  /// A file up to this size gets its header, blocks and end marker in one system call.
  static constexpr std::uint64_t kLargestGathered = 16 << 10;

  [[nodiscard]] const Descriptor& file() const { return temporary_ ? temporary_->file() : *in_place_; }
  void open_path(const Target& target, const InputFile* first_input);
  void open_device(const Target& target, FileType type);  ///< Or a FIFO.
  void refuse_if_output(const InputFile& input, const std::string& name) const;
  void refuse_if_needed(const std::string& name) const;
  [[nodiscard]] Access access() const;
  void set_attributes(const Descriptor& file) const;
  void write_gathered();
  void copy_contents(const Descriptor& from, const Descriptor& to) const;
  void copy_to_named_temporary();
  void copy_into_place();

  bool force_;
  std::span<const NeededFile> needed_;
  std::optional<FileStatus> existing_;
  std::optional<Descriptor> in_place_;
  std::unique_ptr<Sink> pipe_;  ///< If `in_place_` is one, and the system has a faster way to fill it.
  std::optional<TemporaryFile> temporary_;
  std::optional<SparseWriter> sparse_;
  std::vector<std::uint8_t> gathered_;  ///< The start of `temporary_`, not yet written.
  std::uint64_t size_ = 0;
  std::size_t input_count_ = 0;
  std::optional<FileStatus> origin_;  ///< If all came from one regular file.
  std::optional<Access> limit_;       ///< What the inputs that have names allow.
};

}  // namespace huff::cli
