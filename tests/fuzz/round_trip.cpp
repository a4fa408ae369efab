// With any options, every kernel and any number of threads write the same file, within the bound. Both decoders restore
// the input from it, and verification neither objects to it nor changes it. Ranges and salvage are right on it too.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "api/adapters.hpp"
#include "container/format.hpp"
#include "fuzz/fuzz.hpp"
#include "fuzz/fuzz_input.hpp"
#include "reference/decoder.hpp"
#include "reference/machine_code.hpp"
#include "support/by_plan.hpp"
#include "support/fenced.hpp"
#include "support/in_memory.hpp"
#include "support/machine_code.hpp"

namespace huff::test {
namespace {

/// The choice filters only what looks like a program, so this filters the data whatever it is.
void check_code_filter(const Data& data, models::machine_code::Filter filter, const kernels::Kernel& kernel) {
  const Fenced<> block(data, Fence::after);
  make_absolute(filter, block.span, kernel);
  const Data filtered(block.span.begin(), block.span.end());
  demand(reference::with_relative_targets(static_cast<reference::Number>(filter), filtered) == data,
         "the filter keeps to the format");
  models::machine_code::loops_of(kernel).make_relative(filter, block.span);
  demand(std::ranges::equal(block.span, data), "the filter is undone");
}

/// An earlier version of the data, for a patch or as a dictionary: a part of it, with a byte changed every so often.
Data older_version(const Data& data, std::size_t variant) {
  Data old = slice(data, data.size() * (variant % 4) / 8, data.size() / 2);
  for (std::size_t i = 0; i < old.size(); i += std::size_t{20} << variant / 4) ++old[i];
  return old;
}

/// The rare kernels are as likely to be wrong as the best, but each takes a run as long again. So a run has two.
const kernels::Kernel& other_kernel(std::size_t choice) {
  const auto all = kernels::all_kernels();
  const kernels::Kernel& kernel = *all[choice % std::max<std::size_t>(all.size() - 1, 1)];
  return kernel.is_supported() ? kernel : *all.front();
}

/// Both readers of ranges give the truth. The range starts in the second half, where blocks need earlier ones.
void check_range(const Data& data, const Data& file, const DecompressOptions& needs, std::size_t variant) {
  const std::size_t offset = data.size() - data.size() * variant / 512;
  const Data expected = slice(data, offset, std::min(data.size() - offset, 40 * variant));
  Data range(40 * variant);
  const RangeReader reader(std::as_bytes(std::span(file)), needs);
  range.resize(reader.read(offset, std::as_writable_bytes(std::span(range))));
  DataSource source(file, variant % 2 * 500);
  DataSink sink;
  container::Decompressor({}, api::limits_of(needs)).decompress_range(source, sink, offset, 40 * variant);
  demand(range == expected && sink.data == expected, "a range is right");
}

/// With one byte changed, salvage may lose blocks. If it knows their lengths, every byte outside the losses is right.
void check_salvage(Data data, Data file, const DecompressOptions& needs, std::size_t variant) {
  ++file[variant < 64 ? variant % file.size() : (file.size() - 1) * (variant - 63) / 192];
  std::vector<std::byte> saved;
  const auto keep = [&](std::span<const std::byte> more) { saved.insert(saved.end(), more.begin(), more.end()); };
  std::vector<Loss> losses;
  try {
    losses = salvage(std::as_bytes(std::span(file)), keep, needs);
  } catch (const Error& error) {
    return demand(error.kind() == Error::Kind::foreign || error.kind() == Error::Kind::too_new, "salvage goes on");
  }
  if (!std::ranges::all_of(losses, &Loss::is_length_known)) return;
  // Nothing but its header's check of 8 bits vouches for the size of a lost record, and that has passed by chance.
  if (const auto record = container::RecordHeader::load(file); record && record->link.size != data.size())
    return demand(losses == std::vector<Loss>{{0, record->link.size}}, "a record of a false size is lost");
  demand(saved.size() == data.size(), "known lengths add up");
  for (const Loss& loss : losses) std::ranges::fill(std::span(data).subspan(loss.offset, loss.bytes), 0);
  demand(std::ranges::equal(api::as_input(saved), data), "salvage gives no wrong byte");
}

void check_round_trip(FuzzInput input) {
  CompressOptions options = input.options();
  const std::size_t patch = input.choose(128);
  const std::size_t variant = input.choose(256);
  const std::size_t place = input.choose(256);
  const Data data = input.data();
  const Data old = patch >= 80 && allows_far_copies(options) ? older_version(data, patch % 32) : Data();
  const PatchBase base(std::as_bytes(std::span(old)));
  const Dictionary dictionary(std::as_bytes(std::span(old)).first(patch < 96 ? old.size() : 0));
  if (!old.empty() && patch >= 96) options.patch_from = &base;
  if (!old.empty() && patch < 96) options.dictionary = &dictionary;
  const DecompressOptions needs{.threads = options.threads, .patch_from = &base, .dictionary = &dictionary};

  // The library codes the caller's memory in place, so a read before or after the input meets a fence.
  const Fenced<> fenced(data, variant % 2 == 0 ? Fence::before : Fence::after);
  const auto bytes = compress(std::as_bytes(fenced.span), options);
  const Bytes view = api::as_input(bytes);
  const Data file(view.begin(), view.end());
  demand(file.size() <= compress_bound(data.size(), options), "the bound is kept");
  demand(reference::decode(file, &old, &old) == data, "the format is kept");
  const auto restored = decompress(bytes, needs);
  demand(std::ranges::equal(api::as_input(restored), data), "the input is restored");
  variant % 3 == 0 ? check_range(data, file, needs, place) : check_salvage(data, file, needs, place);

  const kernels::Kernel& kernel = other_kernel(variant / 2);
  container::Settings settings = api::settings_of(options);
  settings.verify = true;
  DataSource old_file(old);
  container::Base base_on_disk(old_file);
  if (settings.base != nullptr) settings.base = &base_on_disk;
  container::Compressor compressor({&kernel}, settings);
  DataSource source(data, variant / 16 * 300);
  DataSink sink;
  compressor.compress(source, sink);
  demand(!compressor.take_warning(), "verification finds no fault");
  demand(sink.data == file, "kernels, threads, pipes and verification change no byte");

  const auto filter = static_cast<models::machine_code::Filter>(variant % models::machine_code::kFilterCount);
  check_code_filter(data, filter, patch % 2 == 0 ? kernel : kernels::best_kernel());
}

}  // namespace
}  // namespace huff::test

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  huff::test::check_round_trip(huff::test::FuzzInput({data, size}));
  return 0;
}
