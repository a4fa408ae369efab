#include "models/columns/write/indices.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <span>
#include <utility>

#include "models/columns/write/entropy.hpp"

namespace huff::models::columns {
namespace {

constexpr std::uint16_t kUnseen = 0xFFFF;

/// With more entries or keys than this, a sample would meet most of them for the first time, so all values are taken.
constexpr std::size_t kMostForASample = 200;

std::size_t key_count_of(const Entries& entries, const IndexPlan& plan) {
  return plan.other != nullptr ? plan.other->entries : plan.key == Key::constant ? 1 : entries.values.size();
}

/// Writes the indices of the values in a window, which does not hold the first value.
void make_indices(const Entries& entries, const IndexPlan& plan, Windows::Window window, std::uint16_t* last_with_key,
                  std::uint16_t* __restrict indices) {
  const std::uint16_t* const numbers = entries.numbers.data();
  const auto run = [&](std::size_t first, std::size_t end, auto prediction_at) {
    for (std::size_t i = first; i < end; ++i) {
      const std::uint16_t number = numbers[i];
      const auto is_missed = static_cast<std::uint16_t>((prediction_at(i) == number) - 1);
      indices[i - window.first] = static_cast<std::uint16_t>(number + kFirstEntry) & is_missed;
    }
  };
  if (!plan.predicts) {
    run(window.first, window.end, [](std::size_t) { return kUnseen; });
  } else if (plan.key == Key::constant) {
    run(window.first, window.end, [=](std::size_t i) { return numbers[i - 1]; });
  } else {
    const std::uint16_t* const keys = plan.other != nullptr ? plan.other->numbers.data() : numbers;
    const std::size_t back = plan.other != nullptr ? 0 : 1;
    const std::size_t with_key =
        std::clamp(plan.other != nullptr ? plan.other->numbers.size() : window.end, window.first, window.end);
    run(window.first, with_key,
        [=](std::size_t i) { return std::exchange(last_with_key[keys[i - back]], numbers[i]); });
    run(with_key, window.end, [=](std::size_t i) { return std::exchange(last_with_key[0], numbers[i]); });
  }
  const std::span<const std::uint32_t> first_uses = entries.first_uses;
  const auto first_new = std::ranges::lower_bound(first_uses, window.first);
  for (auto use = first_new; use != first_uses.end() && *use < window.end; ++use)
    indices[*use - window.first] = kNewEntry;
  if (!plan.counts_back) return;
  auto newest = static_cast<std::uint16_t>(first_new - first_uses.begin() - 1);
  for (std::uint16_t& index : std::span(indices, window.end - window.first)) {
    newest = static_cast<std::uint16_t>(newest + (index == kNewEntry ? 1 : 0));
    index = index < kFirstEntry ? index : static_cast<std::uint16_t>(newest - index + 2 * kFirstEntry);
  }
}

class IndexSearch {
 public:
  IndexSearch(const Entries& entries, const Level::Columns& effort, Arena& arena)
      : entries_(entries), count_(entries.numbers.size()), effort_(effort), arena_(arena) {}

  IndexPlan run(std::span<const KeyColumn> earlier) {
    best_ = estimate({});
    consider({true, Key::constant});
    if (entries_.values.size() > kMostForASample && are_mostly_recent())
      consider({best_.predicts, Key::constant, nullptr, true});
    // So little is left to save that a table of keys is not worth its time.
    if (best_.bits < Bits{256} + Bits{std::ssize(entries_.numbers)} / 32) return best_;

    // A quick count of hits picks the keys that get a real estimate.
    std::array<std::pair<std::size_t, IndexPlan>, 3> finalists{};
    const auto screen = [&](const IndexPlan& plan) {
      const std::size_t hits = expected_hits(plan);
      if (hits <= finalists.back().first) return;
      finalists.back() = {hits, plan};
      for (std::size_t i = finalists.size() - 1; i > 0 && hits > finalists[i - 1].first; --i)
        std::swap(finalists[i], finalists[i - 1]);
    };
    screen({true, Key::previous_value});
    std::size_t left = effort_.keys;
    for (std::size_t i = earlier.size(); i-- > 0 && left > 0;) {
      if (earlier[i].numbers.size() + 1 - count_ > 2) continue;
      screen({true, Key::other_column, &earlier[i]});
      --left;
    }
    const std::size_t without_key = expected_hits({true, Key::constant});
    for (const auto& [hits, plan] : std::span(finalists).first(effort_.finalists)) {
      if (hits > without_key + (count_ - without_key) / 16) consider({true, plan.key, plan.other, best_.counts_back});
    }
    return best_;
  }

