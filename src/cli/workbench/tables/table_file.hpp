#pragma once

#include <cstddef>
#include <string>

#include "cli/files/input_file.hpp"
#include "cli/messages.hpp"
#include "cli/workbench/tables/bad_table.hpp"
#include "cli/workbench/tables/encoding.hpp"

namespace huff::cli {

constexpr std::size_t kMaxTableBytes = std::size_t{64} << 20;

/// Gives the text of a file to `read_table`, and reports the notes of what that returns. Throws Failure.
template <class ReadTable>
auto read_table_file(const Operand& file, ReadTable read_table) {
  try {
    auto table = read_table(decode_text(read_whole(file, kMaxTableBytes)));
    for (const std::string& note : table.notes) log_note(file.name() + ": " + note);
    return table;
  } catch (const BadTable& bad) {
    throw Failure(file.name() + ": " + bad.located());
  }
}

}  // namespace huff::cli
