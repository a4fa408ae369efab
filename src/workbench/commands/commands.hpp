#pragma once

#include "cli/arguments.hpp"
#include "cli/errors.hpp"

namespace huff::cli {

ExitStatus code_command(Words words);
ExitStatus channel_command(Words words);

// Those under `huff code`.
ExitStatus code_build_command(Words words);
ExitStatus code_lengths_command(Words words);
ExitStatus code_check_command(Words words);
ExitStatus code_encode_command(Words words);
ExitStatus code_decode_command(Words words);
ExitStatus code_runs_command(Words words);

}  // namespace huff::cli
