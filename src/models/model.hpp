#pragma once

#include <cstdint>
#include <string>

#include "bitio/bytes.hpp"
#include "coder/audit.hpp"

namespace huff::models {

/// How a block is coded, as its header says.
enum class Model : std::uint8_t { stored = 1, bytes = 2, block = 3, rle = 4, planes = 5 };
constexpr Model kNewestModel = Model::planes;

/// Restores `block` from its payload. Throws Malformed.
void decode(const coder::Decoding& decoding, Model model, Bytes payload, MutableBytes block);

/// The model and its parameters in words. These stand in the first kParameterBytes of the payload.
std::string describe(Model model, Bytes payload);
constexpr std::size_t kParameterBytes = 4;

}  // namespace huff::models
