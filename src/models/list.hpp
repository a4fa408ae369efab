// The one list of the models, and what can be done with any of them.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

#include "models/block_sorting/model.hpp"
#include "models/bytes/model.hpp"
#include "models/columns/model.hpp"
#include "models/lz/model.hpp"
#include "models/machine_code/model.hpp"
#include "models/model.hpp"
#include "models/planes/model.hpp"
#include "models/predict/model.hpp"
#include "models/run_lengths/model.hpp"
#include "models/stored/model.hpp"
#include "models/tuples/model.hpp"
#include "models/utf16/model.hpp"

namespace huff::models {

template <Model... Models>
using OneOf = std::variant<Models...>;

/// The choice asks the models in this order, and takes the first of equals. Those that can recognise their data come
/// early, and those that are slow to estimate late, when they know what price they must beat.
using Plan = OneOf<    //
    StoredModel,       //
    BytesModel,        //
    ColumnsModel,      //
    Utf16Model,        //
    MachineCodeModel,  //
    PlanesModel,       //
    RunLengthModel,    //
    PredictModel,      //
    TupleModel,        //
    LzModel,           //
    SortingModel       //
    >;

// NOLINTBEGIN(misc-no-recursion): a parent comes back here for its children, at most kDeepestChild deep.
/// Calls `visit(std::type_identity<M>{})` for each model.
template <class Visit>
constexpr void for_each_model(Visit visit) {
  [&]<class... Models>(std::type_identity<std::variant<Models...>>) {
    (visit(std::type_identity<Models>{}), ...);
  }(std::type_identity<Plan>{});
}

/// The same, and for each model that a later one has replaced. Such a model has only `kNumber`, `read` and `describe`.
template <class Visit>
constexpr void for_each_readable_model(Visit visit) {
  for_each_model(visit);
  visit(std::type_identity<FirstColumnsModel>{});
}
// NOLINTEND(misc-no-recursion)

constexpr bool is_model(Number number) {
  bool is_listed = false;
  for_each_readable_model([&]<class M>(std::type_identity<M>) { is_listed = is_listed || M::kNumber == number; });
  return is_listed;
}

/// A block with a higher number was made by a newer huff. Below it, every number from 1 on is in use.
constexpr Number kNewestNumber = [] {
  Number newest = kNewestOfTheFrame;
  for_each_model([&]<class M>(std::type_identity<M>) { newest = std::max(newest, M::kNumber); });
  return newest;
}();

/// It suits any bytes, and codes all that no specialist wins. A level makes its plan.
using GeneralModel = LzModel;

/// It suits any bytes too, and is the general model's rival at the levels that can afford it.
constexpr SortingModel kSorting;

/// What remains when no plan saves a byte; what suits any bytes, and is quick; and that for bytes that are all equal.
constexpr StoredModel kStored;
constexpr BytesModel kPlainBytes;
constexpr BytesModel kConstantBytes{.is_constant = true};

// These two also take an extensible block, whose payload must lack its check.

/// Restores `block` from its payload. Throws Malformed.
void decode(const coder::Decoding& decoding, Number model, Bytes payload, MutableBytes block, Nesting nesting = {});

/// The model and its parameters in words, given the first kParameterBytes of the payload. Throws Malformed.
std::string describe(Number model, Bytes payload);

/// Throws std::invalid_argument if a value of `method` is out of range.
void check(const Method& method);

/// For a method that names a model: its plans, and plain bytes to fall back on.
ArenaVector<Plan> plans_for(const Method& method, Bytes block, const Workspace& work);

/// The level of a method that has one, and otherwise the default.
const Level& level_of(const Method& method);

/// Whether the method may use a long-range model.
bool is_long_range(const Method& method);

/// Whether the plan's model is long-range.
bool is_long_range_plan(const Plan& plan);

/// Every method that names a model, in the order of the models' numbers.
const std::vector<Setting>& all_settings();

}  // namespace huff::models
