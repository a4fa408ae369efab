// The extension module huff._core. Its types are stated in ../huff/_core.pyi.
#include "module.hpp"

#include "buffers.hpp"
#include "huff/huff.hpp"
#include "lock.hpp"
#include "process.hpp"

namespace huff::python {
namespace {

void define_constants(nb::module_& module) {
  module.attr("__version__") = nb::str(version().data(), version().size());
  module.attr("COMPRESSION_LEVEL_DEFAULT") = kDefaultLevel;
}

/// For HuffFile.
void define_lock(nb::module_& module) {
  nb::class_<Lock>(module, "Lock")
      .def(nb::init<>())
      .def("__enter__", &Lock::lock)
      .def("__exit__", [](Lock& lock, const nb::args& /*exception*/) { lock.unlock(); });
}

}  // namespace
}  // namespace huff::python

NB_MODULE(_core, module) {  // NOLINT(performance-unnecessary-value-param)
  using namespace huff::python;
  nb::set_leak_warnings(false);  // Daemon threads, and threads lost in a fork, rightly keep objects past the exit.
  follow_forks();
  define_constants(module);
  define_errors(module);
  define_patch_base(module);
  define_dictionary(module);
  define_one_call(module);
  define_compressor(module);
  define_file_compressor(module);
  define_decompressor(module);
  define_range_reader(module);
  define_repair(module);
  define_lock(module);
}
