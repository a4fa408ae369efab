// A block as the gaps between the marks on a background, and the values of those marks. See kernels/marks.hpp.
#pragma once

#include <string>

#include "coder/audit.hpp"
#include "models/plan.hpp"
#include "models/workshop.hpp"

namespace huff::models {

struct MarkedBytes {
  kernels::Background background;
  kernels::Marks marks;  ///< Its spans are cut to size. They lie in the workshop's `streams`.
};

/// Takes the most frequent byte or bit for the background, where the mode has a fixed one.
MarkedBytes find_marks(Workshop& workshop, kernels::Background::Mode mode, Bytes bytes);

void prepend_run_lengths(Workshop& workshop, const RunPlan& plan, Bytes block, bitio::BackWriter& out);
void read_run_lengths(const coder::Decoding& decoding, bitio::ByteReader& in, MutableBytes block);
std::string describe_run_lengths(bitio::ByteReader& in);

/// How many bits of these bytes are ones.
std::size_t count_ones(const kernels::Histogram& counts);

}  // namespace huff::models
