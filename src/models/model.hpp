// All that the rest of huff knows of a model.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "bitio/back_writer.hpp"
#include "bitio/byte_reader.hpp"
#include "coder/decoding.hpp"
#include "huff/options.hpp"
#include "models/shared/glance.hpp"
#include "models/shared/inquiry.hpp"
#include "models/shared/scratch.hpp"

namespace huff::models {

/// The first byte of a block's header.
using Number = std::uint8_t;

/// The model of the payload that was written, which may be a simpler one than was planned. Nothing if the writer gave
/// up, having written nothing.
using Written = std::optional<Number>;

/// A block to be written.
struct Task {
  Bytes block;
  std::size_t size_to_beat;  ///< A writer may give up once it can tell that its payload will be no smaller.
  Scratch& scratch;
  bitio::BackWriter& out;
};

/// One way to ask for a model by name.
struct Setting {
  Method method;
  std::string arguments;  ///< The same, for the program.
  std::string row;        ///< Where comparisons show it, if they do. Of the settings of one row, they show the best.
};

/// A model is a type, and a value of that type is a plan: the model with all its parameters settled.
template <class M>
concept Model = std::equality_comparable<M> &&
    requires(const M plan, const typename M::Options options, const Inquiry inquiry, const Task task, Scratch scratch,
             const coder::Decoding decoding, bitio::ByteReader in, MutableBytes block) {
  { M::kNumber } -> std::convertible_to<Number>;

  // `Options` is the alternative of Method that asks for it. `check` throws std::invalid_argument for values out of
  // range, and `settings` lists all that are in range.
  M::check(options);
  { M::settings() } -> std::same_as<std::vector<Setting>>;
  { M::plans_for(options, block, scratch) } -> std::same_as<std::vector<M>>;
  { M::kNeedsFallback } -> std::convertible_to<bool>;  // Whether plain bytes must be tried beside those plans.

  // For the automatic choice: the plans that are worth a thought, and the price of a plan that was made elsewhere.
  { M::propose(inquiry) } -> std::same_as<std::vector<Offer<M>>>;
  { plan.price(inquiry) } -> std::same_as<Bits>;

  // The payload. `read` and `describe` throw Malformed, and `describe` sees only the first kParameterBytes.
  { plan.write(task) } -> std::same_as<Written>;
  M::read(decoding, in, block);
  { M::describe(in) } -> std::same_as<std::string>;
};

/// A model may also have a plan for a small block that is plainly of its kind. No other model is then asked.
template <class M>
concept Recognising = requires(const Glance glance) {
  { M::recognise(glance, kDefaultLevel) } -> std::same_as<std::optional<M>>;
};

constexpr std::size_t kParameterBytes = 272;

/// Throws std::invalid_argument, as the public functions do.
void check_range(const char* name, int value, int min, int max);

}  // namespace huff::models
