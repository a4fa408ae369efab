#include "c/status.hpp"

#include <exception>
#include <new>
#include <stdexcept>
#include <string_view>

#include "huff/error.hpp"

namespace huff::c {
namespace {

huff_status status_of(Error::Kind kind) {
  switch (kind) {
    case Error::Kind::truncated:
      return HUFF_TRUNCATED;
    case Error::Kind::damaged:
      return HUFF_DAMAGED;
    case Error::Kind::foreign:
      return HUFF_FOREIGN;
    case Error::Kind::too_new:
      return HUFF_TOO_NEW;
    case Error::Kind::too_large:
      return HUFF_TOO_LARGE;
    case Error::Kind::wrong_base:
      return HUFF_WRONG_BASE;
    case Error::Kind::wrong_dictionary:
      return HUFF_WRONG_DICTIONARY;
  }
  return HUFF_SYSTEM_ERROR;
}

}  // namespace

huff_status status_of_exception(huff_error* error) noexcept {
  const auto report = [&](huff_status status, std::string_view message) {
    if (error != nullptr) error->message[message.copy(error->message, sizeof error->message - 1)] = '\0';
    return status;
  };
  try {
    throw;
  } catch (const Error& refusal) {
    return report(status_of(refusal.kind()), refusal.what());
  } catch (const CallbackFailure& failure) {
    return report(HUFF_CALLBACK_FAILED, failure.what());
  } catch (const std::bad_alloc&) {
    return report(HUFF_OUT_OF_MEMORY, "out of memory");
  } catch (const std::length_error&) {
    return report(HUFF_OUT_OF_MEMORY, "out of address space");
  } catch (const std::invalid_argument& mistake) {
    return report(HUFF_INVALID_ARGUMENT, mistake.what());
  } catch (const std::logic_error& mistake) {
    return report(HUFF_WRONG_STATE, mistake.what());
  } catch (const std::exception& failure) {
    return report(HUFF_SYSTEM_ERROR, failure.what());
  } catch (...) {
    return report(HUFF_SYSTEM_ERROR, "a callback has thrown an exception");
  }
}

}  // namespace huff::c
