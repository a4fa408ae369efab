// Sorted bytes come in runs. Each run is a token, which has the classes of its length and of its *rank*: how many other
// bytes occur before its own occurs again. Since the rank looks ahead, a decoder knows a run's byte before it takes the
// token, and can choose the stream by it. This is Grebnov's quantized local frequency coding, with static codes.
#pragma once

#include "bitio/back_writer.hpp"
#include "bitio/byte_reader.hpp"
#include "coder/decoding.hpp"
#include "coder/workspace.hpp"

namespace huff::models::block_sorting {

/// It overwrites `sorted`.
void prepend_runs(MutableBytes sorted, const Workspace& work, bitio::BackWriter& out);

/// Fills `sorted`, and returns the counts of its bytes. Throws Malformed.
kernels::Histogram read_runs(const coder::Decoding& decoding, bitio::ByteReader& in, MutableBytes sorted);

}  // namespace huff::models::block_sorting
