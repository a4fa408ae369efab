#include "support/memory.hpp"

#include <pthread.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstddef>
#include <functional>
#include <new>
#include <span>
#include <stdexcept>

namespace huff::test {
namespace {

std::size_t page_size() { return static_cast<std::size_t>(sysconf(_SC_PAGESIZE)); }

}  // namespace

std::span<std::byte> map_between_fences(std::size_t size) {
  const std::size_t page = page_size();
  const std::size_t usable = (size / page + 1) * page;
  void* mapped = mmap(nullptr, usable + 2 * page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapped == MAP_FAILED) throw std::bad_alloc();
  const std::span memory(static_cast<std::byte*>(mapped) + page, usable);
  if (mprotect(memory.data(), usable, PROT_READ | PROT_WRITE) != 0) throw std::bad_alloc();
  return memory;
}

void unmap_with_fences(std::span<std::byte> memory) {
  munmap(memory.data() - page_size(), memory.size() + 2 * page_size());
}

void run_with_stack(std::size_t size, std::function<void()> work) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  const auto run = [](void* function) -> void* {
    (*static_cast<std::function<void()>*>(function))();
    return nullptr;
  };
  pthread_t thread{};
  const bool has_started = pthread_attr_setstacksize(&attributes, size) == 0 &&
                           pthread_attr_setguardsize(&attributes, 1 << 20) == 0 &&
                           pthread_create(&thread, &attributes, run, &work) == 0;
  pthread_attr_destroy(&attributes);
  if (!has_started) throw std::runtime_error("no thread with that stack");
  pthread_join(thread, nullptr);
}

}  // namespace huff::test
