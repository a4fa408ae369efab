#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "cli/compare/contender.hpp"
#include "cli/compare/timing.hpp"
#include "cli/errors.hpp"
#include "container/compressor.hpp"
#include "container/decompressor.hpp"
#include "container/format.hpp"
#include "container/memory.hpp"
#include "models/list.hpp"

namespace huff::cli {
namespace {

/// The memory for a round trip, kept from one to the next as zstd's is. All contenders share it, since they take turns.
struct Bench {
  explicit Bench(const kernels::Kernel& used) : kernel(used), compressor({&used}, {}), decompressor({&used}) {}

  void compress(const Method& method, Bytes piece) {
    container::MemorySource source(piece);
    file.bytes.clear();
    compressor.reset({&kernel}, {method});
    compressor.compress(source, file);
  }

  /// Restores the `size` bytes that were compressed last.
  void decompress(std::size_t size, coder::Audit* audit) {
    container::MemorySource source(file.bytes);
    restored.bytes.resize(size);
    decompressor.reset({&kernel, 1, audit}, {});
    restored.bytes.resize(static_cast<std::size_t>(decompressor.decompress_in_place(source, restored.bytes).bytes));
  }

  const kernels::Kernel& kernel;
  container::Compressor compressor;
  container::Decompressor decompressor;
  container::MemorySink file;
  container::MemorySink restored;
};

bool is_slow(const Method& method) {
  const auto* automatic = std::get_if<Automatic>(&method);
  return automatic != nullptr && automatic->level == kBestLevel;
}

/// A frame that is written and read as its pieces come. It is read twice, once for the time and once for the audit.
struct Frame {
  Frame(const kernels::Kernel& kernel, const Method& method, coder::Audit& audit)
      : compressor({&kernel}, {method}), timed({&kernel}), audited({&kernel, 1, &audit}) {}

  container::Compressor compressor;
  container::Decompressor timed;
  container::Decompressor audited;
};

/// Far copies need the bytes of earlier pieces, so the compressor must take a copy of each.
class PassingSource final : public Source {
 public:
  explicit PassingSource(Bytes bytes) : memory_(bytes) {}

  std::size_t read(std::uint64_t offset, MutableBytes buffer) override { return memory_.read(offset, buffer); }
  [[nodiscard]] std::uint64_t random_access_size() const override { return memory_.random_access_size(); }

 private:
  container::MemorySource memory_;
};

class HuffContender final : public Contender {
 public:
  HuffContender(std::shared_ptr<Bench> bench, std::string name, std::string command, const Method& method)
      : bench_(std::move(bench)),
        method_(method),
        result_{std::move(name), std::move(command), is_slow(method), kFrameSize} {}

  // Without far copies, the blocks of the pieces' frames are those that one frame of it all would hold.
  void add(Bytes piece, bool is_last) override {
    if (frame_ || (!is_last && container::Settings{method_}.takes_far_copies())) {
      add_to_frame(piece);
    } else {
      result_.compress_seconds += seconds_for(true, [&] { bench_->compress(method_, piece); });
      result_.compressed_bytes += bench_->file.bytes.size() - kFrameSize;
      bench_->restored.bytes.clear();  // Otherwise it still holds the piece, from the contender before.
      bench_->decompress(piece.size(), &bookkeeper_);
      result_.decompress_seconds += seconds_for(true, [&] { bench_->decompress(piece.size(), nullptr); });
    }
    if (!std::ranges::equal(bench_->restored.bytes, piece)) throw Failure(result_.command + " fails its round trip");
  }

  [[nodiscard]] Result result() const override {
    Result result = result_;
    result.ledger = bookkeeper_.ledger(result.compressed_bytes);
    return result;
  }

 private:
  static constexpr std::size_t kFrameSize = container::kFrameHeaderSize + container::kEndMarkerSize;

  void add_to_frame(Bytes piece) {
    if (!frame_) {
      frame_.emplace(bench_->kernel, method_, bookkeeper_);
      result_.compressed_bytes -= container::kFrameHeaderSize;  // It comes with the first blocks.
    }
    PassingSource source(piece);
    std::vector<std::uint8_t>& blocks = bench_->file.bytes;
    blocks.clear();
    result_.compress_seconds += seconds_for(
        false, [&] { frame_->compressor.write(source, bench_->file, container::Compressor::FlushMode::flush); });
    result_.compressed_bytes += blocks.size();
    NullSink discard;
    frame_->audited.decompress_some(blocks, UINT64_MAX, discard);
    bench_->restored.bytes.clear();
    result_.decompress_seconds +=
        seconds_for(false, [&] { frame_->timed.decompress_some(blocks, UINT64_MAX, bench_->restored); });
  }

  std::shared_ptr<Bench> bench_;
  Method method_;
  Result result_;
  analysis::Bookkeeper bookkeeper_;
  std::optional<Frame> frame_;
};

/// The setting that does best on a few stretches of `piece`. Each later one must save a little.
const models::Setting& best_setting(Bench& bench, std::span<const models::Setting> settings, Bytes piece) {
  constexpr std::size_t kStretch = 256 << 10;
  const std::size_t stride = std::max(kStretch, piece.size() / 4);
  const models::Setting* best = &settings.front();
  if (settings.size() == 1) return *best;
  std::size_t least = SIZE_MAX;
  for (const models::Setting& setting : settings) {
    std::size_t size = 0;
    for (std::size_t start = 0; start < piece.size(); start += stride) {
      bench.compress(setting.method, piece.subspan(start, std::min(kStretch, piece.size() - start)));
      size += bench.file.bytes.size();
    }
    if (size >= least - least / 1000) continue;
    least = size;
    best = &setting;
  }
  return *best;
}

}  // namespace

std::vector<std::unique_ptr<Contender>> huff_contenders(const kernels::Kernel& kernel, Bytes first_piece) {
  const auto bench = std::make_shared<Bench>(kernel);
  std::vector<std::unique_ptr<Contender>> all;
  const auto add = [&](std::string name, std::string command, const Method& method) {
    all.push_back(std::make_unique<HuffContender>(bench, std::move(name), std::move(command), method));
  };
  add("default", "huff", Automatic{});
  add("fast", fmt::format("huff -{}", kFastestLevel), Automatic{kFastestLevel});
  add("best", fmt::format("huff -{}", kBestLevel), Automatic{kBestLevel});

  std::vector<models::Setting> settings = models::all_settings();
  std::erase_if(settings, [](const models::Setting& setting) { return setting.row.empty(); });
  for (auto row = settings.begin(); row != settings.end();) {
    const auto end = std::find_if(row, settings.end(), [&](const auto& setting) { return setting.row != row->row; });
    const models::Setting& best = best_setting(*bench, {row, end}, first_piece);
    add(best.row, "huff " + best.arguments, best.method);
    row = end;
  }
  return all;
}

}  // namespace huff::cli
