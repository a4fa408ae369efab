#include "choice/copies.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <span>
#include <vector>

#include "choice/proposals.hpp"
#include "platform/scale.hpp"

namespace huff::choice {
namespace {

using models::far_copies::Copy;

/// Among records, a shorter copy is kept only where copies cover half of the bytes.
constexpr std::uint32_t kShortestAmongRecords = scaled(1 << 10, 128);

/// A piece is judged in ranges of this size.
constexpr std::size_t kJudgedAtOnce = scaled(512 << 10);

/// Whether a plan is likely to win that is neither matches nor plain bytes. To ask every model would take a tenth of
/// the time. But a table gets a guess, and numbers have few matches without being noise.
bool has_records(const models::Request& request) {
  const models::Statistics& statistics = request.statistics;
  const bool is_noise = statistics.as_bytes > Bits::of_bytes(statistics.range().size()) * models::percent(99);
  if (statistics.with_matches > statistics.as_bytes * models::percent(90)) return !is_noise;
  return rank(request, {.hint = models::Hint::strings}).guess() != nullptr;
}

/// The size of the elements that these copies move, as their distances show it: in an array, those differ by whole
/// elements. The usual sizes of numbers, pixels and samples all divide 48.
std::uint32_t element_size_of(std::span<const Copy> copies) {
  for (const std::uint32_t size : {48U, 24U, 16U, 12U, 8U, 6U, 4U, 3U, 2U}) {
    std::size_t changes = 0;
    std::size_t odd = 0;
    for (std::size_t i = 1; i < copies.size() && 8 * odd <= copies.size(); ++i) {
      const std::int64_t change = copies[i].distance - copies[i - 1].distance;
      changes += change != 0;
      odd += change % size != 0;
    }
    // Copies at one distance show nothing, but long ones can spare the bytes.
    const bool is_cheap = bytes_in(copies) >= 64 * size * copies.size();
    if (8 * odd <= changes && (changes >= 4 || is_cheap)) return size;
  }
  return 1;
}

void shorten_to_elements(std::span<Copy> copies) {
  const std::uint32_t size = element_size_of(copies);
  for (Copy& copy : copies) copy.length -= copy.length % size;
}

}  // namespace

bool needs_dense_anchors(Bytes piece, const Workspace& work) {
  const Arena::Scope scope(work.arena);
  const models::Repeats unknown;
  return models::is_text(models::Statistics(work, piece, unknown).counts);
}

bool select_copies(Bytes piece, ArenaVector<Copy>& copies, const models::Level& level, const Workspace& work) {
  if (64 * bytes_in(copies) >= 63 * piece.size()) return false;  // It hardly matters how the rest is coded.
  const Arena::Scope scope(work.arena);
  const models::Repeats repeats(piece, work.arena);
  std::size_t among_records = 0;
  auto first = copies.begin();
  for (std::size_t start = 0; start < piece.size(); start += kJudgedAtOnce) {
    const Bytes range = piece.subspan(start, std::min(kJudgedAtOnce, piece.size() - start));
    const auto is_later = [&](const Copy& one) { return one.start >= start + range.size(); };
    const std::span its(first, std::find_if(first, copies.end(), is_later));
    first += std::ssize(its);
    shorten_to_elements(its);
    if (its.empty() || !has_records({{work, range, repeats}, level, work})) continue;
    if (2 * bytes_in(its) < range.size()) {
      for (Copy& copy : its) copy.length = copy.length < kShortestAmongRecords ? 0 : copy.length;
    }
    among_records += bytes_in(its);
  }
  std::erase_if(copies, [](const Copy& one) { return one.length < models::far_copies::kShortestCopy; });
  return 4 * among_records > bytes_in(copies) && 8 * bytes_in(copies) < 7 * piece.size();
}

}  // namespace huff::choice
