// Writes NAME and NAME.huf into the current folder, for every kind of block and stream. See README.md.
#include <iostream>

#include "models/model.hpp"
#include "models/planes.hpp"
#include "models/run_lengths.hpp"
#include "support/in_lanes.hpp"
#include "support/in_memory.hpp"
#include "support/signals.hpp"

namespace huff::test {
namespace {

using models::Model;
using Mode = kernels::Background::Mode;

void save(const std::string& name, const Data& contents, const Data& file) {
  if (decompressed(file) != contents) throw std::runtime_error(name + " fails its round trip");
  std::ofstream(name, std::ios::binary) << text_of(contents);
  std::ofstream(name + ".huf", std::ios::binary) << text_of(file);
}

void save_by_method(const std::string& name, const Data& contents, const Method& method) {
  save(name, contents, compressed(contents, method));
}

Data block_of(Model model, const Data& contents, const Data& payload, std::size_t position = 0) {
  return by_hand::block(static_cast<std::uint8_t>(model), contents, payload, position);
}

void save_block(const std::string& name, Model model, const Data& contents, const Data& payload) {
  save(name, contents, by_hand::frame(block_of(model, contents, payload), contents.size()));
}

// These two follow the plan, whether or not the encoder would choose it.
void save_by_plan(const std::string& name, const Data& contents, const models::RunPlan& plan) {
  models::Workshop workshop(kernels::best_kernel());
  bitio::BackWriter out;
  models::prepend_run_lengths(workshop, plan, contents, out);
  save_block(name, Model::rle, contents, data_of(out));
}

void save_by_plan(const std::string& name, const Data& contents, const models::PlanePlan& plan) {
  models::Workshop workshop(kernels::best_kernel());
  bitio::BackWriter out;
  models::prepend_planes(workshop, plan, contents, out);
  save_block(name, Model::planes, contents, data_of(out));
}

void save_frames() {
  save_by_method("empty", {}, PlainBytes{});
  save_by_method("stored", noise(100), PlainBytes{});
  save_by_method("three-blocks", Data(kMiB, 1) + Data(kMiB, 2) + prose(500), PlainBytes{});
  save("three-frames-padded", prose(300) + noise(20),
       compressed(prose(300)) + compressed({}) + compressed(noise(20)) + Data(99));
  const Data largest(8 * kMiB, 'x');
  save("largest-block", largest,
       by_hand::frame(by_hand::block(2, largest, by_hand::constant_stream(largest.size(), 'x')), largest.size()));
}

void save_byte_streams() {
  save_by_method("bytes-constant", Data(1000, 7), PlainBytes{});
  save_by_method("bytes-segments", letters(32768, "ab") + Data(32768, 0) + skewed(3000, 1), PlainBytes{});
  for (std::size_t lanes = 1; lanes <= bitio::kMaxLanes; lanes *= 2) {
    const Data contents = skewed(7777, 2, lanes);
    save_block("bytes-lanes-" + std::to_string(lanes), Model::bytes, contents, huffman_stream(contents, lanes));
  }
}

void save_tuple_streams() {
  for (int order = 2; order <= 8; ++order) {
    // Common tuples, then rare ones that escape, and a leftover.
    const auto width = static_cast<std::size_t>(order);
    const Data common = numbers(600 * width, width, false, [random = Random(width)]() mutable {
      return static_cast<std::uint64_t>(1 + std::countr_zero(random())) * 0x9E3779B97F4A7C15;
    });
    save_by_method("block-" + std::to_string(order), common + noise(11 * width - 1), BlockSymbols{order});
  }
  save_by_method("block-no-escape", letters(12000, "0001"), BlockSymbols{4});
  save_by_method("block-large-dictionary", prose(50000), BlockSymbols{3});
}

void save_runs() {
  save_by_plan("rle-runs", runs(30000, 400) + Data(100000, 5) + runs(500, 9), models::RunPlan{Mode::previous_byte, 1});
  save_by_plan("rle-gaps", sparse(20000, 60), models::RunPlan{Mode::fixed_byte, 1});
  save_by_plan("rle-no-marks", Data(500, 9), models::RunPlan{Mode::fixed_byte, 1});
  save_by_plan("rle-bits-on-zeros", page(3000, 20), models::RunPlan{Mode::fixed_bit, 1});
  save_by_plan("rle-bits-on-ones", page(3000, 900), models::RunPlan{Mode::fixed_bit, 1});
  save_by_plan("rle-tuples", letters(9000, "aaaaaaab"), models::RunPlan{Mode::previous_byte, 2});
}

/// Each width has one file, with a block for each combination of flags.
void save_planes(std::uint8_t width) {
  models::Workshop workshop(kernels::best_kernel());
  Data contents;
  Data blocks;
  for (std::uint8_t flags = 0; flags < 12; ++flags) {
    const kernels::PlaneLayout layout{width, (flags & 1) != 0, (flags & 2) != 0, static_cast<std::uint8_t>(flags / 4),
                                      std::array<std::uint8_t, 5>{1, 2, 3, 5, 16}[flags % 5U]};
    const std::size_t head = std::size_t{flags} % width;
    const std::size_t size = 400UL * width + flags / 2UL;
    const Data block = noise(head) + (layout.deltas > 0 ? walk(size, width, layout.channels, layout.big_endian)
                                                        : letters(size, "\x01\x7F\x80\xFE"));
    bitio::BackWriter out;
    models::prepend_planes(workshop, {layout, head}, block, out);
    blocks = blocks + block_of(Model::planes, block, data_of(out), contents.size());
    contents = contents + block;
  }
  save("planes-" + std::to_string(width), contents, by_hand::frame(blocks, contents.size()));
}

}  // namespace
}  // namespace huff::test

int main() {
  using namespace huff::test;
  try {
    save_frames();
    save_byte_streams();
    save_tuple_streams();
    save_runs();
    for (const std::uint8_t width : huff::kernels::PlaneLayout::kWidths) save_planes(width);
    save_by_plan("planes-floats", weights(4000, 4), huff::models::PlanePlan{{.width = 4, .floating = true}});
    save_by_plan("planes-tuples", letters(20000, "aaaaaaaaaaaaaaab"), huff::models::PlanePlan{{.width = 2}, 0, 4});
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
