// What the tests of the streaming objects share. Each push gets a copy of its input that is overwritten afterward, so
// an object that still points into its caller's memory goes wrong.
#pragma once

#include <gmock/gmock.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "huff/huff.hpp"
#include "support/data.hpp"

namespace huff::test::pushing {

using View = std::span<const std::byte>;

inline View view(const Data& data) { return std::as_bytes(std::span(data)); }

inline Writer append_to(Data& data) {
  return [&data](View more) {
    const auto* start = reinterpret_cast<const std::uint8_t*>(more.data());
    data.insert(data.end(), start, start + more.size());
  };
}

inline Data in_one_call(const Data& data, const CompressOptions& options = {}) {
  Data file;
  append_to(file)(compress(view(data), options));
  return file;
}

inline auto is_refused_as(Error::Kind kind) { return testing::Throws<Error>(testing::Property(&Error::kind, kind)); }

/// Mostly noise, which is quick to code. It repeats at a distance that only far copies bridge.
inline Data with_far_repeats(std::size_t size) {
  const Data unit = noise(kMiB + kMiB / 3) + prose(30000);
  Data data;
  while (data.size() < size) data = data + noise(5000, 2 + data.size()) + unit;
  return first(data, size);
}

struct ShortLived {
  explicit ShortLived(View original) : bytes(original.begin(), original.end()) {}
  ~ShortLived() { std::ranges::fill(bytes, std::byte{0xA5}); }

  std::vector<std::byte> bytes;
};

/// Pushes parts of these sizes, over and over, and finishes the frame with the last.
inline Data pushed(Compressor& compressor, const Data& data, const std::vector<std::size_t>& sizes) {
  Data file;
  View rest = view(data);
  for (std::size_t i = 0; sizes[i] <= rest.size(); i = (i + 1) % sizes.size()) {
    compressor.push(ShortLived(rest.first(sizes[i])).bytes, append_to(file));
    rest = rest.subspan(sizes[i]);
  }
  compressor.finish(ShortLived(rest).bytes, append_to(file));
  return file;
}

/// The most input and output of one push.
struct Steps {
  std::size_t input = kMiB;
  std::size_t output = kMiB;
};

/// Pushes all of `file` and takes all output. After an exception, `contents` has what came before it.
inline void drain(Decompressor& decompressor, View file, Data& contents, Steps steps = {}) {
  std::vector<std::byte> output(steps.output);
  do {
    const ShortLived input(file.first(std::min(steps.input, file.size())));
    file = file.subspan(input.bytes.size());
    for (View rest = input.bytes; !rest.empty() || decompressor.has_output();) {
      const auto [used, produced] = decompressor.push(rest, output);
      ASSERT_GT(used + produced, 0U);
      rest = rest.subspan(used);
      append_to(contents)(std::span(output).first(produced));
      std::fill_n(output.begin(), produced, std::byte{0x5A});
    }
  } while (!file.empty());
}

/// The same, and then it says that the input has ended.
inline Data restored(Decompressor& decompressor, const Data& file, Steps steps = {}) {
  Data contents;
  drain(decompressor, view(file), contents, steps);
  decompressor.finish();
  return contents;
}

inline Data restored(const Data& file, const DecompressOptions& options = {}, Steps steps = {}) {
  Decompressor decompressor(options);
  return restored(decompressor, file, steps);
}

}  // namespace huff::test::pushing
