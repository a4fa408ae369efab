#include "training/samples.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <utility>
#include <vector>

#include "kernels/checksum.hpp"

namespace huff::training {

void Samples::add(Bytes sample) {
  for (std::size_t done = 0; done < sample.size(); done += kLongest) {
    const Bytes part = sample.subspan(done, std::min(kLongest, sample.size() - done));
    std::array<std::uint8_t, sizeof count_> number{};
    store_le(number.data(), count_++);
    const std::uint64_t rank = kernels::checksum_scalar(number.data(), number.size(), 0);
    if (rank > rank_limit_) continue;
    kept_.push_back({rank, static_cast<std::uint32_t>(bytes_.size()), static_cast<std::uint32_t>(part.size())});
    bytes_.insert(bytes_.end(), part.begin(), part.end());
    while (bytes_.size() + kept_.size() * sizeof(Kept) > most_bytes_) thin_out();
  }
}

void Samples::thin_out() {
  rank_limit_ -= rank_limit_ / 4;
  std::erase_if(kept_, [&](const Kept& one) { return one.rank > rank_limit_; });
  std::uint32_t size = 0;
  for (Kept& one : kept_) {
    std::memmove(&bytes_[size], &bytes_[std::exchange(one.start, size)], one.size);
    size += one.size;
  }
  bytes_.resize(size);
}

std::vector<Bytes> Samples::shuffled() const {
  std::vector<Kept> by_rank = kept_;
  std::ranges::sort(by_rank, {}, &Kept::rank);  // The hash of eight bytes is a bijection, so no two are equal.
  std::vector<Bytes> all(by_rank.size());
  std::ranges::transform(by_rank, all.begin(),
                         [&](const Kept& one) { return Bytes(bytes_).subspan(one.start, one.size); });
  return all;
}

}  // namespace huff::training
