// Any file is read as a sound table or refused with a cause, and reads the same with a BOM and CRLF.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <set>
#include <string>
#include <vector>

#include "fuzz/fuzz.hpp"
#include "workbench/tables/bad_table.hpp"
#include "workbench/tables/channel_table.hpp"
#include "workbench/tables/encoding.hpp"
#include "workbench/tables/source_table.hpp"

namespace huff::test {
namespace {

bool is_weight(double value) { return std::isfinite(value) && value >= 0; }

void check_source(const std::string& text) {
  const cli::SourceTable table = cli::read_source_table(text);
  const std::vector<double> weights = cli::in_proportion(table.weights);
  demand(std::set(table.symbols.begin(), table.symbols.end()).size() == weights.size(), "each weight has its symbol");
  demand(std::ranges::all_of(weights, is_weight), "weights are finite and not negative");
  demand(std::reduce(weights.begin(), weights.end()) > 0, "a source has some weight");
}

void check_channel(const std::string& text) {
  const cli::ChannelTable table = cli::read_channel_table(text);
  demand(!table.rows.empty() && table.rows.size() == table.inputs.size(), "each row has its label");
  for (const auto& row : table.rows) {
    demand(row.size() == table.rows[0].size(), "a channel's rows are equally long");
    demand(std::ranges::all_of(row, is_weight) && std::abs(std::reduce(row.begin(), row.end()) - 1) < 1e-9,
           "a channel's row is a distribution");
  }
}

void check_saved_again(const std::string& text) {
  std::string saved = "\xEF\xBB\xBF";
  for (const char byte : text) saved += byte == '\n' ? "\r\n" : std::string(1, byte);
  try {
    demand(cli::decode_text(saved).text == text, "a BOM and CRLF change nothing");
  } catch (const cli::BadTable&) {
    demand(false, "decoded text can be decoded again");
  }
}

void check_tables(const std::string& file) {
  for (const auto check : {check_source, check_channel, check_saved_again}) {
    try {
      check(cli::decode_text(file).text);
    } catch (const cli::BadTable& bad) {
      demand(!bad.located().empty(), "a refusal has a cause");
    }
  }
}

}  // namespace
}  // namespace huff::test

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  huff::test::check_tables({data, data + size});
  return 0;
}
