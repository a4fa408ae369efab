// The linear predictor of a frame is stored as reflection coefficients, which bear coarse rounding: a byte for each.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "coder/workspace.hpp"
#include "models/predict/loops/loops.hpp"

namespace huff::models::predict {

/// How many bytes the filters of a column take before they are coded.
std::size_t filter_bytes(const Framing& framing, std::size_t width, std::size_t count);

/// Fits a filter to each frame, appends its bytes to `stored`, and writes the residuals. Numbers of 64 bits must fit in
/// 32, with their sign.
template <class T>
void predict_linearly(const Workspace& work, const Framing& framing, std::span<const T> numbers, T* residuals,
                      ArenaVector<std::uint8_t>& stored);

/// The inverse, in place. Throws Malformed.
template <class T>
void restore_linearly(const Workspace& work, const Framing& framing, Bytes stored, std::span<T> column);

}  // namespace huff::models::predict
