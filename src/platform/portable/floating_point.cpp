#include "platform/floating_point.hpp"

#include <cfenv>

namespace huff::platform {

DefaultFloatingPoint::DefaultFloatingPoint() {
  std::fegetenv(&callers_.environment);
  std::fesetenv(FE_DFL_ENV);
}

DefaultFloatingPoint::~DefaultFloatingPoint() { std::fesetenv(&callers_.environment); }

}  // namespace huff::platform
