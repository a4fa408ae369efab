// Linked into the program, this aborts it when it starts a thread.
#include <pthread.h>

#include <cstdlib>

// A definition must match its declaration, which is noexcept in glibc and not in musl.
extern "C" int pthread_create(pthread_t*, const pthread_attr_t*, void* (*)(void*),
                              void*) noexcept(noexcept(pthread_self())) {
  std::abort();
}
