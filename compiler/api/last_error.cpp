// A thread_local object would be destroyed before the handlers of `atexit` run. The value of a
// pthread key lasts until its thread has ended.
#include "api/last_error.hpp"

#include <pthread.h>

#include "boustro/boustro.h"
#include "boustro/error.hpp"

namespace boustro {
namespace {

struct LastError {
  Error error;
  bool is_cancelled;
};

// Set if there was no memory even to keep the error.
thread_local bool is_lost = false;

pthread_key_t key() {
  static const pthread_key_t made = [] {
    pthread_key_t result = 0;
    pthread_key_create(&result, [](void* kept) { delete static_cast<LastError*>(kept); });
    return result;
  }();
  return made;
}

const LastError* last() {
  return is_lost ? nullptr : static_cast<const LastError*>(pthread_getspecific(key()));
}

Error as_error(const std::exception& error) {
  if (const auto* const own = dynamic_cast<const Error*>(&error)) {
    return *own;
  }
  const bool is_memory = dynamic_cast<const std::bad_alloc*>(&error) != nullptr;
  return Error(is_memory ? "out of memory" : error.what());
}

}  // namespace

void remember_error(const std::exception& error) noexcept try {
  delete static_cast<LastError*>(pthread_getspecific(key()));
  pthread_setspecific(key(), nullptr);
  const auto* const kept =
      new LastError{as_error(error), dynamic_cast<const Cancelled*>(&error) != nullptr};
  is_lost = pthread_setspecific(key(), kept) != 0;
  if (is_lost) {
    delete kept;
  }
} catch (const std::bad_alloc&) {
  is_lost = true;
}

}  // namespace boustro

using boustro::is_lost;
using boustro::last;

const char* boustro_last_error(void) {
  if (last() != nullptr) {
    return last()->error.what();
  }
  return is_lost ? "error: out of memory" : "";
}

const char* boustro_last_cause(void) {
  if (last() != nullptr) {
    return last()->error.cause().c_str();
  }
  return is_lost ? "out of memory" : "";
}

const char* boustro_last_position(size_t* line, size_t* column) {
  static const boustro::Position nowhere;
  const boustro::Position& position = last() != nullptr ? last()->error.position() : nowhere;
  if (line != nullptr) {
    *line = position.line;
  }
  if (column != nullptr) {
    *column = position.column;
  }
  return position.file.c_str();
}

int boustro_last_cancelled(void) {
  return last() != nullptr && last()->is_cancelled ? 1 : 0;
}
