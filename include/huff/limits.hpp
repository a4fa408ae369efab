// The ranges of the options. A later release may widen them.
#pragma once

#include <array>
#include <cstddef>

namespace huff {

constexpr int kFastestLevel = 1;
constexpr int kDefaultLevel = 5;
constexpr int kBestLevel = 9;

/// From this level on, compressing is so slow that verifying adds next to nothing, and so it is on by default.
constexpr int kFirstVerifiedLevel = 8;

/// From this level on, blocks may be sorted. That makes prose smaller, and ten times as slow to decompress.
constexpr int kFirstSortingLevel = 8;

/// The most bytes that can make one symbol.
constexpr int kMaxOrder = 8;

/// The bytes that an element of BytePlanes can have.
inline constexpr std::array<int, 4> kElementWidths{1, 2, 4, 8};

constexpr int kMaxThreads = 256;

/// Far copies reach back 2 to the power of so many bytes: at least, unless told otherwise, with --long, and at most.
constexpr int kMinReachLog = 10;
constexpr int kDefaultReachLog = 24;
constexpr int kLongReachLog = 27;
constexpr int kMaxReachLog = 31;

/// Parity adds this many percent to a file: with --parity alone, and at most.
constexpr int kUsualParity = 5;
constexpr int kMostParity = 100;

/// The bytes that a dictionary can have; and the range and the default of the limit for one that is trained.
constexpr std::size_t kLargestDictionary = std::size_t{32} << 20;
constexpr std::size_t kSmallestTrainedDictionary = 1024;
constexpr std::size_t kDefaultDictionarySize = std::size_t{110} << 10;
constexpr std::size_t kLargestTrainedDictionary = std::size_t{8} << 20;

}  // namespace huff
