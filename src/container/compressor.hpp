#pragma once

#include <cstdint>
#include <list>
#include <optional>
#include <string>

#include "container/parity/writer.hpp"
#include "container/piece_encoder.hpp"

namespace huff::container {

/// Writes frames, from one source each or from several in turn. It keeps its memory. After an exception it needs
/// `reset`.
class Compressor {
 public:
  Compressor(const Engine& engine, const Settings& settings) { reset(engine, settings); }

  enum class FlushMode {
    more,   ///< Only whole pieces are taken, and the source must know its size.
    flush,  ///< All is taken, and the frame goes on.
    end,
  };

  /// Returns how many bytes it has taken. Far copies go on using a source that lies in memory until the frame ends.
  std::uint64_t write(Source& source, Sink& sink, FlushMode mode);

  /// All of `source`, and the end of the frame.
  Totals compress(Source& source, Sink& sink);

  /// If verification has found blocks that did not come back since the last call of this, a warning that says so.
  std::optional<std::string> take_warning();

  /// Drops the frame that is under way. The second checks the settings.
  void reset() noexcept;
  void reset(const Engine& engine, const Settings& settings);

  [[nodiscard]] const Settings& settings() const { return frame_.settings; }
  [[nodiscard]] unsigned threads() const { return threads_; }

 private:
  class FrameSink;

  void declare_requirements();
  void release_pieces() noexcept;

  OpenFrame frame_;
  parity::Writer parity_;
  unsigned threads_ = 1;
  std::list<PieceEncoder> encoders_;
  std::uint64_t written_ = 0;  ///< Of this frame.
  Totals last_frame_;
};

}  // namespace huff::container
