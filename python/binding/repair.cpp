// What repair() of ../huff/_repair.py calls. It reads and writes through Python functions.
#include <cstddef>
#include <cstdint>
#include <span>

#include "buffers.hpp"
#include "gil.hpp"
#include "huff/huff.hpp"
#include "module.hpp"
#include "options.hpp"

namespace huff::python {
namespace {

nb::tuple repair_file(nb::handle read_at, std::uint64_t size, nb::handle write, const nb::dict& keywords) {
  const Parsed parsed = decompress_options(keywords);
  const PatchFrom::InUse in_use(parsed.patch_from);
  const RandomAccess file{size, [&](auto offset, auto buffer) { return read_through(read_at, offset, buffer); }};
  const Writer pass_on = [&](std::span<const std::byte> bytes) {
    const GilHeld held;
    call(write, nb::make_tuple(copy_to_bytes(bytes)));
  };
  const Repaired result = without_gil([&] { return repair(file, pass_on, parsed.options); });
  return nb::make_tuple(result.is_whole, result.mended_bytes, result.has_parity, nb::str(result.problem.c_str()));
}

}  // namespace

void define_repair(nb::module_& module) { module.def("repair", &repair_file); }

}  // namespace huff::python
