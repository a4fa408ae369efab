#pragma once

#include <nanobind/nanobind.h>

#include "buffers.hpp"
#include "huff/huff.hpp"
#include "process.hpp"

namespace huff::python {

/// Python's PatchBase: the library's, and the buffer that it reads.
struct BufferBase {
  explicit BufferBase(nb::handle data) : buffer(data), base(buffer.bytes()) {}

  InputBuffer buffer;
  PatchBase base;
  Users users;  ///< The base has a lock of its own, which a fork can leave held.
};

/// The option `patch_from`. It keeps the base alive.
class PatchFrom {
 public:
  PatchFrom() = default;

  /// From None, a PatchBase or any buffer.
  explicit PatchFrom(nb::handle value);

  [[nodiscard]] const PatchBase* get() const { return base_ != nullptr ? &base_->base : nullptr; }

  /// Lives, with the GIL, around each call that can reach the base.
  class InUse {
   public:
    explicit InUse(const PatchFrom& option) : base_(option.base_) {
      if (base_ != nullptr) base_->users.add();
    }
    InUse(const InUse&) = delete;
    InUse& operator=(const InUse&) = delete;
    ~InUse() {
      if (base_ != nullptr) base_->users.remove();
    }

   private:
    BufferBase* base_;
  };

 private:
  nb::object owner_;
  BufferBase* base_ = nullptr;
};

}  // namespace huff::python
