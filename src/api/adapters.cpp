#include "api/adapters.hpp"

#include <algorithm>

#include "platform/processors.hpp"

namespace huff::api {
namespace {

container::Base* base_of(const PatchBase* given) { return given != nullptr ? &given->state().base : nullptr; }

const container::Dictionary* prepared(const Dictionary* given) { return given != nullptr ? &given->state() : nullptr; }

}  // namespace

container::Engine engine_for(int threads) {
  models::check_range("the number of threads", threads, 0, kMaxThreads);
  const unsigned count = threads > 0 ? static_cast<unsigned>(threads) : platform::processor_count();
  return {.threads = std::min<unsigned>(count, kMaxThreads)};
}

container::Settings settings_of(const CompressOptions& options) noexcept {
  return {options.method, options.reach_log,   base_of(options.patch_from),  options.independent, options.rsyncable,
          options.verify, options.fast_decode, prepared(options.dictionary), options.parity};
}

container::DecodeLimits limits_of(const DecompressOptions& options) {
  models::check_range("max_reach_log", options.max_reach_log, kDefaultReachLog, kMaxReachLog);
  return {options.max_size, options.max_reach_log, base_of(options.patch_from), prepared(options.dictionary),
          options.check_parity};
}

}  // namespace huff::api
