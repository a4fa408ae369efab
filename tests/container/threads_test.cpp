#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <memory>
#include <stdexcept>
#include <thread>
#include <utility>

#include "container/pipeline.hpp"
#include "support/expectations.hpp"

namespace huff::test {
namespace {

container::Engine with_threads(unsigned threads) { return {&kernels::best_kernel(), threads}; }

Data uneven_blocks() { return prose(kMiB) + Data(3 * kMiB) + noise(kMiB) + skewed(kMiB + 5); }

TEST(Threads, AndPipeReadsChangeNoByte) {
  const Data data = uneven_blocks();
  const Data expected = compressed(data);
  for (const auto& [threads, pipe_size] : {std::pair{2U, 0UL}, {3U, 65536UL}, {16U, 4099UL}}) {
    DataSource source(data, pipe_size);
    DataSink file;
    container::compress(with_threads(threads), Automatic{}, source, file);
    EXPECT_TRUE(file.data == expected);

    DataSource file_source(expected, pipe_size);
    DataSink restored;
    container::decompress(with_threads(threads), file_source, restored);
    EXPECT_TRUE(restored.data == data);
  }
}

TEST(Threads, GatherSmallBlocksAndWriteAllBeforeADamagedOne) {
  Data data;
  Data file;
  for (std::size_t i = 1; i < 200; ++i) {
    const Data part = noise(i % 90 == 0 ? 50000 : 40 * i, i);
    data = std::move(data) + part;
    file = std::move(file) + compressed(part, PlainBytes{});
  }
  Data damaged = compressed(noise(100));
  damaged[50] ^= 1;
  file = file + damaged + compressed(noise(100));

  struct CountingSink : DataSink {
    void write(Bytes bytes) override {
      ++writes;
      DataSink::write(bytes);
    }
    int writes = 0;
  } sink;
  DataSource source(file);
  EXPECT_THAT([&] { container::decompress(with_threads(3), source, sink); },
              testing::ThrowsMessage<Error>(testing::HasSubstr("block 200 ")));
  EXPECT_TRUE(sink.data == data);
  EXPECT_LT(sink.writes, 10);
}

TEST(Threads, DecodeSmallBlocksSideBySide) {
  // The checksum of the first block waits for that of another thread, which could not even fetch under a held lock.
  static std::atomic<int> checksums_begun;
  static std::atomic<bool> were_side_by_side;
  checksums_begun = 0;
  were_side_by_side = false;
  kernels::Kernel waiting = kernels::best_kernel();
  waiting.checksum = [](const std::uint8_t* bytes, std::size_t size, std::uint64_t seed) {
    if (checksums_begun++ == 0) {
      const auto deadline = std::chrono::steady_clock::now() + std::chrono::minutes(1);
      while (checksums_begun == 1 && std::chrono::steady_clock::now() < deadline) std::this_thread::yield();
      were_side_by_side = checksums_begun > 1;
    }
    return kernels::best_kernel().checksum(bytes, size, seed);
  };
  const Data one = compressed(skewed(4000));
  Data file;
  for (int i = 0; i < 200; ++i) file = std::move(file) + one;
  EXPECT_EQ(decompressed(file, {&waiting, 2}).size(), 200U * 4000);
  EXPECT_TRUE(were_side_by_side);
}

TEST(Threads, WriteAllBeforeTheFirstDamagedBlockAndNothingAfter) {
  const Data data = noise(6 * kMiB);
  Data file = compressed(data);
  file[2 * kMiB + 999] ^= 1;
  file[3 * kMiB + 999] ^= 1;
  DataSource source(file);
  DataSink sink;
  EXPECT_THAT([&] { container::decompress(with_threads(4), source, sink); },
              testing::ThrowsMessage<Error>(testing::HasSubstr("block 3 (at byte 2,097,185)")));
  EXPECT_TRUE(sink.data == first(data, 2 * kMiB));
}

TEST(Threads, StopWhenTheSinkFails) {
  struct FullSink : Sink {
    void write(Bytes /*bytes*/) override {
      if (++calls >= 3) throw std::length_error("full");
    }
    int calls = 0;
  } sink;
  const Data data = uneven_blocks();
  DataSource source(data);
  EXPECT_THROW(container::compress(with_threads(4), PlainBytes{}, source, sink), std::length_error);
  EXPECT_EQ(sink.calls, 3);
}

TEST(Threads, NoticeAFileThatShrinksAndFollowOneThatGrows) {
  struct Misstated : DataSource {
    using DataSource::DataSource;
    [[nodiscard]] std::uint64_t random_access_size() const override { return 3 * kMiB + 9; }
  };
  const Data shrunk(kMiB + 1);
  const Data grown = uneven_blocks();
  DataSink sink;
  Misstated longer(grown);
  container::compress(with_threads(3), PlainBytes{}, longer, sink);
  EXPECT_TRUE(decompressed(sink.data) == grown);
  Misstated shorter(shrunk);
  EXPECT_THROW(container::compress(with_threads(3), PlainBytes{}, shorter, sink), Error);
}

/// Pieces of one byte, their own number, with a hook that decides when each is done.
struct Script {
  int pieces = 0;
  std::function<void(int)> before_fetch = [](int) {};
  std::function<void(int)> while_processing = [](int) {};
  int next = 0;
  std::atomic<int> workers = 0;

