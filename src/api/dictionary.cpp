#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>

#include "api/adapters.hpp"
#include "training/trainer.hpp"

namespace huff {

Dictionary::Dictionary(std::span<const std::byte> file) : state_(std::make_shared<State>(api::as_input(file))) {}

std::uint32_t Dictionary::id() const noexcept { return state_->id(); }

std::span<const std::byte> Dictionary::file() const noexcept { return std::as_bytes(state_->file()); }

struct DictionaryTrainer::State : training::Trainer {
  using Trainer::Trainer;
};

DictionaryTrainer::DictionaryTrainer(std::size_t max_size) : state_(std::make_unique<State>(max_size)) {}
DictionaryTrainer::DictionaryTrainer(DictionaryTrainer&& other) noexcept = default;
DictionaryTrainer& DictionaryTrainer::operator=(DictionaryTrainer&& other) noexcept = default;
DictionaryTrainer::~DictionaryTrainer() = default;

void DictionaryTrainer::add(std::span<const std::byte> sample) { state_->add(api::as_input(sample)); }

TrainedDictionary DictionaryTrainer::train() const { return state_->train(); }

}  // namespace huff
