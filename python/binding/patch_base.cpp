#include "patch_base.hpp"

#include "module.hpp"

namespace huff::python {

PatchFrom::PatchFrom(nb::handle value) {
  if (value.is_none()) return;
  owner_ = nb::isinstance<BufferBase>(value) ? nb::borrow(value) : nb::type<BufferBase>()(value);
  base_ = nb::cast<BufferBase*>(owner_);
}

void define_patch_base(nb::module_& module) {
  nb::class_<BufferBase>(module, "PatchBase", nb::is_final(),
                         "An old file for patch_from. It is hashed and indexed once, for all the calls that use it.")
      .def(nb::init<nb::handle>(), nb::arg("data"));
}

}  // namespace huff::python
