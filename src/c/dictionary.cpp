#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "api/adapters.hpp"
#include "c/arguments.hpp"
#include "c/options.hpp"
#include "c/status.hpp"

struct huff_dictionary {  // NOLINT(readability-identifier-naming)
  huff::Dictionary object;
};

struct huff_trainer {  // NOLINT(readability-identifier-naming)
  huff::DictionaryTrainer object;
};

namespace huff::c {
extern "C" {

huff_status huff_dictionary_create(huff_dictionary** dictionary, const void* file, std::size_t size,
                                   huff_error* error) {
  return guarded(error, [&] {
    huff_dictionary*& result = cleared(dictionary, "dictionary");
    result = new huff_dictionary{Dictionary(input_of(file, size))};
  });
}

void huff_dictionary_free(huff_dictionary* dictionary) { delete dictionary; }

std::uint32_t huff_dictionary_id(const huff_dictionary* dictionary) {
  return dictionary != nullptr ? dictionary->object.id() : 0;
}

huff_status huff_options_set_dictionary(huff_options* options, const huff_dictionary* dictionary, huff_error* error) {
  return guarded(error, [&] {
    required(options, "options").referents.dictionary =
        dictionary != nullptr ? std::optional(dictionary->object) : std::nullopt;
  });
}

huff_status huff_trainer_create(huff_trainer** trainer, std::size_t max_size, huff_error* error) {
  return guarded(error, [&] {
    huff_trainer*& result = cleared(trainer, "trainer");
    result = new huff_trainer{DictionaryTrainer(max_size)};
  });
}

void huff_trainer_free(huff_trainer* trainer) { delete trainer; }

huff_status huff_trainer_add(huff_trainer* trainer, const void* sample, std::size_t size, huff_error* error) {
  return guarded(error, [&] { required(trainer, "trainer").object.add(input_of(sample, size)); });
}

huff_status huff_trainer_train(const huff_trainer* trainer, void* output, std::size_t capacity, std::size_t* produced,
                               huff_gain* gain, huff_error* error) {
  return guarded(error, [&] {
    std::size_t& result = required(produced, "produced");
    const std::span<std::byte> room = output_of(output, capacity);
    const TrainedDictionary trained = required(trainer, "trainer").object.train();
    if (trained.file.size() > room.size()) throw api::past_limit(room.size());
    std::ranges::copy(trained.file, room.begin());
    result = trained.file.size();
    if (gain != nullptr) *gain = {trained.tested_bytes, trained.bytes_with, trained.bytes_without};
  });
}

}  // extern "C"
}  // namespace huff::c
