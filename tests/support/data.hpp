// Generated test input. Only the engine's raw output is used, since distributions differ between standard libraries.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <fstream>
#include <ios>
#include <random>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

namespace huff::test {

using Data = std::vector<std::uint8_t>;
using Random = std::mt19937_64;

constexpr std::size_t kMiB = std::size_t{1} << 20;

inline Data data_of(std::string_view text) { return {text.begin(), text.end()}; }
inline std::string text_of(const Data& data) { return {data.begin(), data.end()}; }

inline Data operator+(Data front, const Data& back) {
  front.insert(front.end(), back.begin(), back.end());
  return front;
}

inline Data first(const Data& data, std::size_t size) {
  return {data.begin(), data.begin() + static_cast<std::ptrdiff_t>(size)};
}

inline Data slice(const Data& data, std::size_t start, std::size_t size) {
  return {data.begin() + static_cast<std::ptrdiff_t>(start), data.begin() + static_cast<std::ptrdiff_t>(start + size)};
}

template <class Next>
Data generate(std::size_t size, std::uint64_t seed, Next next) {
  Random random(seed);
  Data data(size);
  for (std::uint8_t& byte : data) byte = static_cast<std::uint8_t>(next(random));
  return data;
}

inline Data noise(std::size_t size, std::uint64_t seed = 1) {
  return generate(size, seed, [](Random& random) { return random(); });
}

/// Groups of `spread` symbols, each group half as likely as the one before: codewords of every length.
inline Data skewed(std::size_t size, std::uint64_t spread = 5, std::uint64_t seed = 1) {
  return generate(size, seed, [=](Random& random) {
    const auto group = static_cast<std::uint64_t>(std::countr_zero(random()));
    return group * spread + random() % spread + 7 * seed;
  });
}

/// Words from a small vocabulary, the first ones more often.
inline Data prose(std::size_t size, std::uint64_t seed = 1) {
  Random random(seed);
  std::vector<Data> words(500);
  for (Data& word : words) {
    word = generate(2 + random() % 7, random(), [](Random& letters) { return 'a' + letters() % 26; }) + data_of(" ");
  }
  Data data;
  while (data.size() < size) {
    const std::size_t limit = 1 + random() % words.size();
    const Data& word = words[random() % limit];
    data.insert(data.end(), word.begin(), word.end());
  }
  data.resize(size);
  return data;
}

inline std::string read_file(const std::string& path) {
  std::ostringstream contents;
  contents << std::ifstream(path, std::ios::binary).rdbuf();
  return contents.str();
}

}  // namespace huff::test
