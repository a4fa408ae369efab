#include "models/planes/model.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "coder/slice_reader.hpp"
#include "coder/stream_writer.hpp"
#include "models/planes/loops/loops.hpp"
#include "models/planes/search.hpp"
#include "models/shared/numbers.hpp"
#include "platform/scale.hpp"

namespace huff::models {
namespace {

using planes::PlaneLayout;

constexpr std::uint8_t kBigEndianFlag = 1;
constexpr std::uint8_t kFloatFlag = 2;
constexpr std::uint8_t kDeltaFlag = 4;

/// Each plane is a stream to set up, and each flag a pass over the elements. Running sums are the slowest of those.
Share time_charge(const PlaneLayout& layout) {
  return per_mille(4 + layout.width + 3 * layout.deltas + (layout.floating ? 1 : 0) + (layout.big_endian ? 1 : 0));
}

bool is_noise(const Workspace& work, Bytes plane) {
  const Sample sample(plane, work.arena);
  return sample.has_seams() && models::is_noise(work.kernel, work.kernel.count(sample.bytes()));
}

PlanesModel read_plane_parameters(bitio::ByteReader& in) {
  PlanesModel plan;
  PlaneLayout& layout = plan.layout;
  layout.width = in.byte();
  const std::uint8_t flags = in.byte();
  layout.big_endian = (flags & kBigEndianFlag) != 0;
  layout.floating = (flags & kFloatFlag) != 0;
  layout.deltas = flags / kDeltaFlag;
  layout.channels = in.byte();
  plan.head = in.byte();
  require(std::ranges::count(kNumberWidths, layout.width) == 1 && layout.deltas <= PlaneLayout::kMaxDeltas &&
              layout.channels >= 1 && layout.channels <= PlaneLayout::kMaxChannels && plan.head < layout.width,
          "the layout of its planes is out of range");
  return plan;
}

}  // namespace

void PlanesModel::check(const Options& options) {
  if (std::ranges::count(kElementWidths, options.width) > 0) return;
  std::string widths;
  for (const int width : kElementWidths) {
    widths += (widths.empty() ? "" : width == kElementWidths.back() ? " or " : ", ") + std::to_string(width);
  }
  throw std::invalid_argument("the width must be " + widths + ", not " + std::to_string(options.width));
}

std::vector<Setting> PlanesModel::settings() {
  constexpr int kFloat = 1;
  constexpr int kDelta = 2;
  constexpr int kBig = 4;
  std::vector<Setting> all;
  for (const int width : kElementWidths) {
    // The fewer flags the earlier, since of equals the first is taken.
    for (const int flags :
         {0, kFloat, kDelta, kFloat | kBig, kDelta | kBig, kFloat | kDelta, kFloat | kDelta | kBig, kBig}) {
      const BytePlanes method{width, (flags & kFloat) != 0, (flags & kDelta) != 0, (flags & kBig) != 0};
      const bool is_shown = width == 1 ? flags == kDelta : flags != kBig;
      all.push_back({method,
                     "planes --width " + std::to_string(width) + (method.floating ? " --float" : "") +
                         (method.delta ? " --delta" : "") + (method.big_endian ? " --big-endian" : ""),
                     is_shown ? "planes-" + std::to_string(width) : ""});
    }
  }
  return all;
}

ArenaVector<PlanesModel> PlanesModel::plans_for(const Options& options, Bytes block, const Workspace& work) {
  const bool byte_order_matters = options.width > 1 && (options.floating || options.delta);
  const PlaneLayout layout{.width = static_cast<std::uint8_t>(options.width),
                           .big_endian = options.big_endian && byte_order_matters,
                           .floating = options.floating,
                           .deltas = static_cast<std::uint8_t>(options.delta ? 1 : 0)};
  return {1, PlanesModel{layout, find_head(work, block, layout)}, work.arena};
}

Proposals<PlanesModel> PlanesModel::propose(const Request& request) {
  Proposals<PlanesModel> proposals(request.work.arena);
  const Statistics& statistics = request.statistics;
  const bool is_quick = request.level.is_quick();
  if (std::optional<PlanesModel> plan = is_quick ? recognise_weights(request.work, statistics) : std::nullopt) {
    constexpr Share kUsualShare = percent(87);  // It is 84% of plain bytes for floats of 16 bits, and 90% for 32.
    proposals.push_back({*plan, {statistics.as_bytes * kUsualShare}, true});
    return proposals;
  }
  for (auto& [plan, size] : search_planes(request.work, statistics, request.order())) {
    plan.trusts_samples = is_quick;
    proposals.push_back({plan, {request.price_of(size, time_charge(plan.layout))}});
  }
  return proposals;
}

Written PlanesModel::write(const Task& task) const {
  const auto& [block, size_to_beat, work, children, out] = task;
  const Bytes before = block.first(std::min(head, block.size()));
  const std::size_t count = (block.size() - before.size()) / layout.width;
  const MutableBytes transposed = work.arena.take(count * layout.width);
  planes::loops_of(work.kernel).split_planes(layout, block.subspan(before.size(), transposed.size()), transposed);
  for (std::size_t byte = layout.width; byte-- > 0;) {
    const Bytes plane = transposed.subspan(byte * count, count);
    if (trusts_samples && is_noise(work, plane)) {
      coder::prepend_raw_stream(plane, out);
    } else if (has_many_lanes) {
      coder::ByteStream(work, plane, {.has_many_lanes = true, .least_saving = 8}).prepend(out);
    } else {
      prepend_in_order(work, plane, order, out, {.trusts_samples = trusts_samples});
    }
  }
  out.prepend(block.subspan(before.size() + transposed.size()));
  out.prepend(before);
  const int flags =
      (layout.big_endian ? kBigEndianFlag : 0) + (layout.floating ? kFloatFlag : 0) + layout.deltas * kDeltaFlag;
  out.prepend(std::array{layout.width, static_cast<std::uint8_t>(flags), layout.channels,
                         static_cast<std::uint8_t>(before.size())});
  return kNumber;
}

void PlanesModel::read(const coder::Decoding& decoding, bitio::ByteReader& in, MutableBytes block) {
  constexpr std::size_t kSlice = scaled(12288, 768);  // A multiple of most steps, so slices seldom have to be moved.
  const PlanesModel plan = read_plane_parameters(in);
  const std::size_t width = plan.layout.width;
  require(plan.head <= block.size(), "the layout of its planes is out of range");
  const std::size_t count = (block.size() - plan.head) / width;
  const MutableBytes elements = block.subspan(plan.head, count * width);
  for (const MutableBytes end : {block.first(plan.head), block.subspan(plan.head + elements.size())}) {
    std::ranges::copy(in.bytes(end.size()), end.begin());
    decoding.note_raw(end);
  }

  ArenaVector<coder::SliceReader> streams(decoding.arena);
  streams.reserve(width);
  while (streams.size() < width) {
    streams.emplace_back(coder::open_stream(decoding, in, count), decoding.arena, kSlice);
    require(streams.back().remaining() == count, "its planes differ in length");
  }
  for (std::size_t done = 0; done < count; done += kSlice) {
    planes::PlaneSlices slices;
    for (std::size_t byte = 0; byte < width; ++byte) slices[byte] = streams[byte].take(std::min(kSlice, count - done));
    planes::loops_of(decoding.kernel)
        .join_planes(shared::loops_of(decoding.kernel), plan.layout, slices, done, elements);
  }
}

std::string PlanesModel::describe(bitio::ByteReader& in) {
  const PlaneLayout layout = read_plane_parameters(in).layout;
  std::string text = "planes " + std::to_string(layout.width);
  if (layout.floating) text += " float";
  if (layout.deltas > 0) text += layout.deltas == 1 ? " delta" : " delta2";
  if (layout.big_endian) text += " BE";
  if (layout.channels > 1) text += " " + std::to_string(layout.channels) + "ch";
  return text;
}

}  // namespace huff::models
