// Whole files through each library's public functions, on one core, with checksums. See bench/levels.
#include <fmt/format.h>
#include <lz4frame.h>
#include <zstd.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <cstddef>
#include <exception>
#include <filesystem>
#include <fstream>
#include <functional>
#include <iostream>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "container/container.hpp"
#include "container/memory.hpp"
#include "huff/huff.hpp"
#include "levels.hpp"
#include "read_file.hpp"

namespace huff::bench {
namespace {

/// Returns how many bytes it wrote.
using Convert = std::function<std::size_t(Bytes from, MutableBytes to)>;

struct Contestant {
  std::string program;
  int level;
  Convert compress;
  Convert decompress;
};

/// It keeps its objects from call to call, as zstd does its contexts.
Contestant huff_with(const CompressOptions& options, int level) {
  const auto packer = std::make_shared<Compressor>(options);
  const auto unpacker = std::make_shared<Decompressor>(DecompressOptions{.patch_from = options.patch_from});
  return {"huff", level,
          [packer](Bytes from, MutableBytes to) {
            return packer->compress_into(std::as_bytes(from), std::as_writable_bytes(to));
          },
          [unpacker](Bytes from, MutableBytes to) {
            return unpacker->decompress_into(std::as_bytes(from), std::as_writable_bytes(to));
          }};
}

Contestant huff_at(int level) { return huff_with({Automatic{level}}, level); }

/// It reads the base anew for each call, as the program does.
Contestant huff_from(Bytes old) {
  const auto call = [old](Convert Contestant::*direction) -> Convert {
    return [=](Bytes from, MutableBytes to) {
      const PatchBase base(std::as_bytes(old));
      return (huff_with({.patch_from = &base}, kDefaultLevel).*direction)(from, to);
    };
  };
  return {"huff", kDefaultLevel, call(&Contestant::compress), call(&Contestant::decompress)};
}

/// The public functions always take the fastest kernel.
Contestant huff_on(const kernels::Kernel& kernel) {
  return {"huff on " + std::string(kernel.name), kDefaultLevel,
          [&kernel](Bytes from, MutableBytes to) {
            container::MemorySource source(from);
            container::MemorySink sink;
            container::compress({&kernel}, Automatic{}, source, sink);
            std::ranges::copy(sink.bytes, to.begin());
            return sink.bytes.size();
          },
          [&kernel](Bytes from, MutableBytes to) {
            container::MemorySource source(from);
            return static_cast<std::size_t>(container::Decompressor({&kernel}).decompress_in_place(source, to).bytes);
          }};
}

/// It keeps its contexts from call to call. `is_long` and `old` are what its program makes of --long and --patch-from.
Contestant zstd_at(int level, bool is_long = false, Bytes old = {}) {
  const std::shared_ptr<ZSTD_CCtx> packer(ZSTD_createCCtx(), ZSTD_freeCCtx);
  const std::shared_ptr<ZSTD_DCtx> unpacker(ZSTD_createDCtx(), ZSTD_freeDCtx);
  ZSTD_CCtx_setParameter(packer.get(), ZSTD_c_compressionLevel, level);
  ZSTD_CCtx_setParameter(packer.get(), ZSTD_c_checksumFlag, 1);
  if (is_long) {
    ZSTD_CCtx_setParameter(packer.get(), ZSTD_c_enableLongDistanceMatching, 1);
    ZSTD_CCtx_setParameter(packer.get(), ZSTD_c_windowLog, kLongReachLog);
  }
  return {"zstd", level,
          [packer, old](Bytes from, MutableBytes to) {
            if (!old.empty()) ZSTD_CCtx_refPrefix(packer.get(), old.data(), old.size());
            return ZSTD_compress2(packer.get(), to.data(), to.size(), from.data(), from.size());
          },
          [unpacker, old](Bytes from, MutableBytes to) {
            if (!old.empty()) ZSTD_DCtx_refPrefix(unpacker.get(), old.data(), old.size());
            return ZSTD_decompressDCtx(unpacker.get(), to.data(), to.size(), from.data(), from.size());
          }};
}

Contestant lz4_at(int level) {
  LZ4F_preferences_t preferences{};
  preferences.compressionLevel = level;
  preferences.frameInfo.blockSizeID = LZ4F_max4MB;
  preferences.frameInfo.contentChecksumFlag = LZ4F_contentChecksumEnabled;
  LZ4F_dctx* context = nullptr;
  LZ4F_createDecompressionContext(&context, LZ4F_VERSION);
  const std::shared_ptr<LZ4F_dctx> unpacker(context, LZ4F_freeDecompressionContext);
  return {"lz4", level,
          [preferences](Bytes from, MutableBytes to) {
            return LZ4F_compressFrame(to.data(), to.size(), from.data(), from.size(), &preferences);
          },
          [unpacker](Bytes from, MutableBytes to) {
            std::size_t read = from.size();
            std::size_t written = to.size();
            LZ4F_decompress(unpacker.get(), to.data(), &written, from.data(), &read, nullptr);
            return written;
          }};
}

/// Each `size` bytes of a file are compressed by themselves.
Contestant in_slices(Contestant one, std::size_t size) {
  const auto sizes = std::make_shared<std::vector<std::size_t>>();
  one.compress = [=, whole = one.compress](Bytes from, MutableBytes to) {
    sizes->clear();
    std::size_t done = 0;
    for (std::size_t at = 0; at < from.size(); at += size) {
      done += sizes->emplace_back(whole(from.subspan(at, std::min(size, from.size() - at)), to.subspan(done)));
    }
    return done;
  };
  one.decompress = [=, whole = one.decompress](Bytes from, MutableBytes to) {
    std::size_t done = 0;
    for (const std::size_t taken : *sizes) {
      done += whole(from.first(taken), to.subspan(done));
      from = from.subspan(taken);
    }
    return done;
  };
  return one;
}

std::vector<Contestant> all_contestants(bool only_rivals) {
  std::vector<Contestant> all;
  for (int level = kFastestLevel; level <= kBestLevel; ++level) {
    if (!only_rivals || std::ranges::count(kRivals, level, &Rivals::huff) > 0) all.push_back(huff_at(level));
  }
  for (const kernels::Kernel* kernel : kernels::all_kernels()) {
    if (kernel->is_supported() && kernel != &kernels::best_kernel()) all.push_back(huff_on(*kernel));
  }
  for (int level = 1; level <= 19; ++level) {
    if (!only_rivals || std::ranges::count(kRivals, level, &Rivals::zstd) > 0) all.push_back(zstd_at(level));
  }
  for (int level = 1; level <= 12 && !only_rivals; ++level) all.push_back(lz4_at(level));
  return all;
}

/// The fastest of several runs. A slow task gets fewer, as noise matters less to it.
class Stopwatch {
 public:
  void time(const std::function<void()>& task) {
    constexpr std::chrono::milliseconds kEnough{400};
    if (spent_ > kEnough) return;
    const auto start = std::chrono::steady_clock::now();
    task();
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    spent_ += taken;
    least_ = std::min(least_, taken.count());
  }

