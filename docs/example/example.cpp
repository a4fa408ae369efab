// Compresses an array of floats and restores it.
#include <cmath>
#include <cstddef>
#include <huff/huff.hpp>
#include <iostream>
#include <span>
#include <vector>

int main() {
  std::vector<float> samples(1'000'000);
  for (std::size_t i = 0; i < samples.size(); ++i) samples[i] = std::sin(static_cast<float>(i) / 1000);
  const std::span<const std::byte> bytes = std::as_bytes(std::span(samples));

  try {
    const std::vector<std::byte> packed = huff::compress(bytes, {.threads = 2});

    std::vector<float> restored(samples.size());
    const std::size_t size = huff::decompress_into(packed, std::as_writable_bytes(std::span(restored)));
    std::cout << "huff " << huff::version() << ": " << size << " bytes in " << packed.size() << '\n';
    return restored == samples ? 0 : 1;
  } catch (const huff::Error& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
