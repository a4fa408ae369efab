// The entries of CodeLoops, which each kernel compiles with its own Steps.
#pragma once

#include <algorithm>
#include <cstddef>

#include "models/machine_code/loops/arm64.hpp"
#include "models/machine_code/loops/x86.hpp"

namespace huff::models::machine_code::portable {

inline MutableBytes arm64_words(Filter filter, MutableBytes code) {
  return code.subspan(std::min(head_of_arm64(filter), code.size()));
}

template <class Steps>
[[gnu::always_inline]] inline void make_absolute(Filter filter, MutableBytes code, std::size_t position,
                                                 Recurrences& recurrences) {
  Recurrences local = recurrences;  // No store to the code can touch this one, so it stays in registers.
  if (filter == Filter::x86_32) {
    x86::make_absolute<Steps, Filter::x86_32>(code, position, local);
  } else if (filter == Filter::x86_64) {
    x86::make_absolute<Steps, Filter::x86_64>(code, position, local);
  } else {
    arm64::make_absolute(arm64_words(filter, code), position, local);
  }
  recurrences = local;
}

template <class Steps>
[[gnu::always_inline]] inline void make_relative(Filter filter, MutableBytes block) {
  if (filter == Filter::x86_32) return x86::make_relative<Steps, Filter::x86_32>(block);
  if (filter == Filter::x86_64) return x86::make_relative<Steps, Filter::x86_64>(block);
  arm64::make_relative(arm64_words(filter, block));
}

}  // namespace huff::models::machine_code::portable
