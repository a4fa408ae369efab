// What a run of the program left behind, and matchers for it.
#pragma once

#include <gmock/gmock.h>

#include <ostream>
#include <string>

namespace huff::test {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

struct Outcome {
  int status;  ///< Minus the signal's number if one ended it.
  std::string out;
  std::string err;

  friend std::ostream& operator<<(std::ostream& stream, const Outcome& outcome) {
    return stream << "status " << outcome.status << ", stdout: " << outcome.out.substr(0, 500)
                  << ", stderr: " << outcome.err;
  }
};

/// Exit status 0, this on stdout, and nothing on stderr.
inline testing::Matcher<Outcome> prints(const testing::Matcher<std::string>& out) {
  return testing::FieldsAre(0, out, "");
}
inline testing::Matcher<Outcome> is_silent() { return prints(""); }

/// This exit status, nothing on stdout, and these words on stderr.
inline testing::Matcher<Outcome> fails(int status, const std::string& words) {
  return testing::FieldsAre(status, "", HasSubstr(words));
}

}  // namespace huff::test
