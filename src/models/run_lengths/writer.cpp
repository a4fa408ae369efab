// Finding the marks of a block or a sample, and pricing or writing them.
#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "models/run_lengths/model.hpp"

namespace huff::models {
namespace {

using run_lengths::Background;
using Mode = Background::Mode;

// Marks are painted one by one, and a block can have more of them where they are bits.
constexpr Share kByteMarkCharge = per_mille(15);
constexpr Share kBitMarkCharge = per_mille(25);

/// How many bits of these bytes are ones.
std::size_t count_ones(const kernels::Histogram& counts) {
  std::size_t ones = 0;
  for (std::size_t bit = 1; bit < counts.size(); bit *= 2) {
    std::uint32_t with_bit = 0;
    for (std::uint32_t byte = 0; byte < counts.size(); ++byte) with_bit += (byte & bit) != 0 ? counts[byte] : 0;
    ones += with_bit;
  }
  return ones;
}

struct MarkedBytes {
  Background background;
  run_lengths::Marks marks;  ///< Its spans are cut to size. They lie in the caller's scope of the arena.
};

/// Takes the most frequent byte or bit for the background, where the mode has a fixed one.
MarkedBytes find_marks(const Workspace& work, Mode mode, Bytes bytes) {
  Background background{mode, bytes.empty() ? std::uint8_t{0} : bytes[0]};
  std::size_t most_marks = bytes.size();
  if (mode == Mode::fixed_byte) {
    const kernels::Histogram counts = work.kernel.count(bytes);
    background.byte = static_cast<std::uint8_t>(std::ranges::max_element(counts) - counts.begin());
    most_marks -= counts[background.byte];
  } else if (mode == Mode::fixed_bit) {
    const std::size_t ones = count_ones(work.kernel.count(bytes));
    most_marks = std::min(ones, 8 * bytes.size() - ones);
    background.byte = most_marks == ones ? 0 : 0xFF;
  }
  const bool has_values = mode != Mode::fixed_bit;
  const std::size_t size = most_marks + run_lengths::Marks::kSlack;
  const MutableBytes room = work.arena.take(has_values ? 2 * size : size);
  run_lengths::Marks marks{room.first(size), room.subspan(size), bitio::BitWriter(work.arena)};
  run_lengths::loops_of(work.kernel).find_marks(bytes, background, marks);
  marks.gap_codes = marks.gap_codes.first(marks.count);
  marks.values = marks.values.first(has_values ? marks.count : 0);
  return {background, std::move(marks)};
}

}  // namespace

void RunLengthModel::check(const Options& options) { check_range("the order", options.order, 1, kMaxOrder); }

std::vector<Setting> RunLengthModel::settings() {
  std::vector<Setting> all{{RunLengths{}, "rle", "rle"}, {RunLengths{.bits = true}, "rle --bits", "rle-bits"}};
  for (int order = 2; order <= kMaxOrder; ++order) {
    const std::string arguments = "rle --order " + std::to_string(order);
    all.push_back({RunLengths{order, false}, arguments, ""});
    all.push_back({RunLengths{order, true}, arguments + " --bits", ""});
  }
  return all;
}

ArenaVector<RunLengthModel> RunLengthModel::plans_for(const Options& options, Bytes /*block*/, const Workspace& work) {
  const auto order = static_cast<std::size_t>(options.order);
  if (options.bits) return {1, RunLengthModel{Mode::fixed_bit, order}, work.arena};
  return {{{Mode::fixed_byte, order}, {Mode::previous_byte, order}}, work.arena};
}

Proposals<RunLengthModel> RunLengthModel::propose(const Request& request) {
  Proposals<RunLengthModel> proposals(request.work.arena);
  const auto propose_one = [&](Mode kind) {
    const RunLengthModel plan{kind, request.order()};
    proposals.push_back({plan, {plan.price(request)}});
  };
  const Bytes bytes = request.statistics.sample.bytes();
  std::uint32_t repeats = 0;
  for (std::size_t i = 1; i < bytes.size(); ++i) repeats += bytes[i] == bytes[i - 1];
  const std::size_t ones = count_ones(request.statistics.counts);
  if (3 * std::size_t{std::ranges::max(request.statistics.counts)} > bytes.size()) propose_one(Mode::fixed_byte);
  if (5 * std::size_t{repeats} > bytes.size()) propose_one(Mode::previous_byte);
  if (std::min(ones, 8 * bytes.size() - ones) < bytes.size()) propose_one(Mode::fixed_bit);
  return proposals;
}

Bits RunLengthModel::price(const Request& request) const {
  const Sample& sample = request.statistics.sample;
  const Workspace& work = request.work;
  const Arena::Scope scope(work.arena);
  run_lengths::Marks marks = find_marks(work, mode, sample.bytes()).marks;
  Bits bits{sample.scaled(8 * std::ssize(marks.extra_bits.finish()))};
  for (const Bytes stream : {marks.gap_codes, marks.values}) {
    bits += stream_bits(work, work.kernel.count(stream), static_cast<std::size_t>(sample.scaled(std::ssize(stream))),
                        order != 1);
  }
  return request.price_of(bits, mode == Mode::fixed_bit ? kBitMarkCharge : kByteMarkCharge);
}

Written RunLengthModel::write(const Task& task) const {
  auto [background, marks] = find_marks(task.work, mode, task.block);
  task.out.prepend_sized(marks.extra_bits.finish());
  if (mode != Mode::fixed_bit) prepend_in_order(task.work, marks.values, order, task.out);
  prepend_in_order(task.work, marks.gap_codes, order, task.out);
  task.out.prepend(std::array{static_cast<std::uint8_t>(background.mode), background.byte});
  return kNumber;
}

}  // namespace huff::models
