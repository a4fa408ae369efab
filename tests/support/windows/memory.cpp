#include "support/memory.hpp"

#include <windows.h>

#include <cstddef>
#include <functional>
#include <new>
#include <span>
#include <stdexcept>

namespace huff::test {
namespace {

constexpr std::size_t kPage = 4096;

}  // namespace

std::span<std::byte> map_between_fences(std::size_t size) {
  const std::size_t usable = (size / kPage + 1) * kPage;
  void* reserved = VirtualAlloc(nullptr, usable + 2 * kPage, MEM_RESERVE, PAGE_NOACCESS);
  if (reserved == nullptr) throw std::bad_alloc();
  const std::span memory(static_cast<std::byte*>(reserved) + kPage, usable);
  if (VirtualAlloc(memory.data(), usable, MEM_COMMIT, PAGE_READWRITE) == nullptr) throw std::bad_alloc();
  return memory;
}

void unmap_with_fences(std::span<std::byte> memory) { VirtualFree(memory.data() - kPage, 0, MEM_RELEASE); }

void run_with_stack(std::size_t size, std::function<void()> work) {
  const auto run = [](void* function) -> DWORD {
    (*static_cast<std::function<void()>*>(function))();
    return 0;
  };
  HANDLE thread = CreateThread(nullptr, size, run, &work, STACK_SIZE_PARAM_IS_A_RESERVATION, nullptr);
  if (thread == nullptr) throw std::runtime_error("no thread with that stack");
  WaitForSingleObject(thread, INFINITE);
  CloseHandle(thread);
}

}  // namespace huff::test
