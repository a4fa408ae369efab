// The parity's own checksums could be forged, and part of a file may have none. So the mended file is also decoded.
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "container/container.hpp"
#include "container/parity/mended_file.hpp"

namespace huff::container {
namespace {

/// Reads a source in order, and writes what it reads. So the bytes that are written are those that are checked.
class Tee final : public Source {
 public:
  Tee(Source& source, Sink& sink) : source_(source), sink_(sink) {}

  std::size_t read(std::uint64_t /*offset*/, MutableBytes buffer) override {
    const std::size_t count = source_.read(offset_, buffer);
    if (count > 0) sink_.write(buffer.first(count));
    offset_ += count;
    return count;
  }

  void pass_on_the_rest() {
    std::vector<std::uint8_t> buffer(std::size_t{256} << 10);
    while (read(offset_, buffer) > 0) continue;
  }

 private:
  Source& source_;
  Sink& sink_;
  std::uint64_t offset_ = 0;
};

}  // namespace

Repaired repair(const Engine& engine, Source& source, Sink& sink, DecodeLimits limits) {
  parity::MendedFile mended(*engine.kernel, source);
  Repaired result{.mended_bytes = mended.mended_bytes(),
                  .has_parity = mended.whole_bytes() + mended.broken_bytes() > 0};
  Tee tee(mended, sink);
  if (mended.broken_bytes() > 0) {
    result.problem = "parity cannot mend all the damage, which lies somewhere in " +
                     grouped_digits(mended.broken_bytes()) + " bytes, of which the first is " +
                     byte_at(mended.first_broken());
  } else {
    try {
      NullSink contents;
      limits.checks_parity = true;
      Decompressor(engine, limits).decompress(tee, contents);
    } catch (const Error& error) {
      const bool lacks_a_file =
          error.kind() == Error::Kind::wrong_base || error.kind() == Error::Kind::wrong_dictionary;
      if (!lacks_a_file || mended.whole_bytes() < mended.random_access_size()) result.problem = error.what();
    }
  }
  tee.pass_on_the_rest();
  result.is_whole = result.problem.empty();
  return result;
}

bool starts_with_parity(Source& source) { return parity::GroupFinder(source).starts_with_parity(); }

}  // namespace huff::container
