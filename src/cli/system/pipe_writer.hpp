#pragma once

#include <memory>

#include "cli/system/descriptor.hpp"
#include "container/io.hpp"

namespace huff::cli {

/// A faster way to fill a pipe than Descriptor::write, or null if the system has none. `pipe` must outlive it.
std::unique_ptr<Sink> fast_pipe_writer(const Descriptor& pipe);

}  // namespace huff::cli
