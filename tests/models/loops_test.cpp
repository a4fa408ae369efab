#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "models/planes/loops/loops.hpp"
#include "models/run_lengths/loops/loops.hpp"
#include "models/shared/numbers.hpp"
#include "models/shared/roughness.hpp"
#include "support/every_kernel.hpp"
#include "support/fenced.hpp"
#include "support/signals.hpp"

namespace huff::test {
namespace {

HUFF_ON_EVERY_KERNEL(Transforms);

TEST_P(Transforms, SplitAndJoinEveryLayoutWithinTheirBuffers) {
  Random random(1);
  for (std::size_t trial = 0; trial < 600; ++trial) {
    const models::planes::PlaneLayout layout{models::kNumberWidths[trial % 5], trial / 5 % 2 == 0, trial / 10 % 2 == 0,
                                             static_cast<std::uint8_t>(trial / 20 % 3),
                                             static_cast<std::uint8_t>(1 + random() % 16)};
    const Fence fence = random() % 2 == 0 ? Fence::before : Fence::after;
    const std::size_t count = 1 + random() % (trial < 300 ? 70 : 10000);
    const Fenced<> elements(noise(count * layout.width, trial), fence);
    const Fenced<> planes(elements.span.size(), fence);
    Data expected(planes.span.size());
    models::planes::loops_of(kernel()).split_planes(layout, elements.span, planes.span);
    models::planes::loops_of(scalar_kernel()).split_planes(layout, elements.span, expected);
    ASSERT_TRUE(std::ranges::equal(planes.span, expected)) << trial;

    const Fenced<> joined(elements.span.size(), fence);
    const std::size_t cut = random() % count;
    for (const auto& [from, to] : {std::pair{std::size_t{0}, cut}, std::pair{cut, count}}) {
      models::planes::PlaneSlices pieces;
      for (std::size_t byte = 0; byte < layout.width; ++byte)
        pieces[byte] = planes.span.subspan(byte * count + from, to - from);
      models::planes::loops_of(kernel()).join_planes(models::shared::loops_of(kernel()), layout, pieces, from,
                                                     joined.span);
    }
    ASSERT_TRUE(std::ranges::equal(joined.span, elements.span)) << trial;
  }
}

std::vector<bool> plain_marks(const Data& data, models::run_lengths::Background background) {
  std::vector<bool> is_mark;
  for (const std::uint8_t byte : data) {
    if (background.mode != models::run_lengths::Background::Mode::fixed_bit) {
      is_mark.push_back(byte != background.byte);
      if (background.mode == models::run_lengths::Background::Mode::previous_byte) background.byte = byte;
      continue;
    }
    for (int bit = 7; bit >= 0; --bit) is_mark.push_back(((byte ^ background.byte) >> bit & 1) != 0);
  }
  return is_mark;
}

TEST_P(Transforms, FindEveryMarkWithinTheirBuffers) {
  for (std::size_t size = 0; size < 600; ++size) {
    const models::run_lengths::Background background{static_cast<models::run_lengths::Background::Mode>(size % 3), 0};
    const Fence fence = size / 3 % 2 == 0 ? Fence::before : Fence::after;
    const Data data = page(size, size % 5 * size % 400);
    const std::vector<bool> is_mark = plain_marks(data, background);
    const auto count = static_cast<std::size_t>(std::ranges::count(is_mark, true));

    const Fenced<> bytes(data, fence);
    const Fenced<> gap_codes(count + models::run_lengths::Marks::kSlack, fence);
    const Fenced<> values(count + models::run_lengths::Marks::kSlack, fence);
    models::run_lengths::Marks marks{gap_codes.span, values.span};
    models::run_lengths::loops_of(kernel()).find_marks(bytes.span, background, marks);
    ASSERT_EQ(marks.count, count) << size;
    bitio::BitReader extra(marks.extra_bits.finish());
    for (std::size_t i = 0, position = 0; i < count; ++i, ++position) {
      position += models::run_lengths::GapCode::decode(marks.gap_codes[i], extra);
      ASSERT_TRUE(is_mark.at(position)) << size;
      ASSERT_TRUE(size % 3 == 2 || marks.values[i] == data[position]) << size;
    }
  }
}

// The marks are counted in one pass and found in another, and the caller's memory may change between the two.
TEST_P(Transforms, DropTheMarksThatHaveNoRoom) {
  using namespace models::run_lengths;
  const Data data = noise(1000, 1);
  for (std::size_t counted = 0; counted < 300; ++counted) {
    const Fenced<> gap_codes(counted + Marks::kSlack, Fence::after);
    const Fenced<> values(counted + Marks::kSlack, Fence::after);
    Marks marks{gap_codes.span, values.span};
    loops_of(kernel()).find_marks(data, {static_cast<Background::Mode>(counted % 3), 0}, marks);
    ASSERT_LE(marks.count, gap_codes.span.size()) << counted;
  }
}

TEST_P(Transforms, MeasureRoughnessWithinTheirBuffers) {
  using models::Roughness;
  const Fenced<> bytes(walk(Roughness::kWindow + 4, 2), Fence::after);
  const Roughness roughness(kernel(), bytes.span, 2, Roughness::kMostWindows, 2);
  const Roughness::ByPosition sums = roughness.by_position(2);
  for (std::size_t i = 0; i < sums.size(); ++i) {
    ASSERT_EQ(sums[i], Roughness::kMostWindows * models::differing_bits(bytes.span[i], bytes.span[i + 2])) << i;
  }
  EXPECT_EQ(roughness.at(2).count, std::accumulate(sums.begin(), sums.end(), 0));
}

}  // namespace
}  // namespace huff::test
