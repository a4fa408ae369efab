#include "models/planes.hpp"

#include <algorithm>

#include "coder/piece_reader.hpp"

namespace huff::models {
namespace {

using kernels::PlaneLayout;

constexpr std::uint8_t kBigEndianFlag = 1;
constexpr std::uint8_t kFloatFlag = 2;
constexpr std::uint8_t kDeltaFlag = 4;

PlanePlan read_plane_parameters(bitio::ByteReader& in) {
  PlanePlan plan;
  PlaneLayout& layout = plan.layout;
  layout.width = in.byte();
  const std::uint8_t flags = in.byte();
  layout.big_endian = (flags & kBigEndianFlag) != 0;
  layout.floating = (flags & kFloatFlag) != 0;
  layout.deltas = flags / kDeltaFlag;
  layout.channels = in.byte();
  plan.head = in.byte();
  require(std::ranges::count(PlaneLayout::kWidths, layout.width) == 1 && layout.deltas <= PlaneLayout::kMaxDeltas &&
              layout.channels >= 1 && layout.channels <= PlaneLayout::kMaxChannels && plan.head < layout.width,
          "the layout of its planes is out of range");
  return plan;
}

}  // namespace

void prepend_planes(Workshop& workshop, const PlanePlan& plan, Bytes block, bitio::BackWriter& out) {
  const PlaneLayout& layout = plan.layout;
  const Bytes head = block.first(std::min(plan.head, block.size()));
  const std::size_t count = (block.size() - head.size()) / layout.width;
  const MutableBytes planes = workshop.streams.room(count * layout.width);
  workshop.kernel.split_planes(layout, block.subspan(head.size(), planes.size()), planes);
  for (std::size_t byte = layout.width; byte-- > 0;) {
    workshop.prepend_stream(planes.subspan(byte * count, count), plan.order, out);
  }
  out.prepend(block.subspan(head.size() + planes.size()));
  out.prepend(head);
  const int flags =
      (layout.big_endian ? kBigEndianFlag : 0) + (layout.floating ? kFloatFlag : 0) + layout.deltas * kDeltaFlag;
  out.prepend(std::array{layout.width, static_cast<std::uint8_t>(flags), layout.channels,
                         static_cast<std::uint8_t>(head.size())});
}

void read_planes(const coder::Decoding& decoding, bitio::ByteReader& in, MutableBytes block) {
  constexpr std::size_t kPiece = 12288;  // A multiple of most steps, so pieces seldom have to be moved.
  const PlanePlan plan = read_plane_parameters(in);
  const std::size_t width = plan.layout.width;
  require(plan.head <= block.size(), "the layout of its planes is out of range");
  const std::size_t count = (block.size() - plan.head) / width;
  const MutableBytes elements = block.subspan(plan.head, count * width);
  for (const MutableBytes end : {block.first(plan.head), block.subspan(plan.head + elements.size())}) {
    std::ranges::copy(in.bytes(end.size()), end.begin());
    decoding.note_raw(end);
  }

  std::vector<coder::PieceReader> planes;
  planes.reserve(width);
  while (planes.size() < width) {
    planes.emplace_back(coder::open_stream(decoding, in, count), kPiece);
    require(planes.back().remaining() == count, "its planes differ in length");
  }
  for (std::size_t done = 0; done < count; done += kPiece) {
    kernels::PlanePieces pieces;
    for (std::size_t byte = 0; byte < width; ++byte) pieces[byte] = planes[byte].take(std::min(kPiece, count - done));
    decoding.kernel.join_planes(plan.layout, pieces, done, elements);
  }
}

std::string describe_planes(bitio::ByteReader& in) {
  const PlaneLayout layout = read_plane_parameters(in).layout;
  std::string text = "planes " + std::to_string(layout.width);
  if (layout.floating) text += " float";
  if (layout.deltas > 0) text += layout.deltas == 1 ? " delta" : " delta2";
  if (layout.big_endian) text += " BE";
  if (layout.channels > 1) text += " " + std::to_string(layout.channels) + "ch";
  return text;
}

}  // namespace huff::models
