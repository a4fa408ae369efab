#include "container/compressor.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "api/adapters.hpp"

namespace huff {
namespace {

using FlushMode = container::Compressor::FlushMode;

/// What was held back, and then the new input.
class JoinedSource final : public Source {
 public:
  /// Unless they may be coded `in_place`, the compressor reads the bytes into its own memory, a piece at a time.
  JoinedSource(Bytes held, Bytes input, bool in_place) : held_(held), input_(input), in_place_(in_place) {}

  std::size_t read(std::uint64_t offset, MutableBytes buffer) override {
    const auto at = static_cast<std::size_t>(offset);
    const Bytes rest = at < held_.size() ? held_.subspan(at) : input_.subspan(at - held_.size());
    const std::size_t count = std::min(rest.size(), buffer.size());
    std::copy_n(rest.begin(), count, buffer.begin());
    return count;
  }

  [[nodiscard]] std::uint64_t random_access_size() const override {
    return std::uint64_t{held_.size()} + input_.size();
  }
  [[nodiscard]] Bytes in_memory() const override {
    return !in_place_ ? Bytes() : held_.empty() ? input_ : input_.empty() ? held_ : Bytes();
  }

 private:
  Bytes held_;
  Bytes input_;
  bool in_place_;
};

}  // namespace

struct Compressor::State {
  explicit State(const CompressOptions& options)
      : frames(api::engine_for(options.threads), api::settings_of(options)), on_warning(options.on_warning) {}

  void take(Bytes input, const Writer& write, FlushMode mode) {
    if (has_failed) throw std::logic_error("the compressor has failed, and must be reset");
    has_failed = true;
    const container::Settings& settings = frames.settings();
    if (mode != FlushMode::more || held.size() + input.size() >= frames.threads() * settings.largest_piece()) {
      // Later far copies need the bytes after they are gone. And `push` is safe for input that changes meanwhile, which
      // the models are not: they read a block several times, and rely on finding the same bytes.
      JoinedSource source(held, input,
                          mode == FlushMode::end || (mode == FlushMode::flush && !settings.takes_far_copies()));
      api::WriterSink sink(write);
      const auto taken = static_cast<std::size_t>(frames.write(source, sink, mode));
      const std::size_t of_held = std::min(taken, held.size());
      held.erase(held.begin(), held.begin() + static_cast<std::ptrdiff_t>(of_held));
      input = input.subspan(taken - of_held);
    }
    held.insert(held.end(), input.begin(), input.end());
    has_failed = false;
    pass_on_warning();
  }

  void pass_on_warning() {
    const std::optional<std::string> warning = frames.take_warning();
    if (warning && on_warning != nullptr && *on_warning) (*on_warning)(*warning);
  }

  /// After an exception too, the next frame starts afresh.
  template <class Work>
  void make_a_file(Work work) {
    reset();
    try {
      work();
    } catch (...) {
      reset();
      throw;
    }
  }

  void reset() noexcept {
    frames.reset();
    held.clear();
    has_failed = false;
  }

  container::Compressor frames;
  const WarningHandler* on_warning;
  std::vector<std::uint8_t> held;
  bool has_failed = false;
};

Compressor::Compressor(const CompressOptions& options) : state_(std::make_unique<State>(options)) {}
Compressor::Compressor(Compressor&& other) noexcept = default;
Compressor& Compressor::operator=(Compressor&& other) noexcept = default;
Compressor::~Compressor() = default;

void Compressor::push(std::span<const std::byte> input, const Writer& write) {
  state_->take(api::as_input(input), write, FlushMode::more);
}

void Compressor::flush(std::span<const std::byte> input, const Writer& write) {
  state_->take(api::as_input(input), write, FlushMode::flush);
}

void Compressor::finish(std::span<const std::byte> input, const Writer& write) {
  state_->take(api::as_input(input), write, FlushMode::end);
}

std::size_t Compressor::compress_into(std::span<const std::byte> input, std::span<std::byte> output) {
  std::size_t size = 0;
  const auto append = [&](std::span<const std::byte> more) {
    if (more.size() > output.size() - size) throw api::past_limit(output.size());
    std::ranges::copy(more, output.subspan(size).begin());
    size += more.size();
  };
  state_->make_a_file([&] { finish(input, append); });
  return size;
}

void Compressor::compress_stream(const Reader& read, const Writer& write) {
  api::ReaderSource source(read);
  api::WriterSink sink(write);
  state_->make_a_file([&] { state_->frames.compress(source, sink); });
  state_->pass_on_warning();
}

void Compressor::reset() noexcept { state_->reset(); }

void Compressor::reset(const CompressOptions& options) {
  state_->frames.reset(api::engine_for(options.threads), api::settings_of(options));
  state_->on_warning = options.on_warning;
  state_->reset();
}

}  // namespace huff
