// From sequences to their streams of fields, and back. Each loop does one thing to a whole batch.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

#include "models/lz/loops/loops.hpp"
#include "models/lz/loops/plain_steps.hpp"

namespace huff::models::lz::portable {

using ByteForEach = std::array<std::uint8_t, SequenceBatch::kCapacity>;

template <class Steps>
[[gnu::always_inline]] inline void pack_fields(const SequenceBatch& batch, bool splits, Fields<std::uint8_t*>& to) {
  const std::size_t size = batch.size;
  alignas(64) Fields<ByteForEach> all;
  for (std::size_t i = 0; i < size; ++i) {
    all.tokens[i] = static_cast<std::uint8_t>(token_of(batch.literals[i], batch.lengths[i]));
    all.more_literals[i] = static_cast<std::uint8_t>(more_of(batch.literals[i], kTopLiterals));
    all.more_length[i] = static_cast<std::uint8_t>(more_of(batch.lengths[i], kTopLength));
  }
  for (std::size_t i = 0; i < size; ++i) {
    const std::uint32_t offset = batch.history[kRecent + i];
    std::uint32_t its_class = class_of_new(offset);
#pragma GCC unroll 8
    for (std::uint32_t k = 0; k < kRecent; ++k)
      its_class = batch.history[i + k] == offset ? kRecent - 1 - k : its_class;
    all.classes[i] = static_cast<std::uint8_t>(its_class);
    all.low_bytes[i] = static_cast<std::uint8_t>(offset);
    all.middle_bytes[i] = static_cast<std::uint8_t>(offset >> 8);
  }

  const Bytes tokens(all.tokens.data(), size);
  const Bytes classes(all.classes.data(), size);
  to.tokens = std::ranges::copy(tokens, to.tokens).out;
  if (splits) {
    Steps::template collect<kHasLiterals>(tokens, classes.data(), to.classes);
    Steps::template collect<kAdjoins>(tokens, classes.data(), to.adjoining_classes);
  } else {
    to.classes = std::ranges::copy(classes, to.classes).out;
  }
  Steps::template collect<kHasLowByte>(classes, all.low_bytes.data(), to.low_bytes);
  Steps::template collect<kHasMiddleByte>(classes, all.middle_bytes.data(), to.middle_bytes);
  Steps::template collect<kHasMoreLiterals>(tokens, all.more_literals.data(), to.more_literals);
  Steps::template collect<kHasMoreLength>(tokens, all.more_length.data(), to.more_length);
}

template <class Steps>
[[gnu::always_inline]] inline BatchTotals unpack_fields(Fields<const std::uint8_t*>& from, bool splits,
                                                        SequenceBatch& __restrict batch) {
  const std::size_t size = batch.size;
  alignas(64) Fields<ByteForEach> all;
  const Bytes tokens(from.tokens, size);
  from.tokens += size;
  Bytes classes(from.classes, size);
  if (splits) {
    Steps::template deal<kHasLiterals>(tokens, all.classes.data(), from.classes);
    Steps::template deal<kAdjoins>(tokens, all.adjoining_classes.data(), from.adjoining_classes);
    for (std::size_t i = 0; i < size; ++i) all.classes[i] |= all.adjoining_classes[i];
    classes = {all.classes.data(), size};
  } else {
    from.classes += size;
  }
  Steps::template deal<kHasLowByte>(classes, all.low_bytes.data(), from.low_bytes);
  Steps::template deal<kHasMiddleByte>(classes, all.middle_bytes.data(), from.middle_bytes);
  Steps::template deal<kHasMoreLiterals>(tokens, all.more_literals.data(), from.more_literals);
  Steps::template deal<kHasMoreLength>(tokens, all.more_length.data(), from.more_length);

  std::uint32_t literals = 0;
  std::uint32_t matched = 0;
  for (std::size_t i = 0; i < size; ++i) {
    literals += batch.literals[i] = (tokens[i] & kTopLiterals) + all.more_literals[i];
    matched += batch.lengths[i] = (tokens[i] >> kLiteralBits) + kMinLength + all.more_length[i];
  }
  for (std::size_t i = 0; i < size; ++i) {
    // The three bytes of an offset, or of minus one less its class.
    const std::uint8_t its_class = classes[i];
    const std::uint8_t repeats = its_class < kRecent ? 0xFF : 0;
    const std::uint8_t is_far = its_class >= kFirstFarClass ? 0xFF : 0;
    const auto low = static_cast<std::uint8_t>(all.low_bytes[i] | (~its_class & repeats));
    const auto middle = static_cast<std::uint8_t>(all.middle_bytes[i] | ((its_class - kRecent) & ~is_far) | repeats);
    const auto high = static_cast<std::int8_t>(((its_class - kFirstFarClass) & is_far) | repeats);
    batch.history[kRecent + i] =
        static_cast<std::uint32_t>(high * 0x10000) | static_cast<std::uint16_t>(middle << 8 | low);
  }
  Steps::resolve(batch.offsets(), size);
  return {literals, matched};
}

/// See sequence_loops().
template <template <auto> class Compiled, class Steps>
constexpr FieldLoops field_loops() {
  return {Compiled<pack_fields<Steps>>::run, Compiled<unpack_fields<Steps>>::run};
}

}  // namespace huff::models::lz::portable
