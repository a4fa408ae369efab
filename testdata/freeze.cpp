// Writes NAME and NAME.huf into the current folder, for every kind of block and stream. See README.md.
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <exception>
#include <fstream>
#include <iostream>
#include <stdexcept>
#include <string>
#include <vector>

#include "models/list.hpp"
#include "models/shared/numbers.hpp"
#include "support/by_copy.hpp"
#include "support/by_link.hpp"
#include "support/by_plan.hpp"
#include "support/by_record.hpp"
#include "support/by_run.hpp"
#include "support/by_sequence.hpp"
#include "support/by_spelling.hpp"
#include "support/database.hpp"
#include "support/in_lanes.hpp"
#include "support/in_memory.hpp"
#include "support/machine_code.hpp"
#include "support/measurements.hpp"
#include "support/signals.hpp"
#include "support/spellings.hpp"
#include "support/structured.hpp"
#include "training/trainer.hpp"

namespace huff::test {
namespace {

using models::PlanesModel;
using models::RunLengthModel;
using Mode = models::run_lengths::Background::Mode;

void save(const std::string& name, const Data& contents, const Data& file, const container::DecodeLimits& limits = {}) {
  if (decompressed(file, {}, limits) != contents) throw std::runtime_error(name + " fails its round trip");
  std::ofstream(name, std::ios::binary) << text_of(contents);
  std::ofstream(name + ".huf", std::ios::binary) << text_of(file);
}

void save_by_method(const std::string& name, const Data& contents, const Method& method) {
  save(name, contents, compressed(contents, method));
}

void save_block(const std::string& name, models::Number model, const Data& contents, const Data& payload) {
  save(name, contents, by_hand::frame(by_hand::block(model, contents, payload), contents.size()));
}

/// It follows the plan, whether or not the encoder would choose it.
template <models::Model M>
void save_by_plan(const std::string& name, const Data& contents, const M& plan) {
  save_block(name, M::kNumber, contents, payload_of(plan, contents));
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
    save_block("bytes-lanes-" + std::to_string(lanes), models::BytesModel::kNumber, contents,
               huffman_stream(contents, lanes));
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
  save_by_plan("rle-runs", runs(30000, 400) + Data(100000, 5) + runs(500, 9), RunLengthModel{Mode::previous_byte, 1});
  save_by_plan("rle-gaps", sparse(20000, 60), RunLengthModel{Mode::fixed_byte, 1});
  save_by_plan("rle-no-marks", Data(500, 9), RunLengthModel{Mode::fixed_byte, 1});
  save_by_plan("rle-bits-on-zeros", page(3000, 20), RunLengthModel{Mode::fixed_bit, 1});
  save_by_plan("rle-bits-on-ones", page(3000, 900), RunLengthModel{Mode::fixed_bit, 1});
  save_by_plan("rle-tuples", letters(9000, "aaaaaaab"), RunLengthModel{Mode::previous_byte, 2});
}

/// Each width has one file, with a block for each combination of flags.
void save_planes(std::uint8_t width) {
  Data contents;
  Data blocks;
  for (std::uint8_t flags = 0; flags < 12; ++flags) {
    const models::planes::PlaneLayout layout{width, (flags & 1) != 0, (flags & 2) != 0,
                                             static_cast<std::uint8_t>(flags / 4),
                                             std::array<std::uint8_t, 5>{1, 2, 3, 5, 16}[flags % 5U]};
    const std::size_t head = std::size_t{flags} % width;
    const std::size_t size = 400UL * width + flags / 2UL;
    const Data block = noise(head) + (layout.deltas > 0 ? walk(size, width, layout.channels, layout.big_endian)
                                                        : letters(size, "\x01\x7F\x80\xFE"));
    const Data payload = payload_of(PlanesModel{layout, head}, block);
    blocks = blocks + by_hand::block(PlanesModel::kNumber, block, payload, contents.size());
    contents = contents + block;
  }
  save("planes-" + std::to_string(width), contents, by_hand::frame(blocks, contents.size()));
}

void save_matches() {
  for (std::uint64_t flags = 0; flags < 4; ++flags) {
    const by_hand::Sequences block = by_hand::random_sequences(700, flags < 2 ? 10 : 40, flags);
    save_block("lz-flags-" + std::to_string(flags), models::LzModel::kNumber, block.contents, block.payload());
  }
  save_by_plan("lz-no-matches", letters(3000, "abcdefghijklmnop"), models::LzModel{kFastestLevel});
  save_by_plan("lz-text", log_lines(9000), models::LzModel{kDefaultLevel});
  save_by_plan("lz-short-streams", prose(1500) + log_lines(1500), models::LzModel{kDefaultLevel});
  save_by_plan("lz-many-lanes", log_lines(140000), models::LzModel{kBestLevel});
  save_by_plan("lz-farthest", noise(200) + Data(8 * kMiB - 400) + noise(200), models::LzModel{kBestLevel});
  const Data steady = numbers(60000, 8, false, [value = 0U]() mutable { return ++value; });
  save_by_plan("lz-tuples", steady, models::LzModel{kDefaultLevel});
}

void save_predictions() {
  for (const std::uint8_t width : models::kNumberWidths) {
    Data contents;
    Data blocks;
    for (std::uint8_t predictor = 0; predictor < by_hand::kPredictors; ++predictor) {
      by_hand::Records records = by_hand::random_records(predictor, 200, 3, width, predictor);
      records.lengthen(records.payload().size());  // No payload is larger than its block.
      const Data block = records.contents();
      blocks = blocks + by_hand::block(models::PredictModel::kNumber, block, records.payload(), contents.size());
      contents = contents + block;
    }
    save("predict-" + std::to_string(width), contents, by_hand::frame(blocks, contents.size()));
  }
  save_by_method("predict-sound", noise(44) + as_fields(sound(9000, 2, 14), 2), Prediction{});
  save_by_method("predict-short-streams", as_fields(sound(3000, 1, 14), 2), Prediction{});
  save_by_method("predict-picture", noise(15) + as_fields(picture(101, 60, 3, 8), 1), Prediction{});
  save_by_method("predict-prices", as_ratios<double>(prices(2000), 100) + Data(8, 0xFF), Prediction{});
}

void save_machine_code() {
  using models::MachineCodeModel;
  using models::machine_code::Filter;
  save_by_method("code-x86", x86_code(6000, false), Automatic{});
  save_by_method("code-x86-64", x86_code(6000, true), Automatic{});
  save_by_method("code-arm64", arm64_code(6000), Automatic{});

  // A block for each filter, of bytes that are dense with overlapping opcodes and with operands at the ends of the
  // range.
  Data contents;
  Data blocks;
  for (std::uint8_t filter = 0; filter < models::machine_code::kFilterCount; ++filter) {
    const Data block = opcode_soup(2500U + filter, filter);
    const Data child = with_absolute_targets(static_cast<Filter>(filter), block);
    const Data payload = Data{filter} + by_hand::child(models::BytesModel::kNumber, child.size(),
                                                       payload_of(models::kPlainBytes, child));
    blocks = blocks + by_hand::block(MachineCodeModel::kNumber, block, payload, contents.size());
    contents = contents + block;
  }
  save("code-any-bytes", contents, by_hand::frame(blocks, contents.size()));

  const Data mixed = x86_code(2000, true) + arm64_code(2000);
  save_block("code-deepest", MachineCodeModel::kNumber, mixed,
             nested_payload({Filter::x86_64, Filter::arm64, Filter::x86_32}, models::LzModel{kDefaultLevel}, mixed));
}

/// Each `$` of a line takes the next of: a rising number, a time, a city, its country, a price that is sometimes
/// missing, and a number close to the first.
Data sales(const std::string& line, std::uint64_t count) {
  Random random(count);
  std::string text;
  for (std::uint64_t row = 0, id = 5000; row < count; ++row, id += random() % 3000) {
    const std::uint64_t city = random() % 12;
    const std::uint64_t cents = random() % 9000;
    const std::array<std::string, 6> fields{
        std::to_string(id),
        std::to_string(10 + row / 50) + ":" + std::to_string(10 + row % 50),
        text_of(letters(5 + city, "abcdefghijklmnop")),
        std::array{"north", "east", "south", "west"}[city % 4],
        cents % 20 == 0 ? "NA" : std::to_string(cents / 90) + "." + std::to_string(10 + cents % 90),
        std::to_string(id + random() % 4)};
    std::size_t next = 0;
    for (const char one : line) text += one == '$' ? fields.at(next++) : std::string(1, one);
  }
  return data_of(text);
}

void save_columns() {
  for (const auto& [name, table] : by_hand::tables_of_every_feature()) {
    save_block("columns-" + name, models::FirstColumnsModel::kNumber, table.contents, table.payload());
  }
  save_by_method("columns-csv", data_of("id,time,city,region,price,end\n") + sales("$,$,$,$,$,$\n", 600),
                 Columns{kBestLevel});
  const std::string object = R"({"id":$,"at":"$","in":{"city":"$","region":"$"},"price":"$","end":$})";
  save_by_method("columns-json", sales(object + "\n", 300), Columns{kDefaultLevel});
  save_by_method("columns-log", sales("request $ at $ from $ in the $ took $ ms and ended at $\n", 300),
                 Columns{kDefaultLevel});
  save_by_method("columns-unsplit", prose(3000), Columns{kDefaultLevel});
}

void save_later_columns() {
  Data contents;
  Data payload;
  for (const auto& [name, table] : by_hand::tables_of_model_14()) {
    save_block("values-" + name, models::ColumnsModel::kNumber, table.contents, by_hand::segment(table));
    contents = contents + table.contents;
    payload = payload + by_hand::segment(table);
  }
  save_block("values-rows", models::ColumnsModel::kNumber, by_hand::table_of_rows().contents,
             by_hand::segment_of_rows());
  save_block("values-segments", models::ColumnsModel::kNumber, contents, payload);
  save_by_method("values-csv", table_of_every_spelling(120), Columns{kBestLevel});
  save_by_method("values-sqlite", database::orders(700, 1024) + database::orders(300, 512, true), Automatic{});
  save_by_method("utf16-table", as_utf16(sales("$\t$\t$\t$\t$\t$\r\n", 600), false) + Data{0}, Automatic{});
  save_by_method("utf16-prose", as_utf16(prose(5000), true) + Data{0xD8, 0, 0x20, 0xAC, 0, 0xF6}, Automatic{});
  const Data table = sales("$,$,$,$,$,$\n", 9000);
  const Data twice = table + Data(kMiB) + table;
  save("far-values", twice, compressed(twice, Automatic{6}));
}

void save_sorted_blocks() {
  using by_hand::SortedBlock;
  save_block("bwt-by-hand", models::SortingModel::kNumber, SortedBlock::contents(), SortedBlock{}.payload());
  save_by_method("bwt-prose", prose(60000), BlockSorting{});
  Data classes = noise(3000, 1);
  for (std::size_t i = 0; i < 256; ++i) classes.resize(classes.size() + 2 + i * i / 50, static_cast<std::uint8_t>(i));
  save_by_method("bwt-classes", classes + Data(4 * kMiB), BlockSorting{kBestLevel});
}

/// So many fragments of `source` of up to 3 KB, each from anywhere, with a few new bytes between them.
Data fragments_of(const Data& source, int count) {
  Random random(source.size());
  Data joined;
  for (int i = 0; i < count; ++i) {
    const auto size = static_cast<std::size_t>(200 + random() % 3000);
    joined =
        joined + slice(source, static_cast<std::size_t>(random() % (source.size() - size)), size) + prose(30, random());
  }
  return joined;
}

/// huff writes such blocks only around newer models, but any model may be inside.
void save_extensible_blocks() {
  const Data code = x86_code(2000, true);
  const Data nested = nested_payload({models::machine_code::Filter::x86_64}, models::LzModel{kDefaultLevel}, code);
  save("extensible", code,
       by_hand::frame(by_hand::checked_block(12, code, Data{models::MachineCodeModel::kNumber} + nested), code.size()));
  const Data twice = prose(300) + prose(300);
  save("extensible-far", twice,
       by_hand::frame(by_hand::FarBlock{twice, 0, {{300, 300, 300}}, 24, 13}.stored(), twice.size()));
}

void save_far_copies() {
  const Data text = prose(6000);
  const Data own = first(text, 100) + slice(text, 20, 50) + Data(300, text[69]) + data_of("end");
  save("far-within", own, by_hand::frame(by_hand::FarBlock{own, 0, {{100, 50, 80}, {0, 300, 1}}}.stored(), own.size()));

  // The reach is 1 KiB. The second block ends where its group does, and the third starts the next.
  const Data start = first(text, 3800);
  const Data second = slice(text, 2776, 200) + slice(text, 3000, 96);
  const Data third = slice(text, 5000, 60) + slice(text, 5000, 60);
  save("far-groups", start + second + third,
       by_hand::frame(by_hand::declaration(10) + by_hand::block(1, start, start) +
                          by_hand::FarBlock{second, 3800, {{0, 200, 1024}, {0, 96, 1000}}, 10}.stored() +
                          by_hand::marker(by_hand::varint(4096)) +
                          by_hand::FarBlock{third, 4096, {{60, 60, 60}}, 10}.stored(),
                      4216));

  const Data distant = text + Data(9 * kMiB) + fragments_of(text, 100) + Data(kMiB, 1) + skewed(5000);
  save("far-default", distant, compressed(distant));
  save("far-long", distant + Data(20 * kMiB) + text,
       compressed_with({.reach_log = 31}, DataSource(distant + Data(20 * kMiB) + text)));
  save("parity", first(text, 5000), compressed_with({.parity = 100}, DataSource(first(text, 5000))));
  save("rsyncable", distant, compressed_with({.rsyncable = true}, DataSource(distant)));

  // This base takes several steps to hash.
  DataSource old(distant);
  container::Base base(old);
  const Data newer = fragments_of(text, 20) + skewed(5000);
  save("patch-from-far-default", newer, compressed_with({.base = &base}, DataSource(newer)), {.base = &base});
  Data edited = text + fragments_of(text, 100);
  for (std::size_t at = 0; at < edited.size(); at += 70 + at % 90) ++edited[at];
  save("patch-with-a-prefix", edited, compressed_with({.base = &base}, DataSource(edited)), {.base = &base});
}

/// A frame with a flush after each message.
Data in_flushes(const std::vector<Data>& messages, const container::Settings& settings = {}) {
  using enum container::Compressor::FlushMode;
  container::Compressor compressor({}, settings);
  DataSink sink;
  for (const Data& message : messages) {
    DataSource source(message);
    compressor.write(source, sink, &message == &messages.back() ? end : flush);
  }
  return sink.data;
}

void save_prefixes() {
  const by_hand::VariedChain chain;
  save("chain-by-hand", chain.contents, by_hand::frame(chain.blocks, chain.contents.size()));
  std::vector<Data> lines;
  Data text;
  for (const Record& record : some_records(600))
    text = text + lines.emplace_back(filled_in("$1 id=$0 $2 ($3) $4\n", {record}));
  save("chain-log", text, in_flushes(lines));

  const Data past = prose(2000);
  const Data pieced = slice(past, 100, 40) + slice(past, 1500, 60);
  const Data packed = Data{4} + by_hand::PackedBits(100, {}).add_new(0, 100, 100).bytes();
  save("prefixed-packed", past + pieced,
       by_hand::frame(
           by_hand::block(1, past, past) + by_hand::prefixed_block(pieced, 2000, {{440, 60}, {1360, 40}}, packed),
           2100));
  const Data old = noise(20000);
  Data versions = old + Data(2 * kMiB - old.size());
  for (std::size_t at = 0; at < 3 * old.size(); ++at)
    versions.push_back(static_cast<std::uint8_t>(old[at % old.size()] + (at * at % 97 == 1)));
  save("prefixed-streams", versions, compressed(versions));

  training::Trainer trainer(4000);
  for (const Data& line : lines) trainer.add(line);
  const TrainedDictionary trained = trainer.train();
  Data file(trained.file.size());
  std::memcpy(file.data(), trained.file.data(), file.size());
  save_by_method("trained", file, Automatic{});
  const container::Dictionary dictionary(file);
  const auto save_with_it = [&](const std::string& name, const Data& contents, const Data& frames) {
    save("dictionary-" + name, contents, frames, {.dictionary = &dictionary});
  };
  const auto whole = [&](const Data& data) { return compressed_with({.dictionary = &dictionary}, DataSource(data)); };
  save_with_it("records", lines[7] + noise(9) + first(text, 9000),
               whole(lines[7]) + whole(noise(9)) + whole(first(text, 9000)));
  save_with_it("chain", lines[1] + lines[2], in_flushes({lines[1], lines[2]}, {.dictionary = &dictionary}));
  save_with_it("far", Data(300000) + file, whole(Data(300000) + file));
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
    save_matches();
    save_predictions();
    save_machine_code();
    save_columns();
    save_later_columns();
    save_sorted_blocks();
    save_far_copies();
    save_extensible_blocks();
    save_prefixes();
    for (const std::uint8_t width : huff::models::kNumberWidths) save_planes(width);
    save_by_plan("planes-floats", weights(4000, 4), PlanesModel{{.width = 4, .floating = true}});
    save_by_plan("planes-tuples", letters(20000, "aaaaaaaaaaaaaaab"), PlanesModel{{.width = 2}, 0, 4});
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