 private:
  void consider(const IndexPlan& plan) {
    const IndexPlan other = estimate(plan);
    if (other.bits < best_.bits * percent(97)) best_ = other;  // It is slower to decode.
  }

  /// Whether the last values name entries that are far newer than the average one.
  [[nodiscard]] bool are_mostly_recent() const {
    const std::span<const std::uint16_t> last = entries_.numbers.last(kMostForASample);
    const auto is_recent = [&](std::size_t number) { return 4 * number > 3 * entries_.values.size(); };
    return 5 * std::ranges::count_if(last, is_recent) > 2 * std::ssize(last);
  }

  /// In the whole column. A key's first value cannot be a hit, so the rate is taken from the others.
  [[nodiscard]] std::size_t expected_hits(const IndexPlan& plan) const {
    const Arena::Scope scope(arena_);
    const std::size_t key_count = key_count_of(entries_, plan);
    const auto last_with_key = arena_.take<std::uint16_t>(key_count);
    std::ranges::fill(last_with_key, kUnseen);
    const std::uint16_t* const numbers = entries_.numbers.data();
    const std::uint16_t* const keys = plan.other != nullptr ? plan.other->numbers.data() : numbers;
    const std::size_t back = plan.other != nullptr ? 0 : 1;
    const std::uint32_t mask = plan.key == Key::constant ? 0 : 0xFFFF;
    std::size_t hits = 0;
    std::size_t seen = 0;
    for (const auto [first, end] : Windows(count_ - 1, std::min(count_ / 8, effort_.sample / 8) + 64)) {
      for (std::size_t i = first; i < end; ++i) {
        const std::uint16_t last = std::exchange(last_with_key[keys[i - back] & mask], numbers[i]);
        hits += last == numbers[i];
        seen += last != kUnseen;
      }
    }
    constexpr std::size_t kCaution = 4;
    return static_cast<std::size_t>(std::uint64_t{count_ - std::min(count_, key_count)} * hits / (seen + kCaution));
  }

  [[nodiscard]] IndexPlan estimate(IndexPlan plan) const {
    const Arena::Scope scope(arena_);
    const auto last_with_key = arena_.take<std::uint16_t>(key_count_of(entries_, plan));
    std::ranges::fill(last_with_key, 0);
    const std::size_t wanted = std::min(count_ / 8, effort_.sample / 2) + 160;
    const Windows windows(count_, std::max(wanted, last_with_key.size() > kMostForASample ? count_ : 0));
    kernels::Histogram symbols{};
    kernels::Histogram low_bytes{};
    const auto indices = arena_.take<std::uint16_t>(windows.begin()->end - windows.begin()->first);
    for (const Windows::Window& window : windows) {
      make_indices(entries_, plan, window, last_with_key.data(), indices.data());
      if (entries_.values.size() + kFirstEntry <= symbols.size()) {
        for (const std::uint16_t index : indices) ++symbols[index];
        continue;
      }
      for (const std::uint32_t index : indices) {
        constexpr std::uint32_t kDirect = 64;
        ++symbols[std::min(index, kDirect + ((index - kDirect) >> 8))];
        low_bytes[index & 0xFF] += index >= kDirect;
      }
    }
    plan.bits = windows.scaled(entropy_of(symbols) + entropy_of(low_bytes));
    return plan;
  }

  const Entries& entries_;
  std::size_t count_;
  const Level::Columns& effort_;
  Arena& arena_;
  IndexPlan best_;
};

}  // namespace

IndexPlan plan_indices(const Entries& entries, std::span<const KeyColumn> earlier, const Level::Columns& effort,
                       Arena& arena) {
  if (entries.values.size() == 1) return {true};
  return IndexSearch(entries, effort, arena).run(earlier);
}

void add_indices(const Entries& entries, const IndexPlan& plan, Payload& payload, Arena& arena) {
  payload.add_byte(static_cast<std::uint8_t>(plan.key) | (plan.counts_back ? kCountsBack : 0));
  if (plan.other != nullptr) payload.add_varint(plan.other->column);
  const Arena::Scope scope(arena);
  const auto last_with_key = arena.take<std::uint16_t>(key_count_of(entries, plan));
  std::ranges::fill(last_with_key, 0);
  const auto indices = arena.take<std::uint16_t>(entries.numbers.size() - 1);
  make_indices(entries, plan, {1, entries.numbers.size()}, last_with_key.data(), indices.data());
  payload.add_indices(indices);
}

}  // namespace huff::models::columns
