#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "container/container.hpp"
#include "support/data.hpp"

namespace huff::test {

/// Like a regular file, or, given `pipe_size`, like a pipe that yields at most so many bytes at a time.
class DataSource : public Source {
 public:
  explicit DataSource(Bytes data, std::size_t pipe_size = 0) : data_(data), pipe_size_(pipe_size) {}

  std::size_t read(std::uint64_t offset, MutableBytes buffer) override {
    const Bytes rest = data_.subspan(std::min<std::size_t>(offset, data_.size()));
    const std::size_t count = std::min({rest.size(), buffer.size(), pipe_size_ > 0 ? pipe_size_ : rest.size()});
    std::copy_n(rest.begin(), count, buffer.begin());
    return count;
  }

  [[nodiscard]] std::uint64_t random_access_size() const override { return pipe_size_ > 0 ? 0 : data_.size(); }

 private:
  Bytes data_;
  std::size_t pipe_size_;
};

struct DataSink : Sink {
  void write(Bytes bytes) override { data.insert(data.end(), bytes.begin(), bytes.end()); }

  Data data;
};

/// Verification would hide a fault of the encoder from the test, so it is off unless the settings ask for it.
inline Data compressed_with(container::Settings settings, Source&& source, const container::Engine& engine = {}) {
  settings.verify = settings.verify.value_or(false);
  DataSink sink;
  container::Compressor(engine, settings).compress(source, sink);
  return std::move(sink.data);
}

inline Data compressed(const Data& data, const Method& method = Automatic{}, const container::Engine& engine = {}) {
  return compressed_with({method}, DataSource(data), engine);
}

inline Data decompressed(const Data& file, const container::Engine& engine = {},
                         const container::DecodeLimits& limits = {}) {
  DataSource source(file);
  DataSink sink;
  container::decompress(engine, source, sink, limits);
  return std::move(sink.data);
}

/// The method of each block, as `huff list` names it.
inline std::vector<std::string> methods_in(const Data& file) {
  DataSource source(file);
  std::vector<std::string> methods;
  container::list(source, [&](const container::BlockInfo& block) { methods.push_back(block.method); });
  return methods;
}

}  // namespace huff::test
