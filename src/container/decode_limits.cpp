#include "container/decode_limits.hpp"

#include <string>

#include "container/block.hpp"

namespace huff::container {

void DecodeLimits::check(const kernels::Kernel& kernel, const FrameRequirements& requirements) const {
  if (requirements.reach_log > max_reach_log) {
    throw Error(Error::Kind::too_large, "its copies reach back 2^" + std::to_string(requirements.reach_log) +
                                            " bytes, and max_reach_log allows only 2^" + std::to_string(max_reach_log));
  }
  if (requirements.dictionary && (dictionary == nullptr || dictionary->id() != *requirements.dictionary)) {
    throw Error(
        Error::Kind::wrong_dictionary,
        "it needs the dictionary " + id_text(*requirements.dictionary) +
            (dictionary == nullptr ? ", which was not given" : ", but the one given is " + id_text(dictionary->id())));
  }
  if (!requirements.base) return;
  const auto refusal = [&](const std::string& problem) {
    return Error(Error::Kind::wrong_base,
                 "it is a patch for a file of " + grouped_digits(requirements.base->size) + " bytes, " + problem);
  };
  if (base == nullptr) throw refusal("which was not given");
  if (base->size() != requirements.base->size) throw refusal("but the one given has " + grouped_digits(base->size()));
  if (base->fingerprint(kernel) != *requirements.base) throw refusal("but the one given has other contents");
}

}  // namespace huff::container
