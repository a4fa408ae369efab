// Each codeword waits for the one before. So the literals are decoded first, and each sequence is then copied while the
// next is being decoded.
#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "coder/code.hpp"
#include "models/lz/loops/copies.hpp"
#include "models/lz/prefix/packing.hpp"

namespace huff::models::lz {
namespace {

constexpr const char* kTooFewBits = "a bit stream ends too early";

/// An offset is `base`, plus its extra bits, plus the offset of the sequence `age` before if that is not 0.
struct OffsetRule {
  std::uint32_t base;
  std::uint8_t extra_bits;
  std::uint8_t age;
};

constexpr auto kOffsetRules = [] {
  std::array<OffsetRule, kOffsetSymbols> rules{};
  for (std::uint32_t age = 1; age <= kRecentSymbols; ++age) rules[age - 1] = {0, 0, static_cast<std::uint8_t>(age)};
  for (std::uint32_t i = 0; i < 2 * kLargestStep; ++i)
    rules[kRecentSymbols + i] = {i - kLargestStep + (i >= kLargestStep ? 1 : 0), 0, 1};
  for (std::uint32_t its_class = 0; kFirstNewSymbol + its_class < kOffsetSymbols; ++its_class) {
    const std::uint32_t bits = std::max(its_class / 4, 1U) - 1;
    rules[kFirstNewSymbol + its_class] = {1 + ((its_class - 4 * bits) << bits), static_cast<std::uint8_t>(bits), 0};
  }
  return rules;
}();

/// Reads bits that have room after them, and so checks nothing.
class UncheckedBits {
 public:
  UncheckedBits(const std::uint8_t* bytes, std::size_t place) : bytes_(bytes), place_(place) {}

  [[nodiscard]] std::size_t place() const { return place_; }

  /// After this, 57 bits can be taken.
  void refill() { window_ = byte_swap(load_le<std::uint64_t>(bytes_ + place_ / 8)) << place_ % 8; }

  std::uint32_t bits(std::uint32_t count) {
    const auto value = static_cast<std::uint32_t>(window_ >> 1 >> (63 - count));
    skip(count);
    return value;
  }

  std::uint32_t symbol(const coder::StockCode& code) {
    const std::uint32_t entry = code.by_prefix[static_cast<std::size_t>(window_ >> (64 - kernels::kMaxByteCodeLength))];
    skip(entry % 64);
    return entry >> 8;
  }

 private:
  void skip(std::uint32_t count) {
    window_ <<= count;
    place_ += count;
  }

