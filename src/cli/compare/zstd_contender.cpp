#include <zstd.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <new>
#include <string>
#include <vector>

#include "cli/compare/contender.hpp"
#include "cli/compare/timing.hpp"
#include "cli/errors.hpp"

namespace huff::cli {
namespace {

std::size_t checked(std::size_t code) {
  if (ZSTD_isError(code) != 0) throw Failure(std::string("zstd fails: ") + ZSTD_getErrorName(code));
  return code;
}

/// One frame with a checksum, as the zstd program writes it.
class ZstdContender final : public Contender {
 public:
  explicit ZstdContender(int level)
      : result_{"zstd-" + std::to_string(level), (level > 19 ? "zstd --ultra -" : "zstd -") + std::to_string(level),
                level >= 10} {
    if (!compressor_ || !decompressor_) throw std::bad_alloc();
    checked(ZSTD_CCtx_setParameter(compressor_.get(), ZSTD_c_compressionLevel, level));
    checked(ZSTD_CCtx_setParameter(compressor_.get(), ZSTD_c_checksumFlag, 1));
  }

  void add(Bytes piece, bool is_last) override {
    const bool is_whole = is_last && result_.compressed_bytes == 0;
    std::vector<std::uint8_t> packed(ZSTD_compressBound(piece.size()) + ZSTD_CStreamOutSize());
    std::size_t packed_size = 0;
    result_.compress_seconds += seconds_for(is_whole, [&] {
      ZSTD_inBuffer in{piece.data(), piece.size(), 0};
      ZSTD_outBuffer out{packed.data(), packed.size(), 0};
      // A piece is a whole number of zstd's blocks too, so flushing after it cuts none short.
      verify(checked(ZSTD_compressStream2(compressor_.get(), &out, &in, is_last ? ZSTD_e_end : ZSTD_e_flush)) == 0);
      packed_size = out.pos;
    });
    result_.compressed_bytes += packed_size;

    std::vector<std::uint8_t> restored(piece.size() + 1);
    result_.decompress_seconds += seconds_for(is_whole, [&] {
      ZSTD_inBuffer in{packed.data(), packed_size, 0};
      ZSTD_outBuffer out{restored.data(), restored.size(), 0};
      const bool has_ended = checked(ZSTD_decompressStream(decompressor_.get(), &out, &in)) == 0;
      verify(has_ended == is_last && in.pos == in.size && out.pos == piece.size());
    });
    verify(std::ranges::equal(Bytes(restored).first(piece.size()), piece));
    if (!is_last) return;
    compressor_.reset();  // The higher levels hold hundreds of megabytes.
    decompressor_.reset();
  }

  [[nodiscard]] Result result() const override { return result_; }

 private:
  void verify(bool holds) const {
    if (!holds) throw Failure(result_.command + " fails its round trip");
  }

  Result result_;
  std::unique_ptr<ZSTD_CCtx, decltype(&ZSTD_freeCCtx)> compressor_{ZSTD_createCCtx(), ZSTD_freeCCtx};
  std::unique_ptr<ZSTD_DCtx, decltype(&ZSTD_freeDCtx)> decompressor_{ZSTD_createDCtx(), ZSTD_freeDCtx};
};

}  // namespace

std::unique_ptr<Contender> zstd_contender(int level) { return std::make_unique<ZstdContender>(level); }

}  // namespace huff::cli
