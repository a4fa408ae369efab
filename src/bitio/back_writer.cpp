#include "bitio/back_writer.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <utility>

namespace huff::bitio {

void BackWriter::prepend(Bytes bytes) {
  std::ranges::copy(bytes, room(bytes.size()).begin());
  commit(bytes.size());
}

void BackWriter::prepend_varint(std::uint64_t value) {
  std::array<std::uint8_t, 10> field{};
  std::size_t size = 0;
  for (; value >= 0x80; value >>= 7) field[size++] = static_cast<std::uint8_t>(value | 0x80);
  field[size++] = static_cast<std::uint8_t>(value);
  prepend({field.data(), size});
}

void BackWriter::erase(std::size_t start, std::size_t end) {
  if (start == end) return;
  std::memmove(&storage_[free_ + end - start], storage_.data() + free_, size() - end);
  free_ += end - start;
}

void BackWriter::grow(std::size_t free) {
  const Bytes kept = written();
  platform::SparseBuffer<std::uint8_t> larger;
  storage_ = larger.room(2 * (free + kept.size()));
  free_ = storage_.size() - kept.size();
  std::ranges::copy(kept, storage_.subspan(free_).begin());
  buffer_ = std::move(larger);
}

}  // namespace huff::bitio
