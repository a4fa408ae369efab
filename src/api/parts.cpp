#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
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

std::vector<Loss> salvage_from(Source&& source, const Writer& write) {
  api::WriterSink sink(write);
  std::vector<Loss> losses;
  container::salvage({}, source, &sink, [&](const Loss& loss) { losses.push_back(loss); });
  return losses;
}

}  // namespace

struct RangeReader::State {
  explicit State(std::unique_ptr<Source> its_source) : source(std::move(its_source)), index(*source) {}

  std::unique_ptr<Source> source;
  container::Index index;
};

RangeReader::RangeReader(std::span<const std::byte> file)
    : state_(std::make_shared<State>(std::make_unique<container::MemorySource>(api::as_input(file)))) {}

RangeReader::RangeReader(RandomAccess file)
    : state_(std::make_shared<State>(std::make_unique<RandomAccessSource>(std::move(file)))) {}

std::uint64_t RangeReader::size() const noexcept { return state_->index.size(); }

std::size_t RangeReader::read(std::uint64_t offset, std::span<std::byte> output) const {
  return state_->index.read(kernels::best_kernel(), offset, api::as_output(output));
}

std::vector<Loss> salvage(std::span<const std::byte> file, const Writer& write) {
  return salvage_from(container::MemorySource(api::as_input(file)), write);
}

std::vector<Loss> salvage(const RandomAccess& file, const Writer& write) {
  return salvage_from(RandomAccessSource(file), write);
}

}  // namespace huff
