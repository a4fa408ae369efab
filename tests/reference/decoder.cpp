#include "reference/decoder.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#define XXH_INLINE_ALL
#include <xxhash.h>

#include "reference/far_copies.hpp"
#include "reference/models.hpp"
#include "reference/packed.hpp"

namespace reference {
namespace {

constexpr Number kChecksums = Number{1} << 48;

Number hash_of(const Bytes& bytes, Number start, Number seed) {
  return XXH3_64bits_withSeed(bytes.data() + start, bytes.size() - start, seed);
}

class FrameDecoder {
 public:
  FrameDecoder(Fields& in, const Bytes* base, const Bytes* dictionary)
      : in_(in), base_(base), dictionary_(dictionary) {}

  /// "Frames".
  Bytes read() {
    check(in_.bytes(4) == Bytes{0x89, 0x48, 0x55, 0x46});
    const Number version = in_.number(1);
    if (version == 2) return read_record();
    check(version == 1);
    while (in_.peek() != 0xFF) chain_&& is_link_next() ? static_cast<void>(read_link()) : read_block();
    in_.number(1);
    check(in_.number(8) == frame_.contents.size());
    return frame_.contents;
  }

 private:
  [[nodiscard]] bool is_link_next() const { return in_.peek() >= 0xF0 && in_.peek() <= 0xF3; }

  /// "Records".
  Bytes read_record() {
    const Number id = in_.number(3);
    const Number header_check = in_.number(1);
    open_chain(id);
    check(is_link_next() && header_check == hash_of(read_link(), 0, id) % 256);
    return frame_.contents;
  }

  void open_chain(std::optional<Number> id) {
    check(!id || (dictionary_ != nullptr && *id == hash_of(*dictionary_, 0, 0) % (1 << 24)));
    chain_ = id ? Chain(*dictionary_) : Chain();
    if (!is_patch_) frame_.base = chain_->fixed;
  }

  /// "Chains". It returns the link's tag and sizes.
  Bytes read_link() {
    const Number width = 2 + in_.peek() - 0xF0;
    Bytes start = in_.bytes(1 + width);
    const Number sizes = Fields({start.begin() + 1, start.end()}).number(static_cast<int>(width));
    const Number size = sizes % (Number{1} << 4 * width) + 1;
    const Number checksum = in_.number(4);
    const Bytes payload = in_.bytes((sizes >> 4 * width) + 1);
    Chain& chain = chain_.value();
    const Number position = frame_.contents.size();
    check((position - chain.contents.size()) % 8388608 + chain.contents.size() + size <= 8388608);
    payload.size() == size ? append(chain.contents, payload) : read_packed(payload, size, chain);
    append(frame_.contents,
           {chain.contents.data() + chain.contents.size() - size, chain.contents.data() + chain.contents.size()});
    check(checksum == hash_of(frame_.contents, position, position) % (Number{1} << 32));
    return start;
  }

  /// "Markers", at position 0.
  void read_declaration(Fields& in) {
    check(!std::exchange(has_declared_, true));
    frame_.reach_log = in.number(1);
    check(frame_.reach_log >= 10 && frame_.reach_log <= 31);
    if (in.at_end()) return;
    check(base_ != nullptr && in.wide_varint() == base_->size());
    frame_.base = *base_;
    is_patch_ = true;
    Number hash = 0;
    Fields steps(frame_.base);
    for (Number left = frame_.base.size(), step = 0; left > 0; left -= step) {
      step = std::min<Number>(left, 1048576);
      hash = hash_of(steps.bytes(step), 0, hash);
    }
    check(in.number(8) == hash);
  }

  void read_marker(Number model, Fields& payload) {
    check(payload.wide_varint() == frame_.contents.size());
    if (model == 17) {
      open_chain(payload.at_end() ? std::nullopt : std::optional(payload.number(3)));
    } else if (frame_.contents.empty()) {
      read_declaration(payload);
    }
    check(payload.at_end());
  }

  /// "Blocks".
  void read_block() {
    const Bytes checked = in_.bytes(7);
    check(in_.number(1) == hash_of(checked, 0, 0) % 256);
    const Number checksum = in_.number(6);

    Fields header(checked);
    const Number model = header.number(1);
    const Number size = header.number(3);
    const Bytes stored = in_.bytes(header.number(3));
    Fields payload(stored);
    chain_.reset();
    if (model == 11 || model == 17 || model == 19) {
      check(size == 0 && checksum == hash_of(stored, 0, 0) % kChecksums);
      if (model == 19) return check(!stored.empty() && stored.size() <= 8388608);
      return read_marker(model, payload);
    }

    const Number position = frame_.contents.size();
    check(size >= 1 && size <= 8388608 && stored.size() <= size);
    if ((model >= 10 && model <= 13) || model == 18)
      check(payload.number(4) == hash_of(stored, 4, checksum + size) % (Number{1} << 32));
    if (model == 10 || model == 13) {
      read_far_copies(payload, size, model == 13, frame_);
    } else if (model == 18) {
      read_prefixed(payload, size, frame_);
    } else if (model == 12) {
      const Number inner = payload.number(1);
      append(frame_.contents, read_payload(inner, payload, size, {0, true}));
    } else {
      append(frame_.contents, read_payload(model, payload, size));
    }
    check(payload.at_end() && frame_.contents.size() == position + size);
    check(checksum == hash_of(frame_.contents, position, position) % kChecksums);
  }

  Fields& in_;
  const Bytes* base_;
  const Bytes* dictionary_;
  Frame frame_;
  std::optional<Chain> chain_;
  bool has_declared_ = false;
  bool is_patch_ = false;
};

}  // namespace

std::optional<Bytes> decode(const Bytes& file, const Bytes* base, const Bytes* dictionary) {
  try {
    Fields in(file);
    Bytes out;
    do {
      append(out, FrameDecoder(in, base, dictionary).read());
    } while (!in.at_end() && in.peek() != 0);
    while (!in.at_end()) check(in.number(1) == 0);
    return out;
  } catch (const Invalid&) {
    return std::nullopt;
  }
}

}  // namespace reference
