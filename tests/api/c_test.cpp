// The C interface, against the C++ one. docs/example/example.c shows that the header is C.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <new>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "huff/huff.h"
#include "huff/huff.hpp"
#include "support/damage.hpp"
#include "support/pushing.hpp"
#include "support/signals.hpp"

namespace huff::test::in_c {
namespace {

using pushing::in_one_call;
using pushing::view;
using testing::HasSubstr;

template <class Handle>
using Owned = std::unique_ptr<Handle, void (*)(Handle*)>;

template <class Handle, class... Arguments>
Owned<Handle> created(auto create, void (*free)(Handle*), Arguments... arguments) {
  Handle* handle = nullptr;
  huff_error error{};
  EXPECT_EQ(create(&handle, arguments..., &error), HUFF_OK) << error.message;
  return {handle, free};
}

using Choices = std::vector<std::pair<int, std::uint64_t>>;

Owned<huff_options> options_with(const Choices& choices, const huff_file* base = nullptr) {
  Owned<huff_options> options = created(huff_options_create, huff_options_free);
  for (const auto& [option, value] : choices)
    EXPECT_EQ(huff_options_set(options.get(), option, value, nullptr), HUFF_OK);
  EXPECT_EQ(huff_options_set_patch_base(options.get(), base, nullptr), HUFF_OK);
  return options;
}

/// The context of all callbacks.
struct Channel {
  Data input{};
  std::size_t position = 0;
  Data output{};
  std::vector<Loss> losses{};

  static int read_at(void* context, std::uint64_t offset, void* buffer, std::size_t capacity, std::size_t* count) {
    const auto rest = view(static_cast<Channel*>(context)->input).subspan(static_cast<std::size_t>(offset));
    *count = std::min({rest.size(), capacity, std::size_t{1000}});
    std::copy_n(rest.begin(), *count, static_cast<std::byte*>(buffer));
    return 0;
  }

  static int read(void* context, void* buffer, std::size_t capacity, std::size_t* count) {
    std::size_t& offset = static_cast<Channel*>(context)->position;
    read_at(context, offset, buffer, capacity, count);
    offset += *count;
    return 0;
  }

  static int write(void* context, const void* bytes, std::size_t size) {
    pushing::append_to(static_cast<Channel*>(context)->output)({static_cast<const std::byte*>(bytes), size});
    return 0;
  }

  static int note_loss(void* context, std::uint64_t offset, std::uint64_t size, int is_length_known) {
    static_cast<Channel*>(context)->losses.push_back({offset, size, is_length_known == 1});
    return 0;
  }

