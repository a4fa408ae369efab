#pragma once

#include "cli/file_options.hpp"
#include "cli/files/input_file.hpp"
#include "huff/error.hpp"

namespace huff::cli {

struct Restored {
  container::Totals totals;
  bool has_losses = false;  ///< They have been reported.
};

/// Decompresses all of `input`, a range of it, or what is intact, or repairs it, as the options say. Without a sink it
/// only tests.
Restored restore(const FileOptions& options, const container::Engine& engine, const container::DecodeLimits& limits,
                 InputFile& input, Sink* sink);

/// Says why the input was refused, and what the user can do about it.
Failure failure_from(const Error& error, const FileOptions& options, const InputFile& input, bool has_output);

}  // namespace huff::cli
