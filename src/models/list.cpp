#include "models/list.hpp"

#include <algorithm>
#include <iterator>
#include <optional>
#include <string>
#include <type_traits>
#include <variant>
#include <vector>

namespace huff::models {
namespace {

constexpr bool has_no_gap() {
  for (Number number = 1; number <= kNewestNumber; ++number) {
    if (is_model(number) == belongs_to_the_frame(number)) return false;
  }
  return true;
}
static_assert(has_no_gap(), "a new model takes the lowest number that is free");

template <class Options>
constexpr int models_taking() {
  int count = 0;
  for_each_model([&]<class M>(std::type_identity<M>) {
    if constexpr (Named<M>) count += std::is_same_v<typename M::Options, Options>;
  });
  return count;
}

template <class... Options>
constexpr bool each_names_one_model(std::type_identity<std::variant<Automatic, Options...>>) {
  return ((models_taking<Options>() == 1) && ...);
}
static_assert(each_names_one_model(std::type_identity<Method>{}));

// NOLINTBEGIN(misc-no-recursion): kDeepestChild limits the depth of `decode`, and kParameterBytes that of `describe`.
template <class Visit>
void with_model(Number number, Visit visit) {
  for_each_readable_model([&]<class M>(std::type_identity<M> model) {
    if (M::kNumber == number) visit(model);
  });
}

/// Calls `visit(model, options)` if `method` names a model.
template <class Visit>
void with_named_model(const Method& method, Visit visit) {
  for_each_model([&]<class M>(std::type_identity<M> model) {
    if constexpr (Named<M>) {
      if (const auto* options = std::get_if<typename M::Options>(&method)) visit(model, *options);
    }
  });
}

}  // namespace

void decode(const coder::Decoding& decoding, Number model, Bytes payload, MutableBytes block, Nesting nesting) {
  const Arena::Scope scope(decoding.arena);
  bitio::ByteReader in(payload);
  if (model == kExtensibleBlock) {
    nesting.is_extensible = true;
    model = read_child_model(in, true);
  }
  with_model(model, [&]<class M>(std::type_identity<M>) {
    if constexpr (Parent<M>) {
      ChildReader children(decoding, block.size(), nesting);
      M::read(decoding, in, block, children);
    } else {
      M::read(decoding, in, block);
    }
  });
  require(in.remaining() == 0, "bytes are left over");
}

std::string describe(Number model, Bytes payload) {
  bitio::ByteReader in(payload.first(std::min(payload.size(), kParameterBytes)));
  if (model == kExtensibleBlock) model = read_child_model(in, true);
  std::string text;
  with_model(model, [&]<class M>(std::type_identity<M>) { text = M::describe(in); });
  return text;
}
// NOLINTEND(misc-no-recursion)

void check(const Method& method) {
  std::visit(
      [](const auto& options) {
        if constexpr (requires { options.level; }) check_range("the level", options.level, kFastestLevel, kBestLevel);
      },
      method);
  with_named_model(method, []<class M>(std::type_identity<M>, [[maybe_unused]] const auto& options) {
    if constexpr (requires { M::check(options); }) M::check(options);
  });
}

ArenaVector<Plan> plans_for(const Method& method, Bytes block, const Workspace& work) {
  ArenaVector<Plan> plans(work.arena);
  // The columns of text in UTF-16 show only once it is converted.
  if (const auto utf16 = std::holds_alternative<Columns>(method) ? Utf16Model::recognise({work, block}) : std::nullopt)
    plans.emplace_back(*utf16);
  with_named_model(method, [&]<class M>(std::type_identity<M>, const auto& options) {
    for (const M& plan : M::plans_for(options, block, work)) plans.emplace_back(plan);
    // Last, for then its counts mostly show that it need not be coded.
    if (M::kNeedsFallback) plans.emplace_back(kPlainBytes);
  });
  return plans;
}

const Level& level_of(const Method& method) {
  return level_of(std::visit(
      [](const auto& options) {
        if constexpr (requires { options.level; }) return options.level;
        return kDefaultLevel;
      },
      method));
}

bool is_long_range(const Method& method) {
  bool is_it = std::holds_alternative<Automatic>(method);
  with_named_model(method, [&]<class M>(std::type_identity<M>, const auto& /*options*/) { is_it = LongRange<M>; });
  return is_it;
}

bool is_long_range_plan(const Plan& plan) {
  return std::visit([]<class M>(const M&) { return LongRange<M>; }, plan);
}

const std::vector<Setting>& all_settings() {
  static const std::vector<Setting> kAll = [] {
    std::vector<Setting> all;
    for (Number number = 1; number <= kNewestNumber; ++number) {
      with_model(number, [&]<class M>(std::type_identity<M>) {
        if constexpr (Named<M>) std::ranges::move(M::settings(), std::back_inserter(all));
      });
    }
    return all;
  }();
  return kAll;
}

}  // namespace huff::models