  /// The input in memory, and behind a callback.
  std::vector<huff_file> files() {
    return {{input.size(), input.data(), nullptr, nullptr}, {input.size(), nullptr, read_at, this}};
  }
};

constexpr auto kFails = [](auto...) { return -1; };

struct Outcome {
  huff_status status;
  Data output;
  std::string message;
};

Outcome call(decltype(&huff_compress) function, const Data& input, std::size_t capacity,
             const huff_options* options = nullptr) {
  Data output(capacity);
  std::size_t produced = 0;
  huff_error error{};
  const huff_status status = function(input.data(), input.size(), output.data(), capacity, &produced, options, &error);
  return {status, first(output, produced), error.message};
}

Outcome packed(const Data& data, const huff_options* options = nullptr) {
  return call(huff_compress, data, huff_compress_bound(data.size(), options), options);
}

TEST(CInterface, MakesARoundTripWithTheDefaults) {
  EXPECT_EQ(huff_version(), version());
  for (const Data& data : {Data{}, prose(5000), noise(5000)}) {
    const Data file = packed(data).output;
    EXPECT_EQ(file, in_one_call(data));
    std::uint64_t size = 1;
    EXPECT_EQ(huff_decompressed_size(file.data(), file.size(), &size, nullptr), HUFF_OK);
    EXPECT_EQ(size, data.size());
    const Outcome outcome = call(huff_decompress, file, data.size());
    EXPECT_EQ(outcome.status, HUFF_OK);
    EXPECT_EQ(outcome.output, data);
  }
}

TEST(CInterface, HasEveryMethodWithItsOptions) {
  const std::vector<std::pair<Choices, Method>> methods{
      {{}, Automatic{}},
      {{{HUFF_LEVEL, 1}}, Automatic{1}},
      {{{HUFF_METHOD, HUFF_METHOD_PLAIN_BYTES}, {HUFF_DELTA, 0}}, PlainBytes{}},
      {{{HUFF_METHOD, HUFF_METHOD_BLOCK_SYMBOLS}}, BlockSymbols{}},
      {{{HUFF_ORDER, 3}, {HUFF_METHOD, HUFF_METHOD_BLOCK_SYMBOLS}}, BlockSymbols{3}},
      {{{HUFF_METHOD, HUFF_METHOD_RUN_LENGTHS}}, RunLengths{}},
      {{{HUFF_METHOD, HUFF_METHOD_RUN_LENGTHS}, {HUFF_ORDER, 2}}, RunLengths{2}},
      {{{HUFF_METHOD, HUFF_METHOD_RUN_LENGTHS}, {HUFF_BITS, 1}}, RunLengths{1, true}},
      {{{HUFF_METHOD, HUFF_METHOD_BYTE_PLANES}}, BytePlanes{}},
      {{{HUFF_METHOD, HUFF_METHOD_BYTE_PLANES}, {HUFF_WIDTH, 4}, {HUFF_FLOATING, 1}}, BytePlanes{4, true}},
      {{{HUFF_METHOD, HUFF_METHOD_BYTE_PLANES}, {HUFF_DELTA, 1}}, BytePlanes{2, false, true}},
      {{{HUFF_METHOD, HUFF_METHOD_BYTE_PLANES}, {HUFF_DELTA, 1}, {HUFF_BIG_ENDIAN, 1}},
       BytePlanes{2, false, true, true}},
      {{{HUFF_METHOD, HUFF_METHOD_LEMPEL_ZIV}, {HUFF_LEVEL, 1}}, LempelZiv{1}},
      {{{HUFF_METHOD, HUFF_METHOD_PREDICTION}, {HUFF_LEVEL, 2}}, Prediction{2}},
      {{{HUFF_METHOD, HUFF_METHOD_COLUMNS}, {HUFF_LEVEL, 3}}, Columns{3}},
      {{{HUFF_METHOD, HUFF_METHOD_BLOCK_SORTING}, {HUFF_LEVEL, 4}}, BlockSorting{4}}};
  for (const Data& data : {log_lines(20000), walk(20000, 2), weights(20000, 4), sparse(20000, 300), runs(20000, 50)}) {
    for (std::size_t i = 0; i < methods.size(); ++i) {
      const auto& [choices, method] = methods[i];
      EXPECT_TRUE(packed(data, options_with(choices).get()).output == in_one_call(data, {method})) << i;
    }
  }
}

TEST(CInterface, HasTheOptionsOfFarCopies) {
  const Data data = pushing::with_far_repeats(3 * kMiB + 5000);
  const Data by_default = in_one_call(data);
  for (const auto& [choices, options] :
       std::vector<std::pair<Choices, CompressOptions>>{{{{HUFF_REACH_LOG, 22}, {HUFF_THREADS, 2}}, {.reach_log = 22}},
                                                        {{{HUFF_INDEPENDENT, 1}}, {.independent = true}},
                                                        {{{HUFF_RSYNCABLE, 1}}, {.rsyncable = true}}}) {
    const Owned<huff_options> handle = options_with(choices);
    const Data file = packed(data, handle.get()).output;
    EXPECT_TRUE(file == in_one_call(data, options) && file != by_default);
    EXPECT_EQ(huff_compress_bound(data.size(), handle.get()), compress_bound(data.size(), options));
  }
}

TEST(CInterface, CanKeepTheBestLevelsFromSorting) {
  const Data data = prose(100000);
  const Data file = packed(data, options_with({{HUFF_LEVEL, 8}, {HUFF_FAST_DECODE, 1}}).get()).output;
  EXPECT_TRUE(file == in_one_call(data, {.method = Automatic{8}, .fast_decode = true}));
  EXPECT_GT(file.size(), in_one_call(data, {Automatic{8}}).size());
}

TEST(CInterface, RefusesUnknownOptionsAtOnce) {
  const Owned<huff_options> options = options_with({});
  for (const auto& [option, value] :
       Choices{{0, 0}, {-1, 0}, {HUFF_METHOD, 9}, {HUFF_DELTA, 2}, {HUFF_LEVEL, 0x100000005}}) {
    huff_error error{};
    EXPECT_EQ(huff_options_set(options.get(), option, value, &error), HUFF_INVALID_ARGUMENT);
    EXPECT_THAT(error.message, HasSubstr("option " + std::to_string(option)));
  }
  EXPECT_EQ(packed(prose(500), options.get()).output, in_one_call(prose(500)));
}

TEST(CInterface, RefusesOptionsThatAreOutOfRangeOrDoNotGoTogether) {
  for (const auto& [choices, words] : std::vector<std::pair<Choices, std::string>>{
           {{{HUFF_LEVEL, 0}}, "from 1 to 9"},
           {{{HUFF_THREADS, 257}}, "from 0 to 256"},
           {{{HUFF_WIDTH, 4}}, "HUFF_WIDTH does not go"},
           {{{HUFF_METHOD, HUFF_METHOD_BYTE_PLANES}, {HUFF_LEVEL, 5}}, "HUFF_LEVEL does not go"},
           {{{HUFF_METHOD, HUFF_METHOD_BLOCK_SYMBOLS}, {HUFF_BITS, 1}}, "HUFF_BITS does not go"},
           {{{HUFF_REACH_LOG, 20}, {HUFF_INDEPENDENT, 1}}, "do not go with"}}) {
    const Outcome outcome = packed({}, options_with(choices).get());
    EXPECT_EQ(outcome.status, HUFF_INVALID_ARGUMENT);
    EXPECT_THAT(outcome.message, HasSubstr(words));
  }
  for (const Choices& choices : {Choices{{HUFF_THREADS, 257}}, Choices{{HUFF_MAX_REACH_LOG, 32}}}) {
    EXPECT_EQ(call(huff_decompress, in_one_call({}), 0, options_with(choices).get()).status, HUFF_INVALID_ARGUMENT);
  }
}

TEST(CInterface, GivesEachRefusalItsStatusAndMessage) {
  const Data data = noise(1000);
  const Data file = in_one_call(data);
  const Data far = in_one_call(data, {.reach_log = 28});
  const PatchBase base(view(data));
  const auto expect = [](const Outcome& outcome, huff_status status, const std::string& words) {
    EXPECT_EQ(outcome.status, status) << outcome.message;
    EXPECT_THAT(outcome.message, HasSubstr(words));
  };
  expect(call(huff_decompress, first(file, 500), 1000), HUFF_TRUNCATED, "at byte 500");
  expect(call(huff_decompress, flip(file, 500).applied_to(file), 1000), HUFF_DAMAGED, "block 1");
  expect(call(huff_decompress, data, 1000), HUFF_FOREIGN, "not in huff format");
  expect(call(huff_decompress, flip(file, 4, 1).applied_to(file), 1000), HUFF_TOO_NEW, "version 3");
  expect(call(huff_decompress, in_one_call(data, {.patch_from = &base}), 1000), HUFF_WRONG_BASE, "not given");
  expect(call(huff_compress, data, 1000), HUFF_TOO_LARGE, "1000 bytes");
  expect(call(huff_decompress, file, 999), HUFF_TOO_LARGE, "999 bytes");
  expect(call(huff_decompress, file, 1000, options_with({{HUFF_MAX_SIZE, 998}}).get()), HUFF_TOO_LARGE, "998 bytes");
  expect(call(huff_decompress, far, 1000), HUFF_TOO_LARGE, "2^28");
  EXPECT_EQ(call(huff_decompress, far, 1000, options_with({{HUFF_MAX_REACH_LOG, 28}}).get()).output, data);
}

TEST(CInterface, RefusesMissingPointers) {
  std::size_t count = 0;
  const huff_file no_bytes{10, nullptr, nullptr, nullptr};
  huff_range_reader* reader = nullptr;
  for (const huff_status status :
       {huff_options_create(nullptr, nullptr), huff_options_set(nullptr, HUFF_LEVEL, 1, nullptr),
        huff_compress(nullptr, 1, nullptr, 0, &count, nullptr, nullptr),
        huff_compress(nullptr, 0, nullptr, 100, &count, nullptr, nullptr),
        huff_decompress(nullptr, 0, nullptr, 0, nullptr, nullptr, nullptr),
        huff_decompressed_size(nullptr, 0, nullptr, nullptr),
        huff_compress_stream(nullptr, Channel::write, nullptr, nullptr, nullptr),
        huff_decompress_stream(Channel::read, nullptr, nullptr, nullptr, nullptr),
        huff_compressor_push(nullptr, nullptr, 0, Channel::write, nullptr, nullptr),
        huff_decompressor_push(nullptr, nullptr, 0, &count, nullptr, 0, &count, nullptr),
        huff_range_reader_create(&reader, nullptr, nullptr, nullptr),
        huff_range_reader_create(&reader, &no_bytes, nullptr, nullptr),
        huff_salvage(nullptr, Channel::write, Channel::note_loss, nullptr, nullptr, nullptr)}) {
    EXPECT_EQ(status, HUFF_INVALID_ARGUMENT);
  }
}

TEST(CInterface, ClearsAHandleThatItCannotCreate) {
  const Owned<huff_compressor> other = created(huff_compressor_create, huff_compressor_free, nullptr);
  huff_compressor* compressor = other.get();
  EXPECT_EQ(huff_compressor_create(&compressor, options_with({{HUFF_LEVEL, 10}}).get(), nullptr),
            HUFF_INVALID_ARGUMENT);
  EXPECT_EQ(compressor, nullptr);
  huff_compressor_free(compressor);
}

TEST(CInterface, StreamsFromCallbackToCallback) {
  Channel there{prose(5000)};
  EXPECT_EQ(huff_compress_stream(Channel::read, Channel::write, &there, options_with({{HUFF_LEVEL, 1}}).get(), nullptr),
            HUFF_OK);
  EXPECT_EQ(there.output, in_one_call(there.input, {Automatic{1}}));
  Channel back{there.output};
  EXPECT_EQ(huff_decompress_stream(Channel::read, Channel::write, &back, nullptr, nullptr), HUFF_OK);
  EXPECT_EQ(back.output, there.input);
}

TEST(CInterface, StopsWhenACallbackFails) {
  Channel channel{first(in_one_call(prose(5000)), 100)};
  const huff_file unreadable{100, nullptr, kFails, nullptr};
  const huff_file cut = channel.files()[0];
  huff_range_reader* reader = nullptr;
  for (const huff_status status :
       {huff_compress_stream(kFails, Channel::write, &channel, nullptr, nullptr),
        huff_compress_stream(Channel::read, kFails, &channel, nullptr, nullptr),
        huff_range_reader_create(&reader, &unreadable, nullptr, nullptr),
        huff_salvage(&unreadable, Channel::write, Channel::note_loss, &channel, nullptr, nullptr),
        huff_salvage(&cut, Channel::write, kFails, &channel, nullptr, nullptr),
        packed(prose(100), options_with({}, &unreadable).get()).status}) {
    EXPECT_EQ(status, HUFF_CALLBACK_FAILED);
  }
}

TEST(CInterface, LetsNoExceptionOut) {
  huff_error error{};
  const auto status_with = [&](huff_read_fn read) {
    return huff_decompress_stream(read, Channel::write, nullptr, nullptr, &error);
  };
  EXPECT_EQ(status_with([](auto...) -> int { throw std::bad_alloc(); }), HUFF_OUT_OF_MEMORY);
  EXPECT_EQ(status_with([](auto...) -> int { throw Loss{}; }), HUFF_SYSTEM_ERROR);
  EXPECT_EQ(status_with([](auto...) -> int { throw std::runtime_error(std::string(1000, 'x')); }), HUFF_SYSTEM_ERROR);
  EXPECT_EQ(error.message, std::string(255, 'x'));
}

TEST(CInterface, PushesFlushesAndFinishes) {
  const Data data = prose(3000);
  const Owned<huff_compressor> compressor = created(huff_compressor_create, huff_compressor_free, nullptr);
  Channel channel;
  EXPECT_EQ(huff_compressor_push(compressor.get(), data.data(), 1000, Channel::write, &channel, nullptr), HUFF_OK);
  EXPECT_TRUE(channel.output.empty());
  EXPECT_EQ(huff_compressor_flush(compressor.get(), &data[1000], 1000, Channel::write, &channel, nullptr), HUFF_OK);
  const std::size_t flushed = channel.output.size();
  EXPECT_EQ(huff_compressor_finish(compressor.get(), &data[2000], 1000, Channel::write, &channel, nullptr), HUFF_OK);

  const Data input = channel.output + data_of("more");
  const Owned<huff_decompressor> owner = created(huff_decompressor_create, huff_decompressor_free, nullptr);
  huff_decompressor* const decompressor = owner.get();
  Data output(3000);
  std::pair<std::size_t, std::size_t> counts;
  auto& [used, produced] = counts;
  EXPECT_EQ(huff_decompressor_push(decompressor, input.data(), flushed, &used, output.data(), 1500, &produced, nullptr),
            HUFF_OK);
  EXPECT_EQ(counts, std::pair(flushed, std::size_t{1500}));
  EXPECT_EQ(huff_decompressor_has_output(decompressor), 1);
  EXPECT_EQ(huff_decompressor_is_at_frame_end(decompressor), 0);
  EXPECT_EQ(huff_decompressor_finish(decompressor, nullptr), HUFF_WRONG_STATE);

  const std::size_t rest = input.size() - flushed;
  EXPECT_EQ(huff_decompressor_push(decompressor, &input[flushed], rest, &used, &output[1500], 1500, &produced, nullptr),
            HUFF_OK);
  EXPECT_EQ(counts, std::pair(rest - 4, std::size_t{1500}));
  EXPECT_EQ(huff_decompressor_has_output(decompressor), 0);
  EXPECT_EQ(huff_decompressor_is_at_frame_end(decompressor), 1);
  EXPECT_EQ(huff_decompressor_finish(decompressor, nullptr), HUFF_OK);
  EXPECT_EQ(output, data);
}

TEST(CInterface, ResetsObjectsThatHaveFailed) {
  const Data data = prose(3000);
  const Owned<huff_compressor> compressor = created(huff_compressor_create, huff_compressor_free, nullptr);
  Channel channel;
  const auto finish = [&](huff_write_fn write) {
    return huff_compressor_finish(compressor.get(), data.data(), data.size(), write, &channel, nullptr);
  };
  EXPECT_EQ(finish(kFails), HUFF_CALLBACK_FAILED);
  EXPECT_EQ(finish(Channel::write), HUFF_WRONG_STATE);
  EXPECT_EQ(huff_compressor_reset(compressor.get(), options_with({{HUFF_LEVEL, 1}}).get(), nullptr), HUFF_OK);
  EXPECT_EQ(finish(Channel::write), HUFF_OK);
  EXPECT_EQ(channel.output, in_one_call(data, {Automatic{1}}));

  const Owned<huff_decompressor> decompressor = created(huff_decompressor_create, huff_decompressor_free, nullptr);
  std::size_t used = 0;
  std::size_t produced = 0;
  const auto push = [&] {
    return huff_decompressor_push(decompressor.get(), channel.output.data(), channel.output.size(), &used, nullptr, 0,
                                  &produced, nullptr);
  };
  EXPECT_EQ(huff_decompressor_finish(decompressor.get(), nullptr), HUFF_FOREIGN);
  EXPECT_EQ(push(), HUFF_FOREIGN);
  EXPECT_EQ(huff_decompressor_reset(decompressor.get(), options_with({{HUFF_MAX_SIZE, 10}}).get(), nullptr), HUFF_OK);
  EXPECT_EQ(push(), HUFF_TOO_LARGE);
  EXPECT_EQ(huff_decompressor_reset(decompressor.get(), nullptr, nullptr), HUFF_OK);
  EXPECT_EQ(push(), HUFF_OK);
}

TEST(CInterface, KeepsAPatchBaseBeyondItsOptions) {
  Channel old{noise(50000)};
  const Data data = prose(100) + old.input;
  for (const huff_file& base : old.files()) {
    const auto compressor = created(huff_compressor_create, huff_compressor_free, options_with({}, &base).get());
    EXPECT_EQ(huff_compressor_reset(compressor.get(), options_with({{HUFF_LEVEL, 10}}).get(), nullptr),
              HUFF_INVALID_ARGUMENT);
    Channel patch;
    EXPECT_EQ(huff_compressor_finish(compressor.get(), data.data(), data.size(), Channel::write, &patch, nullptr),
              HUFF_OK);
    EXPECT_LT(patch.output.size(), 500U);

    const auto decompressor = created(huff_decompressor_create, huff_decompressor_free, nullptr);
    EXPECT_EQ(huff_decompressor_reset(decompressor.get(), options_with({}, &base).get(), nullptr), HUFF_OK);
    Data output(data.size());
    std::size_t used = 0;
    std::size_t produced = 0;
    EXPECT_EQ(huff_decompressor_push(decompressor.get(), patch.output.data(), patch.output.size(), &used, output.data(),
                                     output.size(), &produced, nullptr),
              HUFF_OK);
    EXPECT_TRUE(output == data);
  }
}

TEST(CInterface, ReadsRangesOfAPatch) {
  Channel old{noise(50000)};
  const PatchBase base(view(old.input));
  const Data tail = prose(100);
  Channel patch{in_one_call(old.input + tail, {.patch_from = &base})};
  for (const huff_file& file : patch.files()) {
    const auto reader =
        created(huff_range_reader_create, huff_range_reader_free, &file, options_with({}, &old.files()[0]).get());
    EXPECT_EQ(huff_range_reader_size(reader.get()), 50100U);
    Data output(500);
    std::size_t produced = 0;
    EXPECT_EQ(huff_range_reader_read(reader.get(), 49999, output.data(), output.size(), &produced, nullptr), HUFF_OK);
    EXPECT_EQ(first(output, produced), Data{old.input.back()} + tail);
  }
}

TEST(CInterface, SalvagesAndReportsTheLosses) {
  const Data intact = in_one_call(prose(1000));
  const Data lost = in_one_call(noise(700));
  Channel damaged{intact + flip(lost, 300).applied_to(lost) + intact};
  for (const huff_file& file : damaged.files()) {
    Channel saved;
    EXPECT_EQ(huff_salvage(&file, Channel::write, Channel::note_loss, &saved, nullptr, nullptr), HUFF_OK);
    EXPECT_EQ(saved.output, prose(1000) + Data(700) + prose(1000));
    EXPECT_THAT(saved.losses, testing::ElementsAre(Loss{1000, 700, true}));
  }
}

}  // namespace
}  // namespace huff::test::in_c