  struct Player : container::Worker {
    explicit Player(Script& played) : script(played) { ++script.workers; }
    Fetched fetch() override {
      script.before_fetch(script.next);
      if (script.next == script.pieces) return Fetched::nothing;
      piece = static_cast<std::uint8_t>(script.next++);
      return script.next < script.pieces ? Fetched::piece_and_more_follow : Fetched::piece;
    }
    Result process() override {
      script.while_processing(piece);
      return {{&piece, 1}};
    }
    Script& script;
    std::uint8_t piece = 0;
  };

  Data run(unsigned threads, Source& source) {
    DataSink sink;
    std::deque<Player> players;
    container::run_pipeline([&](std::size_t) -> Player& { return players.emplace_back(*this); }, threads, source, sink);
    return sink.data;
  }
};

/// With MinGW's library under Wine, std::latch and std::atomic::wait miss their wake-up half the time.
class Event {
 public:
  void set() noexcept { is_set_ = true; }
  void wait() const {
    while (!is_set_) std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }

 private:
  std::atomic<bool> is_set_ = false;
};

TEST(Threads, GoOnPastASlowPieceAndKeepTheOrder) {
  Event third_begun;
  Script script{.pieces = 5};
  script.while_processing = [&](int piece) {
    if (piece == 0) third_begun.wait();
    if (piece == 2) third_begun.set();
  };
  DataSource unused({});
  EXPECT_EQ(script.run(2, unused), (Data{0, 1, 2, 3, 4}));
  EXPECT_EQ(script.workers, 2);
}

TEST(Threads, AreNotStartedWhileOthersAreIdle) {
  Script script{.pieces = 60};
  script.before_fetch = [](int /*piece*/) { std::this_thread::sleep_for(std::chrono::milliseconds(3)); };
  script.while_processing = [](int /*piece*/) {};
  DataSource unused({});
  EXPECT_EQ(script.run(64, unused).size(), 60);
  EXPECT_LT(script.workers, 30);  // It is two, unless the machine keeps threads waiting.
}

TEST(Threads, InterruptAReaderThatIsWaitingAfterAFailure) {
  struct Stalled : DataSource {
    Stalled() : DataSource({}) {}
    void interrupt() noexcept override { interrupted.set(); }
    Event interrupted;
  } source;
  Event waiting;
  Script script{.pieces = 9};
  script.before_fetch = [&](int piece) {
    if (piece == 0) return;
    waiting.set();
    source.interrupted.wait();
    throw std::runtime_error("interrupted");
  };
  script.while_processing = [&](int /*piece*/) {
    waiting.wait();
    throw std::domain_error("damaged");
  };
  EXPECT_THROW(script.run(2, source), std::domain_error);
}

}  // namespace
}  // namespace huff::test
