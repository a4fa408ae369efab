#include <memory>

#include "cli/system/pipe_writer.hpp"

namespace huff::cli {

std::unique_ptr<Sink> fast_pipe_writer(const Descriptor& /*pipe*/) { return nullptr; }

}  // namespace huff::cli
