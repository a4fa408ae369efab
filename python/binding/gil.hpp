// Letting go of the GIL, and taking it back.
#pragma once

#include <nanobind/nanobind.h>

#include <chrono>
#include <thread>

namespace huff::python {

/// Calls into Python's C interface, which throws nothing. But up to 3.13, when the interpreter exits, it ends a daemon
/// thread that asks for the GIL by unwinding its stack. In C++ that would abort the process. So such a thread sleeps
/// until the process is gone, as Python 3.14 has it do.
template <class Call>
auto unless_python_exits(Call call) noexcept {
  try {
    return call();
  } catch (...) {
    for (;;) std::this_thread::sleep_for(std::chrono::hours(1));
  }
}

/// Calls Python code, which may let go of the GIL. It throws what that raises.
inline nanobind::object call(nanobind::handle function, const nanobind::tuple& arguments) {
  PyObject* const result = unless_python_exits([&] { return PyObject_CallObject(function.ptr(), arguments.ptr()); });
  if (result == nullptr) throw nanobind::python_error();
  return nanobind::steal(result);
}

class GilReleased {
 public:
  GilReleased() : thread_(PyEval_SaveThread()) {}
  GilReleased(const GilReleased&) = delete;
  GilReleased& operator=(const GilReleased&) = delete;
  ~GilReleased() {
    unless_python_exits([&] { PyEval_RestoreThread(thread_); });
  }

 private:
  PyThreadState* thread_;
};

class GilHeld {
 public:
  GilHeld() : before_(unless_python_exits(PyGILState_Ensure)) {}
  GilHeld(const GilHeld&) = delete;
  GilHeld& operator=(const GilHeld&) = delete;
  ~GilHeld() { PyGILState_Release(before_); }

 private:
  PyGILState_STATE before_;
};

template <class Work>
auto without_gil(Work work) {
  const GilReleased released;
  return work();
}

}  // namespace huff::python
