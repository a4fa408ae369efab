// On any input, every kernel and the reference decoder give the same contents, or all refuse it.
#include "reference/decoder.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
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

/// Room for the largest block, and the start of another.
constexpr std::size_t kMaxContents = container::kMaxBlockSize + (64 << 10);

/// The reference decoder is slow. Beyond this size, the scalar kernel stands in for it.
constexpr std::size_t kMostForTheReference = 160 << 10;

/// Salvage decodes a file twice and writes zeros for what is lost, so it would take most of the time on larger
/// contents.
constexpr std::uint64_t kMostForOtherReaders = 64 << 10;

/// The other readers of whole files accept a valid one, and refuse any other with nothing but an Error.
void check_other_readers(const Data& file, const Outcome& expected) {
  const auto holds_if_valid = [&](const char* what, auto read) {
    DataSource source(file);
    try {
      const bool agrees = read(source, expected.value_or(Data()));
      demand(agrees || !expected, what);
    } catch (const Error&) {
      demand(!expected, what);
    }
  };
  holds_if_valid("the list has the size", [](Source& source, const Data& contents) {
    return container::list(source, [](const container::BlockInfo&) {}).bytes == contents.size();
  });
  holds_if_valid("a valid file is not passed through", [](Source& source, const Data& contents) {
    DataSink sink;
    container::Decompressor({}, {kMaxContents}).decompress_or_copy(source, sink);
    return sink.data == contents;
  });
  holds_if_valid("salvage loses nothing of a valid file", [&](Source& source, const Data& contents) {
    bool has_losses = false;
    const std::uint64_t size = container::salvage({}, source, nullptr, [&](const Loss&) { has_losses = true; }).bytes;
    demand(has_losses || expected, "salvage reports a loss for every invalid file");
    return !has_losses && size == contents.size();
  });
}

void check_file(const Data& file) {
  std::vector<Outcome> outcomes;
  std::size_t decoded = 0;
  for (const kernels::Kernel* kernel : kernels::all_kernels()) {
    if (!kernel->is_supported()) continue;
    DataSource source(file, outcomes.size() * 100);
    DataSink sink;
    try {
      container::decompress({kernel}, source, sink, {.max_size = kMaxContents, .checks_parity = true});
      outcomes.emplace_back(sink.data);
    } catch (const Error& error) {
      if (error.kind() == Error::Kind::too_large) return;
      outcomes.emplace_back();
    }
    decoded = sink.data.size();
  }
  const Outcome expected = decoded <= kMostForTheReference ? reference::decode(file) : outcomes.front();
  for (const Outcome& outcome : outcomes) demand(outcome == expected, "the decoders agree on a file");
  const std::uint64_t stated_total = file.size() >= 8 ? load_le<std::uint64_t>(&file[file.size() - 8]) : 0;
  if (std::max<std::uint64_t>(decoded, stated_total) <= kMostForOtherReaders) check_other_readers(file, expected);
  try {
    // This lists the blocks, and then decodes them in place.
    const auto contents =
        decompress(std::as_bytes(std::span(file)),
                   {.max_size = kMaxContents, .threads = 2, .max_reach_log = kMaxReachLog, .check_parity = true});
    demand(expected && std::ranges::equal(contents, std::as_bytes(std::span(*expected))), "the library agrees");
  } catch (const Error&) {
    demand(!expected, "the library accepts a valid file");
  }
}

Outcome by_reference(std::uint8_t model, Bytes payload, std::size_t size) {
  try {
    reference::Fields in({payload.begin(), payload.end()});
    const bool is_extensible = model == models::kExtensibleBlock;
    Data contents = reference::read_payload(is_extensible ? in.number(1) : model, in, size, {0, is_extensible});
    reference::check(in.at_end() && contents.size() == size);
    return contents;
  } catch (const reference::Invalid&) {
    return std::nullopt;
  }
}

/// A far block gets the position and the reach that it states, after noise, and with more noise as its base.
void check_far_payload(Bytes payload, std::size_t size, models::Number model) {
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
    model == models::kPrefixedBlock ? reference::read_prefixed(in, size, frame)
                                    : reference::read_far_copies(in, size, models::is_extensible(model), frame);
    if (in.at_end()) expected = slice(frame.contents, position, size);
  } catch (const reference::Invalid&) {
    expected.reset();
  }

  DataSource old(kNoise);
  container::Base base(old);
  const container::Segment past{0, Bytes(kNoise).first(position), nullptr};
  const Fenced<> contents(size, Fence::after);
  try {
    models::far_copies::restore(OwnWorkspace(kernels::best_kernel()).decoding, model, payload, contents.span,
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
  if (number == 0 || models::is_marker(number) || number == models::kParityBlock || !container::is_known(number))
    return;
  if (size == 0 || size > container::kMaxBlockSize) return;

  const Bytes whole = file.first(file.size() - container::kEndMarkerSize).subspan(kPayloadAt);
  const std::size_t check_size = models::has_payload_check(number) ? models::kPayloadCheckSize : 0;
  const Fenced<> payload(whole.subspan(std::min(whole.size(), check_size)), Fence::after);
  if (models::is_far(number)) return check_far_payload(payload.span, size, number);
  const Fenced<> contents(size, Fence::after);
  const auto by_kernel = [&](const kernels::Kernel& kernel) -> Outcome {
    std::memset(contents.span.data(), 0xA5, size);  // A loop would report its coverage for each byte.
    try {
      models::decode(OwnWorkspace(kernel).decoding, number, payload.span, contents.span);
    } catch (const Malformed&) {
      return std::nullopt;
    }
    return Data(contents.span.begin(), contents.span.end());
  };
  const Outcome expected =
      size <= kMostForTheReference ? by_reference(number, payload.span, size) : by_kernel(*kernels::all_kernels()[0]);
  for (const kernels::Kernel* kernel : kernels::all_kernels()) {
    demand(!kernel->is_supported() || by_kernel(*kernel) == expected, "the decoders agree on a payload");
  }
}

}  // namespace
}  // namespace huff::test

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  huff::test::check_file({data, data + size});
  huff::test::check_payload({data, size});
  return 0;
}
