// Byte j of every element goes into stream j. The high bytes of numbers are predictable, and the low ones seldom are.
#pragma once

#include <string>

#include "coder/audit.hpp"
#include "models/plan.hpp"
#include "models/workshop.hpp"

namespace huff::models {

void prepend_planes(Workshop& workshop, const PlanePlan& plan, Bytes block, bitio::BackWriter& out);
void read_planes(const coder::Decoding& decoding, bitio::ByteReader& in, MutableBytes block);
std::string describe_planes(bitio::ByteReader& in);

}  // namespace huff::models
