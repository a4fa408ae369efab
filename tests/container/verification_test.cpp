// The faults come from outside the library: a kernel that encodes wrongly, a base that lies, and blocks that are
// changed on their way to the check.
#include "container/verification.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "huff/huff.h"
#include "reference/decoder.hpp"
#include "support/by_hand.hpp"
#include "support/in_memory.hpp"
#include "support/measurements.hpp"
#include "support/pushing.hpp"
#include "support/workspace.hpp"

namespace huff::test::verification {
namespace {

using testing::Contains;
using testing::Each;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Optional;
using testing::StartsWith;

/// Inverts a byte in each call that encodes the symbol 0xEE, which text does not have.
const kernels::Kernel& faulty_kernel() {
  static const kernels::Kernel kFaulty = [] {
    kernels::Kernel kernel = kernels::best_kernel();
    kernel.encode_bytes = [](Bytes symbols, const kernels::ByteCodewords& code, bitio::Lanes& lanes,
                             MutableBytes room) {
      const std::size_t used = kernels::best_kernel().encode_bytes(symbols, code, lanes, room);
      if (used > 0 && std::ranges::count(symbols, 0xEE) > 0) room[room.size() - 1 - used / 2] ^= 0xFF;
      return used;
    };
    return kernel;
  }();
  return kFaulty;
}

/// Bytes without repeats that trip that kernel.
Data tripping(std::size_t size) { return letters(size, "\xEE\xEE\xEE abcdefghijklmnopqrstuvwxyz"); }

struct Output {
  Data file;
  std::optional<std::string> warning;
};

Output output_of(const Data& data, const container::Settings& settings, const container::Engine& engine,
                 std::size_t pipe_size = 0) {
  container::Compressor compressor(engine, settings);
  DataSource source(data, pipe_size);
  DataSink sink;
  compressor.compress(source, sink);
  return {std::move(sink.data), compressor.take_warning()};
}

TEST(Verification, ChangesNoByteAndGivesNoWarning) {
  const Data data = pushing::with_far_repeats(5 * kMiB);
  const Data old = slice(data, 1000, kMiB);
  DataSource old_file(old);
  container::Base base(old_file);
  for (container::Settings settings :
       {container::Settings{}, {.reach_log = 21}, {.base = &base}, {.rsyncable = true}}) {
    settings.verify = false;
    const Data plain = output_of(data, settings, {}).file;
    settings.verify = true;
    const Output verified = output_of(data, settings, {.threads = 3}, 70001);
    EXPECT_TRUE(verified.file == plain);
    EXPECT_EQ(verified.warning, std::nullopt);
    EXPECT_EQ(methods_in(plain).back().starts_with("far copies"), !settings.rsyncable);
  }
}

TEST(Verification, StoresOnlyThePiecesThatDoNotComeBack) {
  const Data data = prose(kMiB) + tripping(kMiB) + prose(kMiB, 2) + tripping(100000);
  const Output unverified = output_of(data, {.method = PlainBytes{}}, {&faulty_kernel()});
  EXPECT_THROW(decompressed(unverified.file), Error);
  for (const unsigned threads : {1U, 3U}) {
    const Output output = output_of(data, {.method = PlainBytes{}, .verify = true}, {&faulty_kernel(), threads});
    EXPECT_TRUE(decompressed(output.file) == data);
    EXPECT_THAT(methods_in(output.file), ElementsAre("bytes", "stored", "bytes", "stored"));
    EXPECT_THAT(output.warning, Optional(AllOf(HasSubstr("byte 1,048,576 of the input"),
                                               HasSubstr("1,148,576 bytes were stored"), HasSubstr("report"))));
  }
}

TEST(Verification, LetsLaterBlocksCopyFromAStoredPiece) {
  const Data unit = tripping(kMiB) + noise(kMiB);
  const Data data = unit + unit + tripping(50000) + first(unit, kMiB);
  const Output output = output_of(data, {.verify = true}, {&faulty_kernel(), 2}, 4096);
  EXPECT_TRUE(decompressed(output.file) == data);
  EXPECT_THAT(methods_in(output.file), testing::IsSupersetOf({"stored", "far copies"}));
  EXPECT_LE(output.file.size(), compress_bound(data.size()));
}

TEST(Verification, IsOnFromLevel8UnlessItIsTurnedOff) {
  const Data data = tripping(100000);
  const auto is_right = [&](const container::Settings& settings) {
    return reference::decode(output_of(data, settings, {&faulty_kernel()}).file) == data;
  };
  EXPECT_FALSE(is_right({LempelZiv{7}}));
  EXPECT_TRUE(is_right({LempelZiv{8}}));
  EXPECT_TRUE(is_right({Automatic{9}}));
  EXPECT_FALSE(is_right({.method = LempelZiv{8}, .verify = false}));
}

TEST(Verification, FindsEveryWrongBitOfABlock) {
  const Data data = log_lines(1500);
  const Data file = compressed(data);
  const Data blocks = slice(file, 5, file.size() - 5 - container::kEndMarkerSize);
  OwnWorkspace own;
  container::History past;
  const auto fault_in = [&](const Data& changed) {
    return container::find_fault(changed, {0, data, nullptr}, {}, past, own.work);
  };
  EXPECT_FALSE(fault_in(blocks));
  for (std::size_t bit = 0; bit < 8 * blocks.size(); ++bit) {
    Data changed = blocks;
    changed[bit / 8] ^= static_cast<std::uint8_t>(1 << bit % 8);
    const bool is_harmless = reference::decode(by_hand::frame(changed, data.size())) == data;
    ASSERT_EQ(fault_in(changed).has_value(), !is_harmless) << "bit " << bit;
  }
}

TEST(Verification, DemandsThatTheBlocksCoverThePieceExactly) {
  const Data piece = data_of("abcdef");
  const auto stored = [](std::string_view text, std::uint64_t position) {
    return by_hand::block(1, data_of(text), data_of(text), position);
  };
  OwnWorkspace own;
  container::History past;
  const auto fault_at = [&](const Data& blocks) -> std::optional<std::uint64_t> {
    const auto fault = container::find_fault(blocks, {100, piece, nullptr}, {}, past, own.work);
    return fault ? std::optional(fault->position) : std::nullopt;
  };
  EXPECT_EQ(fault_at(stored("ab", 100) + stored("cdef", 102)), std::nullopt);
  EXPECT_EQ(fault_at(stored("ab", 100)), 102);
  EXPECT_EQ(fault_at(stored("ab", 100) + stored("cdefg", 102)), 102);
  EXPECT_EQ(fault_at(stored("ab", 100) + stored("cdeX", 102)), 102);
  EXPECT_EQ(fault_at(stored("ab", 100) + stored("cdef", 2)), 102);
  EXPECT_EQ(fault_at(stored("abcdef", 100) + stored("a", 106)), 106);
}

/// A base that differs from the input in one byte, and hides that from the search for copies.
struct LyingBase {
  static constexpr std::size_t kPlace = 5000;

