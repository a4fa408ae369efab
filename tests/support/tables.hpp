// Tables as the workbench reads them from a file.
#pragma once

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "workbench/tables/bad_table.hpp"
#include "workbench/tables/encoding.hpp"
#include "workbench/tables/source_table.hpp"

namespace huff::test {

using Entries = std::vector<std::pair<std::string, double>>;

inline Entries entries_of(const std::string& file) {
  const cli::SourceTable table = cli::read_source_table(cli::decode_text(file).text);
  Entries entries;
  for (std::size_t i = 0; i < table.symbols.size(); ++i)
    entries.emplace_back(table.symbols[i], table.weights[i].value());
  return entries;
}

template <class Read>
std::string complaint_of(Read read, const std::string& file) {
  try {
    read(cli::decode_text(file).text);
  } catch (const cli::BadTable& bad) {
    return bad.located();
  }
  return "accepted";
}

}  // namespace huff::test
