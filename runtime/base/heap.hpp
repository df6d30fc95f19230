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

// A growing array.
struct Buffer {
  u8* data = nullptr;
  size_t size = 0;
  size_t capacity = 0;
};

inline void append(Buffer& buffer, const void* data, size_t size) {
  if (size == 0) {
    return;
  }
  if (buffer.size + size > buffer.capacity) {
    buffer.capacity = 2 * (buffer.size + size);
    void* grown = std::realloc(buffer.data, buffer.capacity);
    if (grown == nullptr) {
      out_of_memory();
    }
    buffer.data = static_cast<u8*>(grown);
  }
  std::memcpy(buffer.data + buffer.size, data, size);
  buffer.size += size;
}

}  // namespace boustro::runtime
