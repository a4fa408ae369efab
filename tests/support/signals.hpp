// Generated input of the kinds that the models are for. It is all integer arithmetic, and so the same everywhere.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "support/data.hpp"

namespace huff::test {

/// Numbers of `width` bytes, as many as fill `size`.
template <class Next>
Data numbers(std::size_t size, std::size_t width, bool big_endian, Next next) {
  Data data;
  while (data.size() < size) {
    const auto number = static_cast<std::uint64_t>(next());
    for (std::size_t i = 0; i < width; ++i) {
      data.push_back(static_cast<std::uint8_t>(number >> 8 * (big_endian ? width - 1 - i : i)));
    }
  }
  data.resize(size);
  return data;
}

/// Floats with 8-bit exponents that carry 2 bits. Sign and mantissa are noise, so the bound is 8 * width - 6 bits.
inline Data weights(std::size_t size, std::size_t width, bool big_endian = false) {
  return numbers(size, width, big_endian, [width, random = Random(width)]() mutable {
    const auto exponent = static_cast<std::uint64_t>(124 - std::countr_zero(random()));
    return ((random() & ~(std::uint64_t{0xFF} << 55)) | exponent << 55) >> (64 - 8 * width);
  });
}

/// Interleaved random walks, far apart, with 16 possible steps: the bound is 4 bits an element.
inline Data walk(std::size_t size, std::size_t width, std::size_t channels = 1, bool big_endian = false) {
  Random random(width);
  std::vector<std::uint64_t> levels(channels);
  for (std::uint64_t& level : levels) level = random();
  return numbers(size, width, big_endian,
                 [&, i = 0UL]() mutable { return levels[i++ % channels] += random() % 16 - 8; });
}

/// A bitmap in which each bit is set with this chance.
inline Data page(std::size_t size, std::uint64_t per_mille) {
  return generate(size, per_mille, [=](Random& random) {
    unsigned byte = 0;
    for (int bit = 0; bit < 8; ++bit) byte = 2 * byte + (random() % 1000 < per_mille ? 1 : 0);
    return byte;
  });
}

/// Runs of random bytes, from 1 to `longest` long.
inline Data runs(std::size_t size, std::uint64_t longest, std::uint64_t seed = 1) {
  Random random(seed);
  Data data;
  while (data.size() < size) {
    const auto byte = static_cast<std::uint8_t>(random());
    data.insert(data.end(), 1 + random() % longest, byte);
  }
  data.resize(size);
  return data;
}

/// One value, with a random byte in one place out of `rarity`.
inline Data sparse(std::size_t size, std::uint64_t rarity) {
  return generate(size, rarity, [=](Random& random) { return random() % rarity == 0 ? random() : 0x20; });
}

/// A server's log: a clock, a few fixed fields, and words of which some are far more common than others.
inline Data log_lines(std::size_t size) {
  Random random(1);
  std::vector<std::string> words;
  for (std::uint64_t i = 0; i < 4096; ++i) {
    words.push_back(text_of(generate(3 + i % 9, i, [](Random& own) { return 'a' + own() % 26; })));
  }
  const auto word = [&] {
    const std::uint64_t choices = 2UL << random() % 12;
    return words[random() % choices];
  };
  std::string text;
  for (std::uint64_t time = 1'700'000'000; text.size() < size; time += random() % 3) {
    text += std::to_string(time) + " GET";
    for (std::uint64_t parts = 1 + random() % 4; parts > 0; --parts) text += "/" + word();
    text += random() % 9 == 0 ? " status=404 agent=" : " status=200 agent=";
    text += word() + "\n";
  }
  return first(data_of(text), size);
}

/// Letters that are all equally likely.
inline Data letters(std::size_t size, std::string_view alphabet) {
  return generate(size, 1, [=](Random& random) { return alphabet[random() % alphabet.size()]; });
}

}  // namespace huff::test
