#include "container/marker.hpp"

#include <array>
#include <cstddef>
#include <cstdint>

#include "kernels/scalar/scalar.hpp"

namespace huff::container {

void Marker::apply_to(FrameRequirements& in_force) const {
  if (opens_a_chain) {
    in_force.dictionary = requirements.dictionary;
  } else if (position == 0) {
    in_force = {requirements.reach_log, requirements.base, in_force.dictionary};
  }
}

void Marker::prepend(bitio::BackWriter& out) const {
  const std::size_t start = out.size();
  const auto prepend_low_bytes = [&](std::uint64_t number, std::size_t count) {
    std::array<std::uint8_t, sizeof number> bytes{};
    store_le(bytes.data(), number);
    out.prepend(Bytes(bytes).first(count));
  };
  if (opens_a_chain) {
    if (requirements.dictionary) prepend_low_bytes(*requirements.dictionary, kDictionaryIdSize);
  } else if (position == 0) {
    if (requirements.base) {
      prepend_low_bytes(requirements.base->hash, sizeof(std::uint64_t));
      out.prepend_varint(requirements.base->size);
    }
    out.prepend_byte(static_cast<std::uint8_t>(requirements.reach_log));
  }
  out.prepend_varint(position);
  const Bytes payload = out.written().first(out.size() - start);
  const std::uint64_t checksum = block_checksum(kernels::scalar::kKernel, payload, 0);
  const models::Number model = opens_a_chain ? models::kChainMarker : kMarker;
  out.prepend(BlockHeader{model, 0, static_cast<std::uint32_t>(payload.size()), checksum}.store());
}

Marker Marker::read(const BlockHeader& header, Bytes payload) {
  require(block_checksum(kernels::scalar::kKernel, payload, 0) == header.checksum, "checksum mismatch");
  bitio::ByteReader in(payload);
  Marker marker{in.wide_varint(), {}, header.model == models::kChainMarker};
  if (marker.opens_a_chain) {
    if (in.remaining() > 0)
      marker.requirements.dictionary = load_le<DictionaryId, kDictionaryIdSize>(in.bytes(kDictionaryIdSize).data());
  } else if (marker.position == 0) {
    marker.requirements.reach_log = in.byte();
    require(marker.requirements.reach_log >= kMinReachLog && marker.requirements.reach_log <= kMaxReachLog,
            "its reach is out of range");
    if (in.remaining() > 0) {
      marker.requirements.base = {in.wide_varint(), load_le<std::uint64_t>(in.bytes(sizeof(std::uint64_t)).data())};
    }
  }
  require(in.remaining() == 0, "bytes are left over");
  return marker;
}

const char* broken_rule(const BlockHeader& header) {
  if (models::is_marker(header.model)) {
    return header.size > 0 || header.payload_size > Marker::kLargestPayload ? "it is too large for a marker" : nullptr;
  }
  if (header.is_parity())
    return header.size > 0 || header.payload_size == 0 || header.payload_size > kMaxBlockSize
               ? "its sizes are not those of parity"
               : nullptr;
  if (header.size == 0 || header.size > kMaxBlockSize) return "its size is not from 1 byte to 8 MiB";
  return header.payload_size > header.size ? "its payload is larger than its contents" : nullptr;
}

const char* broken_rule_at(const BlockHeader& header, std::uint64_t position) {
  if (const char* const rule = broken_rule(header)) return rule;
  const bool crosses = models::is_far(header.model) && position % kMaxBlockSize + header.size > kMaxBlockSize;
  return crosses ? "it has far copies, and crosses a multiple of 8 MiB" : nullptr;
}

}  // namespace huff::container
