#pragma once

#include <cfenv>

namespace huff::platform {

/// While it lives, this thread rounds to nearest, keeps subnormals and traps nothing, whatever the caller has set.
class DefaultFloatingPoint {
 public:
  DefaultFloatingPoint();
  DefaultFloatingPoint(const DefaultFloatingPoint&) = delete;
  DefaultFloatingPoint& operator=(const DefaultFloatingPoint&) = delete;
  ~DefaultFloatingPoint();

 private:
  /// The caller's settings, in the form that the system's folder uses.
  union {
    std::fenv_t environment;
    unsigned control_word;
  } callers_{};
};

}  // namespace huff::platform
