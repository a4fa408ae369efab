#include "container/chain_decoder.hpp"

#include <utility>

namespace huff::container {

Bytes ChainDecoder::restore(const coder::Decoding& decoding, const Block& link, Bytes payload,
                            const DecodeLimits& limits) try {
  require(std::exchange(is_whole_, false) || link.starts_chain, "an earlier block of its chain is damaged");
  if (link.starts_chain) {
    limits.check(decoding.kernel, {.dictionary = link.requirements.dictionary});
    reader_.start(link.requirements.dictionary ? limits.dictionary->primer() : models::lz::Primer::none());
  }
  const Bytes contents = reader_.add(decoding, payload, link.header.size);
  verify(decoding.kernel, link, contents);
  is_whole_ = true;
  return contents;
} catch (const Malformed& error) {
  throw link.damaged(error.what());
}

}  // namespace huff::container
