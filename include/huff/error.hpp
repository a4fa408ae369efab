#pragma once

#include <stdexcept>
#include <string>

namespace huff {

/// Why data was refused. `what()` says so in words, with the place.
class Error : public std::runtime_error {
 public:
  enum class Kind {
    truncated,         ///< It ends too early, or a frame was cut and another follows.
    damaged,           ///< It breaks the format, or fails a checksum.
    foreign,           ///< It is empty, or was not made by huff.
    too_new,           ///< It was made by a newer huff.
    too_large,         ///< The result, or the reach of its copies, exceeds the size that the caller allows.
    wrong_base,        ///< It is a patch, and `patch_from` is missing or is not the file that it was made from.
    wrong_dictionary,  ///< It needs a dictionary, and `dictionary` is missing or is another.
  };

  Error(Kind kind, const std::string& message) : std::runtime_error(message), kind_(kind) {}

  [[nodiscard]] Kind kind() const noexcept { return kind_; }

 private:
  Kind kind_;
};

}  // namespace huff
