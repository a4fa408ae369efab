// A dictionary makes small inputs that resemble each other much smaller. huff.hpp includes this.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "huff/limits.hpp"

namespace huff {

/// It is prepared once and never changes, so any number of threads may use it at once. Copies share its memory.
class Dictionary {
 public:
  /// From what DictionaryTrainer has made, or from any other bytes, up to kLargestDictionary. It keeps a copy of them.
  /// Throws Error if they are too many, or if a trained dictionary is damaged.
  explicit Dictionary(std::span<const std::byte> file);

  /// The 24 bits by which compressed files name it.
  [[nodiscard]] std::uint32_t id() const noexcept;

  [[nodiscard]] std::span<const std::byte> file() const noexcept;

  struct State;
  [[nodiscard]] const State& state() const noexcept { return *state_; }  ///< For the library.

 private:
  std::shared_ptr<const State> state_;
};

struct TrainedDictionary {
  std::vector<std::byte> file;

  // What samples took that were held back from a trial of the training. All are 0 if there was only one sample.
  std::uint64_t tested_bytes = 0;
  std::uint64_t bytes_with = 0;     ///< Compressed with the dictionary.
  std::uint64_t bytes_without = 0;  ///< Compressed without.
};

/// Makes a dictionary from samples. The same samples in the same order always give the same bytes.
class DictionaryTrainer {
 public:
  /// `max_size` goes from kSmallestTrainedDictionary to kLargestTrainedDictionary.
  explicit DictionaryTrainer(std::size_t max_size = kDefaultDictionarySize);
  DictionaryTrainer(DictionaryTrainer&& other) noexcept;
  DictionaryTrainer& operator=(DictionaryTrainer&& other) noexcept;
  ~DictionaryTrainer();

  /// One typical input. Of many samples it keeps an even share, so its memory is bounded.
  void add(std::span<const std::byte> sample);

  /// Throws std::invalid_argument if no sample had a byte.
  [[nodiscard]] TrainedDictionary train() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace huff
