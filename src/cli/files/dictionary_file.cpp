#include "cli/files/dictionary_file.hpp"

#include <cstdint>
#include <string>

#include "cli/errors.hpp"
#include "huff/error.hpp"

namespace huff::cli {
namespace {

Bytes bytes_of(const std::string& text) { return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()}; }

}  // namespace

DictionaryFile::DictionaryFile(const std::string& path) try
    : file_(Operand{path}), dictionary_(bytes_of(file_.read_whole(kLargestDictionary))) {
} catch (const Failure& failure) {
  throw Failure(std::string("-D: ") + failure.what());
} catch (const Error& error) {
  throw Failure("-D: " + path + ": " + error.what());
}

}  // namespace huff::cli
