// Memory from the C library. Compiled objects cannot use std::vector, which needs libstdc++.
#pragma once

#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "runtime/base/span.hpp"

namespace boustro::runtime {

// No verdict would be right, and the callers cannot take an exception.
[[noreturn]] inline void out_of_memory() {
  std::fputs("boustro: out of memory for a recognizer's scratch space\n", stderr);
  std::abort();
}

// An array of zeros.
template <class T>
class Zeros {
 public:
  explicit Zeros(size_t count) {
    if (count > 0) {
      data_ = static_cast<T*>(std::calloc(count, sizeof(T)));
    }
    if (count > 0 && data_ == nullptr) {
      out_of_memory();
    }
  }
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

  // Adds `count` items without values, and returns the first.
  T* extend(size_t count) {
    if (size + count > capacity) {
      reserve(2 * (size + count));
    }
    size += count;
    return data + size - count;
  }

  void append(const T* items, size_t count) {
    if (count > 0) {
      std::memcpy(extend(count), items, count * sizeof(T));
    }
  }

  [[gnu::noinline]] void reserve(size_t count) {
    void* grown = std::realloc(data, count * sizeof(T));
    if (grown == nullptr) {
      out_of_memory();
    }
    data = static_cast<T*>(grown);
    capacity = count;
  }
};

}  // namespace boustro::runtime
