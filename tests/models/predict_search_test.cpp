// What the default makes of each kind of numbers. The bounds come from how they were generated.
#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <string>
#include <utility>

#include "support/every_kernel.hpp"
#include "support/expectations.hpp"
#include "support/measurements.hpp"

namespace huff::test {
namespace {

using testing::Each;
using testing::HasSubstr;

HUFF_ON_EVERY_KERNEL(Numbers);

double bits_each(const Data& data, std::size_t count, const kernels::Kernel& kernel) {
  return 8.0 * static_cast<double>(checked_size(data, Automatic{}, kernel)) / static_cast<double>(count);
}

TEST_P(Numbers, OfSoundComeCloseToTheirNoiseAtAnyDepthOrderAndAlignment) {
  for (const std::size_t width : {2UL, 3UL, 4UL}) {
    for (const bool big_endian : {false, true}) {
      const int extra = static_cast<int>(width - 2) * 6;
      const Samples x = sound(30000, 2, 14 + extra);
      const Data data = noise(43 + width) + as_fields(x, width, big_endian);
      EXPECT_LT(bits_each(data, x.size(), kernel()), 6.6 + extra) << width << big_endian;
    }
  }
}

/// A sine at nine tenths of the range of `width` bytes, whose step in radians rises evenly. Its low half is noise.
Samples loud_sweep(std::size_t count, std::size_t width, double first_step, double last_step) {
  Random random(width);
  const double peak = std::ldexp(0.9, static_cast<int>(8 * width - 1));
  Samples x;
  for (double phase = 0; x.size() < count;) {
    phase += std::lerp(first_step, last_step, static_cast<double>(x.size()) / static_cast<double>(count));
    x.push_back(std::llround(peak * std::sin(phase)) + static_cast<std::int64_t>(random() % (1U << 4 * width)));
  }
  return x;
}

TEST_P(Numbers, OfALoudSweepAreFoundThoughNeighboursAreNotAlike) {
  for (const std::size_t width : {2UL, 3UL, 4UL}) {
    for (const bool big_endian : {false, true}) {
      const Samples x = loud_sweep(100000, width, 0.9, 2.2);
      const double bits = bits_each(noise(43) + as_fields(x, width, big_endian), x.size(), kernel());
      EXPECT_LT(bits, 0.75 * 8 * static_cast<double>(width)) << width << big_endian;
    }
  }
}

TEST_P(Numbers, OfALoudToneDoNotWrapAround) {
  constexpr double kBound = 8 + 2;  // A filter makes the noise louder.
  const Samples x = loud_sweep(100000, 2, 0.3, 0.5);
  EXPECT_LT(bits_each(as_fields(x, 2), x.size(), kernel()), kBound);
  Samples without_sign = x;
  for (std::int64_t& one : without_sign) one += 1 << 15;
  EXPECT_LT(bits_each(as_fields(without_sign, 2), x.size(), kernel()), kBound);
}

TEST_P(Numbers, MayHaveAnyCountOfChannels) {
  for (const std::size_t channels : {1UL, 3UL, 5UL, 7UL, 24UL, 64UL}) {
    const Data data = walk(kMiB / 4, 2, channels);
    EXPECT_LT(bits_each(data, data.size() / 2, kernel()), 4.2) << channels;
  }
}

TEST_P(Numbers, SurviveSilenceAndBurstsBetweenTheExtremes) {
  for (const std::size_t width : {1UL, 2UL, 3UL, 4UL, 8UL}) {
    Samples x = sound(20000, 1, 14);
    const auto highest = static_cast<std::int64_t>(~std::uint64_t{0} >> (65 - 8 * width));
    for (std::size_t i = 5000; i < 9000; ++i) x[i] = i >= 5300 ? 0 : i % 2 == 0 ? highest : -highest - 1;
    for (const int level : {kFastestLevel, kDefaultLevel, kBestLevel}) {
      EXPECT_LT(checked_size(as_fields(x, width), Prediction{level}, kernel()), x.size() * 9 / 8) << width << level;
    }
  }
}

TEST_P(Numbers, OfAPictureGainFromTheRowAbove) {
  for (const std::size_t colours : {1UL, 3UL, 4UL}) {
    for (const std::size_t width : {97UL, 640UL, 1001UL}) {
      const Samples x = picture(width, 60000 / width, colours, 8);
      const Data data = noise(15) + as_fields(x, 1);
      EXPECT_LT(bits_each(data, x.size(), kernel()), 2.7) << width << " x " << colours;
      EXPECT_THAT(methods_in(compressed(data)), Each(HasSubstr("rows of " + std::to_string(width))));
    }
  }
}

TEST_P(Numbers, InPackedRecordsAreTakenFieldByField) {
  const Samples levels = prices(20000);
  Random random(1);
  Data data = noise(7);
  for (std::size_t i = 0; i < levels.size(); ++i) {
    data = std::move(data) + by_hand::number(1'700'000'000 + 60 * i, 4) + as_fields({levels[i]}, 4) +
           by_hand::number(random() % 4 * 40, 1) + Data{10};
  }
  EXPECT_LT(bits_each(data, levels.size(), kernel()), 10.7);
}

TEST_P(Numbers, AsDecimalsKeepEveryOddValue) {
  using Limits = std::numeric_limits<double>;
  const Samples x = prices(20000);
  EXPECT_LT(bits_each(as_ratios<float>(x, 100, true), x.size(), kernel()), 8.3);
  Data data = as_ratios<double>(x, 100);
  std::size_t at = 0;
  for (const double odd : {-0.0, Limits::quiet_NaN(), Limits::signaling_NaN(), -Limits::infinity(), Limits::max(),
                           Limits::denorm_min(), 1.0 / 3, std::bit_cast<double>(~std::uint64_t{0} - 12345)}) {
    store_le(&data[at += 8 * 2001UL], std::bit_cast<std::uint64_t>(odd));
  }
  EXPECT_LT(bits_each(data, x.size(), kernel()), 8.3);
}

TEST_P(Numbers, OfAChannelThatOnlyDithersCostAboutABit) {
  const Samples mono = sound(50000, 1, 14);
  Samples stereo = each_repeated(mono, 2);
  Random random(1);
  for (std::size_t i = 1; i < stereo.size(); i += 2) stereo[i] = -static_cast<std::int64_t>(random() % 2);
  EXPECT_LT(bits_each(as_fields(stereo, 2), mono.size(), kernel()),
            bits_each(as_fields(mono, 2), mono.size(), kernel()) + 1.2);
}

TEST_P(Numbers, CostHardlyMoreInARoomierForm) {
  const auto expect_alike = [&](const Data& tight, const Data& roomy, const char* what) {
    EXPECT_LT(bits_each(roomy, 1, kernel()), 1.03 * bits_each(tight, 1, kernel())) << what;
  };
  const Samples mono = sound(50000, 1, 14);
  expect_alike(as_fields(mono, 2), as_fields(each_repeated(mono, 2), 2), "as stereo");
  expect_alike(as_fields(mono, 2), as_fields(mono, 4, false, 1 << 16), "in 32 bits");
  expect_alike(as_fields(mono, 2), as_ratios<float>(mono, 1 << 15), "as floats");
  Samples colour = picture(200, 150, 3, 8);
  for (std::int64_t& one : colour) one = (one & 256) == 0 ? one : ~one;  // Light does not wrap around as bytes do.
  const Samples grey = picture(300, 300, 1, 8);
  for (const std::size_t header : {0UL, 1UL, 2UL}) {
    expect_alike(as_fields(grey, 1), noise(header) + as_fields(each_repeated(grey, 3), 1), "as colour");
    expect_alike(as_fields(colour, 1), noise(header) + as_fields(each_repeated(colour, 2), 1), "stretched to 16 bits");
  }
  expect_alike(as_fields(prices(30000), 4), as_fields(prices(30000), 8, false, 1'000'000'000), "as nanoseconds");
}

/// Soft waves of light over most of the range from 0 to 2^bits, with a texture that the colours share.
Samples photograph(std::size_t colours, int bits) {
  constexpr std::size_t kWidth = 300;
  Random random(colours);
  Samples texture(kWidth);
  Samples x;
  for (std::size_t row = 0; row < 200; ++row) {
    for (std::size_t i = 0; i < kWidth; ++i) {
      texture[i] = (texture[i] + texture[i - (i > 0 ? 1 : 0)]) / 2 + static_cast<std::int64_t>(random() % 1025) - 512;
      const double wave = std::sin(static_cast<double>(i) / 40) * std::cos(static_cast<double>(row) / 50);
      const std::int64_t light = 32768 + std::llround(24000 * wave) + texture[i];
      for (std::int64_t colour = 0; colour < static_cast<std::int64_t>(colours); ++colour) {
        x.push_back((light * (4 - colour) / 4 + static_cast<std::int64_t>(random() % 256)) >> (16 - bits));
      }
    }
  }
  return x;
}

/// With one more channel, before number `place` of each record.
Samples with_constant_channel(const Samples& x, std::size_t channels, std::size_t place, std::int64_t value) {
  Samples all;
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (i % channels == place) all.push_back(value);
    all.push_back(x[i]);
    if (i % channels + 1 == channels && place == channels) all.push_back(value);
  }
  return all;
}

TEST_P(Numbers, CostHardlyMoreWithAConstantChannel) {
  for (const std::size_t width : {1UL, 2UL}) {
    const Samples x = photograph(3, width == 1 ? 8 : 12);
    const double without = bits_each(as_fields(x, width), 1, kernel());
    for (const std::size_t place : {0UL, 1UL, 3UL}) {
      for (const std::int64_t value : {0, -1}) {
        const Data data = as_fields(with_constant_channel(x, 3, place, value), width);
        EXPECT_LT(bits_each(data, 1, kernel()), 1.02 * without) << width << place << value;
      }
    }
  }
}

TEST_P(Numbers, CostHardlyMoreWithConstantLowBits) {
  const auto expect_free = [&](const Samples& x, std::size_t width, int bits) {
    for (const bool big_endian : {false, true}) {
      const Data at_the_top = as_fields(x, width, big_endian, 1 << (8 * static_cast<int>(width) - bits));
      EXPECT_LT(bits_each(at_the_top, 1, kernel()), 1.02 * bits_each(as_fields(x, width, big_endian), 1, kernel()))
          << bits << " bits " << big_endian;
    }
  };
  for (const std::size_t colours : {1UL, 3UL}) {
    SCOPED_TRACE(colours);
    expect_free(photograph(colours, 10), 2, 10);
    expect_free(photograph(colours, 12), 2, 12);
  }
  expect_free(photograph(3, 6), 1, 6);
  Samples stripes = picture(300, 200, 1, 12);  // Only the row above can tell the byte order of such large steps.
  for (std::int64_t& one : stripes) one = ((one & 4096) == 0 ? one : ~one) & 4095;
  expect_free(stripes, 2, 12);
  expect_free(sound(50000, 1, 14), 2, 14);
}

/// As `seq` prints them.
Data numbered_lines(std::size_t first, std::size_t count) {
  std::string text;
  for (std::size_t i = first; i < first + count; ++i) text += std::to_string(i) + "\n";
  return data_of(text);
}

TEST(TextWithLinesOfOneLength, IsPredictedByDefault) {
  Random random(1);
  std::string table;
  for (std::uint64_t time = 1'700'000'000, level = 500'000; table.size() < kMiB / 2;) {
    table += std::to_string(time += random() % 3) + "," + std::to_string(level += random() % 9 - 4) + "\n";
  }
  for (const Data& data : {data_of(table), numbered_lines(100'000, 20'000)}) {
    EXPECT_LE(100 * compressed(data).size(), 105 * compressed(data, Prediction{}).size());
    EXPECT_LE(100 * compressed(data, Automatic{8}).size(), 102 * compressed(data, Prediction{8}).size());
  }
}

TEST(ACounter, IsNoLargerAtAHigherLevel) {
  for (const Data& data : {numbered_lines(100'000, 300'000), numbered_lines(1, 150'000)}) {
    std::size_t least = data.size();
    for (int level = kFastestLevel; level <= kBestLevel; ++level) {
      const std::size_t size = compressed(data, Prediction{level}).size();
      EXPECT_LE(100 * size, 102 * least) << level;
      least = std::min(least, size);
    }
  }
}

}  // namespace
}  // namespace huff::test
