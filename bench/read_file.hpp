#pragma once

#include <cstdint>
#include <filesystem>
#include <fstream>
#include <ios>
#include <iterator>
#include <stdexcept>
#include <vector>

namespace huff::bench {

using Data = std::vector<std::uint8_t>;

inline Data read_file(const std::filesystem::path& path) {
  std::ifstream in(path, std::ios::binary);
  Data data(std::istreambuf_iterator<char>(in), {});
  if (data.empty()) throw std::runtime_error(path.string() + " is empty or cannot be read");
  return data;
}

}  // namespace huff::bench
