#include "codecs.hpp"
#include "models/encoder.hpp"

namespace huff::bench {
namespace {

class ModelCodec final : public Codec, private models::Framing {
 public:
  ModelCodec(std::string name, const Method& method) : name_(std::move(name)), encoder_(kernel_, method, *this) {}

  [[nodiscard]] std::string name() const override { return name_; }
  [[nodiscard]] std::size_t block_size() const override { return 1 << 20; }

  Bytes encode(Bytes block) override {
    out_.rewind(0);
    encoder_.prepend(block, out_);
    return out_.written();
  }

  void decode(Bytes coded, MutableBytes block) override {
    for (bitio::ByteReader in(coded); in.remaining() > 0;) {
      const auto model = static_cast<models::Model>(in.byte());
      const std::size_t size = in.varint();
      models::decode({kernel_}, model, in.sized_bytes(), block.first(size));
      block = block.subspan(size);
    }
  }

 private:
  [[nodiscard]] std::size_t header_size() const override { return 7; }

  void prepend_header(Bytes block, models::Model model, std::size_t payload_size,
                      bitio::BackWriter& out) const override {
    out.prepend_varint(payload_size);
    out.prepend_varint(block.size());
    out.prepend_byte(static_cast<std::uint8_t>(model));
  }

  const kernels::Kernel& kernel_ = kernels::best_kernel();
  std::string name_;
  models::Encoder encoder_;
  bitio::BackWriter out_;
};

}  // namespace

std::vector<std::unique_ptr<Codec>> make_model_codecs() {
  const std::vector<std::pair<const char*, Method>> methods{
      {"default", Automatic{}},
      {"-1", Automatic{1}},
      {"bytes", PlainBytes{}},
      {"block 2", BlockSymbols{2}},
      {"block 4", BlockSymbols{4}},
      {"block 8", BlockSymbols{8}},
      {"rle", RunLengths{}},
      {"rle bits", RunLengths{.bits = true}},
      {"planes 2 float", BytePlanes{.width = 2, .floating = true}},
      {"planes 2 delta", BytePlanes{.width = 2, .delta = true}},
      {"planes 4 float", BytePlanes{.width = 4, .floating = true}},
      {"planes 4 delta BE", BytePlanes{.width = 4, .delta = true, .big_endian = true}},
  };
  std::vector<std::unique_ptr<Codec>> codecs;
  codecs.reserve(methods.size());
  for (const auto& [name, method] : methods) codecs.push_back(std::make_unique<ModelCodec>(name, method));
  return codecs;
}

}  // namespace huff::bench
