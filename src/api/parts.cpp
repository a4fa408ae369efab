#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "api/adapters.hpp"
#include "container/container.hpp"
#include "container/index.hpp"
#include "container/memory.hpp"

namespace huff {
namespace {

class RandomAccessSource final : public Source {
 public:
  explicit RandomAccessSource(RandomAccess file) : file_(std::move(file)) {}

  std::size_t read(std::uint64_t offset, MutableBytes buffer) override {
    if (offset >= file_.size) return 0;
    buffer = buffer.first(static_cast<std::size_t>(std::min<std::uint64_t>(buffer.size(), file_.size - offset)));
    return api::checked_count(file_.read(offset, std::as_writable_bytes(buffer)), buffer);
  }

  [[nodiscard]] std::uint64_t random_access_size() const override { return file_.size; }

 private:
  RandomAccess file_;
};

std::vector<Loss> salvage_from(Source&& source, const Writer& write, const DecompressOptions& options) {
  api::WriterSink sink(write);
  std::vector<Loss> losses;
  container::salvage(
      {}, source, &sink, [&](const Loss& loss) { losses.push_back(loss); }, api::limits_of(options));
  return losses;
}

}  // namespace

RandomAccess in_memory(std::span<const std::byte> file) {
  return {file.size(), [file](std::uint64_t offset, std::span<std::byte> buffer) {
            return container::MemorySource(api::as_input(file)).read(offset, api::as_output(buffer));
          }};
}

Repaired repair(const RandomAccess& file, const Writer& write, const DecompressOptions& options) {
  RandomAccessSource source(file);
  api::WriterSink sink(write);
  return container::repair(api::engine_for(options.threads), source, sink, api::limits_of(options));
}

PatchBase::PatchBase(std::span<const std::byte> file)
    : state_(std::make_shared<State>(std::make_unique<container::MemorySource>(api::as_input(file)))) {}

PatchBase::PatchBase(RandomAccess file)
    : state_(std::make_shared<State>(std::make_unique<RandomAccessSource>(std::move(file)))) {}

struct RangeReader::State {
  State(std::unique_ptr<Source> its_source, const DecompressOptions& options)
      : base(options.patch_from != nullptr ? std::optional(*options.patch_from) : std::nullopt),
        dictionary(options.dictionary != nullptr ? std::optional(*options.dictionary) : std::nullopt),
        source(std::move(its_source)),
        index(kernels::best_kernel(), *source, api::limits_of(options)) {}

  // These two keep what the index points to.
  std::optional<PatchBase> base;
  std::optional<Dictionary> dictionary;
  std::unique_ptr<Source> source;
  container::Index index;
};

RangeReader::RangeReader(std::span<const std::byte> file) : RangeReader(file, {}) {}
RangeReader::RangeReader(RandomAccess file) : RangeReader(std::move(file), {}) {}

RangeReader::RangeReader(std::span<const std::byte> file, const DecompressOptions& options)
    : state_(std::make_shared<State>(std::make_unique<container::MemorySource>(api::as_input(file)), options)) {}

RangeReader::RangeReader(RandomAccess file, const DecompressOptions& options)
    : state_(std::make_shared<State>(std::make_unique<RandomAccessSource>(std::move(file)), options)) {}

std::uint64_t RangeReader::size() const noexcept { return state_->index.size(); }

std::size_t RangeReader::read(std::uint64_t offset, std::span<std::byte> output) const {
  return state_->index.read(offset, api::as_output(output));
}

std::vector<Loss> salvage(std::span<const std::byte> file, const Writer& write) { return salvage(file, write, {}); }
std::vector<Loss> salvage(const RandomAccess& file, const Writer& write) { return salvage(file, write, {}); }

std::vector<Loss> salvage(std::span<const std::byte> file, const Writer& write, const DecompressOptions& options) {
  return salvage_from(container::MemorySource(api::as_input(file)), write, options);
}

std::vector<Loss> salvage(const RandomAccess& file, const Writer& write, const DecompressOptions& options) {
  return salvage_from(RandomAccessSource(file), write, options);
}

}  // namespace huff