  [[nodiscard]] double speed(std::size_t bytes) const { return static_cast<double>(bytes) / least_; }

 private:
  std::chrono::duration<double> spent_{};
  double least_ = HUGE_VAL;
};

/// The contestants take turns, so that each has the same chance of a quiet moment.
void measure(Bytes file, std::span<const Contestant> contestants, std::span<Row> rows) {
  constexpr int kRounds = 9;
  Data room(2 * file.size() + 1024);
  Data restored(file.size());
  std::vector<Data> packed(contestants.size());
  std::vector<Stopwatch> forth(contestants.size());
  std::vector<Stopwatch> back(contestants.size());
  for (int round = 0; round < kRounds; ++round) {
    for (std::size_t i = 0; i < contestants.size(); ++i) {
      std::size_t size = 0;
      forth[i].time([&] { size = contestants[i].compress(file, room); });
      if (round == 0) packed[i].assign(room.data(), room.data() + std::min(size, room.size()));
    }
  }
  for (int round = 0; round < 2 * kRounds; ++round) {
    for (std::size_t i = 0; i < contestants.size(); ++i) {
      if (round == 0) std::ranges::fill(restored, 0);
      back[i].time([&] { contestants[i].decompress(packed[i], restored); });
      if (round == 0 && !std::ranges::equal(restored, file))
        throw std::runtime_error(rows[i].name() + " fails a round trip");
    }
  }
  for (std::size_t i = 0; i < contestants.size(); ++i) {
    rows[i].files.push_back({static_cast<double>(packed[i].size()) / static_cast<double>(file.size()),
                             forth[i].speed(file.size()), back[i].speed(file.size())});
  }
}

void print_small_inputs(std::span<char*> paths) {
  constexpr std::size_t kMostOfAFile = 2 << 20;
  std::cout << "| File | Slices of | Size | Compress | Decompress |\n|---|--:|--:|--:|--:|\n";
  for (const char* path : paths) {
    const Data file = read_file(path);
    for (const std::size_t size : {4U << 10, 64U << 10, 256U << 10}) {
      std::array<Row, 2> rows{};
      measure(Bytes(file).first(std::min(file.size(), kMostOfAFile)),
              std::array{in_slices(huff_at(kDefaultLevel), size), in_slices(zstd_at(3), size)}, rows);
      const auto times = [&](double Figures::*figure) { return rows[0].files[0].*figure / rows[1].files[0].*figure; };
      std::cout << fmt::format("| {} | {} KiB | {:.2f} | {:.2f} | {:.2f} |\n",
                               std::filesystem::path(path).filename().string(), size >> 10, times(&Figures::size),
                               times(&Figures::compression), times(&Figures::decompression));
    }
  }
}

void print_each_file(std::span<char*> paths, const std::array<Contestant, 2>& pair) {
  std::cout << "| File | Size | Compress | Decompress |\n|---|--:|--:|--:|\n";
  constexpr std::array kFigures{&Figures::size, &Figures::compression, &Figures::decompression};
  Figures sums{0, 0, 0};
  for (const char* path : paths) {
    std::array<Row, 2> rows{};
    measure(read_file(path), pair, rows);
    std::cout << "| " << std::filesystem::path(path).filename().string() << " |";
    for (const auto figure : kFigures) {
      const double times = rows[0].files[0].*figure / rows[1].files[0].*figure;
      sums.*figure += std::log(times);
      std::cout << fmt::format(" {:.2f} |", times);
    }
    std::cout << '\n';
  }
  std::cout << "| geometric mean |";
  for (const auto figure : kFigures) {
    std::cout << fmt::format(" {:.2f} |", std::exp(sums.*figure / static_cast<double>(paths.size())));
  }
  std::cout << '\n';
}

/// The two that an option sets side by side for each file.
std::optional<std::array<Contestant, 2>> pair_for(std::string_view option) {
  if (option == "--each") return {{huff_at(kDefaultLevel), zstd_at(3)}};
  if (option == "--best") return {{huff_at(kBestLevel), zstd_at(3)}};
  if (option == "--long") return {{huff_with({.reach_log = kLongReachLog}, kDefaultLevel), zstd_at(3, true)}};
  if (option == "--lz") return {{huff_with({LempelZiv{}}, kDefaultLevel), zstd_at(3)}};
  if (option == "--lz-fast") return {{huff_with({LempelZiv{kFastestLevel}}, kFastestLevel), zstd_at(1)}};
  return std::nullopt;
}

int run(std::span<char*> arguments) {
  if (const auto pair = arguments.size() > 1 ? pair_for(arguments[0]) : std::nullopt) {
    print_each_file(arguments.subspan(1), *pair);
    return 0;
  }
  if (arguments.size() > 2 && arguments[0] == std::string("--patch-from")) {
    const Data old = read_file(arguments[1]);
    print_each_file(arguments.subspan(2), {huff_from(old), zstd_at(3, true, old)});
    return 0;
  }
  if (arguments.size() > 1 && arguments[0] == std::string("--small")) {
    print_small_inputs(arguments.subspan(1));
    return 0;
  }
  const bool draws = arguments.size() > 2 && arguments[0] == std::string("--svg");
  const std::span<char*> paths = arguments.subspan(draws ? 2 : 0);
  if (paths.empty()) {
    std::cerr << "usage: huff-levels [OPTION] FILE...; bench/levels lists the options\n";
    return 2;
  }
  const std::vector<Contestant> contestants = all_contestants(!draws);
  std::vector<Row> rows;
  rows.reserve(contestants.size());
  for (const Contestant& one : contestants) rows.push_back({one.program, one.level, {}});
  for (const char* path : paths) measure(read_file(path), contestants, rows);
  std::cout << levels_tables(rows);
  if (draws && !(std::ofstream(arguments[1]) << levels_chart(rows) << std::flush))
    throw std::runtime_error("cannot write the chart");
  return 0;
}

}  // namespace
}  // namespace huff::bench

int main(int argc, char** argv) {
  try {
    return huff::bench::run({argv + 1, argv + argc});
  } catch (const std::exception& error) {
    std::cerr << "huff-levels: " << error.what() << '\n';
    return 1;
  }
}
