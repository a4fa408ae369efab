#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "cli/compare/contender.hpp"
#include "cli/compare/timing.hpp"
#include "cli/errors.hpp"
#include "container/container.hpp"
#include "container/format.hpp"
#include "container/memory.hpp"
#include "models/list.hpp"

namespace huff::cli {
namespace {

/// The memory for a round trip. All contenders share it, since they take turns.
struct Bench {
  const kernels::Kernel& kernel;
  container::MemorySink file{};
  container::MemorySink restored{};

  void compress(const Method& method, Bytes piece) {
    container::MemorySource source(piece);
    file.bytes.clear();
    container::compress({&kernel}, method, source, file);
  }

  void decompress(coder::Audit* audit) {
    container::MemorySource source(file.bytes);
    restored.bytes.clear();
    container::decompress({&kernel, 1, audit}, source, restored);
  }
};

bool is_slow(const Method& method) {
  const auto* automatic = std::get_if<Automatic>(&method);
  return automatic != nullptr && automatic->level == kBestLevel;
}

class HuffContender final : public Contender {
 public:
  HuffContender(std::shared_ptr<Bench> bench, std::string name, std::string command, const Method& method)
      : bench_(std::move(bench)),
        method_(method),
        result_{std::move(name), std::move(command), is_slow(method), kFrameSize} {}

  // Blocks are independent, so the blocks of the pieces' frames are those that one frame of it all would hold.
  void add(Bytes piece, bool /*is_last*/) override {
    result_.compress_seconds += seconds_for(true, [&] { bench_->compress(method_, piece); });
    result_.compressed_bytes += bench_->file.bytes.size() - kFrameSize;
    bench_->decompress(&bookkeeper_);
    result_.decompress_seconds += seconds_for(true, [&] { bench_->decompress(nullptr); });
    if (!std::ranges::equal(bench_->restored.bytes, piece)) throw Failure(result_.command + " fails its round trip");
  }

  [[nodiscard]] Result result() const override {
    Result result = result_;
    result.ledger = bookkeeper_.ledger(result.compressed_bytes);
    return result;
  }

 private:
  static constexpr std::size_t kFrameSize = container::kFrameHeaderSize + container::kEndMarkerSize;

  std::shared_ptr<Bench> bench_;
  Method method_;
  Result result_;
  analysis::Bookkeeper bookkeeper_;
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
  const auto bench = std::make_shared<Bench>(Bench{kernel});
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
