// Memory from the C library. Compiled objects cannot use std::vector, which needs libstdc++.
#pragma once

#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <new>

#include "runtime/base/span.hpp"

namespace boustro::runtime {

// No verdict would be right. The library and executables define the macro, to throw. The callers of
// a generated header or object cannot take an exception.
[[noreturn, gnu::noinline]] inline void out_of_memory() {
#ifdef BOUSTRO_ON_OUT_OF_MEMORY
  BOUSTRO_ON_OUT_OF_MEMORY;
#endif
  std::fputs("boustro: out of memory for a recognizer's scratch space\n", stderr);
  std::abort();
}

// An array of zeros.
template <class T>
class Zeros {
 public:
  explicit Zeros(size_t count) : Zeros(count, std::nothrow) {
    if (count > 0 && data_ == nullptr) {
      out_of_memory();
    }
  }
  // Its data is null if there is no memory.
  Zeros(size_t count, std::nothrow_t /*tag*/)
      : data_(count > 0 ? static_cast<T*>(std::calloc(count, sizeof(T))) : nullptr) {}
  Zeros(const Zeros&) = delete;
  Zeros& operator=(const Zeros&) = delete;
  ~Zeros() { std::free(data_); }

  T* data() const { return data_; }

 private:
  T* data_ = nullptr;
};

// A growing array. Its owner frees `data`.
template <class T>
struct Growing {
  T* data = nullptr;
  size_t size = 0;
  size_t capacity = 0;

  // Whether `count` more items fit, after growing if need be.
  bool make_room(size_t count) { return size + count <= capacity || reserve(2 * (size + count)); }

  void require_room(size_t count) {
    if (!make_room(count)) {
      out_of_memory();
    }
  }

  // Adds `count` items without values, and returns the first.
  T* extend(size_t count) {
    require_room(count);
    size += count;
    return data + size - count;
  }

  void append(const T* items, size_t count) {
    if (count > 0) {
      std::memcpy(extend(count), items, count * sizeof(T));
    }
  }

  [[gnu::noinline]] bool reserve(size_t count) {
    void* const grown = std::realloc(data, count * sizeof(T));
    if (grown != nullptr) {
      data = static_cast<T*>(grown);
      capacity = count;
    }
    return grown != nullptr;
  }
};

// One plain record of zeros, which its owner frees.
template <class T>
T* zeroed() {
  auto* const record = static_cast<T*>(std::calloc(1, sizeof(T)));
  if (record == nullptr) {
    out_of_memory();
  }
  return record;
}

}  // namespace boustro::runtime
