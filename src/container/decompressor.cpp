#include "container/decompressor.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>

#include "container/memory.hpp"

namespace huff::container {

void Decompressor::reset() noexcept {
  for (PieceDecoder& decoder : decoders_) decoder.release_piece();
  file_.window.clear();
  file_.limits = limits_;
  file_.frames.reset();
  file_.total = taken_ = 0;
  file_.end = UINT64_MAX;
  file_.output = {};
  file_.waiting_block.reset();
  file_.failure = nullptr;
  checks_requirements_ = true;
}

void Decompressor::reset(const Engine& engine, const DecodeLimits& limits) {
  file_.engine = engine;
  limits_ = limits;
  reset();
}

void Decompressor::start(Input& input) {
  reset();
  file_.input = &input;
  file_.frames.emplace(input, [this](const FrameRequirements& requirements) {
    if (checks_requirements_) limits_.check(*file_.engine.kernel, requirements);
  });
  if (limits_.checks_parity) file_.frames->check_parity(*file_.engine.kernel);
}

void Decompressor::run(Source& source, Sink& sink) {
  const auto decoder_of = [&](std::size_t thread) -> Worker& {
    return thread < decoders_.size() ? *std::next(decoders_.begin(), static_cast<std::ptrdiff_t>(thread))
                                     : decoders_.emplace_back(file_);
  };
  run_pipeline(decoder_of, file_.engine.threads, source, sink);
  for (PieceDecoder& decoder : decoders_) decoder.release_piece();
}

Totals Decompressor::decompress(Source& source, Sink& sink) {
  Input input(source);
  start(input);
  run(source, sink);
  return totals();
}

Totals Decompressor::decompress_or_copy(Source& source, Sink& sink) {
  constexpr std::size_t kCopiedAtOnce = 256 << 10;
  Input input(source);
  start(input);
  if (file_.frames->starts_as_frame()) {
    run(source, sink);
    return totals();
  }
  const MutableBytes room = file_.window.room(kCopiedAtOnce);
  while (const std::size_t count = input.read_what_there_is(room)) sink.write(room.first(count));
  return {input.offset(), input.offset(), 0};
}

// The general way takes three times as long for a line of text. It is still the one that says what is wrong.
std::optional<Bytes> Decompressor::restore_lone_record(Bytes input, MutableBytes output) try {
  const std::optional<RecordHeader> record = RecordHeader::load_lone(input);
  if (!record || record->link.size > std::min<std::uint64_t>(limits_.max_size, output.size())) {
    return std::nullopt;
  }
  const Block link{.header = record->link, .requirements = {.dictionary = record->dictionary}, .starts_chain = true};
  const coder::Decoding decoding{*file_.engine.kernel, record_arena_, file_.engine.audit};
  const Bytes contents = file_.chain.restore(decoding, link, input.last(link.header.payload_size), limits_);
  return Bytes(output.begin(), std::ranges::copy(contents, output.begin()).out);
} catch (const Error&) {
  return std::nullopt;
}

Totals Decompressor::decompress_in_place(Source& source, MutableBytes output, Sink&& sink) {
  if (const std::optional<Bytes> contents = restore_lone_record(source.in_memory(), output)) {
    sink.write(*contents);
    return {contents->size(), source.in_memory().size(), 1};
  }
  Input input(source);
  start(input);
  file_.limits.max_size = std::min<std::uint64_t>(limits_.max_size, output.size());
  file_.output = output;
  run(source, sink);
  return totals();
}

void Decompressor::go_on_with(Input& input) {
  if (!file_.frames) start(input);
  file_.input = &input;
  file_.frames->go_on_with(input, taken_);
}

std::size_t Decompressor::decompress_some(Bytes input, std::uint64_t wanted, Sink& sink) {
  MemorySource source(input);
  Input in_order(source);
  go_on_with(in_order);
  file_.end = file_.total + std::min(wanted, UINT64_MAX - file_.total - 1) + 1;
  run(source, sink);
  taken_ += in_order.offset();
  return static_cast<std::size_t>(in_order.offset());
}

std::size_t Decompressor::size_of_next(Bytes start) const {
  return file_.frames ? file_.frames->size_of_next(start) : 1;
}

bool Decompressor::is_between_frames() const {
  return file_.frames && file_.frames->frames() > 0 && !file_.frames->is_in_frame();
}

void Decompressor::expect_end(Bytes rest) {
  MemorySource source(rest);
  Input input(source);
  go_on_with(input);
  file_.frames->expect_no_more();
  if (file_.frames->next_block()) file_.frames->skip_payload({});
}

}  // namespace huff::container
