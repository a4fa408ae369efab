// POSIX has no faster way to fill a pipe, and no way to enlarge one.
#include <cstdint>
#include <memory>

#include "cli/system/pipe_writer.hpp"
#include "cli/system/posix/extras.hpp"

namespace huff::cli {

std::unique_ptr<Sink> fast_pipe_writer(const Descriptor& /*pipe*/) { return nullptr; }

void posix::grow_pipe_if_busy(const Descriptor& /*pipe*/, std::uint64_t /*before*/, std::uint64_t /*more*/) {}

}  // namespace huff::cli
