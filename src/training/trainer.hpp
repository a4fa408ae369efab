// A sample that has gone into a dictionary finds itself there, and so says nothing about new inputs. Some samples are
// therefore held back from a trial. They pick the size of the segments, and give the codes and the expected gain. The
// contents are then picked again, from all samples.
#pragma once

#include <cstddef>

#include "huff/dictionary.hpp"
#include "training/samples.hpp"

namespace huff::training {

/// See DictionaryTrainer.
class Trainer {
 public:
  explicit Trainer(std::size_t max_size);

  void add(Bytes sample) { samples_.add(sample); }
  [[nodiscard]] TrainedDictionary train() const;

 private:
  std::size_t max_size_;
  Samples samples_;
};

}  // namespace huff::training
