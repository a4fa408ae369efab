#include "container/compressor.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <string>
#include <utility>

#include "container/block.hpp"

namespace huff::container {

class CountingSink final : public Sink {
 public:
  CountingSink(Sink& sink, std::uint64_t& count) : sink_(sink), count_(count) {}

  void write(Bytes bytes) override {
    sink_.write(bytes);
    count_ += bytes.size();
  }

 private:
  Sink& sink_;
  std::uint64_t& count_;
};

/// Puts the start of the frame before the first blocks. So input that cannot be read yields no output.
class Compressor::FrameSink final : public Sink {
 public:
  FrameSink(Compressor& owner, Sink& sink) : owner_(owner), frame_(owner.frame_), sink_(sink, owner.written_) {}

  void write(Bytes bytes) override {
    start_frame();
    pass_on(bytes);
  }

  void end_frame() {
    start_frame();
    if (frame_.settings.parity > 0) return owner_.parity_.finish(frame_.position, sink_);
    if (!frame_.is_record) sink_.write(end_marker(frame_.position));
  }

 private:
  void start_frame() {
    if (owner_.written_ > 0 || frame_.is_record) return;
    owner_.parity_.start(*frame_.kernel, frame_.settings.parity);
    pass_on(kFrameHeader);
    if (frame_.requirements.reach_log == kDefaultReachLog && !frame_.requirements.base) return;
    bitio::BackWriter marker;
    Marker{0, frame_.requirements}.prepend(marker);
    pass_on(marker.written());
  }

  void pass_on(Bytes bytes) { frame_.settings.parity > 0 ? owner_.parity_.write(bytes, sink_) : sink_.write(bytes); }

  Compressor& owner_;
  const OpenFrame& frame_;
  CountingSink sink_;
};

void Compressor::declare_requirements() {
  const Settings& settings = frame_.settings;
  frame_.requirements = {settings.reach_log != 0 ? settings.reach_log : kDefaultReachLog};
  frame_.base_anchors = settings.base != nullptr ? &settings.base->anchors(*frame_.kernel) : nullptr;
  if (settings.base != nullptr) frame_.requirements.base = settings.base->fingerprint(*frame_.kernel);
  if (settings.dictionary != nullptr) {
    frame_.requirements.dictionary = settings.dictionary->id();
    frame_.base_anchors = &settings.dictionary->anchors();
  }
  // The table has an entry for each anchor within reach.
  frame_.anchors.reset(frame_.requirements.reach_log + 2,
                       frame_.requirements.reach_log - models::far_copies::Anchor::kSpacingLog);
}

std::uint64_t Compressor::write(Source& source, Sink& sink, FlushMode mode) {
  if (frame_.position == 0) declare_requirements();
  Input input(source);
  frame_.input = &input;
  frame_.takes_short_piece = mode != FlushMode::more;
  frame_.ends_with_input = mode == FlushMode::end;
  FrameSink framed(*this, sink);
  const auto encoder_of = [&](std::size_t thread) -> Worker& {
    return thread < encoders_.size() ? *std::next(encoders_.begin(), static_cast<std::ptrdiff_t>(thread))
                                     : encoders_.emplace_back(frame_);
  };
  run_pipeline(encoder_of, threads_, source, framed);
  release_pieces();
  if (mode == FlushMode::end) {
    framed.end_frame();
    last_frame_ = {frame_.position, written_, 1};
    reset();
  }
  return input.offset();
}

Totals Compressor::compress(Source& source, Sink& sink) {
  write(source, sink, FlushMode::end);
  return last_frame_;
}

std::optional<std::string> Compressor::take_warning() {
  std::optional<Fault> first;
  std::uint64_t bytes = 0;
  for (PieceEncoder& encoder : encoders_) {
    std::optional<Fault> fault = encoder.take_fault();
    if (!fault) continue;
    bytes += fault->stored_bytes;
    if (!first || fault->position < first->position) first = std::move(fault);
  }
  if (!first) return std::nullopt;
  return "the block for " + byte_at(first->position) + " of the input failed verification (" + first->cause + "), so " +
         grouped_digits(bytes) + " bytes were stored uncompressed. The output is correct, but this is a bug in huff " +
         "unless the input changed meanwhile; please report it";
}

void Compressor::release_pieces() noexcept {
  for (PieceEncoder& encoder : encoders_) encoder.release_piece();
}

void Compressor::reset() noexcept {
  release_pieces();
  frame_.window.clear();
  frame_.chain.reset();
  frame_.is_record = false;
  frame_.position = 0;
  written_ = 0;
}

void Compressor::reset(const Engine& engine, const Settings& settings) {
  settings.check();
  reset();
  if (engine.kernel != frame_.kernel) encoders_.clear();
  frame_.kernel = engine.kernel;
  frame_.settings = settings;
  threads_ = engine.threads;
}

}  // namespace huff::container
