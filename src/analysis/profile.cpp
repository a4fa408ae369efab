#include "analysis/profile.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

namespace huff::analysis {
namespace {

constexpr std::size_t kMaxWindows = 512;

template <class Counts>
void add_to(ByteCounts& sum, const Counts& more) {
  std::ranges::transform(sum, more, sum.begin(), std::plus{});
}

}  // namespace

void ProfileCounter::add(Bytes piece) {
  while (!piece.empty()) {
    if (size_ == kMaxWindows * window_) merge_pairs();
    if (size_ % window_ == 0) windows_.emplace_back();
    const auto count = static_cast<std::size_t>(std::min<std::uint64_t>(piece.size(), window_ - size_ % window_));
    add_to(windows_.back(), kernel_.count(piece.first(count)));
    piece = piece.subspan(count);
    size_ += count;
  }
}

void ProfileCounter::merge_pairs() {
  std::vector<ByteCounts> merged((windows_.size() + 1) / 2);
  for (std::size_t i = 0; i < windows_.size(); ++i) add_to(merged[i / 2], windows_[i]);
  windows_ = std::move(merged);
  window_ *= 2;
}

ByteCounts ProfileCounter::counts() const {
  ByteCounts sum{};
  for (const ByteCounts& window : windows_) add_to(sum, window);
  return sum;
}

Profile ProfileCounter::finish() && {
  // A short window cannot show 8 bits, even of noise, and would pass for a dip.
  while (window_ < 4096 && windows_.size() > 128) merge_pairs();
  if (windows_.size() > 1 && size_ % window_ != 0) {
    add_to(windows_[windows_.size() - 2], windows_.back());
    windows_.pop_back();
  }
  Profile profile{window_, {}};
  for (const ByteCounts& window : windows_) profile.entropy.push_back(codes::entropy(window));
  return profile;
}

}  // namespace huff::analysis
