// From exceptions to statuses, so that none crosses the C interface.
#pragma once

#include <exception>

#include "huff/huff.h"

namespace huff::c {

/// Carries a callback's failure through the library.
struct CallbackFailure : std::exception {
  [[nodiscard]] const char* what() const noexcept override { return "a callback has failed"; }
};

/// For the exception that is being handled. It puts the message into `error`, unless that is null.
huff_status status_of_exception(huff_error* error) noexcept;

/// The body of each function that can fail runs in this.
template <class Work>
huff_status guarded(huff_error* error, Work work) noexcept {
  try {
    work();
    return HUFF_OK;
  } catch (...) {
    return status_of_exception(error);
  }
}

}  // namespace huff::c
