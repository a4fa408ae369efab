// On any input, every kernel and the reference decoder give the same contents, or all refuse it.
#include "reference/decoder.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <span>
#include <vector>

#include "container/format.hpp"
#include "fuzz/fuzz.hpp"
#include "huff/huff.hpp"
#include "models/far_copies/payload.hpp"
#include "models/list.hpp"
#include "reference/far_copies.hpp"
#include "reference/models.hpp"
#include "support/fenced.hpp"
#include "support/in_memory.hpp"
#include "support/workspace.hpp"

namespace huff::test {
namespace {

using Outcome = std::optional<Data>;

constexpr std::size_t kMaxContents = 160 << 10;  // Room for several segments; more only slows the reference decoder.

void check_file(const Data& file) {
  std::vector<Outcome> outcomes;
  for (const kernels::Kernel* kernel : kernels::all_kernels()) {
    if (!kernel->is_supported()) continue;
    DataSource source(file, outcomes.size() * 100);
    DataSink sink;
    try {
      container::decompress({kernel}, source, sink, {kMaxContents});
      outcomes.emplace_back(sink.data);
    } catch (const Error& error) {
      if (error.kind() == Error::Kind::too_large) return;
      outcomes.emplace_back();
    }
  }
  const Outcome expected = reference::decode(file);
  for (const Outcome& outcome : outcomes) demand(outcome == expected, "the decoders agree on a file");
  try {
    // This lists the blocks, and then decodes them in place.
    const auto contents = decompress(std::as_bytes(std::span(file)), {kMaxContents, 2, kMaxReachLog});
    demand(expected && std::ranges::equal(contents, std::as_bytes(std::span(*expected))), "the library agrees");
  } catch (const Error&) {
    demand(!expected, "the library accepts a valid file");
  }
}

Outcome by_reference(std::uint8_t model, Bytes payload, std::size_t size) {
  try {
    reference::Fields in({payload.begin(), payload.end()});
    Data contents = reference::read_payload(model, in, size);
    reference::check(in.at_end() && contents.size() == size);
    return contents;
  } catch (const reference::Invalid&) {
    return std::nullopt;
  }
}

/// A far block gets the position and the reach that it states, after noise, and with more noise as its base.
void check_far_payload(Bytes payload, std::size_t size) {
  static const Data kNoise = noise(5000);
  models::far_copies::Head head{};
  try {
    bitio::ByteReader in(payload);
    head = models::far_copies::Head::read(in);
  } catch (const Malformed&) {
    return;
  }
  const auto position = static_cast<std::size_t>(head.position % std::ssize(kNoise));
  Outcome expected;
  try {
    reference::Fields in({payload.begin(), payload.end()});
    reference::Frame frame{first(kNoise, position), static_cast<reference::Number>(head.reach_log), kNoise};
    reference::read_far_copies(in, size, frame);
    if (in.at_end()) expected = slice(frame.contents, position, size);
  } catch (const reference::Invalid&) {
    expected.reset();
  }

  DataSource old(kNoise);
  container::Base base(old);
  const container::Segment past{0, Bytes(kNoise).first(position), nullptr};
  const Fenced<> contents(size, Fence::after);
  try {
    models::far_copies::restore(OwnWorkspace(kernels::best_kernel()).decoding, payload, contents.span,
                                {static_cast<std::int64_t>(position), head.reach_log, std::ssize(kNoise)},
                                container::History().with({&past, 1}, 0, &base));
    demand(expected && std::ranges::equal(contents.span, *expected), "the decoders agree on far copies");
  } catch (const Malformed&) {
    demand(!expected, "valid far copies are accepted");
  }
}

/// Nearly any change fails a checksum, and agreeing on that proves little. So this takes the input for a frame of one
/// block, believes only its model and size, and compares what the payload decodes to.
void check_payload(Bytes file) {
  constexpr std::size_t kPayloadAt = container::kFrameHeaderSize + container::BlockHeader::kSize;
  if (file.size() < kPayloadAt + container::kEndMarkerSize) return;
  const std::uint8_t number = file[container::kFrameHeaderSize];
  const std::size_t size = load_le<std::uint32_t, 3>(&file[container::kFrameHeaderSize + 1]);
  if (number == 0 || number > container::kFarBlock || size == 0 || size > kMaxContents) return;

  const Fenced<> payload(file.first(file.size() - container::kEndMarkerSize).subspan(kPayloadAt), Fence::after);
  if (number == container::kFarBlock) {
    return check_far_payload(payload.span.subspan(std::min(payload.span.size(), container::kPayloadCheckSize)), size);
  }
  const Fenced<> contents(size, Fence::after);
  const Outcome expected = by_reference(number, payload.span, size);
  for (const kernels::Kernel* kernel : kernels::all_kernels()) {
    if (!kernel->is_supported()) continue;
    std::ranges::fill(contents.span, 0xA5);
    try {
      models::decode(OwnWorkspace(*kernel).decoding, number, payload.span, contents.span);
      demand(expected && std::ranges::equal(contents.span, *expected), "the decoders agree on a payload");
    } catch (const Malformed&) {
      demand(!expected, "a valid payload is accepted");
    }
  }
}

}  // namespace
}  // namespace huff::test

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  huff::test::check_file({data, data + size});
  huff::test::check_payload({data, size});
  return 0;
}
