#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <string_view>
#include <variant>

#include "huff/limits.hpp"

namespace huff {

/// Choose a model for each block. The level goes from kFastestLevel to kBestLevel, which gives the smallest output.
struct Automatic {
  int level = kDefaultLevel;
};

/// Plain order-0 Huffman coding.
struct PlainBytes {};

/// Each `order` bytes, from 1 to kMaxOrder, are one symbol.
struct BlockSymbols {
  int order = 2;
};

/// Code the lengths of runs, with symbols of `order` bytes. With `bits`, the gaps between the rarer bits.
struct RunLengths {
  int order = 1;
  bool bits = false;
};

/// Code byte j of every element in a stream of its own. The `width` of an element is one of kElementWidths.
struct BytePlanes {
  int width = 2;
  bool floating = false;  ///< The elements are floating-point numbers.
  bool delta = false;     ///< Code the difference of each from the one before.
  bool big_endian = false;
};

/// Lempel-Ziv: replace repeated strings by references. The higher the level, the harder and farther back it looks.
struct LempelZiv {
  int level = kDefaultLevel;
};

/// Find the records, rows and numbers in sound, pictures or tables, and code how far each number is from a prediction.
struct Prediction {
  int level = kDefaultLevel;
};

/// Split text into the columns of its records, and code each by its type: for tables, JSON, XML and logs.
struct Columns {
  int level = kDefaultLevel;
};

/// The Burrows-Wheeler transform: the smallest for prose and documents, and the slowest to decompress. The level sets
/// the size of its blocks.
struct BlockSorting {
  int level = kDefaultLevel;
};

/// Later releases may add alternatives, and fields to any struct here, at the end.
using Method = std::variant<Automatic, PlainBytes, BlockSymbols, RunLengths, BytePlanes, LempelZiv, Prediction, Columns,
                            BlockSorting>;

class Dictionary;
class PatchBase;

/// Takes a warning in words. It runs on the caller's thread, once the call's output has been written.
using WarningHandler = std::function<void(std::string_view)>;

struct CompressOptions {
  Method method = Automatic{};
  int threads = 1;  ///< At most this many work, the caller's included; 0 stands for one on each processor.

  /// From level 3 on, Automatic takes far copies from the last 16 MiB. Any value but 0, from kMinReachLog to
  /// kMaxReachLog, makes that 2^reach_log bytes at every level. Both directions then need as much more memory.
  int reach_log = 0;

  /// Take copies from this file too, which decompressing then needs. It must outlive the work.
  const PatchBase* patch_from = nullptr;

  // The two options above go only with Automatic, and with neither of these.
  bool independent = false;  ///< Take no far copies and make no chains, so that each block stands alone.
  bool rsyncable = false;    ///< The same, and cut by contents, so that an insertion changes little of the output.

  /// Whether each block is decoded again and compared with the input before it is written. Unless this is set, that is
  /// done from kFirstVerifiedLevel on. Bytes that do not come back are stored instead, so the file is still right.
  std::optional<bool> verify{};

  /// Is told if that happens, since it is a bug in huff. It must outlive the work.
  const WarningHandler* on_warning = nullptr;

  /// Keeps the levels from kFirstSortingLevel on from block sorting, for files that are read often. It does not go with
  /// the method BlockSorting.
  bool fast_decode = false;

  /// Let matches reach into this, which decompressing then needs. It goes only with Automatic, and not with
  /// `patch_from`, `independent` or `rsyncable`. It must outlive the work.
  const Dictionary* dictionary = nullptr;

  /// Adds so many percent of recovery data, up to kMostParity, from which `repair` can mend damage.
  int parity = 0;
};

struct DecompressOptions {
  /// Larger contents are refused as `too_large`. Set this for untrusted input: 20 bytes can stand for 8 MiB.
  std::uint64_t max_size = std::numeric_limits<std::uint64_t>::max();
  int threads = 1;  ///< As above.

  /// A file whose copies reach further back, and so take more memory, is refused as `too_large`.
  int max_reach_log = kLongReachLog;

  /// The file that a patch was made from. Other files do not need it.
  const PatchBase* patch_from = nullptr;

  /// The dictionary that a file was made with. Other files do not need it.
  const Dictionary* dictionary = nullptr;

  /// Refuse a file whose parity is damaged, though its contents are not. Parity is otherwise passed over.
  bool check_parity = false;
};

}  // namespace huff
