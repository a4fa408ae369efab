#include "models/tuples/model.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <iterator>
#include <string>
#include <vector>

#include "coder/stream_kind.hpp"
#include "coder/stream_reader.hpp"
#include "coder/tuple_writer.hpp"
#include "models/bytes/model.hpp"
#include "models/shared/tuple_estimate.hpp"
#include "platform/scale.hpp"

namespace huff::models {
namespace {

/// By order, in thousandths. They follow the time that a byte takes to count and decode, which is least where a tuple
/// fills 32 bits.
constexpr std::array<int, kMaxOrder + 1> kChargeByOrder{0, 0, 55, 40, 35, 45, 45, 45, 45};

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

ArenaVector<TupleModel> TupleModel::plans_for(const Options& options, Bytes /*block*/, const Workspace& work) {
  return {1, TupleModel{static_cast<std::size_t>(options.order)}, work.arena};
}

// Tuples take the longest to estimate, so the other orders wait until 2 or 4 shows promise.
Proposals<TupleModel> TupleModel::propose(const Request& request) {
  Proposals<TupleModel> proposals(request.work.arena);
  if (request.level.choice.tuples == Level::Tuples::none) return proposals;
  // A small block cannot pay for the dictionary of a large alphabet, nor for the estimates if it takes few bits anyway.
  const auto size = std::ssize(request.statistics.range());
  const bool is_hopeless =
      request.statistics.range().size() < scaled(128 << 10) &&
      (std::ranges::count(request.statistics.counts, 0U) < 256 - 32 || request.price_to_beat() < Bits{size} * 3 / 2);
  if (is_hopeless && request.level.choice.tuples == Level::Tuples::likely) return proposals;
  const auto propose_one = [&](std::size_t tried) {
    const Bits bits = tuple_bits(request.work, request.statistics.range(), tried);
    proposals.push_back({{tried}, {request.price_of(bits, per_mille(kChargeByOrder[tried]))}});
    return proposals.back().estimate.price;
  };
  const Bits rival = request.price_to_beat();
  const Bits fours = propose_one(4);
  if (fours > rival * 2) return proposals;
  const Bits pairs = propose_one(2);
  if (std::min(pairs, fours) < rival) propose_one(3);
  if (fours > rival + rival / 4 || fours > pairs + pairs / 16) return proposals;
  propose_one(6);
  propose_one(8);
  if (request.level.choice.tuples == Level::Tuples::all) {
    propose_one(5);
    propose_one(7);
  }
  return proposals;
}

Written TupleModel::write(const Task& task) const {
  if (order == 1) return BytesModel{}.write(task);
  coder::prepend_tuples(task.work, task.block, order, task.out);
  return coder::order_of(task.out.written()[0]) > 1 ? kNumber : BytesModel::kNumber;
}

void TupleModel::read(const coder::Decoding& decoding, bitio::ByteReader& in, MutableBytes block) {
  read_order(in);
  coder::read_stream(decoding, in, block);
}

std::string TupleModel::describe(bitio::ByteReader& in) { return "block " + std::to_string(read_order(in)); }

}  // namespace huff::models
