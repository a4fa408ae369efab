#include <cstddef>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "choice/encoder.hpp"
#include "codecs.hpp"

namespace huff::bench {
namespace {

class ModelCodec final : public Codec, private choice::Framing {
 public:
  ModelCodec(std::string name, const Method& method)
      : name_(std::move(name)), piece_size_(choice::piece_size(method)), method_(method), encoder_(kernel_, *this) {}

  [[nodiscard]] std::string name() const override { return name_; }
  [[nodiscard]] std::size_t block_size() const override { return piece_size_; }

  Bytes encode(Bytes block) override {
    out_.rewind(0);
    encoder_.prepend(block, method_, out_);
    return out_.written();
  }

  void decode(Bytes coded, MutableBytes block) override {
    for (bitio::ByteReader in(coded); in.remaining() > 0;) {
      const models::Number model = in.byte();
      const std::size_t size = in.varint();
      models::decode({kernel_, arena_}, model, in.sized_bytes(), block.first(size));
      block = block.subspan(size);
    }
  }

 private:
  void prepend_header(Bytes block, models::Number model, std::size_t payload_size,
                      bitio::BackWriter& out) const override {
    models::ChildHeader{model, block.size(), payload_size}.prepend(out);
  }

  const kernels::Kernel& kernel_ = kernels::best_kernel();
  std::string name_;
  std::size_t piece_size_;
  Method method_;
  choice::Encoder encoder_;
  Arena arena_;
  bitio::BackWriter out_;
};

}  // namespace

std::vector<std::unique_ptr<Codec>> make_model_codecs() {
  std::vector<std::unique_ptr<Codec>> codecs;
  codecs.push_back(std::make_unique<ModelCodec>("default", Automatic{}));
  codecs.push_back(std::make_unique<ModelCodec>("-1", Automatic{kFastestLevel}));
  for (const models::Setting& setting : models::all_settings()) {
    if (!setting.row.empty()) codecs.push_back(std::make_unique<ModelCodec>(setting.arguments, setting.method));
  }
  return codecs;
}

}  // namespace huff::bench
