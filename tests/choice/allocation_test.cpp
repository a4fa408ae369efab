// Once a thread's arena has grown, coding a block allocates nothing. This file counts what the whole test program does.
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <new>

#include "choice/encoder.hpp"
#include "support/by_plan.hpp"
#include "support/expectations.hpp"
#include "support/kinds.hpp"

namespace {

thread_local std::size_t allocations = 0;  // NOLINT(*-avoid-non-const-global-variables)

}  // namespace

// AddressSanitizer has its own operator new, which checks more.
#ifndef _GLIBCXX_ASSERTIONS
// NOLINTBEGIN(cppcoreguidelines-no-malloc, readability-inconsistent-declaration-parameter-name)
[[gnu::noinline]] void* operator new(std::size_t size) {
  ++allocations;
  if (void* const block = std::malloc(size + (size == 0 ? 1 : 0))) return block;
  throw std::bad_alloc();
}
[[gnu::noinline]] void operator delete(void* block) noexcept { std::free(block); }
[[gnu::noinline]] void operator delete(void* block, std::size_t /*size*/) noexcept { std::free(block); }
// NOLINTEND(cppcoreguidelines-no-malloc, readability-inconsistent-declaration-parameter-name)
#endif

namespace huff::test {
namespace {

/// Each block is its model, its size, and its payload behind a size.
struct PlainFraming final : choice::Framing {
  void prepend_header(Bytes block, models::Number model, std::size_t payload_size,
                      bitio::BackWriter& out) const override {
    out.prepend_varint(payload_size);
    out.prepend_varint(block.size());
    out.prepend_byte(model);
  }
};

TEST(ABlock, AllocatesNothingOnceTheArenaHasGrown) {
  const std::size_t at_first = allocations;
  const PlainFraming framing;
  bitio::BackWriter out;
  out.room(8 * kMiB);
  if (allocations == at_first) GTEST_SKIP() << "a sanitizer has replaced operator new";
  for (const Kind& kind : kinds_of_input()) {
    const Data piece = kind.make(300000);
    Data restored(piece.size());
    for (const int level : {kFastestLevel, kDefaultLevel, 8}) {
      choice::Encoder encoder(kernels::best_kernel(), framing);
      OwnWorkspace own;
      const auto allocations_of_a_round_trip = [&] {
        const std::size_t before = allocations;
        out.rewind(0);
        encoder.prepend(piece, Automatic{level}, out);
        MutableBytes rest = restored;
        for (bitio::ByteReader in(out.written()); in.remaining() > 0;) {
          const models::Number model = in.byte();
          const std::size_t size = in.varint();
          models::decode(own.decoding, model, in.sized_bytes(), rest.first(size));
          rest = rest.subspan(size);
        }
        return allocations - before;
      };
      allocations_of_a_round_trip();
      allocations_of_a_round_trip();  // The stack may have had to replace a chunk.
      EXPECT_EQ(allocations_of_a_round_trip(), 0) << kind << " at level " << level;
      EXPECT_TRUE(restored == piece);
    }
  }
}

}  // namespace
}  // namespace huff::test
