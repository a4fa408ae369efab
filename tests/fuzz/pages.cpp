// On any bytes, the splitter for SQLite's pages reads nothing outside its block, and the block comes back.
#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "choice/trial.hpp"
#include "fuzz/fuzz.hpp"
#include "models/list.hpp"
#include "support/fenced.hpp"
#include "support/workspace.hpp"

namespace huff::test {
namespace {

struct BareFraming final : choice::Framing {
  void prepend_header(Bytes /*block*/, models::Number model, std::size_t /*payload_size*/,
                      bitio::BackWriter& out) const override {
    out.prepend_byte(model);
  }
};

void check_pages(Bytes input) {
  const Fenced<> block(input, Fence::after);
  OwnWorkspace own;
  const models::ColumnsModel plan{{models::columns::Dialect::Splitter::sqlite}};
  models::columns::has_sqlite_pages(block.span, own.work);

  const BareFraming framing;
  bitio::BackWriter out;
  choice::Trial(models::level_of(kDefaultLevel), own.work, framing, UINT64_MAX, out)
      .prepend_blocks({block.span, {{{plan}}, own.work.arena}});
  const Fenced<> restored(input.size(), Fence::after);
  models::decode(own.decoding, out.written()[0], out.written().subspan(1), restored.span);
  demand(std::ranges::equal(restored.span, input), "the pages come back");
}

}  // namespace
}  // namespace huff::test

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size > 0 && size <= huff::models::kLargestSection) huff::test::check_pages({data, size});
  return 0;
}
