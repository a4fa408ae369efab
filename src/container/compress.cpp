#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>

#include "choice/encoder.hpp"
#include "container/container.hpp"
#include "container/format.hpp"
#include "container/input.hpp"
#include "container/pipeline.hpp"
#include "models/levels.hpp"

namespace huff::container {
namespace {

class Compressor final : public Worker, private choice::Framing {
 public:
  Compressor(const kernels::Kernel& kernel, const Method& method, Input& input)
      : kernel_(kernel), input_(input), piece_size_(choice::piece_size(method)), encoder_(kernel, method, *this) {}

  // Every multiple of the piece size starts a piece, however a pipe cuts its reads and even after a flush. Salvage
  // relies on that to place a block whose neighbours are lost.
  Fetched fetch() override {
    position_ = input_.offset();
    claim_ = input_.claim_piece(piece_size_ - static_cast<std::size_t>(position_ % piece_size_), buffer_);
    if (claim_.bytes.empty()) return Fetched::nothing;
    return input_.known_ahead() > 0 ? Fetched::piece_and_more_follow : Fetched::piece;
  }

  Result process() override {
    input_.complete(claim_);
    out_.rewind(0);
    out_.room(claim_.bytes.size() * 5 / 4);  // Growing later would copy, and leave the old memory in the heap.
    encoder_.prepend(claim_.bytes, out_);
    return {out_.written()};
  }

 private:
  static_assert(BlockHeader::kSize == choice::kHeaderSize);

  void prepend_header(Bytes block, models::Number model, std::size_t payload_size,
                      bitio::BackWriter& out) const override {
    const std::uint64_t position = position_ + static_cast<std::uint64_t>(block.data() - claim_.bytes.data());
    out.prepend(BlockHeader{model, static_cast<std::uint32_t>(block.size()), static_cast<std::uint32_t>(payload_size),
                            block_checksum(kernel_, block, position)}
                    .store());
  }

  const kernels::Kernel& kernel_;
  Input& input_;
  std::size_t piece_size_;
  choice::Encoder encoder_;
  platform::Buffer<std::uint8_t> buffer_;
  bitio::BackWriter out_;
  Claim claim_;
  std::uint64_t position_ = 0;
};

/// Puts a frame around the blocks. It holds back the header, so input that cannot be read yields no output.
class FrameSink final : public Sink {
 public:
  explicit FrameSink(Sink& sink) : sink_(sink) {}

  void write(Bytes bytes) override {
    if (size_ == 0) {
      sink_.write(std::array{kMagic[0], kMagic[1], kMagic[2], kMagic[3], kVersion});
      size_ = kFrameHeaderSize;
    }
    sink_.write(bytes);
    size_ += bytes.size();
  }

  Totals finish(std::uint64_t total) {
    std::array<std::uint8_t, kEndMarkerSize> marker{kEndTag};
    store_le(&marker[1], total);
    write(marker);
    return {total, size_, 1};
  }

 private:
  Sink& sink_;
  std::uint64_t size_ = 0;
};

}  // namespace

MemoryNeed memory_to_compress(const Method& method) {
  const std::uint64_t piece = std::max(choice::piece_size(method), 2 * models::kLargestPart);
  const std::uint64_t resident = piece * (5 + 3 * piece / models::kLargestPart);  // Larger pieces have deeper searches.
  return {resident, 4 * resident};
}

Totals compress(const Engine& engine, const Method& method, Source& source, Sink& sink) {
  Input input(source);
  FrameSink frame(sink);
  run_pipeline([&] { return std::make_unique<Compressor>(*engine.kernel, method, input); }, engine.threads, source,
               frame);
  return frame.finish(input.offset());
}

}  // namespace huff::container
