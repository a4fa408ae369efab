// Verification decodes what the encoder has made of a piece, by the reader's own code, before any of it is written.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "coder/workspace.hpp"
#include "container/marker.hpp"
#include "container/window.hpp"

namespace huff::container {

/// A block that did not come back.
struct Fault {
  std::uint64_t position;  ///< Of its contents in the frame.
  std::string cause;
  std::uint64_t stored_bytes = 0;  ///< How much input was stored because of it and of later faults.
};

/// The first of `blocks` that does not restore its part of the piece, if any. They must cover the piece exactly.
/// All the memory that this takes comes from the workspace.
std::optional<Fault> find_fault(Bytes blocks, const Segment& piece, const FrameRequirements& requirements,
                                models::far_copies::Past& past, const Workspace& work);

}  // namespace huff::container
