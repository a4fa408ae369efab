#include "interruption.hpp"

#include <functional>
#include <future>
#include <system_error>

namespace huff::python {

void run_signal_handlers() {
  if (PyErr_CheckSignals() != 0) throw nanobind::python_error();
}

void Interruption::run_and_watch(const std::function<void()>& work) {
  std::future<void> result;
  try {
    result = std::async(std::launch::async, std::cref(work));
  } catch (const std::system_error&) {
    return without_gil(work);  // The system allows no more threads.
  }
  try {
    while (without_gil([&] { return result.wait_for(kSignalInterval); }) != std::future_status::ready) {
      run_signal_handlers();
    }
  } catch (...) {
    is_requested_ = true;
    without_gil([&] { result.wait(); });
    throw;
  }
  result.get();
}

}  // namespace huff::python
