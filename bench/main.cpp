// huff-bench [--models] FILE...: every kernel, or every model, beside Huff0, on one core, in one run.
// Google Benchmark's own flags work too. huff-bench --list prints the arguments of every level and method.
#include <benchmark/benchmark.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <exception>
#include <filesystem>
#include <iostream>
#include <memory>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "codecs.hpp"
#include "models/list.hpp"
#include "platform/buffer.hpp"
#include "read_file.hpp"
#include "summary.hpp"

namespace huff::bench {
namespace {

/// One codec on one file. Counting, trees and tables are timed with the rest. As in the program, every block goes into
/// the same buffer.
class Trial {
 public:
  Trial(Codec& codec, Bytes file) : codec_(codec), file_size_(file.size()) {
    for (std::size_t start = 0; start < file.size(); start += codec.block_size()) {
      blocks_.push_back(file.subspan(start, std::min(codec.block_size(), file.size() - start)));
      const Bytes coded = codec.encode(blocks_.back());
      coded_.emplace_back(coded.begin(), coded.end());
      coded_size_ += coded.size();
      check(blocks_.size() - 1, decode_block(blocks_.size() - 1));
    }
  }

  void encode(benchmark::State& state) {
    while (state.KeepRunning()) {
      for (const Bytes block : blocks_) benchmark::DoNotOptimize(codec_.encode(block));
    }
    report(state);
  }

  void decode(benchmark::State& state) {
    Bytes last;
    while (state.KeepRunning()) {
      for (std::size_t i = 0; i < blocks_.size(); ++i) last = decode_block(i);
    }
    check(blocks_.size() - 1, last);
    report(state);
  }

 private:
  Bytes decode_block(std::size_t index) {
    const MutableBytes block = out_.room(blocks_[index].size());
    codec_.decode(coded_[index], block);
    return block;
  }

  void check(std::size_t index, Bytes decoded) const {
    if (!std::ranges::equal(decoded, blocks_[index])) throw std::runtime_error(codec_.name() + " fails a round trip");
  }

  void report(benchmark::State& state) const {
    state.SetBytesProcessed(state.iterations() * static_cast<std::int64_t>(file_size_));
    state.counters["percent"] = 100 * static_cast<double>(coded_size_) / static_cast<double>(file_size_);
  }

  Codec& codec_;
  std::size_t file_size_;
  std::size_t coded_size_ = 0;
  std::vector<Bytes> blocks_;
  std::vector<Data> coded_;
  platform::Buffer<std::uint8_t> out_;
};

void add_benchmark(const std::string& name, Trial& trial, void (Trial::*run)(benchmark::State&)) {
  // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): the registry owns it.
  benchmark::RegisterBenchmark(name.c_str(), [&trial, run](benchmark::State& state) { (trial.*run)(state); })
      ->MinTime(0.02)
      ->UseRealTime();
}

void list_methods() {
  for (int level = kFastestLevel; level <= kBestLevel; ++level) std::cout << '-' << level << '\n';
  for (const models::Setting& setting : models::all_settings()) std::cout << setting.arguments << '\n';
}

int run(std::vector<char*> arguments) {
  if (arguments.size() == 2 && arguments[1] == std::string_view("--list")) {
    list_methods();
    return 0;
  }
  const bool of_models = std::erase_if(arguments, [](std::string_view word) { return word == "--models"; }) > 0;
  // Short repetitions in shuffled order give every codec the same chance of a quiet moment on a noisy machine.
  std::string repetitions = "--benchmark_repetitions=9";
  std::string shuffled = "--benchmark_enable_random_interleaving=true";
  arguments.insert(arguments.begin() + 1, {repetitions.data(), shuffled.data()});
  int count = static_cast<int>(arguments.size());
  benchmark::Initialize(&count, arguments.data());
  if (count < 2) {
    std::cerr << "usage: huff-bench [--models] [--benchmark_filter=REGEX] FILE...\n";
    return 2;
  }

  std::vector<std::unique_ptr<Codec>> codecs = of_models ? make_model_codecs() : make_huff_codecs();
  if (auto huff0 = make_huff0()) {
    codecs.push_back(std::move(huff0));
  } else {
    std::cerr << "skipping Huff0: it needs the static libzstd, 1.5.4 or a later 1.5\n";
  }

  std::deque<Data> files;
  std::deque<Trial> trials;
  for (const std::filesystem::path path : std::span(arguments).subspan(1, static_cast<std::size_t>(count - 1))) {
    const Data& file = files.emplace_back(read_file(path));
    for (const auto& codec : codecs) {
      Trial& trial = trials.emplace_back(*codec, file);
      add_benchmark(codec->name() + "/encode/" + path.filename().string(), trial, &Trial::encode);
      add_benchmark(codec->name() + "/decode/" + path.filename().string(), trial, &Trial::decode);
    }
  }
  Summary summary("Huff0");
  benchmark::RunSpecifiedBenchmarks(&summary);
  return 0;
}

}  // namespace
}  // namespace huff::bench

int main(int argc, char** argv) {
  try {
    return huff::bench::run({argv, argv + argc});
  } catch (const std::exception& error) {
    std::cerr << "huff-bench: " << error.what() << '\n';
    return 1;
  }
}
