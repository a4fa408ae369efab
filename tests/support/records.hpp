// Small inputs that resemble each other, and what the tests of chains and dictionaries do with them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "support/pushing.hpp"
#include "support/structured.hpp"

namespace huff::test {

inline std::vector<Data> json_lines(std::size_t count, std::uint64_t seed = 1) {
  std::vector<Data> lines;
  for (const Record& record : some_records(count, seed)) {
    lines.push_back(filled_in(R"({"id":$0,"time":"$1","city":"$2","country":"$3","price":"$4","end":$5,"kind":"$6"})"
                              "\n",
                              {record}));
  }
  return lines;
}

inline Data joined(std::span<const Data> parts) {
  Data all;
  for (const Data& part : parts) all.insert(all.end(), part.begin(), part.end());
  return all;
}

/// One frame, with a flush after each message.
inline Data flushed(std::span<const Data> messages, const CompressOptions& options = {}) {
  Compressor compressor(options);
  Data file;
  for (const Data& message : messages)
    compressor.flush(pushing::ShortLived(pushing::view(message)).bytes, pushing::append_to(file));
  compressor.finish({}, pushing::append_to(file));
  return file;
}

inline Data trained_on(std::span<const Data> samples, std::size_t max_size = kDefaultDictionarySize) {
  DictionaryTrainer trainer(max_size);
  for (const Data& sample : samples) trainer.add(pushing::view(sample));
  Data file;
  pushing::append_to(file)(trainer.train().file);
  return file;
}

}  // namespace huff::test
