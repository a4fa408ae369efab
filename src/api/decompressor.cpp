#include "container/decompressor.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <memory>
#include <span>
#include <stdexcept>
#include <vector>

#include "api/adapters.hpp"
#include "api/outlet.hpp"
#include "container/memory.hpp"

namespace huff {

struct Decompressor::State {
  explicit State(const DecompressOptions& options)
      : frames(api::engine_for(options.threads), api::limits_of(options)) {}

  /// Completes the header or block that an earlier call has left unfinished. Returns whether it is whole.
  bool complete_held(Bytes& input) {
    for (std::size_t needed = 0; (needed = frames.size_of_next(held)) > held.size();) {
      if (input.empty()) return false;
      const Bytes more = input.first(std::min(needed - held.size(), input.size()));
      held.insert(held.end(), more.begin(), more.end());
      input = input.subspan(more.size());
    }
    return true;
  }

  void take(Bytes& input) {
    const auto has_stopped = [&] { return outlet.has_surplus() || frames.has_ended_a_frame(); };
    if (!held.empty()) {
      if (!complete_held(input)) return;
      frames.decompress_some(held, outlet.room(), outlet);
      held.clear();
      if (has_stopped()) return;
    }
    input = input.subspan(frames.decompress_some(input, outlet.room(), outlet));
    if (has_stopped()) return;
    held.assign(input.begin(), input.end());
    input = {};
  }

  /// Before and after, and also after an exception, it is as new.
  template <class Work>
  auto take_a_file(Work work) {
    const std::unique_ptr<State, void (*)(State*)> afterward(this, [](State* state) { state->reset(); });
    return work();
  }

  void reset() noexcept {
    frames.reset();
    outlet.clear();
    held.clear();
    failure = nullptr;
  }

  container::Decompressor frames;
  api::Outlet outlet;
  std::vector<std::uint8_t> held;
  std::exception_ptr failure;
};

Decompressor::Decompressor(const DecompressOptions& options) : state_(std::make_unique<State>(options)) {}
Decompressor::Decompressor(Decompressor&& other) noexcept = default;
Decompressor& Decompressor::operator=(Decompressor&& other) noexcept = default;
Decompressor::~Decompressor() = default;

Decompressor::Counts Decompressor::push(std::span<const std::byte> input, std::span<std::byte> output) {
  State& state = *state_;
  // The end of a frame may have been read while some of its bytes waited. This call then only gives those out.
  const bool ends_a_frame = state.outlet.has_surplus() && state.frames.has_ended_a_frame();
  state.outlet.open(api::as_output(output));
  Bytes rest = api::as_input(input);
  if (!state.failure && !state.outlet.has_surplus() && !ends_a_frame) {
    try {
      state.take(rest);
    } catch (...) {
      state.failure = std::current_exception();
      rest = {};
    }
  }
  const std::size_t produced = output.size() - state.outlet.room();
  if (state.failure && produced == 0 && !state.outlet.has_surplus()) std::rethrow_exception(state.failure);
  return {input.size() - rest.size(), produced};
}

bool Decompressor::has_output() const noexcept { return state_->outlet.has_surplus() || state_->failure; }

bool Decompressor::is_at_frame_end() const noexcept {
  return state_->frames.is_between_frames() && state_->held.empty() && !has_output();
}

void Decompressor::finish() {
  if (state_->outlet.has_surplus()) throw std::logic_error("the decompressor still has output");
  try {
    if (!state_->failure) return state_->frames.expect_end(state_->held);
  } catch (const Error&) {
    state_->failure = std::current_exception();
  }
  std::rethrow_exception(state_->failure);
}

std::size_t Decompressor::decompress_into(std::span<const std::byte> input, std::span<std::byte> output,
                                          const Writer& on_progress) {
  container::MemorySource source(api::as_input(input));
  const MutableBytes room = api::as_output(output);
  return static_cast<std::size_t>(state_->take_a_file([&] {
    return on_progress ? state_->frames.decompress_in_place(source, room, api::WriterSink(on_progress)).bytes
                       : state_->frames.decompress_in_place(source, room).bytes;
  }));
}

void Decompressor::decompress_stream(const Reader& read, const Writer& write) {
  api::ReaderSource source(read);
  api::WriterSink sink(write);
  state_->take_a_file([&] { return state_->frames.decompress(source, sink); });
}

void Decompressor::reset() noexcept { state_->reset(); }

void Decompressor::reset(const DecompressOptions& options) {
  state_->frames.reset(api::engine_for(options.threads), api::limits_of(options));
  state_->reset();
}

}  // namespace huff
