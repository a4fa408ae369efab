// Usage: write-seeds inputs|files|pages|links COUNT
// Writes so many random inputs for the encoder's fuzzers into the current folder, or the files that they give. The
// library is scaled down, so a file of a few KiB has several blocks and far copies between them. `pages` are
// small databases, and `links` are dictionaries with a payload.
#include <cstddef>
#include <fstream>
#include <ios>
#include <span>
#include <string>
#include <vector>

#include "container/dictionary.hpp"
#include "fuzz/fuzz_input.hpp"
#include "huff/huff.hpp"
#include "support/by_hand.hpp"
#include "support/database.hpp"

namespace huff::test {
namespace {

/// As dictionary.cpp takes it: whether the dictionary is trained, the size of the link and of the dictionary, and both.
Data dictionary_and_link(std::size_t seed) {
  const Data text = prose(5000, seed);
  models::lz::PackingCodes codes = models::lz::PackingCodes::initial();
  Arena arena;
  codes.fit(seed % models::lz::kAlphabets, kernels::best_kernel().count(text), arena);
  const Data file = seed % 2 == 0 ? first(text, 800) : container::Dictionary::store(codes, first(text, 800));
  const container::Dictionary dictionary(file);
  const Data contents = slice(text, 700, 30 * seed * seed + 150);
  models::lz::ChainWriter writer;
  writer.start(dictionary.primer());
  const Bytes payload = writer.add(contents, false, models::level_of(kDefaultLevel), {kernels::best_kernel(), arena});
  const Data fields = slice(file, seed % 2 * 16, file.size() - seed % 2 * 16);
  return by_hand::number(seed, 1) + by_hand::number(contents.size() - 1, 2) + by_hand::number(fields.size(), 2) +
         fields + Data(payload.begin(), payload.end());
}

Data bytes_of_kind(const std::string& kind, std::size_t seed) {
  if (kind == "links") return dictionary_and_link(seed);
  return kind == "pages" ? database::orders(30 + seed, 512U << seed % 2, seed % 3 == 0)
                         : noise(200 + seed % 4 * 200, seed);
}

}  // namespace
}  // namespace huff::test

int main(int count, char** words) {
  using namespace huff::test;
  const std::vector<std::string> arguments(words + 1, words + count);
  if (arguments.size() != 2) return 2;
  for (std::size_t seed = 0; seed < std::stoul(arguments[1]); ++seed) {
    const Data bytes = bytes_of_kind(arguments[0], seed);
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
