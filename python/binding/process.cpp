#include "process.hpp"

#include <nanobind/nanobind.h>

#include <cstdint>
#include <stdexcept>

namespace huff::python {
namespace {

namespace nb = nanobind;

struct Process {
  std::uint64_t generation = 0;  ///< The forks since the module was imported.
  std::uint64_t main_thread = 0;
};

Process& this_process() {
  static Process process;
  return process;
}

}  // namespace

void follow_forks() {
  this_process().main_thread =
      nb::cast<std::uint64_t>(nb::module_::import_("threading").attr("main_thread")().attr("ident"));
  const auto in_child = [] { this_process() = {this_process().generation + 1, PyThread_get_thread_ident()}; };
  const nb::module_ os = nb::module_::import_("os");
  if (nb::hasattr(os, "register_at_fork")) {
    os.attr("register_at_fork")(nb::arg("after_in_child") = nb::cpp_function(in_child));
  }
}

bool is_main_thread() { return PyThread_get_thread_ident() == this_process().main_thread; }

std::uint64_t process_generation() { return this_process().generation; }

void Users::add() {
  if (count_ > 0 && generation_ != this_process().generation) {
    throw std::runtime_error("another thread was using this object when the process forked; make a new one");
  }
  generation_ = this_process().generation;
  ++count_;
}

}  // namespace huff::python
