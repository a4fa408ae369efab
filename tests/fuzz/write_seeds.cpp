// Usage: write-seeds inputs|files|pages COUNT
// Writes so many random inputs for the encoder's fuzzers into the current folder, or the files that they give. The
// library is scaled down, so a file of a few KiB has several blocks and far copies between them. `pages` are
// small databases.
#include <cstddef>
#include <fstream>
#include <ios>
#include <span>
#include <string>
#include <vector>

#include "fuzz/fuzz_input.hpp"
#include "huff/huff.hpp"
#include "support/database.hpp"

int main(int count, char** words) {
  using namespace huff::test;
  const std::vector<std::string> arguments(words + 1, words + count);
  if (arguments.size() != 2) return 2;
  for (std::size_t seed = 0; seed < std::stoul(arguments[1]); ++seed) {
    const Data bytes = arguments[0] == "pages" ? database::orders(30 + seed, 512U << seed % 2, seed % 3 == 0)
                                               : noise(200 + seed % 4 * 200, seed);
    std::vector<std::byte> file;
    if (arguments[0] == "files") {
      FuzzInput input(bytes);
      const huff::CompressOptions options = input.options();
      const Data data = input.data();
      file = huff::compress(std::as_bytes(std::span(data)), options);
    }
    const std::span<const std::byte> written = file.empty() ? std::as_bytes(std::span(bytes)) : file;
    std::ofstream("seed-" + std::to_string(seed), std::ios::binary)
        .write(reinterpret_cast<const char*>(written.data()), static_cast<std::streamsize>(written.size()));
  }
}
