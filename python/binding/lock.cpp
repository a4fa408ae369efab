#include "lock.hpp"

#include <stdexcept>
#include <thread>

#include "gil.hpp"
#include "interruption.hpp"

namespace huff::python {

void Lock::lock() {
  users_.add();
  try {
    if (owner_ == std::this_thread::get_id()) throw std::runtime_error("reentrant call inside a huff object");
    if (!mutex_.try_lock()) wait();
  } catch (...) {
    users_.remove();
    throw;
  }
  owner_ = std::this_thread::get_id();
}

void Lock::unlock() noexcept {
  owner_ = {};
  mutex_.unlock();
  users_.remove();
}

void Lock::wait() {
  while (!without_gil([&] { return mutex_.try_lock_for(kSignalInterval); })) run_signal_handlers();
}

}  // namespace huff::python
