#include "models/tuples/model.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <string>
#include <vector>

#include "coder/stream_kind.hpp"
#include "coder/stream_reader.hpp"
#include "models/bytes/model.hpp"
#include "models/shared/tuple_estimate.hpp"

namespace huff::models {
namespace {

/// By order. They follow the time that a byte takes to count and decode, which is least where a tuple fills 32 bits.
constexpr std::array<TimeCharge, kMaxOrder + 1> kChargeByOrder{0, 0, 55, 40, 35, 45, 45, 45, 45};

std::size_t read_order(bitio::ByteReader in) {
  const std::size_t order = coder::order_of(in.byte());
  require(order > 1, coder::kWrongKind);
  return order;
}

}  // namespace

void TupleModel::check(const Options& options) { check_range("the order", options.order, 1, kMaxOrder); }

std::vector<Setting> TupleModel::settings() {
  std::vector<Setting> all;
  for (int order = 1; order <= kMaxOrder; ++order) {
    const std::string digit = std::to_string(order);
    all.push_back({BlockSymbols{order}, "block --order " + digit, order > 1 ? "block-" + digit : ""});
  }
  return all;
}

std::vector<TupleModel> TupleModel::plans_for(const Options& options, Bytes /*block*/, Scratch& /*scratch*/) {
  return {{static_cast<std::size_t>(options.order)}};
}

// Tuples take the longest to estimate, so the other orders wait until 2 or 4 shows promise.
std::vector<Offer<TupleModel>> TupleModel::propose(const Inquiry& inquiry) {
  std::vector<Offer<TupleModel>> offers;
  if (inquiry.effort.tuples == Effort::Tuples::none) return offers;
  // A small block cannot pay for the dictionary of a large alphabet.
  const bool is_hopeless =
      inquiry.sample.block().size() < 128 << 10 && std::ranges::count(inquiry.counts, 0U) < 256 - 32;
  if (is_hopeless && inquiry.effort.tuples == Effort::Tuples::likely_orders) return offers;
  const auto offer = [&](std::size_t tried) {
    offers.push_back({{tried}, TupleModel{tried}.price(inquiry)});
    return offers.back().price;
  };
  const Bits rival = inquiry.price_to_beat;
  const Bits fours = offer(4);
  if (fours > 2 * rival) return offers;
  const Bits pairs = offer(2);
  if (std::min(pairs, fours) < rival) offer(3);
  if (fours > rival + rival / 4 || fours > pairs + pairs / 16) return offers;
  offer(6);
  offer(8);
  if (inquiry.effort.tuples == Effort::Tuples::all_orders) {
    offer(5);
    offer(7);
  }
  return offers;
}

Bits TupleModel::price(const Inquiry& inquiry) const {
  return inquiry.price_of(tuple_bits(inquiry.scratch, inquiry.sample.block(), order), kChargeByOrder[order]);
}

Written TupleModel::write(const Task& task) const {
  if (order == 1) return BytesModel::write(task);
  task.scratch.tuples.prepend(task.block, order, task.out, &task.scratch.sequences);
  return coder::order_of(task.out.written()[0]) > 1 ? kNumber : BytesModel::kNumber;
}

void TupleModel::read(const coder::Decoding& decoding, bitio::ByteReader& in, MutableBytes block) {
  read_order(in);
  coder::read_stream(decoding, in, block);
}

std::string TupleModel::describe(bitio::ByteReader& in) { return "block " + std::to_string(read_order(in)); }

}  // namespace huff::models
