// The input is a dictionary and a payload. Both decoders agree on whether the dictionary is valid, and on what the
// payload unpacks to after it. Taken as contents, the payload also comes back from a record.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "fuzz/fuzz.hpp"
#include "reference/decoder.hpp"
#include "reference/packed.hpp"
#include "support/by_hand.hpp"
#include "support/in_memory.hpp"
#include "support/workspace.hpp"

namespace huff::test {
namespace {

/// Nearly any change would fail the checksum of a trained dictionary, so this gives it the right one.
Data as_trained(const Data& fields) {
  return data_of("\x89HUDICT\n") + by_hand::number(XXH3_64bits(fields.data(), fields.size()), 8) + fields;
}

template <class Failure, class Make>
auto unless_it_fails(Make make) -> std::optional<decltype(make())> {
  try {
    return make();
  } catch (const Failure&) {
    return std::nullopt;
  }
}

void check_payload(const container::Dictionary& dictionary, reference::Chain chain, const Data& payload,
                   std::size_t size) {
  if (payload.empty() || payload.size() == size) return;
  models::lz::ChainReader reader;
  reader.start(dictionary.primer());
  // The second link has the first for its prefix, and its codes.
  for (int link = 0; link < 2; ++link) {
    const auto expected = unless_it_fails<reference::Invalid>([&] {
      reference::read_packed(payload, size, chain);
      return slice(chain.contents, chain.contents.size() - size, size);
    });
    const auto contents = unless_it_fails<Malformed>([&] {
      const Bytes bytes = reader.add(OwnWorkspace(kernels::best_kernel()).decoding, payload, size);
      return Data(bytes.begin(), bytes.end());
    });
    demand(contents == expected, "the decoders agree on a link");
    if (!expected) return;
  }
}

void check_dictionary(Bytes input) {
  if (input.size() < 5) return;
  const std::size_t size = 1 + load_le<std::uint16_t>(&input[1]);
  const std::size_t split = std::min<std::size_t>(5 + load_le<std::uint16_t>(&input[3]), input.size());
  const Data start(input.begin() + 5, input.first(split).end());
  const Data payload(input.subspan(split).begin(), input.end());
  const Data file = input[0] % 2 == 0 ? start : as_trained(start);

  const auto chain = unless_it_fails<reference::Invalid>([&] { return reference::Chain(file); });
  std::optional<container::Dictionary> dictionary;
  const bool is_accepted = unless_it_fails<Error>([&] { return dictionary.emplace(file).id(); }).has_value();
  demand(is_accepted == chain.has_value(), "the decoders agree on a dictionary");
  if (!chain || !dictionary) return;
  check_payload(*dictionary, *chain, payload, size);

  const Automatic method{1 + input[0] / 2 % kBestLevel};
  const Data record = compressed_with({.method = method, .dictionary = &*dictionary}, DataSource(payload));
  demand(reference::decode(record, nullptr, &file) == payload, "a record keeps to the format");
  demand(decompressed(record, {}, {.dictionary = &*dictionary}) == payload, "a record comes back");
}

}  // namespace
}  // namespace huff::test

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  huff::test::check_dictionary({data, size});
  return 0;
}
