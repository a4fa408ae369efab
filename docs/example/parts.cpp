// Makes a patch, reads a range, and salvages and repairs damaged files.
#include <algorithm>
#include <array>
#include <cstddef>
#include <huff/huff.hpp>
#include <iostream>
#include <random>
#include <span>
#include <vector>

namespace {

using File = std::vector<std::byte>;

bool makes_a_small_patch(const File& old_file, const File& new_file) {
  const huff::PatchBase base(old_file);
  const std::vector<std::byte> patch = huff::compress(new_file, {.patch_from = &base});
  const std::vector<std::byte> restored = huff::decompress(patch, {.patch_from = &base});
  return restored == new_file && patch.size() < 1000;
}

bool reads_a_range(const File& packed, const File& contents) {
  const huff::RangeReader reader(packed);
  std::array<std::byte, 4096> page{};
  const std::size_t count = reader.read(2'500'000, page);
  return count == page.size() && std::ranges::equal(page, std::span(contents).subspan(2'500'000, count));
}

bool salvages_the_rest(const File& damaged, File contents) {
  std::vector<std::byte> saved;
  const auto keep = [&](std::span<const std::byte> more) { saved.insert(saved.end(), more.begin(), more.end()); };
  const std::vector<huff::Loss> losses = huff::salvage(damaged, keep);
  for (const huff::Loss& loss : losses) {
    std::fill_n(contents.begin() + static_cast<std::ptrdiff_t>(loss.offset), loss.bytes, std::byte{0});
  }
  return losses.size() == 1 && losses[0].bytes < contents.size() && saved == contents;
}

bool repairs_a_sector(const File& contents) {
  const File packed = huff::compress(contents, {.parity = 5});
  File damaged = packed;
  std::fill_n(damaged.begin(), 512, std::byte{0});
  File mended;
  const auto keep = [&](std::span<const std::byte> more) { mended.insert(mended.end(), more.begin(), more.end()); };
  const huff::Repaired result = huff::repair(huff::in_memory(damaged), keep);
  if (!result.is_whole) std::cerr << result.problem << '\n';
  return mended == packed;
}

}  // namespace

int main() {
  File old_file(3'000'000);
  std::ranges::generate(old_file, [random = std::mt19937()]() mutable { return static_cast<std::byte>(random()); });
  File new_file = old_file;
  new_file.insert(new_file.begin() + 1'000'000, 100, std::byte{'x'});

  try {
    const File packed = huff::compress(new_file, {.independent = true});
    File damaged = packed;
    damaged[500'000] ^= std::byte{1};
    const bool all_work = makes_a_small_patch(old_file, new_file) && reads_a_range(packed, new_file) &&
                          salvages_the_rest(damaged, new_file) && repairs_a_sector(new_file);
    return all_work ? 0 : 1;
  } catch (const huff::Error& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