  const std::uint8_t* bytes_;
  std::size_t place_;
  std::uint64_t window_ = 0;
};

/// Returns the place after the last.
std::size_t read_literals(const kernels::Kernel& kernel, const std::uint8_t* bytes, std::size_t place, std::size_t end,
                          const coder::StockCode& code, MutableBytes literals) {
  UncheckedBits in(bytes, place);
  if (literals.size() < kFewestInStrands) {
    for (std::size_t i = 0; i < literals.size(); ++i) {
      if (i % 4 == 0) in.refill();
      literals[i] = static_cast<std::uint8_t>(in.symbol(code));
    }
    return in.place();
  }
  const std::uint32_t size_bits = bits_for_strand_size(literals.size());
  kernels::BitPlaces starts{place + (kernels::kStrands - 1) * size_bits};
  for (std::size_t strand = 1; strand < starts.size(); ++strand) {
    in.refill();
    starts[strand] = starts[strand - 1] + in.bits(size_bits);
  }
  require(starts.back() <= end, kTooFewBits);
  kernels::BitPlaces places = starts;
  kernel.decode_strands(bytes, code.by_prefix, kernels::kMaxByteCodeLength, places, literals);
  require(std::equal(starts.begin() + 1, starts.end(), places.begin()), "a strand's codewords do not match its length");
  return places.back();
}

/// `source` must not lie less than 16 bytes before `to`.
[[gnu::always_inline]] inline void copy_wide(std::uint8_t* to, const std::uint8_t* source, std::size_t length) {
  std::size_t done = 0;
  do {
    portable::move<portable::Bytes16>(to + done, source + done);
    portable::move<portable::Bytes16>(to + done + 16, source + done + 16);
  } while ((done += 32) < length);
}

/// Returns the place after the last sequence. `on_match` sees each.
template <class OnMatch>
std::size_t run_sequences(UncheckedBits in, std::size_t end, const PackingCodes& codes, Bytes literals,
                          Bytes fixed_prefix, MutableBytes window, std::size_t position, OnMatch on_match) {
  const auto field = [&](std::size_t in_token, std::size_t top, Alphabet alphabet) {
    if (in_token != top) return in_token;
    const std::size_t more = in.symbol(codes[alphabet]);
    in.refill();
    if (more != kTopMore) return top + more;
    const std::size_t long_number = in.bits(kLongNumberBits);
    in.refill();
    return top + more + long_number;
  };
  const coder::StockCode& of_tokens = codes[kTokens];
  const coder::StockCode& of_offsets = codes[kOffsets];
  const std::uint8_t* const fixed_end = fixed_prefix.data() + fixed_prefix.size();
  std::array<std::uint32_t, kRecentSymbols> recent{1, 1, 1, 1};  // A ring.
  for (std::size_t left = window.size() - position - literals.size(), number = 0; left > 0; ++number) {
    require(in.place() <= end, kTooFewBits);
    in.refill();
    const std::size_t token = in.symbol(of_tokens);
    const std::size_t count = field(token & kTopLiterals, kTopLiterals, kMoreLiterals);
    const std::size_t length = field(kMinLength + (token >> kLiteralBits), kTopLength, kMoreLength);
    const OffsetRule rule = kOffsetRules[in.symbol(of_offsets)];
    const std::uint32_t offset = recent[number % kRecentSymbols] =
        rule.base + in.bits(rule.extra_bits) + pick(rule.age > 0, recent[(number - rule.age) % kRecentSymbols], 0U);
    require(count <= literals.size() && length <= left, "a sequence runs past the end of its block");

    portable::move_literals(window.data() + position, literals.data(), count);
    literals = literals.subspan(count);
    position += count;
    std::uint8_t* const to = window.data() + position;
    const std::size_t before = offset - position;  // How far before the end of the fixed prefix it starts, if it does.
    const bool is_fixed = offset > position;
    const bool is_outside = (before > fixed_prefix.size()) | (length > before);
    require(!(is_fixed & is_outside), "a match lies outside the prefix");
    if (offset < 16 && !is_fixed) [[unlikely]] {
      portable::copy_close_match(to, offset, length);
    } else {
      copy_wide(to, pick<const std::uint8_t*>(is_fixed, fixed_end, window.data()) - static_cast<std::ptrdiff_t>(before),
                length);
    }
    on_match(Match{static_cast<std::uint32_t>(position), static_cast<std::uint32_t>(length), offset});
    position += length;
    left -= length;
  }
  std::ranges::copy(literals, window.data() + position);
  return in.place();
}

// It is rare, so it counts the symbols afresh and does not slow the loops down.
void report(coder::Audit& audit, const PackingCodes& codes, const Parse& parse, std::uint64_t bits) {
  SymbolCounts counts{};
  parse.add_to(counts);
  for (std::size_t alphabet = 0; alphabet < kAlphabets; ++alphabet) {
    const std::uint64_t its_bits = std::min(bits, coder::coded_bits(counts[alphabet], codes[alphabet].lengths));
    audit.symbols(counts[alphabet], its_bits);
    bits -= its_bits;
  }
  audit.plain_bits(bits);
}

}  // namespace

void unpack(const coder::Decoding& decoding, Bytes packed, PackingCodes& codes, Bytes fixed_prefix, MutableBytes window,
            std::size_t start) {
  const Arena::Scope scope(decoding.arena);
  const std::size_t size = window.size() - start;
  const std::size_t end = 8 * packed.size();
  bitio::BitReader head(packed);
  codes.read(head);
  const std::size_t count = head.bits(static_cast<int>(bits_for_count(size)));
  require(count <= size, "it has more literals than bytes");
  const std::size_t first_place = end - head.remaining_bits();

  // What is read after the end makes the place wrong, so it may be anything. The literals lie there.
  const MutableBytes room = decoding.arena.take(packed.size() + 2 * (count + kPrefixMargin));
  std::fill_n(std::ranges::copy(packed, room.data()).out, kPrefixMargin, 0);
  const MutableBytes literals = room.subspan(packed.size() + kPrefixMargin, count);
  const UncheckedBits in(room.data(),
                         read_literals(decoding.kernel, room.data(), first_place, end, codes[kLiterals], literals));

  ArenaVector<Match> matches(decoding.arena);
  const auto keep = [&](const Match& match) { matches.push_back(match); };
  const std::size_t place =
      decoding.audit != nullptr
          ? run_sequences(in, end, codes, literals, fixed_prefix, window, start, keep)
          : run_sequences(in, end, codes, literals, fixed_prefix, window, start, [](const Match&) {});
  require(place <= end, kTooFewBits);
  require(end - place < 8 && packed.back() % (1U << (end - place)) == 0, "bits are left over");
  if (decoding.audit == nullptr) return;
  decoding.audit->table(first_place / 8);
  report(*decoding.audit, codes, {window, start, matches, decoding.arena}, place - first_place);
}

}  // namespace huff::models::lz
