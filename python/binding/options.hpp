// From keyword arguments to the library's options. An unknown name or a wrong type is a TypeError, and options that
// contradict each other are a ValueError. The library checks the ranges.
#pragma once

#include <nanobind/nanobind.h>

#include <cstdint>

#include "huff/huff.hpp"
#include "patch_base.hpp"

namespace huff::python {

template <class Options>
struct Parsed {
  Options options;

  // What `options` points to.
  PatchFrom patch_from;
  nb::object dictionary{};
};

[[nodiscard]] Parsed<CompressOptions> compress_options(nb::handle level, const nb::dict& keywords);
[[nodiscard]] Parsed<DecompressOptions> decompress_options(const nb::dict& keywords);

/// Takes whatever has `__index__`. Past 64 bits, it gives the nearest value.
[[nodiscard]] std::int64_t to_integer(nb::handle value);

}  // namespace huff::python
