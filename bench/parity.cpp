// The speed of each kernel's Reed-Solomon loop beside ISA-L's, for 240 + 12 shards of 4 KiB. It also checks that all
// give the same bytes. See bench/parity.
#include <isa-l/erasure_code.h>

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <iomanip>
#include <iostream>
#include <random>
#include <span>
#include <string_view>
#include <vector>

#include "container/parity/field.hpp"
#include "container/parity/reed_solomon.hpp"
#include "platform/buffer.hpp"

namespace {

using namespace huff;
using namespace huff::container::parity;

constexpr std::size_t kShardSize = 4096;
constexpr std::size_t kColumns = 240;
constexpr std::size_t kRows = 12;

template <class Encode>
void print_speed(std::string_view name, Encode encode) {
  auto least = std::chrono::nanoseconds::max();
  for (int run = 0; run < 500; ++run) {
    const auto start = std::chrono::steady_clock::now();
    encode();
    least = std::min<std::chrono::nanoseconds>(least, std::chrono::steady_clock::now() - start);
  }
  std::cout << "| " << name << " | " << std::fixed << std::setprecision(1)
            << double{kColumns * kShardSize} / static_cast<double>(least.count()) << " |\n";
}

}  // namespace

int main() {
  platform::Buffer<std::uint8_t> memory;
  const MutableBytes all = memory.room((kColumns + 2 * kRows) * kShardSize);
  std::ranges::generate(all, [random = std::mt19937()]() mutable { return static_cast<std::uint8_t>(random()); });
  std::vector<MutableBytes> shards;
  std::vector<std::uint8_t*> starts;
  for (std::size_t at = 0; at < all.size(); at += kShardSize)
    starts.push_back(shards.emplace_back(all.subspan(at, kShardSize)).data());
  std::vector<std::uint8_t> matrix;
  std::vector<ParityShard> parity;
  for (std::size_t row = 0; row < kRows; ++row) {
    for (std::size_t column = 0; column < kColumns; ++column) matrix.push_back(factor_of(row, column));
    parity.push_back({row, shards[kColumns + row]});
  }

  std::cout << "| Loop | GB/s |\n|---|--:|\n";
  std::vector<std::uint8_t> tables(32 * matrix.size());
  ec_init_tables(kColumns, kRows, matrix.data(), tables.data());
  print_speed("ISA-L", [&] {
    ec_encode_data(kShardSize, kColumns, kRows, tables.data(), starts.data(), &starts[kColumns + kRows]);
  });
  const MutableBytes ours = all.subspan(kColumns * kShardSize, kRows * kShardSize);
  for (const kernels::Kernel* kernel : kernels::all_kernels()) {
    if (!kernel->is_supported()) continue;
    print_speed(kernel->name, [&] {
      std::ranges::fill(ours, 0);
      add_data(*kernel, std::span(shards).first(kColumns), parity);
    });
    if (std::ranges::equal(ours, all.last(ours.size()))) continue;
    std::cerr << kernel->name << " disagrees with ISA-L\n";
    return 1;
  }
}
