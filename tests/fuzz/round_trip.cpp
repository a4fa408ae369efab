// With any options, every kernel writes the same file, within the bound, and both decoders restore the input.
// The input is four bytes of options and then the data.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <variant>
#include <vector>

#include "fuzz/fuzz.hpp"
#include "huff/huff.hpp"
#include "reference/decoder.hpp"
#include "reference/machine_code.hpp"
#include "support/by_plan.hpp"
#include "support/fenced.hpp"
#include "support/in_memory.hpp"
#include "support/machine_code.hpp"

namespace huff::test {
namespace {

/// The first byte picks an alternative of Method, so that each gets the same share, and the second one of its values.
Method method_of(std::size_t kind, std::size_t value) {
  std::vector<Method> methods = all_methods();
  std::erase_if(methods, [&](const Method& method) { return method.index() != kind % std::variant_size_v<Method>; });
  return methods[value % methods.size()];
}

/// Sampling, segments and wide lanes begin at sizes that a fuzzer seldom reaches. So the data is grown to them, from
/// fragments of itself: first of its start, and then of ever later parts, so that its statistics change.
Data grown(Bytes data, std::size_t size, std::size_t fragment) {
  Data result(data.begin(), data.end());
  Random random(fragment);
  while (!data.empty() && result.size() < size) {
    const std::size_t start = (data.size() * result.size() / size + random() % (1 + data.size() / 4)) % data.size();
    const Bytes piece = data.subspan(start / fragment * fragment);
    result.insert(result.end(), piece.begin(), piece.first(std::min(fragment, piece.size())).end());
  }
  return result;
}

bool is_slow(const Method& method) {
  return std::visit(
      [](const auto& options) {
        if constexpr (requires { options.level; }) return options.level > 6;
        return false;
      },
      method);
}

/// The choice filters only what looks like a program, so this filters the data whatever it is.
void check_code_filter(const Data& data, std::size_t value) {
  const auto filter = static_cast<models::machine_code::Filter>(value % models::machine_code::kFilterCount);
  const Fenced<> block(data, Fence::after);
  for (const kernels::Kernel* kernel : kernels::all_kernels()) {
    if (!kernel->is_supported()) continue;
    make_absolute(filter, block.span, *kernel);
    const Data filtered(block.span.begin(), block.span.end());
    demand(reference::with_relative_targets(static_cast<reference::Number>(filter), filtered) == data,
           "the filter keeps to the format");
    models::machine_code::loops_of(*kernel).make_relative(filter, block.span);
    demand(std::ranges::equal(block.span, data), "the filter is undone");
  }
}

/// Small input takes far copies only in a patch. Its base is a part of it, which decides the reach too.
void check_patch(const Data& data, const Method& method, std::size_t choice) {
  const Data old = slice(data, data.size() * (choice % 8) / 16, data.size() / 2);
  DataSource source(old);
  container::Base base(source);
  const Data patch = compressed_with({method, kMinReachLog + static_cast<int>(choice % 22), &base}, DataSource(data));
  demand(patch.size() <= compress_bound(data.size(), {.reach_log = kMaxReachLog}), "a patch keeps the bound");
  demand(decompressed(patch, {}, {.base = &base}) == data, "a patch is restored");
  demand(reference::decode(patch, &old) == data, "a patch keeps the format");
}

void check_round_trip(Bytes input) {
  if (input.size() < 4) return;
  const Method method = method_of(input[0], input[1]);
  // Few values of that byte ask for much, and the highest for a second block, unless the level is a slow one.
  const std::size_t most = is_slow(method) ? kMiB / 16 : kMiB + 999;
  const std::size_t size = input[2] < 240 ? 0 : std::min(most, std::size_t{33} << (input[2] - 240));
  const Data data = grown(input.subspan(4), size, 1 + input[3] % 64U);
  check_code_filter(data, input[1]);
  if (std::holds_alternative<Automatic>(method)) check_patch(data, method, input[3]);

  const auto file = compress(std::as_bytes(std::span(data)), {method, 1 + input[3] / 128});
  demand(file.size() <= compress_bound(data.size()), "the bound is kept");
  for (const kernels::Kernel* kernel : kernels::all_kernels()) {
    if (!kernel->is_supported()) continue;
    const Data same = compressed(data, method, {kernel});
    demand(std::ranges::equal(std::as_bytes(std::span(same)), file), "the kernels write the same bytes");
    demand(decompressed(same, {kernel}) == data, "the input is restored");
    if (kernel == kernels::all_kernels().front()) demand(reference::decode(same) == data, "the format is kept");
  }
}

}  // namespace
}  // namespace huff::test

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  huff::test::check_round_trip({data, size});
  return 0;
}
