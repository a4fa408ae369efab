#include "c/options.hpp"

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

#include "c/arguments.hpp"
#include "c/status.hpp"

namespace huff::c {
namespace {

template <class T>
T take(std::optional<T>& given, T otherwise) {
  return std::exchange(given, std::nullopt).value_or(otherwise);
}

/// Takes the options that this method has out of `given`.
Method take_method(int method, huff_options::OfMethod& given) {
  switch (method) {
    case HUFF_METHOD_PLAIN_BYTES:
      return PlainBytes{};
    case HUFF_METHOD_BLOCK_SYMBOLS:
      return BlockSymbols{take(given.order, BlockSymbols{}.order)};
    case HUFF_METHOD_RUN_LENGTHS:
      return RunLengths{take(given.order, RunLengths{}.order), take(given.bits, false)};
    case HUFF_METHOD_BYTE_PLANES:
      return BytePlanes{take(given.width, BytePlanes{}.width), take(given.floating, false), take(given.delta, false),
                        take(given.big_endian, false)};
    case HUFF_METHOD_LEMPEL_ZIV:
      return LempelZiv{take(given.level, kDefaultLevel)};
    case HUFF_METHOD_PREDICTION:
      return Prediction{take(given.level, kDefaultLevel)};
    case HUFF_METHOD_COLUMNS:
      return Columns{take(given.level, kDefaultLevel)};
    case HUFF_METHOD_BLOCK_SORTING:
      return BlockSorting{take(given.level, kDefaultLevel)};
    default:
      return Automatic{take(given.level, kDefaultLevel)};
  }
}

Method method_of(const huff_options& options) {
  huff_options::OfMethod left = options.of_method;
  const Method method = take_method(options.method, left);
  for (const auto& [is_left, name] : {std::pair{left.level.has_value(), "HUFF_LEVEL"},
                                      {left.order.has_value(), "HUFF_ORDER"},
                                      {left.width.has_value(), "HUFF_WIDTH"},
                                      {left.bits.value_or(false), "HUFF_BITS"},
                                      {left.floating.value_or(false), "HUFF_FLOATING"},
                                      {left.delta.value_or(false), "HUFF_DELTA"},
                                      {left.big_endian.value_or(false), "HUFF_BIG_ENDIAN"}}) {
    if (is_left) throw std::invalid_argument(std::string(name) + " does not go with this method");
  }
  return method;
}

template <class T>
const T* address_in(const std::optional<T>& referent) {
  return referent ? &*referent : nullptr;
}

void set_option(huff_options& options, int option, std::uint64_t value) {
  const auto up_to = [&](int most) {
    if (std::cmp_less_equal(value, most)) return static_cast<int>(value);
    throw std::invalid_argument("option " + std::to_string(option) + " cannot be " + std::to_string(value));
  };
  const auto number = [&] { return up_to(INT32_MAX); };
  const auto is_on = [&] { return up_to(1) == 1; };
  switch (option) {
    case HUFF_THREADS:
      options.compress.threads = options.decompress.threads = number();
      break;
    case HUFF_METHOD:
      options.method = up_to(HUFF_METHOD_BLOCK_SORTING);
      break;
    case HUFF_LEVEL:
      options.of_method.level = number();
      break;
    case HUFF_ORDER:
      options.of_method.order = number();
      break;
    case HUFF_BITS:
      options.of_method.bits = is_on();
      break;
    case HUFF_WIDTH:
      options.of_method.width = number();
      break;
    case HUFF_FLOATING:
      options.of_method.floating = is_on();
      break;
    case HUFF_DELTA:
      options.of_method.delta = is_on();
      break;
    case HUFF_BIG_ENDIAN:
      options.of_method.big_endian = is_on();
      break;
    case HUFF_REACH_LOG:
      options.compress.reach_log = number();
      break;
    case HUFF_INDEPENDENT:
      options.compress.independent = is_on();
      break;
    case HUFF_RSYNCABLE:
      options.compress.rsyncable = is_on();
      break;
    case HUFF_VERIFY:
      options.compress.verify = is_on();
      break;
    case HUFF_FAST_DECODE:
      options.compress.fast_decode = is_on();
      break;
    case HUFF_PARITY:
      options.compress.parity = number();
      break;
    case HUFF_CHECK_PARITY:
      options.decompress.check_parity = is_on();
      break;
    case HUFF_MAX_SIZE:
      options.decompress.max_size = value;
      break;
    case HUFF_MAX_REACH_LOG:
      options.decompress.max_reach_log = number();
      break;
    default:
      throw std::invalid_argument("this release has no option " + std::to_string(option));
  }
}

/// All but the method, which alone can be refused here.
CompressOptions without_method(const huff_options& options) noexcept {
  CompressOptions result = options.compress;
  result.patch_from = address_in(options.referents.base);
  result.dictionary = address_in(options.referents.dictionary);
  result.on_warning = options.referents.on_warning.get();
  return result;
}

}  // namespace

CompressOptions compress_options(const huff_options* options) {
  if (options == nullptr) return {};
  CompressOptions result = without_method(*options);
  result.method = method_of(*options);
  return result;
}

DecompressOptions decompress_options(const huff_options* options) noexcept {
  if (options == nullptr) return {};
  DecompressOptions result = options->decompress;
  result.patch_from = address_in(options->referents.base);
  result.dictionary = address_in(options->referents.dictionary);
  return result;
}

extern "C" {

huff_status huff_options_create(huff_options** options, huff_error* error) {
  return guarded(error, [&] {
    huff_options*& result = cleared(options, "options");
    result = new huff_options;
  });
}

void huff_options_free(huff_options* options) { delete options; }

huff_status huff_options_set(huff_options* options, int option, std::uint64_t value, huff_error* error) {
  return guarded(error, [&] { set_option(required(options, "options"), option, value); });
}

huff_status huff_options_set_patch_base(huff_options* options, const huff_file* base, huff_error* error) {
  return guarded(error, [&] {
    std::optional<PatchBase>& kept = required(options, "options").referents.base;
    if (base == nullptr) return kept.reset();
    kept = with_file(*base, [](auto file) { return PatchBase(std::move(file)); });
  });
}

huff_status huff_options_set_warning_handler(huff_options* options, huff_warning_fn on_warning, void* context,
                                             huff_error* error) {
  return guarded(error, [&] {
    const auto pass_on = [=](std::string_view message) { on_warning(context, std::string(message).c_str()); };
    required(options, "options").referents.on_warning =
        on_warning != nullptr ? std::make_shared<const WarningHandler>(pass_on) : nullptr;
  });
}

std::size_t huff_compress_bound(std::size_t size, const huff_options* options) {
  return options != nullptr ? compress_bound(size, without_method(*options)) : compress_bound(size);
}

}  // extern "C"
}  // namespace huff::c
