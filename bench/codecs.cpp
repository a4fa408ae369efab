#include "codecs.hpp"

#include <cstddef>
#include <iostream>
#include <memory>
#include <string>
#include <vector>

#include "container/container.hpp"
#include "container/memory.hpp"

namespace huff::bench {
namespace {

/// As the public functions go, so with the frame and the checksum, but on any kernel.
class ByteCoder final : public Codec {
 public:
  explicit ByteCoder(const kernels::Kernel& kernel) : kernel_(kernel) {}

  [[nodiscard]] std::string name() const override { return std::string(kernel_.name); }
  [[nodiscard]] std::size_t block_size() const override { return 1 << 20; }

  Bytes encode(Bytes block) override {
    container::MemorySource source(block);
    out_.bytes.clear();
    container::compress({&kernel_}, PlainBytes{}, source, out_);
    return out_.bytes;
  }

  void decode(Bytes coded, MutableBytes block) override {
    container::MemorySource source(coded);
    container::Decompressor({&kernel_}).decompress_in_place(source, block);
  }

 private:
  const kernels::Kernel& kernel_;
  container::MemorySink out_;
};

}  // namespace

std::vector<std::unique_ptr<Codec>> make_huff_codecs() {
  std::vector<std::unique_ptr<Codec>> codecs;
  for (const kernels::Kernel* kernel : kernels::all_kernels()) {
    if (kernel->is_supported()) {
      codecs.push_back(std::make_unique<ByteCoder>(*kernel));
    } else {
      std::cerr << "skipping " << kernel->name << ": this processor lacks its instructions\n";
    }
  }
  return codecs;
}

}  // namespace huff::bench
