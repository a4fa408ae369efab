#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>

#include "codecs.hpp"

#ifdef HUFF_HAVE_HUFF0

#include <algorithm>
#include <array>

// NOLINTBEGIN(readability-identifier-naming): zstd's names, from its private header huf.h.
extern "C" {
std::size_t HUF_compress4X_repeat(void* out, std::size_t capacity, const void* in, std::size_t size,
                                  unsigned max_symbol, unsigned table_log, void* workspace, std::size_t workspace_size,
                                  void* previous_table, int* repeat, int flags);
std::size_t HUF_decompress4X_hufOnly_wksp(std::uint32_t* table, void* out, std::size_t size, const void* in,
                                          std::size_t coded_size, void* workspace, std::size_t workspace_size,
                                          int flags);
}
// NOLINTEND(readability-identifier-naming)

namespace huff::bench {
namespace {

/// Huff0 as zstd runs it: its largest blocks, 11-bit codes, four streams, and the BMI2 assembly loop where possible.
class Huff0 final : public Codec {
 public:
  [[nodiscard]] std::string name() const override { return "Huff0"; }
  [[nodiscard]] std::size_t block_size() const override { return kBlockSize; }

  Bytes encode(Bytes block) override {
    const std::size_t size = HUF_compress4X_repeat(out_.data(), out_.size(), block.data(), block.size(), 255, 11,
                                                   workspace_.data(), sizeof workspace_, nullptr, nullptr, flags());
    return size == 0 || size >= block.size() ? block : Bytes(out_).first(size);
  }

  void decode(Bytes coded, MutableBytes block) override {
    if (coded.size() == block.size()) {
      std::ranges::copy(coded, block.begin());
    } else if (coded.size() == 1) {
      std::ranges::fill(block, coded[0]);
    } else {
      table_[0] = kTableLog * 0x01000001;  // The table's header states its capacity.
      HUF_decompress4X_hufOnly_wksp(table_.data(), block.data(), block.size(), coded.data(), coded.size(),
                                    workspace_.data(), sizeof workspace_, flags());
    }
  }

 private:
  static constexpr std::size_t kBlockSize = 1 << 17;
  static constexpr std::uint32_t kTableLog = 12;

  static int flags() {
#ifdef __x86_64__
    return __builtin_cpu_supports("bmi2") ? 1 : 0;
#else
    return 0;
#endif
  }

  std::array<std::uint8_t, 2 * kBlockSize> out_{};
  std::array<std::uint64_t, 4096> workspace_{};
  std::array<std::uint32_t, 1 + (1 << kTableLog)> table_{};
};

}  // namespace

std::unique_ptr<Codec> make_huff0() { return std::make_unique<Huff0>(); }

}  // namespace huff::bench

#else

std::unique_ptr<huff::bench::Codec> huff::bench::make_huff0() { return nullptr; }

#endif
