#include "coder/stock_code.hpp"

#include <array>
#include <cstdint>

#include "coder/code.hpp"

namespace huff::coder {

StockCode::StockCode(const std::array<std::uint8_t, 256>& its_lengths)
    : lengths(its_lengths), codewords(byte_codewords(lengths, codes::ByteSet(lengths))) {
  kernels::ByteTable table;
  make_ready(codes::CanonicalCode(lengths), lengths, codes::ByteSet(lengths).members(), table);
  by_prefix = table.by_prefix();
}

}  // namespace huff::coder
