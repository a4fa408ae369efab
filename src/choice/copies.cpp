#include "choice/copies.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <span>
#include <vector>

#include "choice/proposals.hpp"

namespace huff::choice {
namespace {

using models::far_copies::Copy;

constexpr std::uint32_t kShortestAmongRecords = 8 << 10;

/// The usual sizes of elements, pixels and samples all divide this.
constexpr std::uint32_t kWholeElements = 48;

/// A piece is judged in ranges of this size.
constexpr std::size_t kJudgedAtOnce = 512 << 10;

/// Whether a plan is likely to win that is neither matches nor plain bytes. To ask every model would take a tenth of
/// the time. But a table gets a guess, and numbers have few matches without being noise.
bool has_records(const models::Request& request) {
  const models::Statistics& statistics = request.statistics;
  const bool is_noise = statistics.as_bytes > Bits::of_bytes(statistics.range().size()) * models::percent(99);
  if (statistics.with_matches > statistics.as_bytes * models::percent(90)) return !is_noise;
  return rank(request, {.hint = models::Hint::strings}).guess() != nullptr;
}

/// So little is left then that it does not matter how well it is coded.
bool cover_nearly_all(std::span<const Copy> copies, Bytes range) { return 8 * bytes_in(copies) >= 7 * range.size(); }

}  // namespace

void drop_harmful_copies(Bytes piece, ArenaVector<Copy>& copies, const models::Level& level, const Workspace& work) {
  if (cover_nearly_all(copies, piece)) return;
  const Arena::Scope scope(work.arena);
  const models::Repeats repeats(piece, work.arena);
  auto first = copies.begin();
  for (std::size_t start = 0; start < piece.size(); start += kJudgedAtOnce) {
    const Bytes range = piece.subspan(start, std::min(kJudgedAtOnce, piece.size() - start));
    const auto is_later = [&](const Copy& one) { return one.start >= start + range.size(); };
    const std::span its(first, std::find_if(first, copies.end(), is_later));
    first += std::ssize(its);
    if (its.empty() || !has_records({{work, range, repeats}, level, work})) continue;
    const bool keeps_all = cover_nearly_all(its, range);
    for (Copy& copy : its) {
      if (copy.length >= kShortestAmongRecords) {
        copy.length -= copy.length % kWholeElements;
      } else if (!keeps_all) {
        copy.length = 0;
      }
    }
  }
  std::erase_if(copies, [](const Copy& one) { return one.length == 0; });
}

}  // namespace huff::choice
