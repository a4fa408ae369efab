// mingw-w64's fesetenv resets only the x87 unit, and all arithmetic is done by SSE.
#include "platform/floating_point.hpp"

#include <cfloat>

namespace huff::platform {
namespace {

constexpr unsigned kSettings = _MCW_RC | _MCW_DN | _MCW_EM;

}  // namespace

DefaultFloatingPoint::DefaultFloatingPoint() {
  callers_.control_word = _control87(0, 0);
  _control87(_RC_NEAR | _DN_SAVE | _MCW_EM, kSettings);
}

DefaultFloatingPoint::~DefaultFloatingPoint() { _control87(callers_.control_word, kSettings); }

}  // namespace huff::platform
