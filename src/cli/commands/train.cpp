// huff --train: makes a dictionary from sample files, and says what gain to expect.
#include <fmt/format.h>

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "cli/commands/commands.hpp"
#include "cli/files/output_file.hpp"
#include "cli/messages.hpp"
#include "cli/report/text.hpp"
#include "container/input.hpp"
#include "training/trainer.hpp"

namespace huff::cli {
namespace {

std::string gain_text(const TrainedDictionary& trained) {
  if (trained.tested_bytes == 0) return "one sample is too few to tell what it will gain";
  return fmt::format("files like these should shrink to {} with it, and to {} without",
                     percent_text(trained.bytes_with, trained.tested_bytes),
                     percent_text(trained.bytes_without, trained.tested_bytes));
}

}  // namespace

ExitStatus train_dictionary(const FileOptions& options, const Words& operands) {
  OutputFile output({options.output.value_or("dictionary"), true, options.force});
  if (output.is_terminal() && !options.force) throw Failure("a dictionary is not written to a terminal; use -o");
  training::Trainer trainer(static_cast<std::size_t>(options.max_dictionary_size.value_or(kDefaultDictionarySize)));
  std::vector<std::uint8_t> buffer(training::Samples::kLongest);
  std::uint64_t files = 0;
  std::uint64_t bytes = 0;
  const ExitStatus status = for_each_file(operands, options.walk(), [&](const Operand& operand) {
    InputFile sample(operand);
    if (output.is_temporary(sample.status()) || (operand.from_walk && output.would_overwrite(sample))) return;
    output.accept(sample);  // The dictionary holds parts of the samples, so it is no more widely readable.
    container::Input input(sample);
    while (const std::size_t count = input.read(buffer)) trainer.add(Bytes(buffer).first(count));
    ++files;
    bytes += input.offset();
  });
  if (status != ExitStatus::success) throw Failure(output.name() + " is not written, since a sample failed");
  if (bytes == 0) throw Failure(output.name() + " is not written, since no sample has any bytes");

  const TrainedDictionary trained = trainer.train();
  const Bytes file(reinterpret_cast<const std::uint8_t*>(trained.file.data()), trained.file.size());
  output.write(file);
  const std::string name = output.name();
  output.commit(false);
  if (options.verbosity != Verbosity::quiet) {
    log_note(fmt::format("{}: dictionary {} has {}, from {} ({}); {}", name,
                         container::id_text(container::Dictionary(file).id()), size_text(file.size()),
                         counted(files, "sample"), size_text(bytes), gain_text(trained)));
  }
  return ExitStatus::success;
}

}  // namespace huff::cli
