#include "models/lz/model.hpp"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "models/bytes/model.hpp"
#include "models/lz/parsers.hpp"

namespace huff::models {

void LzModel::check(const Options& options) { check_range("the level", options.level, kFastestLevel, kBestLevel); }

std::vector<Setting> LzModel::settings() {
  std::vector<Setting> all;
  for (int level = kFastestLevel; level <= kBestLevel; ++level) {
    all.push_back({LempelZiv{level}, "--method lz -" + std::to_string(level), level == kDefaultLevel ? "lz" : ""});
  }
  return all;
}

std::vector<LzModel> LzModel::plans_for(const Options& options, Bytes /*block*/, Scratch& /*scratch*/) {
  return {{options.level}};
}

// Text of few letters, such as a genome or digits, may be better off with tuples.
std::optional<LzModel> LzModel::recognise(const Glance& glance, int its_level) {
  constexpr std::ptrdiff_t kFewLetters = 20;
  const bool has_many = std::ssize(glance.counts) - std::ranges::count(glance.counts, 0U) > kFewLetters &&
                        glance.entropy > 3 * std::ssize(glance.block);
  return has_many && is_text(glance.counts) ? std::optional(LzModel{its_level, true}) : std::nullopt;
}

std::vector<Offer<LzModel>> LzModel::propose(const Inquiry& inquiry) {
  const Bits hope = price(inquiry);
  // Where nearly all is repeated the estimate is poor, and a trial is quick.
  const Bits to_beat = std::max(inquiry.price_to_beat - inquiry.price_to_beat / 100, BytesModel::price(inquiry) / 16);
  if (inquiry.repeats.is_probed() && hope >= to_beat) return {};
  return {{{inquiry.effort.level}, hope, true}};
}

// The probe sees all long matches and few short ones, but where there are some there are more. Squaring the share that
// it leaves comes close on text, programs and tables.
Bits LzModel::price(const Inquiry& inquiry) {
  const Bits left = Repeats::kWhole - inquiry.repeats.share_saved(inquiry.sample.block(), inquiry.counts);
  return BytesModel::price(inquiry) * left / Repeats::kWhole * left / Repeats::kWhole;
}

Written LzModel::write(const Task& task) const {
  lz::Search search = lz::search_of(level);
  if (is_for_text && !lz::splits_classes(task.block.size()))
    search.is_refined = false;  // Differences do not suit text.
  lz::SequenceWriter writer(task.block, search, task.scratch);
  std::visit([&](const auto& parser) { lz::parse(parser, task.block, task.scratch, writer); }, search.parser);
  writer.finish(task.out);
  return kNumber;
}

}  // namespace huff::models
