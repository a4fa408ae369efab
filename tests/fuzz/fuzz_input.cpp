#include "fuzz/fuzz_input.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>
#include <variant>
#include <vector>

#include "models/levels.hpp"
#include "support/awkward.hpp"
#include "support/by_plan.hpp"

namespace huff::test {
namespace {

/// Fragments of `seed`: first of its start, and then of ever later parts, so that the statistics change.
Data grown(Bytes seed, std::size_t size, std::size_t fragment) {
  Data result(seed.begin(), seed.end());
  Random random(fragment);
  while (!seed.empty() && result.size() < size) {
    const std::size_t start = (seed.size() * result.size() / size + random() % (1 + seed.size() / 4)) % seed.size();
    const Bytes piece = seed.subspan(start / fragment * fragment);
    result.insert(result.end(), piece.begin(), piece.first(std::min(fragment, piece.size())).end());
  }
  return result;
}

}  // namespace

bool allows_far_copies(const CompressOptions& options) {
  return std::holds_alternative<Automatic>(options.method) && !options.independent && !options.rsyncable;
}

FuzzInput FuzzInput::take(std::size_t count) {
  const Bytes taken = rest_.first(std::min(count, rest_.size()));
  rest_ = rest_.subspan(taken.size());
  return FuzzInput(taken);
}

std::size_t FuzzInput::choose(std::size_t count) { return rest_.empty() ? 0 : take(1).rest_[0] % count; }

// The automatic choice is most of the code and most of the use, so it gets half of the runs.
Method FuzzInput::method() {
  static const auto kByKind = [] {
    std::vector<std::vector<Method>> by_kind(std::variant_size_v<Method>);
    for (const Method& one : all_methods()) by_kind[one.index()].push_back(one);
    return by_kind;
  }();
  const std::size_t kind = choose(2 * kByKind.size());
  const std::vector<Method>& methods = kByKind[kind < kByKind.size() ? kind : 0];
  return methods[choose(methods.size())];
}

CompressOptions FuzzInput::options() {
  CompressOptions options{.method = method(), .verify = false};
  options.threads = 1 + static_cast<int>(choose(3));
  const std::size_t reach = choose(16);
  if (reach == 7) options.parity = 1 + 9 * options.threads;
  options.independent = reach == 14;
  options.rsyncable = reach == 15;
  // The reaches from 1 to 32 KiB stand to a scaled piece as the usual ones do to a real one.
  if (reach >= 8 && allows_far_copies(options)) options.reach_log = kMinReachLog + static_cast<int>(reach - 8);
  return options;
}

Data FuzzInput::data() {
  constexpr std::size_t kLargest = 9 * models::kLargestSection;  // One part more than the largest piece.
  const std::size_t form = choose(4);
  const std::size_t coarse = choose(256) + 1;
  const std::size_t fine = choose(256);
  const std::size_t size = kLargest * coarse / 256 * coarse / 256 + fine;  // Small sizes are the more likely.
  const Bytes rest = std::exchange(rest_, {});
  if (form == 0) return {rest.begin(), rest.end()};
  return form == 1 ? grown(rest, size, 1 + fine % 64) : awkward_input(rest, size);
}

}  // namespace huff::test
