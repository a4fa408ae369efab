// huff::Error becomes HuffError. nanobind turns std::invalid_argument into ValueError, std::bad_alloc into MemoryError,
// and the rest into RuntimeError.
#include <exception>

#include "buffers.hpp"
#include "huff/error.hpp"
#include "module.hpp"

namespace huff::python {
namespace {

const char* name_of(Error::Kind kind) {
  switch (kind) {
    case Error::Kind::truncated:
      return "truncated";
    case Error::Kind::foreign:
      return "foreign";
    case Error::Kind::too_new:
      return "too_new";
    case Error::Kind::too_large:
      return "too_large";
    case Error::Kind::wrong_base:
      return "wrong_base";
    case Error::Kind::wrong_dictionary:
      return "wrong_dictionary";
    case Error::Kind::damaged:
      break;
  }
  return "damaged";
}

void translate(const std::exception_ptr& thrown, void* python_type) {
  try {
    std::rethrow_exception(thrown);
  } catch (const Error& error) {
    const nb::handle type(static_cast<PyObject*>(python_type));
    const nb::object raised = type(error.what());
    raised.attr("kind") = name_of(error.kind());
    PyErr_SetObject(type.ptr(), raised.ptr());
  }
}

}  // namespace

void define_errors(nb::module_& module) {
  // The translator keeps this reference for ever.
  PyObject* const type = PyErr_NewExceptionWithDoc(
      "huff.HuffError", "Data was refused. The message says where, and the attribute kind says why.", nullptr, nullptr);
  if (type == nullptr) throw nb::python_error();
  module.attr("HuffError") = nb::handle(type);
  nb::register_exception_translator(translate, type);
}

}  // namespace huff::python
