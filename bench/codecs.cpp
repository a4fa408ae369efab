#include "codecs.hpp"

#include <cstddef>
#include <iostream>
#include <memory>
#include <string>
#include <vector>

#include "coder/stream_reader.hpp"
#include "coder/stream_writer.hpp"

namespace huff::bench {
namespace {

class ByteCoder final : public Codec {
 public:
  explicit ByteCoder(const kernels::Kernel& kernel) : kernel_(kernel) {}

  [[nodiscard]] std::string name() const override { return std::string(kernel_.name); }
  [[nodiscard]] std::size_t block_size() const override { return 1 << 20; }

  Bytes encode(Bytes block) override {
    out_.rewind(0);
    coder::prepend_stream(kernel_, block, out_);
    return out_.written();
  }

  void decode(Bytes coded, MutableBytes block) override {
    bitio::ByteReader in(coded);
    coder::read_stream({kernel_}, in, block);
  }

 private:
  const kernels::Kernel& kernel_;
  bitio::BackWriter out_;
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
