#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <thread>
#include <vector>

#include "container/format.hpp"
#include "huff/huff.h"
#include "reference/decoder.hpp"
#include "support/damage.hpp"
#include "support/records.hpp"
#include "training/samples.hpp"

namespace huff::test::dictionaries {
namespace {

using namespace pushing;

class Dictionaries : public testing::Test {
 protected:
  [[nodiscard]] Data packed(const Data& data) const { return in_one_call(data, {.dictionary = &dictionary_}); }

  [[nodiscard]] Data unpacked(const Data& file) const {
    Data contents;
    append_to(contents)(decompress(view(file), {.dictionary = &dictionary_}));
    return contents;
  }

  /// The records as frames, end to end.
  [[nodiscard]] Data all_packed() const {
    Data file;
    for (const Data& record : records_) file = file + packed(record);
    return file;
  }

  std::vector<Data> records_ = json_lines(200, 2);
  Data file_ = trained_on(json_lines(2000), 20000);
  Dictionary dictionary_{view(file_)};
};

TEST_F(Dictionaries, ShrinkRecordsThatOtherwiseGrow) {
  EXPECT_LE(file_.size(), 20000);
  EXPECT_GT(in_one_call(records_[0]).size(), records_[0].size());
  const Data file = all_packed();
  EXPECT_LT(file.size(), joined(records_).size() * 2 / 5);
  EXPECT_EQ(unpacked(file), joined(records_));
  EXPECT_EQ(reference::decode(file, nullptr, &file_), joined(records_));
  EXPECT_EQ(restored(file, {.threads = 2, .dictionary = &dictionary_}, {5, 9}), joined(records_));
  EXPECT_EQ(decompressed_size(view(file)), joined(records_).size());
}

TEST_F(Dictionaries, AddAtMost17BytesToASmallRecord) {
  for (const std::size_t size : {1U, 256U, 257U, 4096U}) EXPECT_LE(packed(noise(size)).size(), size + 17) << size;
}

TEST_F(Dictionaries, ServeInputOfAnySizeHoweverItComes) {
  Compressor compressor({.threads = 2, .verify = true, .dictionary = &dictionary_});
  for (const Data& data : {Data(), Data(1), joined(records_), joined(json_lines(2400)), noise(300000) + file_,
                           noise(2 * kMiB) + records_[0]}) {
    const Data file = packed(data);
    EXPECT_LE(file.size(), compress_bound(data.size(), {.dictionary = &dictionary_}));
    EXPECT_LE(file.size(), in_one_call(data).size() + 40);
    EXPECT_TRUE(unpacked(file) == data);
    EXPECT_TRUE(reference::decode(file, nullptr, &file_) == data);
    EXPECT_TRUE(pushed(compressor, data, {100, 70000}) == file);
  }
  EXPECT_LT(packed(noise(300000) + file_).size(), 300000 + 200);
  EXPECT_EQ(unpacked(flushed(records_, {.dictionary = &dictionary_})), joined(records_));
}

TEST_F(Dictionaries, CanBeAnyFile) {
  for (const Data& file : {Data(), Data(3), noise(5000), noise(9 * kMiB)}) {
    const Dictionary plain(view(file));
    const Data data = slice(file, file.size() / 2, std::min<std::size_t>(file.size() / 2, 2000)) + data_of("end");
    const Data record = in_one_call(data, {.dictionary = &plain});
    EXPECT_LT(record.size(), 40);
    EXPECT_EQ(reference::decode(record, nullptr, &file), data);
    EXPECT_EQ(restored(record, {.dictionary = &plain}), data);
  }
  EXPECT_THAT([] { Dictionary(view(Data(kLargestDictionary + 1))); }, is_refused_as(Error::Kind::too_large));
}

TEST_F(Dictionaries, ThatAreMissingOrWrongAreRefusedBeforeAnyOutput) {
  const Dictionary other(view(noise(100)));
  for (const Data& file : {packed(records_[0]), packed(noise(3 * kMiB))}) {
    for (const Dictionary* given : {static_cast<const Dictionary*>(nullptr), &other}) {
      Data contents;
      Decompressor decompressor({.dictionary = given});
      const auto refused = is_refused_as(Error::Kind::wrong_dictionary);
      EXPECT_THAT([&] { drain(decompressor, view(file), contents); }, refused);
      EXPECT_THAT([&] { return decompress(view(file), {.dictionary = given}); }, refused);
      EXPECT_THAT([&] { return RangeReader(view(file), {.dictionary = given}); }, refused);
      EXPECT_THAT([&] { return salvage(view(file), append_to(contents), {.dictionary = given}); }, refused);
      EXPECT_TRUE(contents.empty());
    }
  }
  EXPECT_EQ(unpacked(in_one_call(records_[0])), records_[0]);
}

TEST_F(Dictionaries, ThatAreDamagedAnywhereAreRefused) {
  for (std::size_t at = 0; at < file_.size(); at += at < 40 ? 1 : 997) {
    EXPECT_THAT([&] { Dictionary(view(flip(file_, at).applied_to(file_))); }, is_refused_as(Error::Kind::damaged))
        << at;
    EXPECT_THAT([&] { Dictionary(view(first(file_, std::max<std::size_t>(at, 7)))); },
                is_refused_as(Error::Kind::damaged));
  }
}

TEST_F(Dictionaries, DoNotGoWithBlocksThatStandAloneOrWithAPatch) {
  const PatchBase base(view(file_));
  for (CompressOptions options :
       {CompressOptions{.method = LempelZiv{}}, {.patch_from = &base}, {.independent = true}, {.rsyncable = true}}) {
    options.dictionary = &dictionary_;
    EXPECT_THROW(Compressor{options}, std::invalid_argument);
  }
}

TEST_F(Dictionaries, LetJoinedRecordsServeRangesAndBeSalvaged) {
  const Data file = all_packed();
  const Data contents = joined(records_);
  Data range(500);
  const RangeReader reader(view(file), {.dictionary = &dictionary_});
  EXPECT_EQ(reader.read(7000, std::as_writable_bytes(std::span(range))), 500);
  EXPECT_EQ(range, slice(contents, 7000, 500));

  const std::size_t start = packed(records_[0]).size();
  for (std::size_t at = start; at < start + packed(records_[1]).size(); ++at) {
    const Data damaged = flip(file, at, 3).applied_to(file);
    EXPECT_THROW(static_cast<void>(unpacked(damaged)), Error);
    Data saved;
    const std::vector<Loss> losses = salvage(view(damaged), append_to(saved), {.dictionary = &dictionary_});
    ASSERT_EQ(losses.size(), 1) << at;
    EXPECT_EQ(losses[0].is_length_known, at >= start + 12) << at;
    EXPECT_EQ(saved, records_[0] + Data(losses[0].bytes) + joined(std::span(records_).subspan(2))) << at;
  }
  for (std::size_t size = 1; size < start; ++size) {
    EXPECT_THAT([&] { return unpacked(first(file, size) + file); }, is_refused_as(Error::Kind::truncated)) << size;
  }
}

TEST_F(Dictionaries, LetSalvageGoOnAfterARecordThatNamesAnother) {
  Data stranger = packed(records_[1]);
  container::RecordHeader header = container::RecordHeader::load(stranger).value();
  header.dictionary ^= 1;
  std::ranges::copy(header.store_start(), stranger.begin());
  Data saved;
  const Data file = packed(records_[0]) + stranger + packed(records_[2]);
  EXPECT_EQ(salvage(view(file), append_to(saved), {.dictionary = &dictionary_}).size(), 1);
  EXPECT_EQ(saved, records_[0] + Data(records_[1].size()) + records_[2]);
}

TEST_F(Dictionaries, LetSalvageWriteFewZerosOnTheWordOfRecordsAlone) {
  Data stranger = packed(Data(4096, 'a'));
  container::RecordHeader header = container::RecordHeader::load(stranger).value();
  header.dictionary ^= 1;
  std::ranges::copy(header.store_start(), stranger.begin());
  Data file = packed(records_[0]);
  for (int i = 0; i < 20000; ++i) file.insert(file.end(), stranger.begin(), stranger.end());  // They claim 78 MiB.
  Data saved;
  const std::vector<Loss> losses = salvage(view(file), append_to(saved), {.dictionary = &dictionary_});
  ASSERT_EQ(losses.size(), 1);
  EXPECT_FALSE(losses[0].is_length_known);
  EXPECT_LE(saved.size(), records_[0].size() + 16 * kMiB + 16 * file.size());
}

TEST_F(Dictionaries, AreSharedByThreads) {
  const Data expected = all_packed();
  std::vector<Data> results(4);
  std::vector<std::thread> threads;
  threads.reserve(results.size());
  for (Data& result : results) threads.emplace_back([&] { result = all_packed() + unpacked(expected); });
  for (std::thread& thread : threads) thread.join();
  EXPECT_THAT(results, testing::Each(expected + joined(records_)));
}

TEST_F(Dictionaries, AreTrainedAndUsedFromC) {
  huff_trainer* trainer = nullptr;
  EXPECT_EQ(huff_trainer_create(&trainer, 10, nullptr), HUFF_INVALID_ARGUMENT);
  ASSERT_EQ(huff_trainer_create(&trainer, 20000, nullptr), HUFF_OK);
  for (const Data& line : json_lines(2000)) huff_trainer_add(trainer, line.data(), line.size(), nullptr);
  Data room(20000);
  std::size_t size = 0;
  huff_gain gain{};
  EXPECT_EQ(huff_trainer_train(trainer, room.data(), 100, &size, nullptr, nullptr), HUFF_TOO_LARGE);
  EXPECT_EQ(huff_trainer_train(trainer, room.data(), room.size(), &size, &gain, nullptr), HUFF_OK);
  huff_trainer_free(trainer);
  EXPECT_EQ(first(room, size), file_);
  EXPECT_LT(2 * gain.bytes_with, gain.tested_bytes);

  huff_dictionary* dictionary = nullptr;
  huff_options* options = nullptr;
  EXPECT_EQ(huff_dictionary_create(&dictionary, room.data(), size - 1, nullptr), HUFF_DAMAGED);
  ASSERT_EQ(huff_dictionary_create(&dictionary, room.data(), size, nullptr), HUFF_OK);
  EXPECT_EQ(huff_dictionary_id(dictionary), dictionary_.id());
  ASSERT_EQ(huff_options_create(&options, nullptr), HUFF_OK);
  EXPECT_EQ(huff_options_set_dictionary(options, dictionary, nullptr), HUFF_OK);
  huff_dictionary_free(dictionary);
  EXPECT_EQ(huff_compress(records_[0].data(), records_[0].size(), room.data(), room.size(), &size, options, nullptr),
            HUFF_OK);
  const Data file = first(room, size);
  EXPECT_EQ(file, packed(records_[0]));
  EXPECT_EQ(huff_decompress(file.data(), file.size(), room.data(), 5, &size, options, nullptr), HUFF_TOO_LARGE);
  EXPECT_EQ(huff_decompress(file.data(), file.size(), room.data(), room.size(), &size, options, nullptr), HUFF_OK);
  EXPECT_EQ(first(room, size), records_[0]);
  EXPECT_EQ(huff_options_set_dictionary(options, nullptr, nullptr), HUFF_OK);
  EXPECT_EQ(huff_decompress(file.data(), file.size(), room.data(), room.size(), &size, options, nullptr),
            HUFF_WRONG_DICTIONARY);
  huff_options_free(options);
}

TEST(Training, ForetellsTheGainOnNewRecords) {
  const std::vector<Data> lines = json_lines(4000);
  DictionaryTrainer trainer(8000);
  for (std::size_t i = 0; i < lines.size(); i += 2) trainer.add(view(lines[i]));
  const TrainedDictionary trained = trainer.train();
  EXPECT_EQ(trained.file, trainer.train().file);
  const Dictionary dictionary(trained.file);
  double size = 0;
  double compressed = 0;
  for (std::size_t i = 1; i < lines.size(); i += 2) {
    size += static_cast<double>(lines[i].size());
    compressed += static_cast<double>(in_one_call(lines[i], {.dictionary = &dictionary}).size());
  }
  EXPECT_NEAR(static_cast<double>(trained.bytes_with) / static_cast<double>(trained.tested_bytes), compressed / size,
              0.02);
  EXPECT_GT(trained.bytes_without, trained.tested_bytes);
}

TEST(Training, WorksWithFewOrTinySamples) {
  for (const std::vector<Data>& samples :
       {json_lines(1), json_lines(2), std::vector<Data>(3000, Data{'x'}), {Data(), noise(99999)}}) {
    const Data file = trained_on(samples, kSmallestTrainedDictionary);
    EXPECT_LE(file.size(), kSmallestTrainedDictionary);
    const Dictionary dictionary(view(file));
    const Data record = in_one_call(samples.back(), {.dictionary = &dictionary});
    EXPECT_EQ(restored(record, {.dictionary = &dictionary}), samples.back());
    EXPECT_TRUE(samples.back().size() > 200 || record.size() < 25);
  }
  EXPECT_THROW(trained_on(std::vector<Data>(2)), std::invalid_argument);
  EXPECT_THROW(DictionaryTrainer(kSmallestTrainedDictionary - 1), std::invalid_argument);
  EXPECT_THROW(DictionaryTrainer(kLargestTrainedDictionary + 1), std::invalid_argument);
}

TEST(Training, KeepsAnEvenShareOfAnyNumberOfSamples) {
  training::Samples samples(100000);
  for (std::size_t i = 0; i < 100000; ++i) samples.add(Data(84, static_cast<std::uint8_t>(i / 25000)));
  std::vector<std::size_t> kept(4);
  for (const Bytes sample : samples.shuffled()) kept[sample[83]] += sample[0] == sample[83] ? 1U : 0U;
  EXPECT_THAT(kept, testing::Each(testing::AllOf(testing::Gt(150), testing::Lt(300))));
}

}  // namespace
}  // namespace huff::test::dictionaries