  static int read(void* context, std::uint64_t offset, void* buffer, std::size_t size, std::size_t* count) {
    LyingBase& self = *static_cast<LyingBase*>(context);
    const auto start = static_cast<std::size_t>(offset);
    const bool is_a_search = size < self.input.size() / 2 && kPlace - start < size;
    const Data& told = is_a_search && !std::exchange(self.has_lied, true) ? self.input : self.truth;
    std::copy_n(&told[start], *count = size, static_cast<std::uint8_t*>(buffer));
    return 0;
  }

  LyingBase() { ++truth[kPlace]; }

  RandomAccess file() {
    return {truth.size(), [this](std::uint64_t offset, std::span<std::byte> buffer) {
              std::size_t count = 0;
              read(this, offset, buffer.data(), buffer.size(), &count);
              return count;
            }};
  }

  Data input = noise(200000);
  Data truth = input;
  bool has_lied = false;
};

TEST(Verification, CoversPatchesAndWarnsTheCallerOnce) {
  for (const bool verifies : {false, true}) {
    LyingBase liar;
    const PatchBase base(liar.file());
    std::vector<std::string> warnings;
    const WarningHandler keep = [&](std::string_view message) { warnings.emplace_back(message); };
    Compressor compressor({.patch_from = &base, .verify = verifies, .on_warning = &keep});
    const Data patch = pushing::pushed(compressor, liar.input, {70000});
    EXPECT_EQ(reference::decode(patch, &liar.truth) == liar.input, verifies);
    EXPECT_LT(pushing::pushed(compressor, liar.input, {70000}).size(), 200);
    EXPECT_EQ(warnings.size(), verifies ? 1 : 0);
    EXPECT_THAT(warnings, Each(StartsWith("the block for byte 0 of the input failed verification")));
  }
}

TEST(Verification, WarnsInCThroughAHandlerThatOutlivesItsOptions) {
  LyingBase liar;
  const huff_file base{liar.truth.size(), nullptr, LyingBase::read, &liar};
  std::vector<std::string> warnings;
  const auto keep = [](void* list, const char* text) { static_cast<decltype(warnings)*>(list)->emplace_back(text); };
  huff_options* options = nullptr;
  huff_compressor* compressor = nullptr;
  ASSERT_EQ(huff_options_create(&options, nullptr), HUFF_OK);
  EXPECT_EQ(huff_options_set(options, HUFF_VERIFY, 2, nullptr), HUFF_INVALID_ARGUMENT);
  EXPECT_EQ(huff_options_set(options, HUFF_VERIFY, 1, nullptr), HUFF_OK);
  EXPECT_EQ(huff_options_set_patch_base(options, &base, nullptr), HUFF_OK);
  EXPECT_EQ(huff_options_set_warning_handler(options, keep, &warnings, nullptr), HUFF_OK);
  EXPECT_EQ(huff_compressor_create(&compressor, options, nullptr), HUFF_OK);
  huff_options_free(options);

  Data patch;
  const auto append = [](void* data, const void* bytes, std::size_t size) {
    pushing::append_to (*static_cast<Data*>(data))({static_cast<const std::byte*>(bytes), size});
    return 0;
  };
  EXPECT_EQ(huff_compressor_finish(compressor, liar.input.data(), liar.input.size(), append, &patch, nullptr), HUFF_OK);
  huff_compressor_free(compressor);
  EXPECT_TRUE(reference::decode(patch, &liar.truth) == liar.input);
  EXPECT_THAT(warnings, Contains(HasSubstr("failed verification")));
}

}  // namespace
}  // namespace huff::test::verification
