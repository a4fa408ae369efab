#include "options.hpp"

#include <algorithm>
#include <climits>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace huff::python {
namespace {

/// The keyword arguments that have not been taken yet. One that is None counts as absent.
class Keywords {
 public:
  explicit Keywords(const nb::dict& keywords) {
    if (keywords.empty()) return;
    for (const auto [name, value] : keywords) add(text_of(name), value);
  }

  void add(std::string_view name, nb::handle value) { rest_.emplace_back(name, value); }

  nb::handle take(std::string_view name) {
    const auto found = std::ranges::find(rest_, name, &Keyword::first);
    if (found == rest_.end()) return Py_None;
    const nb::handle value = found->second;
    rest_.erase(found);
    return value;
  }

  int take_integer(std::string_view name, int otherwise) {
    const nb::handle value = take(name);
    return value.is_none() ? otherwise
                           : static_cast<int>(std::clamp<std::int64_t>(to_integer(value), INT_MIN, INT_MAX));
  }

  /// True stands for the usual share, and not for 1.
  int take_percent(std::string_view name, int usual) {
    const auto found = std::ranges::find(rest_, name, &Keyword::first);
    const bool is_true = found != rest_.end() && found->second.is(Py_True);
    const int percent = take_integer(name, 0);
    return is_true ? usual : percent;
  }

  bool take_flag(std::string_view name) { return take_optional_flag(name).value_or(false); }

  std::optional<bool> take_optional_flag(std::string_view name) {
    const nb::handle value = take(name);
    if (value.is_none()) return std::nullopt;
    if (PyNumber_Check(value.ptr()) == 0) throw nb::type_error((std::string(name) + " must be True or False").c_str());
    if (PyIndex_Check(value.ptr()) && to_integer(value) != 0 && to_integer(value) != 1) {
      throw std::invalid_argument(std::string(name) + " must be True or False");
    }
    const int truth = PyObject_IsTrue(value.ptr());
    if (truth < 0) throw nb::python_error();
    return truth != 0;
  }

  std::string_view take_text(std::string_view name, std::string_view otherwise) {
    const nb::handle value = take(name);
    if (value.is_none()) return otherwise;
    if (!nb::isinstance<nb::str>(value)) throw nb::type_error((std::string(name) + " must be a str").c_str());
    return text_of(value);
  }

  void expect_no_more() const {
    if (rest_.empty()) return;
    throw nb::type_error(("unexpected keyword argument '" + std::string(rest_.front().first) + "'").c_str());
  }

 private:
  using Keyword = std::pair<std::string_view, nb::handle>;

  static std::string_view text_of(nb::handle text) {
    Py_ssize_t size = 0;
    const char* const start = PyUnicode_AsUTF8AndSize(text.ptr(), &size);
    if (start == nullptr) throw nb::python_error();
    return {start, static_cast<std::size_t>(size)};
  }

  std::vector<Keyword> rest_;
};

Method take_method(std::string_view name, Keywords& keywords) {
  const auto level = [&] { return keywords.take_integer("level", kDefaultLevel); };
  if (name == "auto") return Automatic{level()};
  if (name == "lz") return LempelZiv{level()};
  if (name == "columns") return Columns{level()};
  if (name == "bwt") return BlockSorting{level()};
  if (name == "predict") return Prediction{level()};
  if (name == "bytes") return PlainBytes{};
  if (name == "block") return BlockSymbols{keywords.take_integer("order", BlockSymbols{}.order)};
  if (name == "rle") return RunLengths{keywords.take_integer("order", RunLengths{}.order), keywords.take_flag("bits")};
  if (name == "planes") {
    return BytePlanes{keywords.take_integer("width", BytePlanes{}.width), keywords.take_flag("floating"),
                      keywords.take_flag("delta"), keywords.take_flag("big_endian")};
  }
  throw std::invalid_argument("unknown method '" + std::string(name) +
                              "'; use auto, lz, columns, bwt, predict, bytes, block, rle or planes");
}

void refuse_parameters_of_other_methods(std::string_view method, Keywords& keywords) {
  const auto refuse_if = [&](bool is_given, const char* name) {
    if (is_given) throw std::invalid_argument("the method '" + std::string(method) + "' does not take " + name);
  };
  for (const char* const name : {"level", "order", "width"}) refuse_if(!keywords.take(name).is_none(), name);
  for (const char* const name : {"bits", "floating", "delta", "big_endian"}) refuse_if(keywords.take_flag(name), name);
}

template <class Options>
Parsed<Options> take_shared_options(Keywords& given) {
  Parsed<Options> parsed{{}, PatchFrom(given.take("patch_from"))};
  parsed.options.patch_from = parsed.patch_from.get();
  parsed.options.threads = given.take_integer("threads", parsed.options.threads);
  if (const nb::handle dictionary = given.take("huff_dict"); !dictionary.is_none()) {
    if (!nb::try_cast(dictionary, parsed.options.dictionary)) throw nb::type_error("huff_dict must be a HuffDict");
    parsed.dictionary = nb::borrow(dictionary);
  }
  return parsed;
}

}  // namespace

Parsed<CompressOptions> compress_options(nb::handle level, const nb::dict& keywords) {
  Keywords given(keywords);
  if (!level.is_none()) given.add("level", level);
  auto parsed = take_shared_options<CompressOptions>(given);
  CompressOptions& options = parsed.options;
  const std::string_view method = given.take_text("method", "auto");
  options.method = take_method(method, given);
  refuse_parameters_of_other_methods(method, given);
  options.reach_log = given.take_integer("reach_log", given.take_flag("long") ? kLongReachLog : options.reach_log);
  options.independent = given.take_flag("independent");
  options.rsyncable = given.take_flag("rsyncable");
  options.verify = given.take_optional_flag("verify");
  options.fast_decode = given.take_flag("fast_decode");
  options.parity = given.take_percent("parity", kUsualParity);
  given.expect_no_more();
  return parsed;
}

Parsed<DecompressOptions> decompress_options(const nb::dict& keywords) {
  Keywords given(keywords);
  auto parsed = take_shared_options<DecompressOptions>(given);
  DecompressOptions& options = parsed.options;
  if (const nb::handle max_size = given.take("max_size"); !max_size.is_none()) {
    const std::int64_t size = to_integer(max_size);
    if (size < 0) throw std::invalid_argument("max_size must not be negative");
    options.max_size = static_cast<std::uint64_t>(size);
  }
  options.max_reach_log = given.take_integer("max_reach_log", options.max_reach_log);
  options.check_parity = given.take_flag("check_parity");
  given.expect_no_more();
  return parsed;
}

std::int64_t to_integer(nb::handle value) {
  int overflow = 0;
  const std::int64_t integer = PyLong_AsLongLongAndOverflow(value.ptr(), &overflow);
  if (overflow != 0) return overflow > 0 ? INT64_MAX : INT64_MIN;
  if (integer == -1 && PyErr_Occurred() != nullptr) throw nb::python_error();
  return integer;
}

}  // namespace huff::python
