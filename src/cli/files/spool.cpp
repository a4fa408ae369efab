#include "cli/files/spool.hpp"

#include <cstddef>
#include <cstdint>

#include "cli/errors.hpp"
#include "cli/files/temporary_file.hpp"
#include "cli/system/streams.hpp"
#include "container/memory.hpp"
#include "platform/buffer.hpp"

namespace huff::cli {
namespace {

template <class Take>
void for_each_piece(Source& source, Take take) {
  platform::SparseBuffer<std::uint8_t> buffer;
  const MutableBytes piece = buffer.room(std::size_t{256} << 10);
  std::uint64_t done = 0;
  for (std::size_t count = 0; (count = source.read(done, piece)) > 0; done += count) take(piece.first(count));
}

}  // namespace

void Spool::spill() {
  try {
    if (!file_) file_.emplace(create_scratch_file());
  } catch (const Failure&) {
    if (!may_stay_in_memory_) throw;
    most_in_memory_ = SIZE_MAX;
    return;
  }
  file_->write(latest_);
  in_file_ += latest_.size();
  latest_.clear();
}

void Spool::write(Bytes bytes) {
  if (latest_.size() + bytes.size() > most_in_memory_) spill();
  latest_.insert(latest_.end(), bytes.begin(), bytes.end());
}

Source& Spool::unless_random_access(Source& source) {
  if (source.random_access_size() > 0) return source;
  for_each_piece(source, [&](Bytes piece) { write(piece); });
  return *this;
}

void Spool::print() {
  for_each_piece(*this, [](Bytes piece) { cli::print({reinterpret_cast<const char*>(piece.data()), piece.size()}); });
}

std::size_t Spool::read(std::uint64_t offset, MutableBytes buffer) {
  if (file_ && offset < in_file_) return file_->read_at(offset, buffer);
  return container::MemorySource(latest_).read(offset - in_file_, buffer);
}

}  // namespace huff::cli
