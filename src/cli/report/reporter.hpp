#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "cli/arguments.hpp"
#include "cli/files/input_file.hpp"
#include "cli/report/svg.hpp"

namespace huff::cli {

/// One file's report in each of its forms.
struct Rendered {
  std::string text;
  std::string json;
  std::optional<Panel> panel;  ///< Absent only if the report refuses --svg.
};

/// What `analyze` and `compare` share: the options that say where reports go, and sending them there.
class Reporter {
 public:
  explicit Reporter(Arguments& arguments);

  [[nodiscard]] bool wants_progress() const { return !quiet_; }
  [[nodiscard]] bool wants_a_chart() const { return chart_path_.has_value(); }

  ExitStatus run(const Words& operands, const std::function<Rendered(InputFile&)>& measure) const;

 private:
  bool json_ = false;
  bool force_ = false;
  bool quiet_ = false;
  std::optional<std::string> chart_path_;
};

}  // namespace huff::cli
