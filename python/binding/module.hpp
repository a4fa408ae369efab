// Each of these is in the file of its name, and adds its part to the module.
#pragma once

#include <nanobind/nanobind.h>

namespace huff::python {

void define_errors(nanobind::module_& module);
void define_patch_base(nanobind::module_& module);
void define_dictionary(nanobind::module_& module);
void define_one_call(nanobind::module_& module);
void define_compressor(nanobind::module_& module);
void define_file_compressor(nanobind::module_& module);
void define_decompressor(nanobind::module_& module);
void define_range_reader(nanobind::module_& module);
void define_repair(nanobind::module_& module);

}  // namespace huff::python
