#pragma once

#include <algorithm>
#include <thread>

namespace huff::platform {

/// Those of the machine, whatever share of them this process may use.
inline unsigned processor_count() { return std::max(1U, std::thread::hardware_concurrency()); }

}  // namespace huff::platform
