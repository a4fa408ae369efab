#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "container/io.hpp"

namespace huff::api {

/// Fills the caller's output, and keeps the rest of the block that does not fit for the next one.
class Outlet final : public Sink {
 public:
  void open(MutableBytes output) {
    room_ = output;
    given_ += put(Bytes(surplus_).subspan(given_));
    if (given_ == surplus_.size()) clear();
  }

  void write(Bytes bytes) override {
    const Bytes rest = bytes.subspan(put(bytes));
    surplus_.insert(surplus_.end(), rest.begin(), rest.end());
  }

  void clear() noexcept {
    surplus_.clear();
    given_ = 0;
  }

  [[nodiscard]] std::size_t room() const { return room_.size(); }
  [[nodiscard]] bool has_surplus() const { return !surplus_.empty(); }

 private:
  std::size_t put(Bytes bytes) {
    const std::size_t count = std::min(bytes.size(), room_.size());
    std::copy_n(bytes.begin(), count, room_.begin());
    room_ = room_.subspan(count);
    return count;
  }

  MutableBytes room_;
  std::vector<std::uint8_t> surplus_;
  std::size_t given_ = 0;
};

}  // namespace huff::api
