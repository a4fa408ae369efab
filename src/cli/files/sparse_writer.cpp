#include "cli/files/sparse_writer.hpp"

#include <algorithm>
#include <cstddef>
#include <cstring>

namespace huff::cli {
namespace {

/// A hole costs two system calls and an extent, so a shorter one would not pay.
constexpr std::size_t kShortestHole = std::size_t{16} << 10;

bool is_all_zero(Bytes bytes) {
  return bytes[0] == 0 && std::memcmp(bytes.data(), bytes.data() + 1, bytes.size() - 1) == 0;
}

}  // namespace

void SparseWriter::write(Bytes bytes) {
  for (std::size_t data = 0; data < bytes.size();) {
    const std::size_t to_boundary = kShortestHole - static_cast<std::size_t>((size_ + data) % kShortestHole);
    const Bytes chunk = bytes.subspan(data, std::min(to_boundary, bytes.size() - data));
    if (is_all_zero(chunk)) {
      write_data(bytes.first(data));
      size_ += chunk.size();
      bytes = bytes.subspan(data + chunk.size());
      data = 0;
    } else {
      data += chunk.size();
    }
  }
  write_data(bytes);
}

void SparseWriter::write_data(Bytes bytes) {
  if (bytes.empty()) return;
  if (written_to_ < size_) file_.skip_to(size_);
  file_.write(bytes);
  written_to_ = size_ += bytes.size();
}

void SparseWriter::finish() const {
  if (written_to_ == size_) return;
  file_.skip_to(size_);
  file_.resize(size_);
}

}  // namespace huff::cli
