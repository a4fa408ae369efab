// In a loud, high tone, neighbours are no more alike than any two samples, so neither distances nor steps show it.
#pragma once

#include <cstddef>
#include <optional>

#include "kernels/kernel.hpp"
#include "models/shared/sample.hpp"

namespace huff::models::predict {

/// The offset of the top byte, if the block is such sound with one or two channels of `width` bytes.
std::optional<std::size_t> top_byte_of_tones(const kernels::Kernel& kernel, Bytes block, std::size_t width);

}  // namespace huff::models::predict
