#include "models/machine_code/model.hpp"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>

#include "models/machine_code/detection.hpp"
#include "models/machine_code/loops/loops.hpp"

namespace huff::models {
namespace {

/// A smaller gain is not worth the time that the filter adds to decoding.
Bits least_useful_gain(Bytes range) { return Bits::of_bytes(range.size()) * per_mille(1); }

machine_code::Filter read_filter(bitio::ByteReader& in) {
  const std::uint8_t value = in.byte();
  require(value < machine_code::kFilterCount, "its machine code is of no known kind");
  return static_cast<machine_code::Filter>(value);
}

}  // namespace

std::optional<MachineCodeModel> MachineCodeModel::filter_for(const Request& request) {
  const Bytes range = request.statistics.range();
  const std::optional<machine_code::Filter> likely = machine_code::likely_filter(request.statistics);
  if (!likely || machine_code::estimate_gain(*likely, range, request.work) <= least_useful_gain(range))
    return std::nullopt;
  return MachineCodeModel{*likely};
}

Written MachineCodeModel::write(const Task& task) const {
  const MutableBytes filtered = task.work.arena.take(task.block.size());
  std::ranges::copy(task.block, filtered.begin());
  {
    // No sample shows how much of the code occurs twice. The filter counts that as it runs, before any time is spent
    // on the child.
    const Arena::Scope scope(task.work.arena);
    machine_code::Recurrences recurrences(filtered.size(), task.work.arena);
    machine_code::loops_of(task.work.kernel).make_absolute(filter, filtered, 0, recurrences);
    if (recurrences.gain() <= least_useful_gain(task.block)) return std::nullopt;
  }
  task.children.prepend(filtered, Content::text);
  task.out.prepend_byte(static_cast<std::uint8_t>(filter));
  return kNumber;
}

// NOLINTNEXTLINE(misc-no-recursion): kDeepestChild limits the depth.
void MachineCodeModel::read(const coder::Decoding& decoding, bitio::ByteReader& in, MutableBytes block,
                            ChildReader& children) {
  const machine_code::Filter its_filter = read_filter(in);
  children.read(in, block);
  machine_code::loops_of(decoding.kernel).make_relative(its_filter, block);
}

// NOLINTNEXTLINE(misc-no-recursion): each level takes some of the kParameterBytes.
std::string MachineCodeModel::describe(bitio::ByteReader& in) {
  using enum machine_code::Filter;
  const machine_code::Filter its_filter = read_filter(in);
  const std::string x86 = its_filter == x86_32 ? "x86" : "x86-64";
  return (its_filter < arm64 ? x86 : "arm64") + " code: " + ChildReader::describe(in);
}

}  // namespace huff::models
