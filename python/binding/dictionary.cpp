// HuffDict and train_dict, after PEP 784's ZstdDict.
#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "buffers.hpp"
#include "gil.hpp"
#include "huff/huff.hpp"
#include "module.hpp"
#include "options.hpp"

namespace huff::python {
namespace {

void prepare_dictionary(Dictionary* room, nb::handle content) {
  const InputBuffer buffer(content);
  without_gil([&] { new (room) Dictionary(buffer.bytes()); });
}

Dictionary train_dictionary(nb::handle samples, nb::handle size) {
  DictionaryTrainer trainer(static_cast<std::size_t>(std::clamp<std::int64_t>(to_integer(size), 0, INT32_MAX)));
  for (const nb::handle sample : samples) trainer.add(InputBuffer(sample).bytes());
  return without_gil([&] { return Dictionary(trainer.train().file); });
}

}  // namespace

void define_dictionary(nb::module_& module) {
  const auto content_of = [](const Dictionary& dictionary) { return copy_to_bytes(dictionary.file()); };
  nb::class_<Dictionary>(
      module, "HuffDict", nb::is_final(),
      "A trained dictionary, or any other bytes as one. It is prepared once, and threads can share it.")
      .def("__init__", &prepare_dictionary, nb::arg("dict_content"))
      .def_prop_ro("dict_content", content_of, "The bytes to save, and to give to HuffDict again.")
      .def_prop_ro("dict_id", &Dictionary::id, "The 24 bits by which compressed data names it.")
      .def("__len__", [](const Dictionary& dictionary) { return dictionary.file().size(); })
      .def("__reduce__", [=](const Dictionary& dictionary) {
        return nb::make_tuple(nb::type<Dictionary>(), nb::make_tuple(content_of(dictionary)));
      });
  module.def("train_dict", &train_dictionary, nb::arg("samples"), nb::arg("dict_size"));
  module.attr("DICT_SIZE_DEFAULT") = kDefaultDictionarySize;
}

}  // namespace huff::python
