// Compresses a log as it is written, and restores it from packets as they arrive. It also trains a dictionary.
#include <algorithm>
#include <array>
#include <cstddef>
#include <huff/huff.hpp>
#include <iostream>
#include <span>
#include <string>
#include <vector>

namespace {

using Bytes = std::span<const std::byte>;

void compress_log(const std::vector<std::string>& lines, const huff::Writer& send) {
  huff::Compressor compressor({.method = huff::Automatic{3}});
  for (const std::string& line : lines) {
    compressor.push(std::as_bytes(std::span(line)), send);
    if (line.starts_with("ERROR")) compressor.flush({}, send);  // The other end can now read this line.
  }
  compressor.finish({}, send);
}

void restore_log(const std::vector<Bytes>& packets, const huff::Writer& show) {
  huff::Decompressor decompressor({.max_size = 1 << 30});
  std::array<std::byte, 4096> buffer{};
  for (Bytes packet : packets) {
    while (!packet.empty() || decompressor.has_output()) {
      const auto [used, produced] = decompressor.push(packet, buffer);
      packet = packet.subspan(used);
      show(std::span(buffer).first(produced));
    }
  }
  decompressor.finish();  // It throws if the input was cut.
}

bool shrinks_one_line(const std::vector<std::string>& lines) {
  huff::DictionaryTrainer trainer;
  for (const std::string& line : lines) trainer.add(std::as_bytes(std::span(line)));
  const huff::Dictionary dictionary(trainer.train().file);  // Save that file, since each reader needs it.
  const std::vector<std::byte> record = huff::compress(std::as_bytes(std::span(lines[0])), {.dictionary = &dictionary});
  return record.size() < 25 && huff::decompress(record, {.dictionary = &dictionary}).size() == lines[0].size();
}

}  // namespace

int main() {
  std::vector<std::string> lines(20'000);
  std::string log;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    lines[i] = (i % 5000 == 0 ? "ERROR request " : "INFO request ") + std::to_string(i * i % 9973) + '\n';
    log += lines[i];
  }

  try {
    std::vector<std::byte> packed;
    compress_log(lines, [&](Bytes more) { packed.insert(packed.end(), more.begin(), more.end()); });

    std::vector<Bytes> packets;
    for (Bytes rest = packed; !rest.empty(); rest = rest.subspan(packets.back().size())) {
      packets.push_back(rest.first(std::min<std::size_t>(rest.size(), 1400)));
    }
    std::string restored;
    restore_log(packets, [&](Bytes more) { restored.append(reinterpret_cast<const char*>(more.data()), more.size()); });
    std::cout << log.size() << " bytes in " << packed.size() << '\n';
    return restored == log && shrinks_one_line(lines) ? 0 : 1;
  } catch (const huff::Error& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
