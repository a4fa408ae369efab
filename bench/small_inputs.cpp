// huff beside zstd -3 where blocks are tiny: on a stream that is flushed every few lines, and on records that share a
// dictionary. See bench/small-inputs.
#include <fmt/format.h>
#include <zdict.h>
#include <zstd.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cstddef>
#include <cstdio>
#include <exception>
#include <filesystem>
#include <functional>
#include <memory>
#include <span>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "huff/huff.hpp"
#include "read_file.hpp"

namespace huff::bench {
namespace {

using Message = std::span<const std::byte>;
using Messages = std::vector<Message>;
using Buffer = std::vector<std::byte>;

constexpr int kZstdLevel = 3;
constexpr std::size_t kMostBytes = 4 << 20;

Messages in_lines(Message text, std::size_t lines) {
  Messages messages;
  for (auto start = text.begin(); start != text.end();) {
    auto end = start;
    for (std::size_t i = 0; i < lines && end != text.end(); ++i)
      end = std::find(end, text.end() - 1, std::byte{'\n'}) + 1;
    messages.emplace_back(std::exchange(start, end), end);
  }
  return messages;
}

Messages in_slices(Message text, std::size_t size) {
  Messages messages;
  for (; text.size() >= size; text = text.subspan(size)) messages.push_back(text.first(size));
  return messages;
}

std::size_t checked(std::size_t result) {
  if (ZSTD_isError(result) != 0) throw std::runtime_error(ZSTD_getErrorName(result));
  return result;
}

/// How many times as fast `ours` is. The two take turns, and the fastest run of each counts.
double speed_beside(const std::function<void()>& ours, const std::function<void()>& theirs) {
  std::array least{std::chrono::nanoseconds::max(), std::chrono::nanoseconds::max()};
  for (std::size_t turn = 0; turn < 30; ++turn) {
    const auto start = std::chrono::steady_clock::now();
    (turn % 2 == 0 ? ours : theirs)();
    least[turn % 2] = std::min<std::chrono::nanoseconds>(least[turn % 2], std::chrono::steady_clock::now() - start);
  }
  return static_cast<double>(least[1].count()) / static_cast<double>(least[0].count());
}

void print_row(const std::string& name, std::size_t ours, std::size_t theirs, double compress, double decompress) {
  fmt::print("| {} | {:.2f} | {:.2f} | {:.2f} |\n", name, static_cast<double>(ours) / static_cast<double>(theirs),
             compress, decompress);
}

template <class T>
std::unique_ptr<T, std::size_t (*)(T*)> owned(T* object, std::size_t (*free)(T*)) {
  return {object, free};
}

void measure_flushes(const std::string& name, const Messages& messages) {
  Compressor compressor;
  const auto context = owned(ZSTD_createCCtx(), ZSTD_freeCCtx);
  Buffer ours;
  Buffer theirs(4 * kMostBytes);
  const Writer append = [&](Message more) { ours.insert(ours.end(), more.begin(), more.end()); };
  ZSTD_outBuffer out{};
  const double compress = speed_beside(
      [&] {
        ours.clear();
        for (const Message message : messages) compressor.flush(message, append);
        compressor.finish({}, append);
      },
      [&] {
        out = {theirs.data(), theirs.size(), 0};
        ZSTD_inBuffer in{};
        for (const Message message : messages) {
          in = {message.data(), message.size(), 0};
          checked(ZSTD_compressStream2(context.get(), &out, &in, ZSTD_e_flush));
        }
        checked(ZSTD_compressStream2(context.get(), &out, &in, ZSTD_e_end));
      });
  Decompressor decompressor;
  const auto decoder = owned(ZSTD_createDCtx(), ZSTD_freeDCtx);
  Buffer restored(kMostBytes);
  const double decompress = speed_beside(
      [&] { static_cast<void>(decompressor.decompress_into(ours, restored)); },
      [&] { checked(ZSTD_decompressDCtx(decoder.get(), restored.data(), restored.size(), theirs.data(), out.pos)); });
  print_row(name, ours.size(), out.pos, compress, decompress);
}

/// Every second record is a sample, and the others are measured.
void measure_records(const std::string& name, const Messages& all) {
  DictionaryTrainer trainer;
  Buffer joined;
  std::vector<std::size_t> sizes;
  Messages records;
  for (std::size_t i = 0; i + 1 < all.size(); i += 2) {
    trainer.add(all[i]);
    joined.insert(joined.end(), all[i].begin(), all[i].end());
    sizes.push_back(all[i].size());
    records.push_back(all[i + 1]);
  }
  const Dictionary dictionary(trainer.train().file);
  Buffer trained(kDefaultDictionarySize);
  trained.resize(checked(ZDICT_trainFromBuffer(trained.data(), trained.size(), joined.data(), sizes.data(),
                                               static_cast<unsigned>(sizes.size()))));
  const auto for_writing = owned(ZSTD_createCDict(trained.data(), trained.size(), kZstdLevel), ZSTD_freeCDict);
  const auto for_reading = owned(ZSTD_createDDict(trained.data(), trained.size()), ZSTD_freeDDict);
  const auto context = owned(ZSTD_createCCtx(), ZSTD_freeCCtx);
  const auto decoder = owned(ZSTD_createDCtx(), ZSTD_freeDCtx);
  checked(ZSTD_CCtx_refCDict(context.get(), for_writing.get()));
  checked(ZSTD_CCtx_setParameter(context.get(), ZSTD_c_checksumFlag, 1));
  Compressor compressor({.dictionary = &dictionary});
  Decompressor decompressor({.dictionary = &dictionary});

  struct Side {
    Buffer memory = Buffer(4 * kMostBytes);
    Messages files{};
    std::size_t size = 0;
  };
  const auto compress_all = [&](Side& side, auto compress) {
    side.files.clear();
    side.size = 0;
    for (const Message record : records) {
      const std::span room = std::span(side.memory).subspan(side.size);
      side.size += side.files.emplace_back(room.first(compress(record, room))).size();
    }
  };
  Side ours;
  Side theirs;
  const double compress = speed_beside(
      [&] { compress_all(ours, [&](Message in, auto room) { return compressor.compress_into(in, room); }); },
      [&] {
        compress_all(theirs, [&](Message in, auto room) {
          return checked(ZSTD_compress2(context.get(), room.data(), room.size(), in.data(), in.size()));
        });
      });
  Buffer restored(kMostBytes);
  const double decompress = speed_beside(
      [&] {
        for (const Message file : ours.files) static_cast<void>(decompressor.decompress_into(file, restored));
      },
      [&] {
        for (const Message file : theirs.files) {
          checked(ZSTD_decompress_usingDDict(decoder.get(), restored.data(), restored.size(), file.data(), file.size(),
                                             for_reading.get()));
        }
      });
  print_row(name, ours.size, theirs.size, compress, decompress);
}

void measure(const std::filesystem::path& path) {
  const Data data = read_file(path);
  const Message text = std::as_bytes(std::span(data)).first(std::min(data.size(), kMostBytes));
  const std::string name = path.filename().string();
  for (const std::size_t lines : {1U, 10U, 100U})
    measure_flushes(fmt::format("{}, flushed every {}", name, lines == 1 ? "line" : fmt::format("{} lines", lines)),
                    in_lines(text, lines));
  measure_records(name + ", a record for each line", in_lines(text, 1));
  measure_records(name + ", records of 4 KiB", in_slices(text, 4096));
}

}  // namespace
}  // namespace huff::bench

int main(int count, char** words) try {
  fmt::print("| Input | Size | Compress | Decompress |\n|---|--:|--:|--:|\n");
  for (const char* const path : std::span(words, static_cast<std::size_t>(count)).subspan(1))
    huff::bench::measure(path);
} catch (const std::exception& error) {
  std::fprintf(stderr, "huff-small-inputs: %s\n", error.what());
  return 1;
}
